//! The input pins, each with its place among them.

use crate::device::sim::harness::Pin;

pub(super) const EN: usize = 0;
pub(super) const PWM: usize = 1;
pub(super) const IOSET: usize = 2;
pub(super) const PINS: &[Pin] = &[Pin::input("en", 5.5), Pin::input("pwm", 5.5), Pin::input("ioset", 5.5)];
