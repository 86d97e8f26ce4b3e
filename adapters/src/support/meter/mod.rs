//! The one meter of edges. Models, rigs and captures find a signal's edges in their own ways, and what those edges
//! read as is worked out here.

pub(crate) mod accuracy;
mod dating;
mod pulses;
mod sustained;

pub use dating::{Dated, Onset, PwmDater};
pub use pulses::{Meter, Period};
pub use sustained::Sustained;
