//! The set of every part that a program allows.

use crate::program::{DeviceRule, Program};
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
    set.disturbed.max(world.last_change(rule.deps)) + after + set.options.jitter + set.options.jitter
}
