//! The settings of an oracle.

use crate::time::Nanos;

/// What an oracle judges, and how exactly the steps are known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Observations are held to the device rules.
    pub device: bool,
    /// Steps are held to the host rules.
    pub host: bool,
    /// What is known before the first step.
    pub start: Start,
    /// How far a time between two steps or edges may be from the one given.
    pub jitter: Nanos,
    /// Where a hardware timer makes the PWM and times the steps: how far off its rate may be, as a fraction. A PWM
    /// is then free of jitter.
    pub clock_error: Option<f64>,
    /// How far a voltage in a step may be from the one given.
    pub voltage_error: f64,
    /// The supply keeps to a straight line in a ramp. If not, it may be anywhere between the two ends.
    pub straight_ramps: bool,
    /// The host may be using the bus unseen, so that the registers are never known.
    #[doc(hidden)]
    pub hidden_bus: bool,
    /// Follow only the narrower set. That tells whether a history keeps every rule, but not how badly it breaks one.
    #[doc(hidden)]
    pub screening: bool,
}

/// What is known of the chip before the first step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// As a [`Case`](crate::Case) starts.
    Fresh,
    /// As a capture starts. The chip's state, its registers, the faults and each pin are unknown until a step sets
    /// them; the supply and temperature are anywhere in the board's ranges; other chips may share the bus.
    Unknown,
}

impl Options {
    pub(crate) const UNJUDGED: Self = Self {
        device: false,
        host: false,
        start: Start::Fresh,
        jitter: Nanos::ZERO,
        clock_error: None,
        voltage_error: 0.0,
        straight_ramps: false,
        hidden_bus: false,
        screening: false,
    };
    /// Judges a fresh device, whose steps take effect exactly as given.
    pub const DEVICE: Self = Self { device: true, straight_ramps: true, ..Self::UNJUDGED };
    /// Judges the steps that a host takes on a fresh chip.
    pub const HOST: Self = Self { host: true, ..Self::UNJUDGED };
    /// Judges both ends of a recording that may begin at any moment.
    pub const CAPTURE: Self = Self { device: true, host: true, start: Start::Unknown, ..Self::UNJUDGED };
}
