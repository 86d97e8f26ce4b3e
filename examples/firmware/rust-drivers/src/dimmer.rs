//! Levels from 0 to 255 as a PWM whose pulses and gaps are never too short for the chip.

use embedded_hal::pwm::SetDutyCycle;

use crate::{Error, pin};

pub(crate) struct Limits {
    pub hertz: u32,
    pub shortest_pulse_ns: u64,
    pub shortest_gap_ns: u64,
}

pub(crate) struct Dimmer<P> {
    pwm: P,
    limits: Limits,
    level: u8,
    running: bool,
}

impl<P: SetDutyCycle> Dimmer<P> {
    pub fn new(pwm: P, limits: Limits) -> Self {
        Self { pwm, limits, level: 0, running: false }
    }

    pub fn is_running(&self) -> bool {
        self.running
    }

    pub fn is_lit(&self) -> bool {
        self.running && self.level > 0
    }

    pub fn set_level(&mut self, level: u8) -> Result<(), Error> {
        self.level = level;
        self.run(self.running)
    }

    pub fn run(&mut self, running: bool) -> Result<(), Error> {
        self.running = running;
        let full = u64::from(self.pwm.max_duty_cycle());
        let counts = |ns: u64| (ns * u64::from(self.limits.hertz) * full).div_ceil(1_000_000_000);
        let (least, most) = (counts(self.limits.shortest_pulse_ns), full - counts(self.limits.shortest_gap_ns));
        let duty = match self.level {
            _ if !self.is_lit() => 0,
            u8::MAX => full,
            level => (least + (full - least) * u64::from(level - 1) / 254).min(most),
        };
        pin(self.pwm.set_duty_cycle(duty as u16))
    }
}
