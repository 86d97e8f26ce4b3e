//! What a spec is compiled to: machines, ramps, registers and rules over one graph of expressions.

use std::ops::Range;

use ledproof_spec::chip::{Action, Builtin, Role, Slice, Zone};
use ledproof_spec::expr::Relation;
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Interval, Unit};

use super::deps::Deps;
use super::graph::{Graph, Id};
use super::layout::Layout;
use super::outlook::Outlook;

pub(crate) const MOST_REGISTERS: usize = 32;

#[derive(Debug)]
pub(crate) struct Program {
    pub outlook: Outlook,
    pub layout: Layout,
    pub graph: Graph,
    pub pins: Vec<PinThresholds>,
    /// Comparators first, then the spec's machines in order.
    pub machines: Vec<Machine>,
    pub machines_read: Deps,
    /// Those that are not one string's.
    pub shared_machines: Deps,
    pub comparators: Vec<Comparator>,
    pub transitions: Vec<Transition>,
    pub ramps: Vec<Ramp>,
    /// The ramps that something other than a device rule reads, each with its [`Ramp::target`].
    pub targets_read: Vec<(usize, Id)>,
    pub target: Option<Target>,
    /// Those that judge `observe` steps, then those that judge transfers.
    pub device_rules: [Vec<DeviceRule>; 2],
    /// All that each of those two lists reads.
    pub rules_read: [Deps; 2],
    /// Each distinct `when` of which some device rule needs to know since when it has held.
    pub conditions: Vec<Condition>,
    pub host_rules: Vec<HostRule>,
    /// Each distinct `after` of the device rules.
    pub settling_times: Vec<Id>,
    /// The signal in the role `led_period`, where the spec has one.
    pub led_period: Option<Id>,
}

#[derive(Debug)]
pub(crate) struct PinThresholds {
    pub low: f64,
    pub high: f64,
    /// The voltage that driving it high gives.
    pub driven: f64,
    pub role: Role,
    pub range: Option<Interval>,
    pub rating: Interval,
    /// False on a board that holds the pin low, and for SCL and SDA.
    pub wired: bool,
}

#[derive(Debug)]
pub(crate) struct Machine {
    pub name: String,
    pub state_names: Vec<String>,
    pub string: Option<usize>,
    /// For each state, the transitions that leave it, in order of priority.
    pub exits: Vec<Vec<usize>>,
    /// For each state, whether any of their guards holds.
    pub stirs: Vec<Id>,
    pub always: Vec<usize>,
    pub transitions: Range<usize>,
    /// All that its transitions read, and itself.
    pub deps: Deps,
}

/// Machine number `n` is also comparator number `n`: state 0 is low, and each state has one exit.
#[derive(Debug)]
pub(crate) struct Comparator {
    pub input: Id,
    pub rising: Id,
    pub falling: Id,
    pub hysteresis: Option<Id>,
    /// A change of any of these may move the thresholds, so what was learnt of them is dropped.
    pub drift: Deps,
}

#[derive(Debug)]
pub(crate) struct Transition {
    pub machine: usize,
    pub guard: Id,
    pub delay: Option<Id>,
    pub to: u8,
    pub action: Option<Action>,
    pub deps: Deps,
    /// Its place in [`Model::transitions`](crate::Model::transitions), which the copies for each string share.
    pub listed: usize,
}

#[derive(Debug)]
pub(crate) struct Ramp {
    /// The leaves that show where it is heading, and where it is.
    pub target: Id,
    pub value: Id,
    pub follows: Id,
    pub deadband: Option<Id>,
    pub delay: Id,
    pub time: Id,
    pub zones: Vec<Zone>,
    pub deps: Deps,
}

/// The chip as an I²C target.
#[derive(Debug)]
pub(crate) struct Target {
    pub address: u8,
    pub answers: Id,
    pub registers: Vec<Register>,
    /// For each field, its slices with the index of each one's register.
    pub fields: Vec<Vec<(usize, Slice)>>,
    pub field_names: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Register {
    pub address: u8,
    pub reset: u8,
    /// The bits on which all readings of the reset value agree.
    pub reset_known: u8,
    pub writable: u8,
    /// The writable fields that have bits in it.
    pub fields: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct DeviceRule {
    pub listed: usize,
    pub string: Option<usize>,
    pub when: Id,
    pub after: Id,
    pub timing: Timing,
    /// It says nothing of what a virtual part shows.
    pub only_bounds: bool,
    pub checks: Vec<DeviceCheck>,
    pub builtin: Option<Builtin>,
    /// The board waives it, so its breach must not hide another rule's.
    pub is_waived: bool,
    pub deps: Deps,
}

/// At which moments a device rule is judged. A `condition` is a place in [`Program::conditions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Timing {
    /// From `after` past the last step, or change of a state that it reads. With no `after`, that is at every instant.
    Settled,
    /// From `after` past the onset of its condition. `limits_read` is all that its checks read.
    Throughout { condition: usize, limits_read: Deps },
    /// At some instant in the time `within` before the onset of its condition.
    AtEvent { condition: usize, within: Id },
}

/// A rule's `when` as the machines would read it: with each ramp at its target, so that it changes at known times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub holds: Id,
    pub deps: Deps,
}

#[derive(Debug)]
pub(crate) struct DeviceCheck {
    pub seen: Seen,
    /// Every value that passes.
    pub allowed: Id,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Seen {
    Reading(Reading),
    Field(usize),
}

#[derive(Debug)]
pub(crate) struct HostRule {
    pub listed: usize,
    pub when: Id,
    pub checks: Vec<HostCheck>,
    pub deps: Deps,
}

#[derive(Debug)]
pub(crate) struct HostCheck {
    pub holds: Id,
    pub text: String,
    pub form: Form,
}

/// What a host check comes to, for its message.
#[derive(Debug)]
pub(crate) enum Form {
    Comparison(Comparison),
    /// Comparisons of one value, any of which will do. Those of other values are exceptions, and are left out.
    Alternatives(Vec<Comparison>),
    /// The machine at this place must be in one of these states.
    States(usize, Vec<usize>),
    /// The transfer's register must be in the map.
    Mapped,
    Other,
}

impl HostCheck {
    pub fn comparison(&self) -> Option<&Comparison> {
        if let Form::Comparison(comparison) = &self.form { Some(comparison) } else { None }
    }
}

/// The two sides of a check, for its message.
#[derive(Debug)]
pub(crate) struct Comparison {
    pub name: String,
    pub left: Id,
    pub relation: Relation,
    pub right: Id,
    pub unit: Unit,
}
