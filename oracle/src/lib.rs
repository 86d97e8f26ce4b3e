//! What a datasheet allows. No I/O, no clock, no randomness, and no chip's name.
//!
//! A [`Model`] is a spec compiled for one board. From it come:
//!
//! - an [`Oracle`], which follows every part that the datasheet permits and reports what none of them would do;
//! - a [`Part`], which is one of those parts, for firmware to drive;
//! - a [`Forecast`], which tells a generator when something is due.
//!
//! `docs/oracle.md` explains the method.

mod coverage;
pub mod design;
mod forecast;
mod meter;
mod model;
mod observation;
mod oracle;
mod part;
mod program;
mod step;
mod step_text;
mod time;
mod tracker;
mod violation;

pub use coverage::{Coverage, Sample};
pub use forecast::{Forecast, Landmarks, Lever};
pub use meter::PwmMeter;
pub use model::{InputPin, Model, ModelError, TransitionInfo};
pub use observation::{BusTiming, Observation, Reply, StringReading};
pub use oracle::{Options, Oracle, Start};
pub use part::Part;
pub use program::{RuleDigest, assumed_range};
pub use step::{Case, Corner, Drive, Fault, PinName, Step, Transfer};
pub use step_text::StepError;
pub use time::Nanos;
pub use violation::{Detail, Violation, describe_reading};
