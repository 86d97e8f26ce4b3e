//! Recordings of logic analysers, oscilloscopes and simulators.
//!
//! A [`Capture`] lists its signals, and plays the chosen ones as `Instant`s without holding the file in memory.
//! `Slicer`, `I2cDecoder` and `PulseStatistics` take those a change at a time.

mod i2c;
mod levels;
mod pulses;
#[cfg(feature = "captures")]
mod read;
mod write;

#[doc(hidden)]
pub use i2c::{Ending, I2cDecoder, Message, Timing};
#[doc(hidden)]
pub use levels::{EdgeSurvey, Rest, Slicer, Thresholds};
#[doc(hidden)]
pub use pulses::PulseStatistics;
#[cfg(feature = "captures")]
pub use read::{Capture, CaptureError, Format, Problem};
#[cfg(feature = "captures")]
#[doc(hidden)]
pub use read::{Extent, Instant, Kind, Probe, Signal, Value};
#[doc(hidden)]
pub use write::write_moments;
pub use write::write_vcd;
