//! How an adapter file can fail to suit its model or its board.

use ledproof_oracle::PinName;
use ledproof_spec::text::printable;
use ledproof_spec::{Board, UnknownName};

use crate::support::error::AdapterError;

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
