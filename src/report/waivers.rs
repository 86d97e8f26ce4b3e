//! Waivers that excuse nothing.

use ledproof_spec::{Board, UnknownName};

use super::contents::Report;
use super::finding::{Finding, TRUNCATED};
use super::rule_result::RuleResult;
use super::terms::{Level, Status};
use crate::contract_rules;

pub(super) const UNUSED: &str = "waiver.unused";

/// A warning for each waiver of a rule that passed or does not exist. One that this run did not exercise, or that
/// belongs to another command, may still be needed.
pub(super) fn unused(board: &Board, rules: &[RuleResult]) -> Vec<Finding> {
    let needless = rules.iter().filter(|rule| rule.status == Status::Pass && board.waiver(&rule.id).is_some());
    let warning = |text| Finding { waiver: None, ..Finding::new(board, UNUSED, Level::Warn, text) };
    unknown_waivers(board).into_iter().chain(needless.map(passed)).map(warning).collect()
}

/// A message for each waiver that names no rule of the spec, and none of ledproof's own.
pub(crate) fn unknown_waivers(board: &Board) -> Vec<String> {
    let ours = contract_rules::rule_ids().chain([TRUNCATED]);
    let known: Vec<_> = ours.map(str::to_owned).chain(board.spec.rules.keys().cloned()).collect();
    let unknown = board.waivers.keys().filter(|id| !known.iter().any(|rule| rule.eq_ignore_ascii_case(id)));
    unknown.map(|id| format!("the board waives an {}", UnknownName::new("rule", id, &known))).collect()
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
