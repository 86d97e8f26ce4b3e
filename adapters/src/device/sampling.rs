//! How often a device is looked at while it is watched.

use ledproof_oracle::Nanos;

use super::capabilities::Capabilities;

/// How a case's waits and ramps are cut into observations.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Sampling {
    /// No observation is shorter than this.
    pub shortest: Nanos,
    /// Each observation ends this many times as long after the last stimulus as the one before it did.
    pub ratio: f64,
    /// How many parts a supply ramp is cut into.
    pub ramp_parts: u64,
}

impl Sampling {
    /// A device that reports extremes misses nothing between two observations, so it needs fewer of them.
    pub fn usual(capabilities: &Capabilities, reports_extremes: bool) -> Self {
        let shortest = Nanos::micros(1).max(capabilities.tick).max(Nanos(capabilities.jitter.0.saturating_mul(4)));
        Self { shortest, ratio: if reports_extremes { 2.0 } else { 1.2 }, ramp_parts: 16 }
    }
}
