//! The firmware's side of a test.
//!
//! A [`Host`] drives the pins and the bus of a [`Bench`], on which a part plays the chip. `docs/firmware.md` describes
//! the hosts that come with ledproof.

mod bench;
mod calls;
pub mod hal;
mod in_process;
pub(crate) mod mcu;
pub(crate) mod native;
mod program;

pub use bench::{Bench, Happening, Light, Nack, Wire};
pub use hal::{Answer, Claims, Request};
pub use in_process::InProcess;
use ledproof_oracle::Nanos;
pub use native::C_HEADER;
pub(crate) use program::Program;

use crate::support::error::AdapterError;

/// Firmware that drives a chip.
pub trait Host {
    fn claims(&self) -> &Claims;

    /// Starts the firmware afresh, on a bench that has just been reset. This also follows a [`Halt`].
    fn boot(&mut self, bench: &mut Bench) -> Result<(), Halt>;

    /// Asks for one of the things that it [takes](Claims::takes), and runs it until it has answered.
    fn request(&mut self, bench: &mut Bench, request: Request) -> Result<Answer, Halt>;

    /// Runs it until the bench's clock shows `until` or later. Only for a host that claims [`Claims::background`].
    fn idle(&mut self, bench: &mut Bench, until: Nanos) -> Result<(), Halt>;

    /// How many random cases make a default run.
    fn default_cases(&self) -> u64;
}

/// Why a case cannot go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// A finding, with what the firmware said or did.
    #[error("the firmware {0}")]
    Crashed(String),
    /// A finding.
    #[error(transparent)]
    Hung(#[from] Hang),
    /// No verdict: the fault is not the firmware's.
    #[error(transparent)]
    Broken(#[from] AdapterError),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Hang {
    #[error("the firmware had not answered after {0} of the chip's time")]
    Unanswered(Nanos),
    #[error(
        "the firmware had not answered after {0} of the chip's time; it sent {1:?}, which is no answer of its `uart`"
    )]
    Unheard(Nanos, String),
    #[error("the firmware used its peripherals without end, and never answered")]
    Busy,
    #[error("the firmware ran for {0:?} without using a peripheral or answering")]
    Spinning(std::time::Duration),
}

/// A time that a host claims, as the bench counts it.
pub fn nanos(time: std::time::Duration) -> Nanos {
    Nanos(u64::try_from(time.as_nanos()).unwrap_or(u64::MAX))
}
