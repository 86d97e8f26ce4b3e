//! The one result of `test`, `replay`, `trace`, `design` and `merge`, and the ways to show it.
//!
//! These types are the JSON of `--format json`; `docs/reports.md` lists the keys.

mod basis;
mod build;
mod diagram;
#[cfg(feature = "reports")]
mod html;
#[cfg(feature = "reports")]
mod junit;
mod text;
mod waivers;
mod words;

use std::fmt;
use std::path::Path;

use indexmap::IndexMap;
pub use ledproof_adapters::{Measurement, Printed};
use ledproof_spec::text::steers;
use serde::{Deserialize, Serialize};

use crate::{Error, files};
pub use basis::{Assumption, Basis, Erratum};
pub(crate) use diagram::Sketch;
pub use diagram::{Cell, Column, Diagram, Lane, LaneKind};
pub(crate) use waivers::unknown_waivers;

/// The one rule on a capture's file.
pub(crate) const TRUNCATED: &str = "capture.truncated";

/// A verdict, with every rule's status and every finding. Its `Display` is the plain text of the command line.
///
/// ```
/// use ledproof::report::Status;
/// use ledproof::{Board, Verdict};
///
/// let too_cold = Board::reference_text("sgm3756").unwrap().replace("-20 °C", "-55 °C");
/// let report = ledproof::design(&Board::parse(&too_cold, "panel.yaml")?);
/// assert_eq!((report.verdict, report.status("ambient.range")), (Verdict::Fail, Some(Status::Fail)));
/// assert!(report.finding("ambient.range").unwrap().message.contains("-55 °C"));
///
/// let folder = tempfile::tempdir()?;
/// report.write(&folder.path().join("report.json"))?;
/// assert_eq!(ledproof::merge(&[folder.path().join("report.json")])?.verdict, Verdict::Fail);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of the JSON's format: 1.
    pub format: u32,
    /// The version of ledproof that made it.
    pub version: String,
    pub verdict: Verdict,
    /// Whether warnings fail.
    pub strict: bool,
    /// Why there is no verdict, where an adapter broke.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    pub targets: Vec<Target>,
    /// Failures first.
    pub findings: Vec<Finding>,
    /// Findings that the board waives.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waived: Vec<Finding>,
    pub rules: Vec<RuleResult>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stats: Option<Stats>,
    /// For `design`: each formula over the board's tolerances.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub values: IndexMap<String, Value>,
    /// One for each chip.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub specs: Vec<Basis>,
    /// For a rig: the thresholds and delays of the part on it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub measurements: Vec<Measurement>,
}

/// Whether the subject conforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Pass,
    Fail,
    /// The adapter broke, or nothing was exercised.
    None,
}

/// Which side of the chip's pins is under test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    #[default]
    Device,
    Host,
}

/// How much a finding weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Warn,
    Fail,
}

/// From the best to the worst, after one that says nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    NotExercised,
    Pass,
    Waived,
    Warn,
    Fail,
}

/// One board, and what was put to the test on it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    pub chip: String,
    /// The board's name or file.
    pub board: String,
    /// The board as a file.
    #[serde(default)]
    pub board_text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub options: IndexMap<String, String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subject: Option<Role>,
    /// The adapter, or the capture's file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub adapter: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<Share>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corpus: Option<CorpusSize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub transitions: Vec<Transition>,
    /// For a capture: how it was read, and what it did not record.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// Which part of which run a shard did, for `merge` to check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    pub shard: crate::Shard,
    /// The number of cases that was asked for, over all the shards.
    pub cases: Option<u64>,
    pub timed: bool,
    /// A fingerprint of the board's values.
    pub circuit: String,
}

/// A campaign's corpus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CorpusSize {
    /// The cases that it started with.
    pub resumed: usize,
    /// The cases that it ended with.
    pub cases: usize,
    /// The rules, transitions and combinations of states that this campaign reached.
    pub marks: usize,
}

/// A transition of the spec, and whether the device is known to have taken it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transition {
    pub machine: String,
    /// `None` for one that leaves every state.
    pub from: Option<String>,
    pub to: String,
    /// Its guard and delay, as the spec writes them.
    #[serde(default)]
    pub when: String,
    /// A legal part on this board need never take it.
    pub optional: bool,
    pub taken: bool,
}

