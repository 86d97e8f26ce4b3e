//! A chip with an enable pin and a PWM pin, whose latched faults clear when it is disabled.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::SetDutyCycle;

use crate::dimmer::{Dimmer, Limits};
use crate::{Error, pin};

/// No datasheet gives a shortest time for EN to be low.
const DISABLE_MS: u32 = 2;

pub struct Enabled<E, P, D> {
    enable: E,
    dimmer: Dimmer<P>,
    delay: D,
}

impl<E: OutputPin, P: SetDutyCycle, D: DelayNs> Enabled<E, P, D> {
    pub(crate) fn new(enable: E, pwm: P, delay: D, limits: Limits) -> Self {
        Self { enable, dimmer: Dimmer::new(pwm, limits), delay }
    }

    pub fn on(&mut self) -> Result<(), Error> {
        pin(self.enable.set_high())?;
        self.dimmer.run(true)
    }

    pub fn off(&mut self) -> Result<(), Error> {
        self.dimmer.run(false)?;
        pin(self.enable.set_low())
    }

    pub fn set_level(&mut self, level: u8) -> Result<(), Error> {
        self.dimmer.set_level(level)
    }

    /// Clears any latched fault. The light blinks.
    pub fn restart(&mut self) -> Result<(), Error> {
        if !self.dimmer.is_running() {
            return Ok(());
        }
        self.off()?;
        self.delay.delay_ms(DISABLE_MS);
        self.on()
    }

    /// Restarts the chip if it is on and `is_faulty`, and says whether it did.
    pub(crate) fn restart_if(&mut self, is_faulty: bool) -> Result<bool, Error> {
        if is_faulty && self.dimmer.is_running() { self.restart().map(|()| true) } else { Ok(false) }
    }
}
