//! Why a model could not be made.

use crate::step_text::StepError;

/// Why a spec that was built in code, or is very large, cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// The spec is larger than the oracle can follow.
    #[error("the spec has {count} {what}; the most that the oracle can follow is {most}")]
    TooMany {
        /// The kind of item, in the plural, such as "machines".
        what: &'static str,
        /// How many the spec has on this board.
        count: usize,
        /// How many it may have.
        most: usize,
    },
    /// An expression reads a name that nothing defines.
    #[error("the spec uses `{0}`, which it does not define")]
    UnknownName(String),
    /// An expression uses `seen` where no observation is at hand.
    #[error("a reading may stand only alone, on the left of a device rule's check")]
    MisplacedReading,
    /// A line of a scenario, or of a derived board's `steps`, is not a step.
    #[error("in the scenario `{name}`: {cause}")]
    Scenario {
        /// Its key in the spec.
        name: String,
        /// What is wrong with the line.
        cause: StepError,
    },
}

impl ModelError {
    pub(crate) fn limit(what: &'static str, count: usize, most: usize) -> Result<(), Self> {
        if count > most { Err(Self::TooMany { what, count, most }) } else { Ok(()) }
    }
}
