//! A logic signal in closed form, so that nothing has to step through its periods.

use crate::time::{NEVER, Ns, seconds};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Wave {
    #[default]
    Low,
    High,
    /// Rises at `origin` and every `period` before and after it.
    Pulses {
        origin: Ns,
        period: Ns,
        high: Ns,
    },
}

impl Wave {
    pub fn pulses(origin: Ns, period: Ns, high: Ns) -> Self {
        if high <= 0 {
            Self::Low
        } else if high >= period {
            Self::High
        } else {
            Self::Pulses { origin, period, high }
        }
    }

    pub fn level(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }

    pub fn is_active(self) -> bool {
        self != Self::Low
    }

    pub fn is_high(self, time: Ns) -> bool {
        match self {
            Self::Pulses { origin, period, high } => (time - origin).rem_euclid(period) < high,
            level => level == Self::High,
        }
    }

    pub fn period(self) -> Option<Ns> {
        match self {
            Self::Pulses { period, .. } => Some(period),
            _ => None,
        }
    }

    pub fn hertz(self) -> Option<f64> {
        self.period().map(|period| 1.0 / seconds(period))
    }

    pub fn on_time(self) -> Ns {
        match self {
            Self::Low => 0,
            Self::High => NEVER,
            Self::Pulses { high, .. } => high,
        }
    }

    pub fn duty(self) -> f64 {
        match self {
            Self::Low => 0.0,
            Self::High => 1.0,
            Self::Pulses { period, high, .. } => high as f64 / period as f64,
        }
    }

    /// The start of the period that holds `time`.
    pub fn last_rise(self, time: Ns) -> Option<Ns> {
        match self {
            Self::Pulses { origin, period, .. } => Some(time - (time - origin).rem_euclid(period)),
            _ => None,
        }
    }

    pub fn delayed(self, delay: Ns) -> Self {
        match self {
            Self::Pulses { origin, period, high } => Self::Pulses { origin: origin + delay, period, high },
            level => level,
        }
    }

    /// Delayed by `slot` of `slots` equal parts of its period.
    pub fn shifted(self, slot: usize, slots: usize) -> Self {
        self.delayed(self.period().unwrap_or(0) * slot as Ns / slots.max(1) as Ns)
    }

    /// The same rising edges with another pulse width. A steady level stays as it is.
    pub fn with_width(self, width: impl FnOnce(Ns) -> Ns) -> Self {
        match self {
            Self::Pulses { origin, period, high } => Self::pulses(origin, period, width(high)),
            level => level,
        }
    }

    /// The first time at which the signal has been high for `delay` without a break, counting from `now`.
    pub fn first_held(self, now: Ns, delay: Ns) -> Ns {
        match self {
            Self::High => now + delay,
            Self::Pulses { origin, period, high } if high >= delay => {
                let phase = (now - origin).rem_euclid(period);
                if phase + delay <= high { now + delay } else { now - phase + period + delay }
            }
            _ => NEVER,
        }
    }
}
