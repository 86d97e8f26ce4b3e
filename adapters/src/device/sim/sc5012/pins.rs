//! The input pins, each with its place among them.

use crate::device::sim::harness::Pin;

pub(super) const EN: usize = 0;
pub(super) const PWMI: usize = 1;
pub(super) const SYNC: usize = 2;
pub(super) const FSYNC: usize = 3;
pub(super) const VCC: usize = 4;
pub(super) const PINS: &[Pin] = &[
    Pin::input("en", 6.0),
    Pin::input("pwmi", 6.0),
    Pin::input("sync", 6.0),
    Pin::input("fsync", 6.0),
    Pin::rail("vcc", 5.0, 6.0),
];
