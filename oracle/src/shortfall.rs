//! Why an observation that a rule applied to did not put it to the test.

use ledproof_spec::symbol::Reading;

/// In order from the furthest from a test to the nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Shortfall {
    /// The observation was not of the kind that the rule judges, such as a read of another register.
    NotAsked,
    /// The time that the chip has to comply had not passed.
    Unsettled,
    /// The rule applied in only some of the states that the part could be in.
    StateUnknown,
    /// The adapter did not give this reading.
    Unmeasured(Reading),
    /// No sample showed the value that an event needs, and there were no extremes to show that it never came.
    NoExtremes(Reading),
    /// This reading was too uncertain to rule out a bad part.
    Vague(Reading),
}
