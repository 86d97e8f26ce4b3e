//! Why a capture cannot be decoded or judged.

use std::fmt;

use ledproof_adapters::capture::{Capture, CaptureError, Kind};
use ledproof_spec::text::{nearest, printable};

/// Bad input or usage: no verdict on either end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TraceError {
    #[error(transparent)]
    Capture(#[from] CaptureError),
    #[error("{} has no signal `{}`{hint}\nsignals found: {signals}", printable(file), printable(name))]
    NoSuchSignal { file: String, name: String, hint: Hint, signals: Names },
    #[error("`{}` could be any of {candidates}\nname one in full: {}", printable(name), printable(flag))]
    Ambiguous { name: String, candidates: Names, flag: String },
    #[error("{} has no signal named {pin}\nsignals found: {signals}\nadd {flags}", printable(file))]
    MissingPin { file: String, pin: String, signals: Names, flags: String },
    #[error("`{}` is not a mapping; write PIN=SIGNAL, PIN=high or PIN=low", printable(.0))]
    BadMapping(String),
    #[error("this board has no `{}` to map{hint}\nit has: {pins}", printable(name))]
    NoSuchPin { name: String, hint: Hint, pins: Names },
    #[error("{0} is mapped twice")]
    MappedTwice(String),
    #[error("{pin} needs {needs}, which `{}` is not", printable(signal))]
    WrongKind { pin: String, signal: String, needs: &'static str },
    #[error("cannot write the output: {0}")]
    Output(#[from] std::io::Error),
}

/// A list, of which the first few are shown.
#[derive(Debug)]
pub struct Names(pub(super) Vec<String>);

/// The name that was probably meant.
#[derive(Debug)]
pub struct Hint(Option<String>);

impl Names {
    pub(super) fn of_signals(capture: &Capture) -> Self {
        Self(capture.signals().iter().filter(|it| it.kind != Kind::Other).map(|it| it.name.clone()).collect())
    }

    pub(super) fn hint(&self, name: &str) -> Hint {
        Hint(nearest(name, &self.0).map(str::to_owned))
    }
}

impl fmt::Display for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (shown, rest) = self.0.split_at(self.0.len().min(60));
        write!(f, "{}", printable(&shown.join(", ")))?;
        if rest.is_empty() { Ok(()) } else { write!(f, " and {} more (`ledproof decode` lists all)", rest.len()) }
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|name| write!(f, "; did you mean `{}`?", printable(name)))
    }
}
