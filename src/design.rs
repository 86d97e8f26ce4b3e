//! A board's worst-case check, as a report.

use ledproof_oracle::design::{Breach, Check, Design, Input, Limit, Origin, Suggestion, Unavailable};
use ledproof_spec::{Board, Quantity, Unit};

use crate::report::{Basis, Finding, Measured, Report, RuleResult, Target, Value};

/// Evaluates every formula of the board's chip over all tolerances, and holds the board to each board rule.
///
/// ```
/// let report = ledproof::design(&ledproof::Board::load("sc446")?);
/// report.assert_passed();
/// assert!(report.values["ovp_trip"].max < Some(40.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn design(board: &Board) -> Report {
    let design = Design::new(board);
    let checks = design.checks();
    let applies =
        |check: &&Check| check.level.is_some() || !matches!(check.unavailable, Some(Unavailable::NotApplicable(_)));
    let rules = checks.iter().filter(applies).map(|check| rule_result(board, check)).collect();
    let findings = checks.iter().filter_map(|check| {
        let level = check.level?.into();
        Some(Finding::new(board, &check.id, level, message(check, &design.suggestions(check, &checks))))
    });
    let mut report = Report::new(board, Target::new(board), rules, findings.collect());
    for value in board.spec.formulas.keys().filter_map(|name| design.value(name).ok()) {
        let [min, typ, max] = [value.spread.min, value.spread.typ, value.spread.max].map(finite);
        let (unit, assumed) = (value.unit.to_string(), unguaranteed(&value.inputs));
        report.values.insert(value.name, Value { min, typ, max, unit, assumed });
    }
    let formulas: Vec<_> = report.values.keys().map(String::as_str).collect();
    report.specs = vec![Basis::new(board, &report.rules, &formulas)];
    report
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

/// The names of the inputs that neither the board nor the datasheet vouches for.
fn unguaranteed<'a>(inputs: impl IntoIterator<Item = &'a Input>) -> Vec<String> {
    let is_unguaranteed = |input: &&Input| matches!(input.origin, Origin::Default | Origin::Typical | Origin::Assumed);
    inputs.into_iter().filter(is_unguaranteed).map(|input| input.name.clone()).collect()
}

fn rule_result(board: &Board, check: &Check) -> RuleResult {
    let rule = &board.spec.rules[&check.id];
    let exercised = check.level.is_some() || (check.unavailable.is_none() && !check.limits.is_empty());
    let measured = |limit: &Limit| Measured {
        name: limit.subject.clone(),
        unit: limit.unit.to_string(),
        // JSON has no infinity.
        value: limit.value.clamp(f64::MIN, f64::MAX),
        min: finite(limit.limit).filter(|_| !limit.is_ceiling),
        max: finite(limit.limit).filter(|_| limit.is_ceiling),
        uncertainty: None,
        margin: finite(limit.margin),
        assumed: unguaranteed(limit.corner.iter().map(|(input, _)| input)),
    };
    RuleResult {
        reason: check.unavailable.as_ref().filter(|_| !exercised).map(Unavailable::to_string),
        measured: check.limits.first().filter(|limit| exercised && !limit.value.is_nan()).map(measured),
        ..RuleResult::new(board, &check.id, &rule.text, &rule.source, exercised.into())
    }
}

fn message(check: &Check, suggestions: &[Suggestion]) -> String {
    let mut lines: Vec<String> = check.limits.iter().flat_map(explain).collect();
    let changes = suggestions.iter().map(|Suggestion { component, unit, value, series, .. }| {
        format!("{component} = {} ({series})", Quantity::new(*value, *unit))
    });
    if !suggestions.is_empty() {
        lines.push(format!("try {}", changes.collect::<Vec<_>>().join(", or ")));
    }
    lines.join("\n")
}

/// What is broken and at which corner; nothing for a limit that holds.
fn explain(limit: &Limit) -> Vec<String> {
    let Some(breach) = limit.breach else { return Vec::new() };
    let Limit { subject, unit, corner, .. } = limit;
    let show = |value: f64, unit: Unit| Quantity::new(value, unit);
    let (value, bound, excess) = (show(limit.value, *unit), show(limit.limit, *unit), show(limit.margin.abs(), *unit));
    let varied =
        corner.iter().filter(|(input, _)| input.spread.min < input.spread.max && input.origin != Origin::Formula);
    let varied: Vec<_> =
        varied.map(|(input, value)| format!("{} = {}", input.name, show(*value, input.unit))).collect();
    let (verb, side) =
        (if varied.is_empty() { "is" } else { "can be" }, if limit.is_ceiling { "above" } else { "below" });
    let mut lines = vec![match breach {
        Breach::Unproved => format!("{subject} comes to {value}, and could not be shown never to go {side} {bound}"),
        _ => format!("{subject} {verb} {value}, which is {excess} {side} the limit of {bound}"),
    }];
    if !varied.is_empty() {
        lines.push(format!("at {}", varied.join(", ")));
    }
    let assumed = unguaranteed(corner.iter().map(|(input, _)| input)).join(", ");
    if breach == Breach::Unguaranteed {
        lines.push(format!("this rests on numbers that the datasheet does not guarantee: {assumed}"));
    }
    lines
}
