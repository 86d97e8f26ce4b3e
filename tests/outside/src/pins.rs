//! A chip's input pins and the signals on them.

use crate::step::Signal;
use crate::time::{MS, NEVER, Ns, US};
use crate::wave::Wave;

#[derive(Clone, Copy)]
pub struct Pin {
    pub name: &'static str,
    /// The highest voltage at which it may be held, if it can be held at any.
    pub max_volts: Option<f64>,
    /// The shortest period at which it may be pulsed, if it can be pulsed.
    pub min_period: Option<Ns>,
    /// The chip sees slower pulse trains edge by edge, and the others whole.
    pub averaged_up_to: Ns,
    /// The level of `high`, if it is not the board's logic level.
    pub high_volts: Option<f64>,
}

impl Pin {
    /// Every edge counts.
    pub fn enable(name: &'static str, max_volts: f64) -> Self {
        Self { min_period: Some(100 * US), averaged_up_to: 0, ..Self::analog(name, max_volts) }
    }

    pub fn dimming(name: &'static str, max_volts: f64) -> Self {
        Self { min_period: Some(US), averaged_up_to: 20 * MS, ..Self::analog(name, max_volts) }
    }

    pub fn clock(name: &'static str, max_volts: Option<f64>) -> Self {
        Self { name, max_volts, min_period: Some(100), averaged_up_to: NEVER, high_volts: None }
    }

    pub fn analog(name: &'static str, max_volts: f64) -> Self {
        Self { name, max_volts: Some(max_volts), min_period: None, averaged_up_to: NEVER, high_volts: None }
    }
}

/// A pin that is at `volts` while `wave` is high, and at 0 V otherwise.
#[derive(Clone, Copy, Default)]
pub struct Applied {
    pub volts: f64,
    pub wave: Wave,
    /// Whether the chip is shown single edges.
    pub followed: bool,
}

impl Applied {
    pub fn new(pin: &Pin, signal: Signal, logic: f64, now: Ns) -> Result<Self, String> {
        let high_volts = pin.high_volts.unwrap_or(logic);
        let (volts, wave) = match signal {
            Signal::Low => (0.0, Wave::Low),
            Signal::High => (high_volts, Wave::High),
            Signal::Volts(volts) => (volts, Wave::High),
            Signal::Pwm { period, high } if pin.min_period.is_some_and(|least| period >= least) => {
                (high_volts, Wave::pulses(now, period, high))
            }
            Signal::Pwm { .. } => return Err(format!("{} cannot be pulsed at that period", pin.name)),
        };
        Ok(Self { volts, wave, followed: wave.period().is_some_and(|period| period > pin.averaged_up_to) })
    }

    /// The signal as the chip is shown it, and the time at which that changes.
    pub fn shown(self, now: Ns) -> (Wave, Ns) {
        match self.wave {
            Wave::Pulses { origin, period, high } if self.followed => {
                let phase = (now - origin).rem_euclid(period);
                (Wave::level(phase < high), now - phase + if phase < high { high } else { period })
            }
            wave => (wave, NEVER),
        }
    }
}
