//! The MAX20446C has EN, DIM and FLTB, which is low during a fault.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::pwm::SetDutyCycle;

use crate::dimmer::Limits;
use crate::{Enabled, Error, pin};

pub const PWM_HERTZ: u32 = 200;

pub struct Max20446c<E, P, F, D> {
    pub light: Enabled<E, P, D>,
    fltb: F,
}

impl<E: OutputPin, P: SetDutyCycle, F: InputPin, D: DelayNs> Max20446c<E, P, F, D> {
    /// `dim` must run at [`PWM_HERTZ`].
    pub fn new(en: E, dim: P, fltb: F, delay: D) -> Self {
        // Pulses of 500 ns would light, but up to 51 µs the chip may not look for shorted LEDs.
        let limits = Limits { hertz: PWM_HERTZ, shortest_pulse_ns: 55_000, shortest_gap_ns: 1_000 };
        Self { light: Enabled::new(en, dim, delay, limits), fltb }
    }

    /// Restarts the chip if it reports a fault, and says whether it did.
    pub fn service(&mut self) -> Result<bool, Error> {
        self.light.restart_if(pin(self.fltb.is_low())?)
    }
}
