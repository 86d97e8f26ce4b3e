//! The light that a part gives.

use ledproof_oracle::{Observation, StringReading};

/// As the LED current in amperes, averaged over the PWM.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Light {
    /// Over the strings.
    pub mean: f64,
    /// Of the string that has least.
    pub dimmest: f64,
    /// That of the dimming pin, on a chip that nothing else can dim.
    pub duty: Option<f64>,
    /// How far off it may be, as a fraction, because an emulator's edges are not exact.
    pub doubt: f64,
}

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
