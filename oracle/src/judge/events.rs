//! What led up to an event, against one device rule.

use super::prune::Outcome;
use super::set::Set;
use super::sharpness::is_sharp;
use super::trail::Trail;
use crate::program::{DeviceRule, Id, Program, Seen, admits};
use crate::shortfall::Shortfall;
use crate::time::{Nanos, Span};
use crate::violation::{Detail, describe_reading};

/// Each check must have held at some moment in the time `within` before the event, which came at some time in `onset`.
///
/// One sample can show that it did. Only an adapter that reports extremes can show that it did not, since a device
/// that is sampled may have kept the rule between two samples.
pub(super) fn check(
    set: &mut Set,
    program: &Program,
    rule: &DeviceRule,
    onset: Span,
    within: Id,
    trail: &Trail,
) -> Outcome {
    let slack = set.slack();
    let lead = Nanos::from_seconds(set.get(program, within).hi) + slack;
    let window = Span { lo: onset.lo - lead, hi: (onset.hi + slack).min(set.now) };
    let mut outcome = Outcome::Silent(Shortfall::NotAsked);
    for check in &rule.checks {
        let Seen::Reading(reading) = check.seen else { continue };
        let Some(track) = trail.track(reading, rule.string.unwrap_or(0)) else { continue };
        let allowed = set.get(program, check.allowed);
        if track.samples(window).any(|value| admits(allowed, value) && is_sharp(reading, value, allowed)) {
            outcome = Outcome::Kept(None);
        } else if let Some(seen) = track.range(window).filter(|range| !admits(allowed, *range)) {
            let (name, unit) = describe_reading(reading);
            return Outcome::Broken(Detail::NeverReached { name: name.to_owned(), seen, wanted: allowed, unit }, 1);
        } else {
            outcome.fall_short(match (track.samples(window).next(), track.range(window)) {
                (None, _) => Shortfall::Unmeasured(reading),
                (Some(_), None) => Shortfall::NoExtremes(reading),
                (Some(_), Some(_)) => Shortfall::Vague(reading),
            });
        }
    }
    outcome
}
