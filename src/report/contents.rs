//! What a report holds.

use indexmap::IndexMap;
use ledproof_adapters::Measurement;
use serde::{Deserialize, Serialize};

use super::basis::Basis;
use super::finding::Finding;
use super::measured::Value;
use super::rule_result::RuleResult;
use super::target::Target;
use super::terms::{Status, Verdict};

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
    /// What the findings, the rules and `error` come to.
    pub verdict: Verdict,
    /// Whether warnings fail.
    pub strict: bool,
    /// The rules, groups of rules or `all` that must have been exercised for a pass.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub required: Vec<String>,
    /// Why there is no verdict, where an adapter broke.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// Each board that was put to the test, in the order of the runs.
    pub targets: Vec<Target>,
    /// Failures first.
    pub findings: Vec<Finding>,
    /// Findings that the board waives.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waived: Vec<Finding>,
    /// Every rule that applies, whether it was exercised or not.
    pub rules: Vec<RuleResult>,
    /// `None` where no cases were run, as for `design` and `trace`.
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

/// The size of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stats {
    /// How many cases ran, saved ones included. The runs that confirm and shrink a finding do not count.
    pub cases: u64,
    /// How many steps those cases had between them.
    pub steps: u64,
    /// How long the run took by the wall clock. A merged report has the sum over its parts.
    pub seconds: f64,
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
}
