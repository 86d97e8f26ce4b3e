//! The input pins, each with its place among them.

use crate::device::sim::harness::Pin;

pub(super) const CTRL: usize = 0;
pub(super) const PINS: &[Pin] = &[Pin::input("ctrl", 6.0)];
