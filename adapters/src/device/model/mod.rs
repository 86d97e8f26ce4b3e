//! What the HDL and SPICE adapters share: parameters, corners, and readings made from a waveform.

mod budget;
mod keys;
mod misfit;
mod parameter;
mod waveform;

pub(crate) use budget::Budget;
pub(crate) use keys::{check_identifier, time};
use ledproof_oracle::Corner;
use ledproof_spec::Interval;
pub(crate) use misfit::{Misfit, check_pin};
pub(crate) use parameter::{Parameters, Value};
pub(crate) use waveform::{Waveform, strings};

/// A sink that carries less than this many amperes is off, and only leaks.
pub(crate) const ON_THRESHOLD: f64 = 10e-6;

/// What a model is taken to accept where its adapter file sets no limit. The spec narrows these.
pub(crate) const ANY_VOLTAGE: Interval = Interval::new(0.0, 100.0);
pub(crate) const ANY_TEMPERATURE: Interval = Interval::new(-65.0, 250.0);

/// A corner as one number: −1 is `min`, 0 `typ` and 1 `max`, and a mixed corner lies between.
pub(crate) fn corner_position(corner: Corner) -> f64 {
    match corner {
        Corner::Min => -1.0,
        Corner::Typ => 0.0,
        Corner::Max => 1.0,
        Corner::Mixed(seed) => f64::from(seed % 201) / 100.0 - 1.0,
    }
}
