//! A broken rule, with what is needed to see it again.

use ledproof_spec::Board;
use ledproof_spec::chip::{Rule, Subject};
use serde::{Deserialize, Serialize};

use super::derived::Derived;
use super::diagram::Diagram;
use super::terms::Level;

/// The one rule on a capture's file.
pub(crate) const TRUNCATED: &str = "capture.truncated";
const ONLY_A_WARNING: &str =
    "\nonly a warning: it rests on a value, delay or reading that the datasheet does not guarantee";

/// One broken rule, however often it was broken.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The name of the chip that the rule belongs to.
    pub chip: String,
    /// The rule's id, such as `pwm.frequency`.
    pub rule: String,
    /// The weight of this breach. A rule that can fail only warns where the breach rests on an assumption.
    pub level: Level,
    /// What was seen and what was allowed, for a person to read. It may have several lines.
    pub message: String,
    /// When it was first broken, in seconds from the start of the case or capture.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time: Option<f64>,
    /// How many cases, or places in a capture, broke it.
    pub count: u64,
    /// The shrunk case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<String>>,
    /// The corner of the part that `steps` ran on, as a case file spells it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corner: Option<String>,
    /// The board that `steps` ran on, if it was not the user's own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub derived_board: Option<Derived>,
    /// The rule of another finding. Part of the way through `steps` the device had already broken that one, so this
    /// finding will likely go once that is mended.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub follows_from: Option<String>,
    /// The file that the case was saved in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub case: Option<String>,
    /// A VCD of the case, beside that file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub waveform: Option<String>,
    /// The command that runs it again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub replay: Option<String>,
    /// Present if the case did not break the rule every time.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub intermittent: Option<Intermittent>,
    /// Present if shrinking stopped at its budget, so that a shorter or plainer case may break the rule too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partly_shrunk: Option<PartlyShrunk>,
    /// What led up to the breach; `None` if it has no timing, or could not be shown again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diagram: Option<Diagram>,
    /// Why the board waives it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub waiver: Option<String>,
}

/// In how many runs of one case the rule was broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Intermittent {
    /// How many of the runs broke the rule, the first included.
    pub broken: u32,
    /// How often the case ran in all.
    pub runs: u32,
}

/// Shrinking used up its budget before it had tried every change to a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartlyShrunk {
    /// The budget: how many changed cases were run.
    pub runs: u64,
}

impl Finding {
    pub(crate) fn new(board: &Board, rule: &str, level: Level, mut message: String) -> Self {
        let is_binding = |rule: &Rule| rule.subject != Subject::Board && Level::from(rule.level) == Level::Fail;
        if level == Level::Warn && board.spec.rules.get(rule).is_some_and(is_binding) {
            message += ONLY_A_WARNING;
        }
        Self {
            chip: board.spec.chip.clone(),
            rule: rule.to_owned(),
            level,
            message,
            time: None,
            count: 1,
            steps: None,
            corner: None,
            derived_board: None,
            follows_from: None,
            case: None,
            waveform: None,
            replay: None,
            intermittent: None,
            partly_shrunk: None,
            diagram: None,
            waiver: board.waiver(rule).map(str::to_owned),
        }
    }
}

/// Drops each warning on a rule that another case has shown to fail.
pub(crate) fn drop_outweighed(findings: &mut Vec<Finding>) {
    let key = |finding: &Finding| (finding.chip.clone(), finding.rule.clone());
    let failed: Vec<_> = findings.iter().filter(|finding| finding.level == Level::Fail).map(key).collect();
    findings.retain(|finding| finding.level == Level::Fail || !failed.contains(&key(finding)));
}
