//! What the chip makes of one input pin.

use crate::step::Drive;
use crate::time::Nanos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Level {
    Low,
    High,
    Pwm {
        period: Nanos,
        high: Nanos,
    },
    /// Between the thresholds, or not recorded.
    Unknown,
}

impl Level {
    /// Of a pin whose voltage, while `drive` has it up, reads as high.
    #[inline]
    pub fn at_logic_high(drive: Drive) -> Self {
        match drive {
            Drive::Pwm { high: Nanos::ZERO, .. } => Self::Low,
            Drive::Pwm { period, high } if high < period => Self::Pwm { period, high },
            _ => Self::High,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct PinHistory {
    pub level: Level,
    pub since: Nanos,
    /// The time of the edge that began the level, if one did.
    pub edge: Option<Nanos>,
}
