//! What the HDL and SPICE adapters share: parameters, corners, and readings made from a waveform.

mod parameter;
mod waveform;

use std::num::NonZeroU64;

use ledproof_oracle::{Corner, Nanos, PinName};
use ledproof_spec::text::printable;
use ledproof_spec::{Board, Error, Interval, Quantity, Unit, UnknownName};
pub(crate) use parameter::{Parameters, Value};
pub(crate) use waveform::{Waveform, strings};

use super::capabilities::Capabilities;
use crate::support::adapter_file::AdapterFile;
use crate::support::error::AdapterError;

/// A sink that carries less than this many amperes is off, and only leaks.
pub(crate) const ON_THRESHOLD: f64 = 10e-6;

/// What a model is taken to accept where its adapter file sets no limit. The spec narrows these.
pub(crate) const ANY_VOLTAGE: Interval = Interval::new(0.0, 100.0);
pub(crate) const ANY_TEMPERATURE: Interval = Interval::new(-65.0, 250.0);

/// An adapter file that does not suit its model, or the board that it was asked to run on.
#[derive(Debug, thiserror::Error)]
#[error("{}: {misfit}", printable(.file))]
struct MisfitError {
    file: String,
    misfit: Misfit,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Misfit {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("the board gives no value for `{}`", printable(.0))]
    NoValue(String),
    #[error("`{}` is not in the unit of its `scale`", printable(.0))]
    Scale(String),
    #[error("`{}` is a word, and a number is due", printable(.0))]
    NotANumber(String),
    #[error("the model has no parameter `{0}` that can be set")]
    NoParameter(String),
    #[error("the model's input `{}` would float; list it under `ports`, with a role or a `tie`", printable(.0))]
    Floating(String),
    #[error("the port `{port}` is {} here, but {} in the model; see its `type`, `bits` and `strings`", width(*.given), width(*.model))]
    Width { port: String, given: usize, model: usize },
}

fn width(bits: usize) -> String {
    match bits {
        0 => "a real".to_owned(),
        1 => "1 bit".to_owned(),
        _ => format!("{bits} bits"),
    }
}

impl Misfit {
    pub(crate) fn of(self, file: &str) -> AdapterError {
        AdapterError::new(MisfitError { file: file.to_owned(), misfit: self })
    }
}

pub(crate) fn check_pin(board: &Board, pin: PinName) -> Result<(), Misfit> {
    let inputs: Vec<_> = board.spec.pins.iter().filter(|(_, pin)| pin.input.is_some()).map(|(name, _)| name).collect();
    if inputs.iter().any(|name| *name == pin.as_str()) {
        Ok(())
    } else {
        Err(UnknownName::new("input pin", pin.as_str(), inputs).into())
    }
}

/// A corner as one number: −1 is `min`, 0 `typ` and 1 `max`, and a mixed corner lies between.
pub(crate) fn corner_position(corner: Corner) -> f64 {
    match corner {
        Corner::Min => -1.0,
        Corner::Typ => 0.0,
        Corner::Max => 1.0,
        Corner::Mixed(seed) => f64::from(seed % 201) / 100.0 - 1.0,
    }
}

/// How much of a slow model a default run asks for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub(crate) cases: u64,
    pub(crate) case_time: Option<Nanos>,
}

impl Budget {
    /// This budget, with whatever the file's `cases` and `case_time` change.
    pub(crate) fn read(
        self,
        file: &AdapterFile,
        cases: Option<NonZeroU64>,
        case_time: Option<Quantity>,
    ) -> Result<Self, Error> {
        let case_time = case_time.map(|time| self::time(file, &["case_time"], time)).transpose()?;
        Ok(Self { cases: cases.map_or(self.cases, NonZeroU64::get), case_time: case_time.or(self.case_time) })
    }

    pub(crate) fn capabilities(self) -> Capabilities {
        Capabilities { default_cases: Some(self.cases), case_time: self.case_time, ..Capabilities::default() }
    }
}

pub(crate) fn time(file: &AdapterFile, keys: &[&str], quantity: Quantity) -> Result<Nanos, Error> {
    file.positive(keys, quantity, Unit::SECOND).map(Nanos::from_seconds)
}

/// Names go into generated source, so they must be plain in every language.
pub(crate) fn check_identifier(file: &AdapterFile, keys: &[&str], name: &str) -> Result<(), Error> {
    let plain = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    let complaint = || format!("`{name}` is not a plain name of letters, digits and underscores");
    if plain { Ok(()) } else { Err(file.document.error_at(keys, complaint())) }
}
