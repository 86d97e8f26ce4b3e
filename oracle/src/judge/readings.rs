//! An observation's readings against one device rule.

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

use super::prune::Outcome;
use super::set::{Set, settled_at};
use super::sharpness::is_sharp;
use crate::coverage::{Sample, Sampled};
use crate::observation::Observation;
use crate::program::{DeviceRule, Program, Seen, admits};
use crate::shortfall::Shortfall;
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
    let mut outcome = Outcome::Silent(Shortfall::NotAsked);
    for check in &rule.checks {
        let Seen::Reading(reading) = check.seen else { continue };
        // The strings are watched throughout the window; the rest is read at its end.
        let from = if reading.is_of_the_strings() { window.lo } else { window.hi };
        let Some(value) = seen.reading(reading, rule.string.unwrap_or(0)).filter(|_| settled <= from) else {
            outcome.fall_short(if settled <= from { Shortfall::Unmeasured(reading) } else { Shortfall::Unsettled });
            continue;
        };
        let allowed = set.get(program, check.allowed);
        // A phase is the same a whole turn earlier or later. An undefined one fits nowhere.
        let turns: &[f64] = if reading == Reading::Phase && !value.is_undefined() { &[-1.0, 1.0] } else { &[] };
        let turned = turns.iter().map(|turn| value + Interval::point(*turn));
        let fitting = [value].into_iter().chain(turned).find(|value| admits(allowed, *value));
        match (&mut outcome, fitting) {
            (Outcome::Broken(_, checks), _) => *checks += usize::from(fitting.is_none()),
            (_, None) => {
                let (name, unit) = describe_reading(reading);
                outcome = Outcome::Broken(Detail::Value { name: name.to_owned(), seen: value, allowed, unit }, 1);
            }
            (Outcome::Silent(_), Some(seen)) if is_sharp(reading, seen, allowed) => {
                outcome =
                    Outcome::Kept((seen == value).then_some(Sample { of: Sampled::Reading(reading), seen, allowed }));
            }
            (_, Some(_)) => outcome.fall_short(Shortfall::Vague(reading)),
        }
    }
    outcome
}
