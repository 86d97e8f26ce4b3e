//! The SGM3756 has one pin, CTRL, and no way to report a fault.

use embedded_hal::delay::DelayNs;
use embedded_hal::pwm::SetDutyCycle;

use crate::Error;
use crate::dimmer::{Dimmer, Limits};

/// The chip takes 10 to 100 kHz.
pub const PWM_HERTZ: u32 = 20_000;
/// CTRL low for over 2.5 ms shuts it down. The datasheet gives no longest time, so this leaves a margin.
const SHUTDOWN_MS: u32 = 10;

pub struct Sgm3756<P, D> {
    ctrl: Dimmer<P>,
    delay: D,
}

impl<P: SetDutyCycle, D: DelayNs> Sgm3756<P, D> {
    /// `ctrl` must run at [`PWM_HERTZ`].
    pub fn new(ctrl: P, delay: D) -> Self {
        // 0.3 %, where the chip is stable down to 0.2 %.
        Self { ctrl: Dimmer::new(ctrl, Limits { hertz: PWM_HERTZ, shortest_pulse_ns: 150, shortest_gap_ns: 0 }), delay }
    }

    pub fn on(&mut self) -> Result<(), Error> {
        self.ctrl.run(true)
    }

    pub fn off(&mut self) -> Result<(), Error> {
        self.ctrl.run(false)
    }

    pub fn set_level(&mut self, level: u8) -> Result<(), Error> {
        self.ctrl.set_level(level)
    }

    /// Clears an open-LED shutdown, if there is one. The light blinks.
    pub fn restart(&mut self) -> Result<(), Error> {
        let was_on = self.ctrl.is_running();
        self.ctrl.run(false)?;
        self.delay.delay_ms(SHUTDOWN_MS);
        self.ctrl.run(was_on)
    }
}
