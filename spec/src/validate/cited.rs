//! Every item says where in the datasheet it comes from.

use super::sites::Draft;
use crate::chip::Map;
use crate::yaml::Report;

#[derive(Debug, thiserror::Error)]
#[error("`source` must name the datasheet's section, table or equation")]
struct Uncited;

fn check_section<T>(section: &str, items: &Map<T>, source: impl Fn(&T) -> &str, report: &mut Report<'_>) {
    for (name, _) in items.iter().filter(|(_, item)| source(item).trim().is_empty()) {
        report.at_key(&[section, name, "source"], Uncited);
    }
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    check_section("pins", &spec.pins, |item| &item.source, report);
    check_section("parameters", &spec.parameters, |item| &item.source, report);
    check_section("straps", &spec.straps, |item| &item.source, report);
    check_section("formulas", &spec.formulas, |item| &item.source, report);
    check_section("registers", &spec.registers, |item| &item.source, report);
    // A signal that is a bare expression has neither a text nor a source.
    for (name, _) in spec.signals.iter().filter(|(_, it)| !it.text.is_empty() && it.source.trim().is_empty()) {
        report.at_key(&["signals", name, "source"], Uncited);
    }
    check_section("comparators", &spec.comparators, |item| &item.source, report);
    check_section("ramps", &spec.ramps, |item| &item.source, report);
    check_section("machines", &spec.machines, |item| &item.source, report);
    check_section("rules", &spec.rules, |item| &item.source, report);
    check_section("derived_boards", &spec.derived_boards, |item| &item.source, report);
    check_section("errata", &spec.errata, |item| &item.source, report);
}
