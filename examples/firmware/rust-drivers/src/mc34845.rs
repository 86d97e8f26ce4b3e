//! The MC34845, with EN or on a single wire. Its FAIL pin is low when all is well, and high during a fault.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::pwm::SetDutyCycle;

use crate::dimmer::{Dimmer, Limits};
use crate::{Enabled, Error, pin};

/// On a single wire, a gap of 27 ms may shut the chip down.
pub const PWM_HERTZ: u32 = 600;
/// Shorted LEDs are found only in pulses of 10 µs, which is also over the 1.6 µs that the first pulse needs.
const LIMITS: Limits = Limits { hertz: PWM_HERTZ, shortest_pulse_ns: 12_000, shortest_gap_ns: 1_000 };

pub struct Mc34845<E, P, F, D> {
    pub light: Enabled<E, P, D>,
    fail: F,
}

impl<E: OutputPin, P: SetDutyCycle, F: InputPin, D: DelayNs> Mc34845<E, P, F, D> {
    /// `pwm` must run at [`PWM_HERTZ`].
    pub fn new(en: E, pwm: P, fail: F, delay: D) -> Self {
        Self { light: Enabled::new(en, pwm, delay, LIMITS), fail }
    }

    /// Restarts the chip if it reports a fault, and says whether it did.
    pub fn service(&mut self) -> Result<bool, Error> {
        self.light.restart_if(pin(self.fail.is_high())?)
    }
}

/// WAKE is tied to PWM, and EN to ground. The datasheet gives no way to clear a fault but to cut the power.
pub struct SingleWire<P, F> {
    pwm: Dimmer<P>,
    fail: F,
}

impl<P: SetDutyCycle, F: InputPin> SingleWire<P, F> {
    /// `pwm` must run at [`PWM_HERTZ`].
    pub fn new(pwm: P, fail: F) -> Self {
        Self { pwm: Dimmer::new(pwm, LIMITS), fail }
    }

    pub fn on(&mut self) -> Result<(), Error> {
        self.pwm.run(true)
    }

    pub fn off(&mut self) -> Result<(), Error> {
        self.pwm.run(false)
    }

    pub fn set_level(&mut self, level: u8) -> Result<(), Error> {
        self.pwm.set_level(level)
    }

    /// While the light is out the chip sleeps, and FAIL means nothing.
    pub fn has_fault(&mut self) -> Result<bool, Error> {
        Ok(self.pwm.is_lit() && pin(self.fail.is_high())?)
    }
}
