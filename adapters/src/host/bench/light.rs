//! The light that a part gives.

use ledproof_oracle::{Observation, StringReading};

use crate::host::record::Light;

impl Light {
    /// `pulses` is false for a chip that dims only by its current.
    pub(super) fn of(seen: &Observation, pulses: bool, duty: Option<f64>, doubt: f64) -> Option<Self> {
        let (mut sum, mut dimmest) = (0.0, f64::INFINITY);
        for string in &seen.strings {
            let current = mean_current(string, pulses)?;
            (sum, dimmest) = (sum + current, dimmest.min(current));
        }
        Some(Self { mean: sum / seen.strings.len() as f64, dimmest, duty, doubt })
    }
}

fn mean_current(string: &StringReading, pulses: bool) -> Option<f64> {
    match [string.current, string.duty].map(|reading| reading.map(|range| range.at(0.5))) {
        [Some(..=0.0), _] | [_, Some(..=0.0)] => Some(0.0),
        [current, _] if !pulses => current,
        [current, duty] => Some(current? * duty?),
    }
}
