//! Why a capture cannot be decoded or judged.

use std::fmt;

use ledproof_adapters::capture::{Capture, CaptureError, Kind};
use ledproof_spec::text::{nearest, printable};

/// Bad input or usage: no verdict on either end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TraceError {
    /// The capture's file cannot be read.
    #[error(transparent)]
    Capture(#[from] CaptureError),
    /// A signal was asked for that the capture does not have.
    #[error("{} has no signal `{}`{hint}\nsignals found: {signals}", printable(file), printable(name))]
    NoSuchSignal {
        /// The name of the capture's file.
        file: String,
        /// The name that was asked for.
        name: String,
        /// The nearest name that the capture has.
        hint: Hint,
        /// The signals that it has.
        signals: Names,
    },
    /// A name fits several of the capture's signals.
    #[error("`{}` could be any of {candidates}\nname one in full: {}", printable(name), printable(flag))]
    Ambiguous {
        /// The name that was asked for.
        name: String,
        /// The full names of the signals that it fits.
        candidates: Names,
        /// A flag that would pick one of them.
        flag: String,
    },
    /// No signal stands for a pin that the verdict cannot do without: the dimming pin, or a line of the bus.
    #[error("{} has no signal named {pin}\nsignals found: {signals}\nadd {flags}", printable(file))]
    MissingPin {
        /// The name of the capture's file.
        file: String,
        /// The pin's name, in capitals.
        pin: String,
        /// The signals that the capture has.
        signals: Names,
        /// The flags that would say what stands for the pin.
        flags: String,
    },
    /// This mapping is not of the form `PIN=SIGNAL`.
    #[error("`{}` is not a mapping; write PIN=SIGNAL, PIN=high or PIN=low", printable(.0))]
    BadMapping(String),
    /// A mapping names something that the board does not have.
    #[error("this board has no `{}` to map{hint}\nit has: {pins}", printable(name))]
    NoSuchPin {
        /// What stood before the `=`.
        name: String,
        /// The nearest name that can be mapped.
        hint: Hint,
        /// Everything that can be mapped on this board.
        pins: Names,
    },
    /// Two mappings name this pin.
    #[error("{0} is mapped twice")]
    MappedTwice(String),
    /// A pin is mapped to something that cannot stand for it, such as a logic signal for a current.
    #[error("{pin} needs {needs}, which `{}` is not", printable(signal))]
    WrongKind {
        /// What stood before the `=`.
        pin: String,
        /// What stood after it.
        signal: String,
        /// What the pin takes, such as "an analog signal".
        needs: &'static str,
    },
    /// What was decoded cannot be written out.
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
