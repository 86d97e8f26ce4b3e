//! The fixed words of a report: verdicts, roles, levels and statuses.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Whether the subject conforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// No rule failed, and the run showed enough for that to mean something.
    Pass,
    /// A rule failed, or a strict run gave a warning.
    Fail,
    /// The adapter broke, nothing or not all that was required was exercised, or a device's light was never seen both
    /// on and off.
    None,
}

/// Which side of the chip's pins is under test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// The chip's side: a simulator, a model or a soldered part.
    #[default]
    Device,
    /// The side of the firmware that drives the chip.
    Host,
}

/// How much a finding weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// Advice, an assumed band or one reading of an erratum was broken. It fails only a strict run.
    Warn,
    /// No reading of the datasheet allows it, or it breaks the driver contract.
    Fail,
}

/// From the best to the worst, after one that says nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// Nothing in the run could have broken the rule, or the readings were too uncertain to tell.
    NotExercised,
    /// The rule could have been broken, and was not.
    Pass,
    /// The rule was broken, and the board waives it.
    Waived,
    /// The rule's worst finding is a warning.
    Warn,
    /// The rule has a finding that fails.
    Fail,
}

impl Verdict {
    /// The exit status of the command line: 0, 1 or 3.
    pub fn exit_status(self) -> u8 {
        match self {
            Self::Pass => 0,
            Self::Fail => 1,
            Self::None => 3,
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Device { "device" } else { "host" })
    }
}

impl From<ledproof_spec::chip::Level> for Level {
    fn from(level: ledproof_spec::chip::Level) -> Self {
        if level == ledproof_spec::chip::Level::Fail { Self::Fail } else { Self::Warn }
    }
}
