//! The rules that a run must have exercised in order to pass.

use super::contents::Report;
use super::rule_result::RuleResult;
use super::terms::Status;

/// Stands for every rule.
const ALL: &str = "all";

impl Report {
    /// Those of the [required](Self::required) names that are neither a rule of this report, a group of them, nor `all`.
    #[doc(hidden)]
    pub fn unknown_required(&self) -> impl Iterator<Item = &str> {
        let is_known = |name: &str| name == ALL || self.rules.iter().any(|rule| names(name, rule));
        self.required.iter().map(String::as_str).filter(move |name| !is_known(name))
    }

    /// The required rules that were not exercised, each once, and then the names that stand for no rule.
    pub(super) fn unmet_requirements(&self) -> indexmap::IndexSet<&str> {
        let is_required = |rule: &&RuleResult| self.required.iter().any(|name| names(name, rule));
        let gaps = self.rules.iter().filter(|rule| rule.status == Status::NotExercised).filter(is_required);
        gaps.map(|rule| rule.id.as_str()).chain(self.unknown_required()).collect()
    }
}

/// A group is the part of an id before a dot.
fn names(name: &str, rule: &RuleResult) -> bool {
    name == ALL || rule.id.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}
