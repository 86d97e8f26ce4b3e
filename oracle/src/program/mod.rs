//! A spec compiled for one board: names resolved, constants folded, per-string items written out.

mod bind;
mod circuit;
mod compile;
mod compiled;
mod deps;
mod digest;
mod form;
mod graph;
mod layout;
mod outlook;
mod states;
mod values;

pub(crate) use compile::{input_pins, open_side, value_on};
pub(crate) use compiled::{
    Comparison, DeviceRule, Form, HostCheck, HostRule, MOST_REGISTERS, PinThresholds, Program, Seen, Target, Timing,
};
pub(crate) use deps::Deps;
pub use digest::RuleDigest;
pub(crate) use graph::{Id, Op, Truth, admits};
pub(crate) use layout::{Layout, PinSlot, StringSlot};
pub(crate) use outlook::Outlook;
pub use outlook::assumed_range;
pub(crate) use states::{States, UNKNOWN};
pub(crate) use values::Values;
