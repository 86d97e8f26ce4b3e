//! What has pins: an MCU that runs the agent, or a Linux board.

use std::time::Duration;

use ledproof_oracle::{Nanos, Reply, Transfer};

use super::error::LinkError;

/// The longest that one operation lasts, so that an interrupt is heeded soon.
pub(super) const LONGEST_OPERATION: Nanos = Nanos::millis(200);

/// A pin of a fixture, by the number that its kind gives it.
pub(super) type Pin = u16;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Operation {
    /// Allows the operations from `Set` on, until the link has been quiet for this long.
    Arm(Duration),
    /// Puts each output at its idle level, and disarms.
    Safe,
    Output {
        pin: Pin,
        idle: bool,
    },
    Input {
        pin: Pin,
        pull_up: bool,
    },
    Set {
        pin: Pin,
        high: bool,
    },
    Pwm {
        pin: Pin,
        pulses: Pulses,
    },
    /// Counted from the end of the operation before, even if that was in an earlier batch.
    Wait(Nanos),
    /// Starts the I²C controller, with this period of SCL.
    Bus(Nanos),
    Transfer(Transfer),
    Adc(u8),
    Level(Pin),
    /// Times the edges on these pins, and starts to latch them.
    Watch {
        pins: Vec<Pin>,
        window: Nanos,
    },
    /// Whether the pin may have had an edge since the last `Watch` began.
    Stirred(Pin),
}

/// A PWM as a timer really makes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pulses {
    pub period: Nanos,
    pub high: Nanos,
    pub divider: u8,
    /// The period and the high time, in counts of the divided clock.
    pub counts: [u16; 2],
}

/// When something began and ended, and what it found.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Done {
    pub from: Nanos,
    pub to: Nanos,
    pub found: Found,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Found {
    Nothing,
    Level(bool),
    /// An ADC's code, or a meter's answer.
    Number(f64),
    Reply(Reply),
    /// `gap` is the longest time between two samples.
    Watched {
        gap: Nanos,
        pins: Vec<Edges>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Edges {
    pub ends_high: bool,
    /// Of the last three at most, in order.
    pub times: Vec<Nanos>,
}

pub(super) trait Fixture: Send {
    /// How many of `operations` fit one batch; at least one.
    fn room(&self, operations: &[Operation]) -> usize {
        operations.len()
    }

    /// Runs one batch, and returns a result for each operation, on the fixture's own clock.
    fn run(&mut self, operations: &[Operation]) -> Result<Vec<Done>, LinkError>;
}

impl Operation {
    /// Only reads the clock.
    pub const STAMP: Self = Self::Wait(Nanos::ZERO);

    pub fn duration(&self) -> Nanos {
        match self {
            Self::Wait(time) | Self::Watch { window: time, .. } => *time,
            Self::Transfer(transfer) => transfer.duration(),
            _ => Nanos::ZERO,
        }
    }
}
