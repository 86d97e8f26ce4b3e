//! The set of every part that a program allows.

use crate::program::{DeviceRule, Program, Timing};
use crate::time::Nanos;
use crate::tracker::{Doubt, Tracker, World};

/// Keeps every outcome that the spec leaves open.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EveryPart;

impl Doubt for EveryPart {}

pub(crate) type Set = Tracker<EveryPart>;

/// The time from which `rule` holds in `world`, which `set` has loaded.
pub(super) fn settled_at(set: &mut Set, program: &Program, world: &World, rule: &DeviceRule) -> Nanos {
    let after = Nanos::from_seconds(set.get(program, rule.after).hi);
    let settled = match rule.timing {
        // Only what it allows must be the same from then on. Steps that keep its condition true do not put it off.
        Timing::Throughout { condition, limits_read } => {
            let held = world.onset(condition).map_or(Nanos::NEVER, |onset| onset.hi + after);
            set.disturbed.max(world.last_change(limits_read)).max(held)
        }
        _ => set.disturbed.max(world.last_change(rule.deps)) + after,
    };
    settled + set.options.jitter + set.options.jitter
}
