//! One breach of one rule.

use std::fmt;

use ledproof_spec::chip::Level;
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Interval, Quantity, Unit};

use crate::observation::Reply;
use crate::time::Nanos;

/// An uncertainty below this share of the distance to the limit is not worth showing.
const NEGLIGIBLE: f64 = 1e-4;

/// One breach of one rule. It displays as the time, what was seen and what was allowed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule's place in the spec, which may differ in the next version. Prefer [`rule_id`](Self::rule_id).
    pub rule: usize,
    /// The rule's name, as reports and waivers give it: `current.accuracy`, for example.
    pub rule_id: String,
    /// A failure if no reading of the datasheet allows it, and otherwise a warning.
    pub level: Level,
    /// The step that showed it, counted from 0.
    pub step: usize,
    /// When it showed, counted from the start of the history.
    pub at: Nanos,
    /// The string that broke it, counted from 0; `None` for a rule on the whole chip.
    pub string: Option<usize>,
    /// What was seen, and what was allowed.
    pub detail: Detail,
    /// The chip's state as far as the rule reads it, such as "power is running"; may be empty.
    pub state: String,
}

/// How a rule was broken.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Detail {
    /// A value lay wholly outside its limits.
    Value {
        /// What was measured, such as "output voltage".
        name: String,
        /// The value with its uncertainty.
        seen: Interval,
        /// Every value that would have kept the rule. An end with no limit is infinite.
        allowed: Interval,
        /// Of both ranges.
        unit: Unit,
    },
    /// A value had to be reached before an event, such as a protection's trip, and was not.
    NeverReached {
        /// What was measured, such as "output voltage".
        name: String,
        /// Every value that it had in the time before the event.
        seen: Interval,
        /// It had to be somewhere in this range at some moment.
        wanted: Interval,
        /// Of both ranges.
        unit: Unit,
    },
    /// What was allowed is no single range, such as a state or either side of a gap.
    Words {
        /// What was looked at, such as `en.voltage`.
        name: String,
        /// What it was.
        seen: String,
        /// What would have kept the rule.
        allowed: String,
    },
    /// A check that comes to no one value, as the spec writes it.
    Condition(String),
    /// The reply was the wrong one.
    Acknowledge {
        /// The seven-bit address of the transfer.
        address: u8,
        /// What the device answered.
        reply: Reply,
    },
    /// A register read back wrongly.
    Register {
        /// The register's address.
        address: u8,
        /// The byte that was read.
        seen: u8,
        /// What the bits in `known` should have been.
        expected: u8,
        /// A mask of the bits that the datasheet decides.
        known: u8,
    },
}

impl Detail {
    /// How far outside the allowed range it lies, for picking the worst of many. Zero where that has no meaning.
    #[doc(hidden)]
    pub fn excess(&self) -> f64 {
        match self {
            Self::Value { seen, allowed, .. } | Self::NeverReached { seen, wanted: allowed, .. } => {
                (allowed.lo - seen.hi).max(seen.lo - allowed.hi).max(0.0)
            }
            _ => 0.0,
        }
    }
}

/// The reading's name in a message, and its unit.
pub fn describe_reading(reading: Reading) -> (&'static str, Unit) {
    match reading {
        Reading::Current => ("current", Unit::AMPERE),
        Reading::Duty => ("duty", Unit::NONE),
        Reading::Frequency => ("frequency", Unit::HERTZ),
        Reading::Phase => ("phase", Unit::NONE),
        Reading::Mismatch => ("current mismatch", Unit::NONE),
        Reading::Vout => ("output voltage", Unit::VOLT),
        Reading::Fault => ("fault pin", Unit::NONE),
        Reading::SupplyCurrent => ("supply current", Unit::AMPERE),
        Reading::Switching => ("switching frequency", Unit::HERTZ),
    }
}

/// Displays as a value, a limit or both ends.
pub(crate) struct Range(pub Interval, pub Unit);

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [lo, hi] = [self.0.lo, self.0.hi].map(|value| Quantity::new(value, self.1).to_string());
        match self.0 {
            range if range.is_undefined() => f.write_str("undefined (X or Z)"),
            _ if lo == hi => f.write_str(&lo),
            range if range.lo == f64::NEG_INFINITY => write!(f, "at most {hi}"),
            range if range.hi == f64::INFINITY => write!(f, "at least {lo}"),
            _ => write!(f, "{lo} to {hi}"),
        }
    }
}

impl fmt::Display for Detail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value { name, seen, allowed, unit } => {
                // A zero that is only rounded reads better as zero than as a range to either side of it.
                let is_zero = seen.contains(0.0) && seen.hi - seen.lo < NEGLIGIBLE * self.excess();
                let seen = if is_zero { Interval::ZERO } else { *seen };
                write!(f, "{name} was {}; allowed {}", Range(seen, *unit), Range(*allowed, *unit))
            }
            Self::NeverReached { name, seen, wanted, unit } => {
                let (seen, wanted) = (Range(*seen, *unit), Range(*wanted, *unit));
                write!(f, "{name} had only been {seen} beforehand; it must first have been {wanted}")
            }
            Self::Words { name, seen, allowed } => write!(f, "{name} was {seen}; allowed {allowed}"),
            Self::Condition(text) => write!(f, "`{text}` did not hold"),
            Self::Acknowledge { address, reply } => match reply {
                Reply::Ack(_) => write!(f, "address {address:#04X} was acknowledged; allowed only a NACK"),
                Reply::Nack => write!(f, "a transfer to {address:#04X} got a NACK; allowed only an ACK"),
                Reply::Undefined => write!(f, "SDA was undefined in a transfer to {address:#04X}"),
            },
            Self::Register { address, seen, expected, known } => {
                write!(f, "register {address:#04X} read {seen:#04X}; allowed {expected:#04X}")?;
                if *known == u8::MAX { Ok(()) } else { write!(f, " in the bits {known:#04X}") }
            }
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}, ", self.at)?;
        if let Some(string) = self.string {
            write!(f, "string {}: ", string + 1)?;
        }
        write!(f, "{}", self.detail)?;
        if self.state.is_empty() { Ok(()) } else { write!(f, " ({})", self.state) }
    }
}
