//! The input pins, each with its place among them.

use crate::device::sim::harness::Pin;

pub(super) const EN: usize = 0;
pub(super) const DIM: usize = 1;
pub(super) const RT: usize = 2;
pub(super) const PINS: &[Pin] = &[Pin::input("en", 52.0), Pin::input("dim", 6.0), Pin::input("rt", 5.0)];
