//! Ramps can be worked out one after another, and each one's zones rise.

use super::reach::{Read, leading_to};
use super::sites::{Draft, Place};
use crate::expr::Node;
use crate::symbol::Symbol;
use crate::typing::unit_mismatch;
use crate::yaml::{Focus, Report};

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("`{0}` reads this ramp or a later one; a ramp may read only those above it")]
    ReadsAhead(&'a Node),
    #[error("`zones` need a `time` to multiply")]
    NoTime,
    #[error("each zone must end above the one before")]
    Falls,
    #[error("`pace` must be a positive number")]
    Pace,
}

pub(super) fn check(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    for site in sites {
        let Place::Ramp(own) = site.place else { continue };
        let is_ahead = |read| matches!(read, Read::Value(Symbol::Ramp(ramp) | Symbol::RampTarget(ramp)) if ramp >= own);
        if let Some(name) = leading_to(spec, site.node, is_ahead) {
            report.add(&site.path, Focus::Word(&name.to_string()), Fault::ReadsAhead(name));
        }
    }
    for (name, ramp) in &spec.ramps {
        if ramp.time.is_none() && !ramp.zones.is_empty() {
            report.at_key(&["ramps", name, "zones"], Fault::NoTime);
        }
        let unit = spec.unit_of(&ramp.follows.node);
        for (index, zone) in ramp.zones.iter().enumerate() {
            let path = |key| ["ramps", name, "zones", &index.to_string(), key].map(str::to_owned);
            if let Some(fault) = unit.and_then(|unit| unit_mismatch(zone.to, unit)) {
                report.at_value(&path("to"), fault);
            } else if index > 0 && zone.to.value <= ramp.zones[index - 1].to.value {
                report.at_value(&path("to"), Fault::Falls);
            }
            if !(zone.pace.is_finite() && zone.pace > 0.0) {
                report.at_value(&path("pace"), Fault::Pace);
            }
        }
    }
}
