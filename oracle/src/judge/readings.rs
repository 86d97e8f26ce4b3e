//! An observation's readings against one device rule.

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

use super::prune::Outcome;
use super::set::{Set, settled_at};
use crate::coverage::{Sample, Sampled};
use crate::observation::Observation;
use crate::program::{DeviceRule, Program, Seen, admits};
use crate::time::Span;
use crate::tracker::World;
use crate::violation::{Detail, describe_reading};

pub(super) fn check(
    set: &mut Set,
    program: &Program,
    world: &World,
    rule: &DeviceRule,
    window: Span,
    seen: &Observation,
) -> Outcome {
    let settled = settled_at(set, program, world, rule);
    let mut outcome = Outcome::Silent;
    for check in &rule.checks {
        let Seen::Reading(reading) = check.seen else { continue };
        // The strings are watched throughout the window; the rest is read at its end.
        let from = if reading <= Reading::Mismatch { window.lo } else { window.hi };
        let Some(value) = seen.reading(reading, rule.string.unwrap_or(0)).filter(|_| settled <= from) else {
            continue;
        };
        let allowed = set.get(program, check.allowed);
        let turn = Interval::point(1.0);
        let wraps = reading == Reading::Phase && (admits(allowed, value - turn) || admits(allowed, value + turn));
        match (&mut outcome, admits(allowed, value) || wraps) {
            (Outcome::Broken(_, checks), holds) => *checks += usize::from(!holds),
            (_, false) => {
                let (name, unit) = describe_reading(reading);
                outcome = Outcome::Broken(Detail::Value { name: name.to_owned(), seen: value, allowed, unit }, 1);
            }
            (Outcome::Silent, true) if allowed != Interval::ALL && !is_too_vague(reading, value, allowed) => {
                outcome =
                    Outcome::Kept((!wraps).then_some(Sample { of: Sampled::Reading(reading), seen: value, allowed }));
            }
            (_, true) => {}
        }
    }
    outcome
}

/// Whether `value` is so uncertain that it would have fitted whatever the part did.
fn is_too_vague(reading: Reading, value: Interval, allowed: Interval) -> bool {
    // A limit near zero, such as a leakage, is still worth checking with an instrument that tells on from off.
    let coarsest = match reading {
        Reading::Current => 10e-3,
        Reading::SupplyCurrent => 1e-3,
        Reading::Duty | Reading::Phase | Reading::Mismatch => 0.5,
        Reading::Switching => 100e3,
        Reading::Frequency | Reading::Vout | Reading::Fault => 1.0,
    };
    let limits = [allowed.lo, allowed.hi].into_iter().filter(|limit| limit.is_finite());
    value.hi - value.lo >= limits.map(f64::abs).fold(coarsest, f64::max)
}
