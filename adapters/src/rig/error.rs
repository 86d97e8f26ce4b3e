//! How a rig breaks. None of these is blamed on the chip.

use std::io;
use std::time::Duration;

use ledproof_oracle::{Nanos, Step};
use ledproof_spec::text::printable;

use crate::support::error::AdapterError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum RigError {
    #[error("rig link `{}`: {cause}", printable(.link))]
    Link { link: String, cause: LinkError },
    #[error("the rig's self-check failed: {0}")]
    SelfCheck(#[from] Miswiring),
    #[error("this rig holds the board `{}`, and not `{}`", printable(.holds), printable(.asked))]
    OtherBoard { holds: String, asked: String },
    #[error("the step `{0}` is beyond the rig's limits")]
    BeyondLimits(Step),
    #[error("{} is in use by another run", printable(.0))]
    InUse(String),
    #[error("cannot take {} for this run: {cause}", printable(.what))]
    Lock { what: String, cause: io::Error },
    #[error("the run was interrupted")]
    Interrupted,
    #[error("a step took {took} to make, time after time, and the rig's `jitter` allows {allowed}")]
    Late { took: Nanos, allowed: Nanos },
    #[error("`{}` was set to {asked} V and reads {read} V: a short, or its current limit", printable(.output))]
    Sagging { output: String, asked: f64, read: f64 },
    #[error("THE BOARD MAY STILL BE POWERED: {0}")]
    LeftOn(Box<RigError>),
    #[error("{0}\n{1}")]
    Both(Box<RigError>, Box<RigError>),
    #[error("the recording ended before the last request: allow more time with `dwell`")]
    RecordingTooShort,
    #[error("a rig records its host at work, and cannot take a host's cases")]
    NoHostCases,
    #[error("this rig tests a {0}")]
    OtherRole(&'static str),
    #[error(transparent)]
    Tool(#[from] AdapterError),
}

/// What went wrong with one serial port, probe, Linux device or instrument.
#[derive(Debug, thiserror::Error)]
pub(crate) enum LinkError {
    #[error("cannot open {}: {cause}", printable(.what))]
    Open { what: String, cause: Box<dyn std::error::Error + Send + Sync> },
    #[error("the link broke: {0}")]
    Io(#[from] io::Error),
    #[error("{}", chain(.0.as_ref()))]
    Driver(Box<dyn std::error::Error + Send + Sync>),
    #[error("no answer came in {0:?}")]
    Silent(Duration),
    #[error("a reply was corrupted")]
    Corrupted,
    #[error("a request was corrupted, or the agent did not understand it")]
    Refused,
    #[error("the link was quiet for too long, and the agent has made its outputs safe")]
    Disarmed,
    #[error("no agent of this version answers ({0}); an Uno gets it with `flash: true`")]
    NoAgent(Box<LinkError>),
    #[error("it is version {version} of the agent, for MCU {mcu}")]
    OtherAgent { version: u8, mcu: u8 },
    #[error("the I²C bus is stuck: check its wires and pull-ups")]
    BusStuck,
    #[error("it calls itself `{}`, and not `{}`", printable(.found), printable(.expected))]
    OtherInstrument { expected: String, found: String },
    #[error("it answered `{}` to `{}`", printable(.answer), printable(.command))]
    Answer { command: String, answer: String },
    #[error("there is no built-in simulator for the chip on this board")]
    NoSimulator,
    #[error("this link cannot do that")]
    Unable,
    #[error(transparent)]
    Tool(#[from] AdapterError),
}

/// What the self-check found. A dead chip looks the same as a loose wire.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Miswiring {
    #[error("{0} does not follow when it is driven: look for a short")]
    Stuck(String),
    #[error("{0} shows light while every input of the chip is low")]
    NotDark(String),
    #[error("nothing lights: check the supply, {0}, and the chip")]
    NoLight(String),
    #[error("{0} shows nothing while the strings are lit: check its wire")]
    Dead(String),
    #[error("the chip does not acknowledge its address: check SCL, SDA and their pull-ups")]
    NoAcknowledge,
    #[error("{0} changes nothing: check its wire")]
    IdleSwitch(String),
    #[error("{0} never moves, whatever fault is made: check its wire")]
    IdleFaultPin(String),
}

impl LinkError {
    pub(super) fn opening<E: Into<Box<dyn std::error::Error + Send + Sync>>>(what: &str) -> impl FnOnce(E) -> Self {
        move |cause| Self::Open { what: what.to_owned(), cause: cause.into() }
    }

    pub(super) fn driver(cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::Driver(Box::new(cause))
    }

    pub(super) fn on(self, link: &str) -> RigError {
        RigError::Link { link: link.to_owned(), cause: self }
    }
}

impl RigError {
    /// This error, with the outcome of making the rig safe after it.
    pub(super) fn then(self, made_safe: Result<(), Self>) -> Self {
        match made_safe {
            Ok(()) => self,
            Err(failure) => Self::Both(self.into(), Self::LeftOn(failure.into()).into()),
        }
    }
}

impl From<RigError> for AdapterError {
    fn from(error: RigError) -> Self {
        Self::new(error)
    }
}

/// probe-rs keeps what matters in an error's sources.
fn chain(error: &(dyn std::error::Error + 'static)) -> String {
    let mut causes: Vec<_> =
        std::iter::successors(Some(error), |error| error.source()).map(|it| it.to_string()).collect();
    causes.dedup();
    causes.join(": ")
}