/// One broken rule, however often it was broken.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    pub chip: String,
    pub rule: String,
    pub level: Level,
    pub message: String,
    /// When it was first broken, in seconds from the start of the case or capture.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub time: Option<f64>,
    /// How many cases, or places in a capture, broke it.
    pub count: u64,
    /// The shrunk case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corner: Option<String>,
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
    pub broken: u32,
    pub runs: u32,
}

/// Shrinking used up its budget before it had tried every change to a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartlyShrunk {
    /// The budget: how many changed cases were run.
    pub runs: u64,
}

/// How one rule of one chip fared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleResult {
    pub chip: String,
    pub id: String,
    pub status: Status,
    pub text: String,
    pub source: String,
    /// How often it could have been broken.
    pub exercised: u64,
    /// Why it is waived or was not exercised, where that is known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// It was broken only together with another rule, so it counts as not exercised, whatever other cases showed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub in_doubt: bool,
    /// The value that broke it, or else the one that came nearest to a limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured: Option<Measured>,
}

/// A value beside its limits, in base SI units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measured {
    pub name: String,
    pub unit: String,
    pub value: f64,
    /// How far off `value` may be, either way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uncertainty: Option<f64>,
    /// What was allowed; `None` is no limit.
    pub min: Option<f64>,
    pub max: Option<f64>,
    /// For `design`: how far `value` is inside its limit; negative if it is outside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub margin: Option<f64>,
    /// The defaults, typical values and assumed bands that it rests on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<String>,
}

/// The size of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stats {
    pub cases: u64,
    pub steps: u64,
    pub seconds: f64,
}

/// A formula's result; `None` where it has no bound.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Value {
    pub min: Option<f64>,
    pub typ: Option<f64>,
    pub max: Option<f64>,
    pub unit: String,
    /// The defaults, typical values and assumed bands that it rests on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<String>,
}

impl Verdict {
    /// The exit status of the command line: 0, 1 or 3.
    pub fn exit_status(self) -> u8 {
        match self {
            Self::Pass => 0,
            Self::Fail => 1,
            Self::None => 3,
        }
    }
}

impl Report {
    /// The status of a rule; the worst of them, if the report covers several chips.
    pub fn status(&self, rule: &str) -> Option<Status> {
        self.rules.iter().filter(|result| result.id == rule).map(|result| result.status).max()
    }

    /// The finding on a rule; the failure, if it has a warning too.
    pub fn finding(&self, rule: &str) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.rule == rule)
    }

    /// For a `#[test]`.
    ///
    /// # Panics
    ///
    /// With the report as its message, unless the verdict is a pass.
    #[track_caller]
    pub fn assert_passed(&self) {
        assert!(self.verdict == Verdict::Pass, "\n{self}");
    }

    /// As `--format json` prints it.
    pub fn to_json(&self) -> String {
        let mut json = String::new();
        // JSON lets some characters stand that would steer a terminal.
        for c in serde_json::to_string_pretty(self).unwrap_or_default().chars() {
            if c >= '\x7f' && steers(c) { json += &format!("\\u{:04x}", u32::from(c)) } else { json.push(c) }
        }
        json + "\n"
    }

    /// Fails unless [`write`](Self::write) knows the format that `path` asks for.
    pub fn check_path(path: &Path) -> Result<(), Error> {
        Self::renderer(path).map(drop)
    }

    /// Writes it in the format that the file's extension names: `.json` or, with the feature `reports`, `.xml` or
    /// `.html`. If that fails, any earlier file is left whole.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        files::write_whole(path, Self::renderer(path)?(self).as_bytes())
    }

    fn renderer(path: &Path) -> Result<fn(&Self) -> String, Error> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("json") => Ok(Self::to_json),
            #[cfg(feature = "reports")]
            Some("xml") => Ok(Self::to_junit),
            #[cfg(feature = "reports")]
            Some("html" | "htm") => Ok(Self::to_html),
            _ => Err(Error::ReportFormat(path.to_owned())),
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Device { "device" } else { "host" })
    }
}

impl From<ledproof_spec::chip::Level> for Level {
    fn from(level: ledproof_spec::chip::Level) -> Self {
        if level == ledproof_spec::chip::Level::Fail { Self::Fail } else { Self::Warn }
    }
}
