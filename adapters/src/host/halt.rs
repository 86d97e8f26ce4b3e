//! How firmware, or the way to it, stops a case.

use ledproof_oracle::Nanos;

use crate::support::error::AdapterError;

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
