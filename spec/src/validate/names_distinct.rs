//! Every name and label can be written in an expression, and means one thing in any letter case.

use std::collections::HashMap;

use super::sites::Draft;
use crate::Spec;
use crate::expr::KEYWORDS;
use crate::resolve::BUILT_IN;
use crate::yaml::Report;

const MAX_LENGTH: usize = 64;

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("a name has up to {MAX_LENGTH} ASCII letters, digits and `_`, and does not start with a digit")]
    BadName,
    #[error("this may have up to {MAX_LENGTH} ASCII letters, digits, `_` and `-`, and may not be `not`")]
    BadLabel,
    #[error("`{0}` is a built-in word; choose another name")]
    BuiltIn(&'a str),
    #[error("`{name}` is also a name under `{section}`; letter case does not tell names apart")]
    Clash { name: &'a str, section: &'a str },
    #[error("`{0}` is given twice; letter case does not tell names apart")]
    Repeated(&'a str),
    #[error("there must be at least {0} to choose from")]
    TooFew(&'static str),
}

fn is_label(text: &str) -> bool {
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    is_plain && (1..=MAX_LENGTH).contains(&text.len()) && !text.eq_ignore_ascii_case("not")
}

fn is_name(text: &str) -> bool {
    is_label(text) && !text.contains('-') && !text.starts_with(|c: char| c.is_ascii_digit())
}

fn is_built_in(name: &str) -> bool {
    let heads = BUILT_IN.into_iter().filter_map(|(built_in, _)| built_in.split('.').next());
    heads.chain(KEYWORDS).chain(["variant"]).any(|word| word.eq_ignore_ascii_case(name))
}

/// The names that expressions share, by section.
pub(super) fn namespace(spec: &Spec) -> [(&'static str, Vec<&String>); 12] {
    let inputs = spec.pins.iter().filter(|(_, pin)| pin.input.is_some());
    let open_errata = spec.errata.iter().filter(|(_, erratum)| !erratum.readings.is_empty());
    [
        ("options", spec.options.keys().collect()),
        ("pins", inputs.map(|(name, _)| name).collect()),
        ("components", spec.components.keys().collect()),
        ("parameters", spec.parameters.keys().collect()),
        ("straps", spec.straps.keys().collect()),
        ("formulas", spec.formulas.keys().collect()),
        ("fields", spec.fields.keys().collect()),
        ("signals", spec.signals.keys().collect()),
        ("comparators", spec.comparators.keys().collect()),
        ("ramps", spec.ramps.keys().collect()),
        ("machines", spec.machines.keys().collect()),
        ("errata", open_errata.map(|(name, _)| name).collect()),
    ]
}

pub(super) fn check_all_labels(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    if !is_label(&spec.chip) {
        report.at_value(&["chip"], Fault::BadLabel);
    }
    check_labels(&["variants"], spec.variants.keys(), report);
    check_labels(&["registers"], spec.registers.keys(), report);
    for (name, choices) in &spec.options {
        check_labels(&["options", name], choices.keys(), report);
        if choices.is_empty() {
            report.at_key(&["options", name], Fault::TooFew("one choice"));
        }
    }
    for (name, erratum) in &spec.errata {
        check_labels(&["errata", name, "readings"], erratum.readings.keys(), report);
        if erratum.readings.len() == 1 {
            report.at_key(&["errata", name, "readings"], Fault::TooFew("two readings"));
        }
    }
    for (name, component) in &spec.components {
        check_labels(&["components", name, "ties"], &component.ties, report);
    }
    for (name, machine) in &spec.machines {
        check_labels(&["machines", name, "states"], machine.states.keys(), report);
    }
    for (name, strap) in &spec.straps {
        for column in strap.columns.keys().filter(|column| is_label(column) && !is_name(column)) {
            report.at_key(&["straps", name, "columns", column], Fault::BadName);
        }
        check_labels(&["straps", name, "columns"], strap.columns.keys(), report);
    }
}

/// Whether each name has one meaning.
pub(super) fn holds(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) -> bool {
    let (mut sections, mut holds) = (HashMap::new(), true);
    for (section, names) in namespace(spec) {
        for name in names {
            let path = [section, name];
            let earlier = sections.insert(name.to_ascii_lowercase(), section);
            holds &= earlier.is_none();
            match earlier {
                _ if is_built_in(name) => report.at_key(&path, Fault::BuiltIn(name)),
                _ if !is_name(name) => report.at_key(&path, Fault::BadName),
                Some(section) => report.at_key(&path, Fault::Clash { name, section }),
                None => {}
            }
        }
    }
    holds
}

fn check_labels<'a>(parent: &[&str], labels: impl IntoIterator<Item = &'a String>, report: &mut Report<'_>) {
    let mut earlier: Vec<&str> = Vec::new();
    for label in labels {
        let path = [parent, &[label]].concat();
        if !is_label(label) {
            report.at_key(&path, Fault::BadLabel);
        } else if earlier.iter().any(|other| other.eq_ignore_ascii_case(label)) {
            report.at_key(&path, Fault::Repeated(label));
        }
        earlier.push(label);
    }
}
