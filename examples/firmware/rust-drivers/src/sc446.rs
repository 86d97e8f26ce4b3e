//! The SC446 has EN and PWM, and no way to report a fault.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::SetDutyCycle;

use crate::Enabled;
use crate::dimmer::Limits;

/// The chip takes 50 Hz to 50 kHz.
pub const PWM_HERTZ: u32 = 1_000;

/// `pwm` must run at [`PWM_HERTZ`].
pub fn new<E: OutputPin, P: SetDutyCycle, D: DelayNs>(en: E, pwm: P, delay: D) -> Enabled<E, P, D> {
    // The chip needs 10 µs and 300 ns.
    Enabled::new(en, pwm, delay, Limits { hertz: PWM_HERTZ, shortest_pulse_ns: 11_000, shortest_gap_ns: 400 })
}
