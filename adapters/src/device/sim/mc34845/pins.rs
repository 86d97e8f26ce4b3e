//! The input pins, each with its place among them.

use crate::device::sim::harness::Pin;

pub(super) const PWM: usize = 0;
pub(super) const EN: usize = 1;
pub(super) const PINS: &[Pin] = &[Pin::input("pwm", 5.5), Pin::input("en", 24.0)];
