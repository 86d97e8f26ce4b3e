//! Waivers that excuse nothing.

use ledproof_spec::chip::find;
use ledproof_spec::{Board, UnknownName};

use super::{Finding, Level, Report, RuleResult, Status};

pub(super) const UNUSED: &str = "waiver.unused";
pub(super) const CONTRACT: &str = "contract.";
/// The rules that are ledproof's own, and so in no spec, begin with one of these.
const OUR_FAMILIES: [&str; 2] = [CONTRACT, "capture."];

/// A warning for each waiver of a rule that passed or does not exist. One that this run did not exercise, or that
/// belongs to another command, may still be needed.
pub(super) fn unused(board: &Board, rules: &[RuleResult]) -> Vec<Finding> {
    let known = || board.spec.rules.keys().chain(rules.iter().map(|rule| &rule.id));
    let is_elsewhere = |id: &str| {
        let is_absent = |family: &str| !rules.iter().any(|rule| rule.id.starts_with(family));
        find(&board.spec.rules, id).is_some() || OUR_FAMILIES.iter().any(|it| id.starts_with(it) && is_absent(it))
    };
    let message = |id: &String| match rules.iter().find(|rule| rule.id.eq_ignore_ascii_case(id)) {
        Some(rule) => (rule.status == Status::Pass).then(|| passed(rule)),
        None if is_elsewhere(id) => None,
        None => Some(format!("the board waives an {}", UnknownName::new("rule", id, known()))),
    };
    let warning = |text| Finding { waiver: None, ..Finding::new(board, UNUSED, Level::Warn, text) };
    board.waivers.keys().filter_map(message).map(warning).collect()
}

/// One part of a run may have needed a waiver that another did not.
pub(super) fn forgive_used(report: &mut Report) {
    let used: Vec<_> = report.rules.iter().filter(|rule| rule.status == Status::Waived || rule.in_doubt).collect();
    report.findings.retain(|finding| {
        finding.rule != UNUSED || !used.iter().any(|rule| rule.chip == finding.chip && passed(rule) == finding.message)
    });
}

fn passed(rule: &RuleResult) -> String {
    format!("the board waives `{}`, which passed", rule.id)
}
