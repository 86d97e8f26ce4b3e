//! Every rule with its status, and a design's values.

use indexmap::IndexMap;
use maud::{Markup, html};

use super::gauge;
use super::markup::{Text, badge, class_of};
use crate::report::contents::Report;
use crate::report::measured::{Measured, Value};
use crate::report::rule_result::RuleResult;
use crate::report::terms::Status;
use crate::report::words::{printed, quantity, range};

/// The worst come first, and those not exercised last.
pub(super) fn table(report: &Report, chip: &str) -> Markup {
    let mut rules: Vec<_> = report.rules_of(chip).collect();
    rules.sort_by_key(|rule| std::cmp::Reverse(rule.status));
    let has_measured = rules.iter().any(|rule| rule.measured.is_some());
    html! {
        h3 { "Rules" }
        p.note {
            "A rule is exercised each time that it could have been broken."
            @if has_measured { " The value is the one that broke it, or else the one nearest a limit." }
        }
        .scroll { table.rules {
            thead { tr {
                th { "Status" } th { "Rule and source" } th.number { "Exercised" }
                @if has_measured { th { "Value" } th { "Allowed" } }
            } }
            tbody { @for rule in rules {
                tr {
                    td { (badge(rule.status)) }
                    td { (description(report, rule)) }
                    td.number { (rule.exercised) }
                    @match &rule.measured {
                        Some(measured) => (measurement(measured, rule.status)),
                        None if has_measured => { td {} td {} },
                        None => {}
                    }
                }
            } }
        } }
    }
}

fn description(report: &Report, rule: &RuleResult) -> Markup {
    let anchor =
        [("findings", &report.findings), ("waived", &report.waived)].into_iter().find_map(|(list, findings)| {
            let index = findings.iter().position(|finding| finding.chip == rule.chip && finding.rule == rule.id)?;
            Some(format!("#{list}-{index}"))
        });
    html! {
        code.id { @match anchor {
            Some(anchor) => a href=(anchor) { (Text(&rule.id)) },
            None => (Text(&rule.id)),
        } }
        " " (Text(&rule.text))
        .note { (Text(&rule.source)) }
        @if let Some(reason) = &rule.reason {
            .reason { (if rule.status == Status::Waived { "Waiver: " } else { "Not exercised: " }) (Text(reason)) }
        }
    }
}

fn measurement(measured: &Measured, status: Status) -> Markup {
    html! {
        td.value {
            b { (gauge::seen(measured)) }
            .note { (Text(&measured.name)) }
            @if !measured.assumed.is_empty() { .note { "assumes " (Text(&measured.assumed.join(", "))) } }
        }
        td.limits {
            (gauge::bar(measured, class_of(status)))
            .note {
                (gauge::allowed(measured))
                @if let Some(margin) = measured.margin { ", margin " (quantity(margin, &measured.unit)) }
            }
        }
    }
}

pub(super) fn measurements(report: &Report, chip: &str) -> Markup {
    let measurements: Vec<_> = report.measurements.iter().filter(|measurement| measurement.chip == chip).collect();
    html! { @if !measurements.is_empty() {
        h3 { "Measured on this part" }
        p.note { "Each range includes the rig's accuracy. These have no bearing on the verdict." }
        .scroll { table {
            thead { tr { th { "Quantity" } th { "Measured" } th { "Datasheet" } } }
            tbody { @for it in measurements {
                tr {
                    td { code.id { (Text(&it.name)) } " " (Text(&it.text)) }
                    td.tight { b { (range([Some(it.low), Some(it.high)], &it.unit)) } }
                    td { @for row in &it.limits {
                        div { (printed([row.min, row.typ, row.max], &it.unit)) " " span.note { (Text(&row.id)) ", " (Text(&row.source)) } }
                    } }
                }
            } }
        } }
    } }
}

pub(super) fn values(values: &IndexMap<String, Value>) -> Markup {
    html! { @if !values.is_empty() {
        h3 { "Values" }
        p.note { "Each of the datasheet's formulas, over every tolerance of the board and the chip." }
        .scroll { table {
            thead { tr {
                th { "Value" } th.number { "Min" } th.number { "Typ" } th.number { "Max" }
                th { "Rests on, without a guarantee" }
            } }
            tbody { @for (name, value) in values {
                tr {
                    td { code { (Text(name)) } }
                    @for number in [value.min, value.typ, value.max] {
                        td.number { (number.map_or("unbounded".to_owned(), |number| quantity(number, &value.unit))) }
                    }
                    td.note { (Text(&value.assumed.join(", "))) }
                }
            } }
        } }
    } }
}
