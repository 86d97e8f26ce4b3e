//! What a datasheet allows. No I/O, no clock, no randomness, and no chip's name.
//!
//! A [`Model`] is a spec compiled for one board. An [`Oracle`] follows every part that it permits through the
//! [`Step`]s of a [`Case`], and reports each [`Observation`] that none of them would give.
//!
//! ```
//! use ledproof_oracle::{Level, Model, Observation, Options, Oracle, Step};
//! use ledproof_spec::{Board, Interval, Spec};
//!
//! let model = Model::new(&Board::load(Spec::bundled_names()[0])?)?;
//! let steps: [Step; 2] = ["wait 1 s".parse()?, "observe".parse()?];
//! // No chip draws an ampere while it is shut down.
//! let seen = Observation { supply_current: Some(Interval::point(1.0)), ..Observation::default() };
//! let violations = Oracle::new(&model, Options::DEVICE).judge(&steps, &[seen]);
//! assert_eq!((violations[0].rule_id.as_str(), violations[0].level), ("shutdown.current", Level::Fail));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/oracle.md` explains the method.

#![warn(missing_docs)]

mod coverage;
mod derived;
#[doc(hidden)]
pub mod design;
mod error;
mod forecast;
mod judge;
mod light_seen;
mod meter;
mod model;
mod moment;
mod observation;
mod options;
mod oracle;
mod part;
mod program;
mod shortfall;
mod step;
mod step_text;
mod time;
mod tracker;
mod violation;

pub use error::ModelError;
#[doc(inline)]
pub use ledproof_spec::chip::Level;
pub use model::Model;
pub use observation::{Observation, Reply, StringReading};
pub use options::{Options, Start};
pub use oracle::Oracle;
pub use step::{Case, Corner, Drive, Fault, PinName, Step, Transfer};
pub use step_text::StepError;
pub use time::Nanos;
pub use violation::{Detail, Violation};

// For the other crates of ledproof.
#[doc(hidden)]
pub use {
    coverage::{Coverage, Sample},
    derived::DerivedBoard,
    forecast::{Forecast, Landmarks, Lever},
    light_seen::LightSeen,
    meter::PwmMeter,
    model::{InputPin, TransitionInfo},
    moment::{Moment, Telling},
    observation::BusTiming,
    part::Part,
    program::{RuleDigest, assumed_range},
    shortfall::Shortfall,
    step::{RAMP_SLACK, ROOM_TEMPERATURE},
    violation::describe_reading,
};
