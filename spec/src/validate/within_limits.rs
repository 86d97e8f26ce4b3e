//! The spec is no larger than the oracle, and the other checks, are built for.

use super::reach::nodes;
use super::sites;
use crate::Spec;
use crate::chip::Role;
use crate::yaml::Report;

const MAX_CHANNELS: usize = 16;

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("`channels` must be from 1 to {MAX_CHANNELS}")]
    Channels,
    #[error("there are {count} {what}; the limit is {limit}")]
    TooMany { what: &'static str, count: usize, limit: usize },
}

pub(super) fn holds(spec: &Spec, report: &mut Report<'_>) -> bool {
    if !(1..=MAX_CHANNELS).contains(&spec.channels) {
        report.at_value(&["channels"], Fault::Channels);
    }
    let mut holds = true;
    let mut limit = |path: &[&str], what, count, limit| {
        if count > limit {
            report.at_key(path, Fault::TooMany { what, count, limit });
            holds = false;
        }
    };
    for (section, count, most) in [
        ("variants", spec.variants.len(), 64),
        ("options", spec.options.len(), 16),
        ("pins", spec.pins.len(), 256),
        ("components", spec.components.len(), 256),
        ("parameters", spec.parameters.len(), 1000),
        ("straps", spec.straps.len(), 16),
        ("formulas", spec.formulas.len(), 500),
        ("registers", spec.registers.len(), 32),
        ("fields", spec.fields.len(), 256),
        ("signals", spec.signals.len(), 500),
        ("comparators", spec.comparators.len(), 8),
        ("ramps", spec.ramps.len(), 12),
        ("machines", spec.machines.len(), 32),
        ("rules", spec.rules.len(), 1000),
        ("derived_boards", spec.derived_boards.len(), 64),
        ("errata", spec.errata.len(), 256),
    ] {
        limit(&[section], section, count, most);
    }
    let inputs = spec.pins.values().filter_map(|pin| pin.input.as_ref()).filter(|input| input.role != Role::Bus);
    limit(&["pins"], "input pins", inputs.count(), 8);
    for (name, machine) in &spec.machines {
        limit(&["machines", name], "states", machine.states.len(), 64);
        limit(
            &["machines", name],
            "transitions",
            machine.states.values().flatten().chain(&machine.always).count(),
            512,
        );
    }
    spec.options.iter().for_each(|(name, choices)| limit(&["options", name], "choices", choices.len(), 16));
    for (name, erratum) in &spec.errata {
        limit(&["errata", name], "readings", erratum.readings.len(), 16);
        limit(&["errata", name], "names under `affects`", erratum.affects.len(), 64);
    }
    spec.components.iter().for_each(|(name, part)| limit(&["components", name], "ties", part.ties.len(), 16));
    spec.formulas.iter().for_each(|(name, formula)| limit(&["formulas", name], "examples", formula.examples.len(), 64));
    for (name, strap) in &spec.straps {
        limit(&["straps", name], "rows", strap.rows.len(), 256);
        limit(&["straps", name], "columns", strap.columns.len(), 16);
    }
    limit(
        &[],
        "terms in the spec's expressions",
        sites::all(spec).iter().map(|site| nodes(site.node).count()).sum(),
        30_000,
    );
    holds
}
