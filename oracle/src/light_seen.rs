//! Whether the strings were ever seen on, and ever seen off.

use crate::observation::{Observation, StringReading};

/// In amperes. A string that surely carries more is on, and one that may carry less and surely carries under
/// [`SURELY_DIM`] is off. Every sink of these chips leaks less, and is set to more.
const GLIMMER: f64 = 100e-6;
const SURELY_DIM: f64 = 5e-3;

/// A device whose light never changes keeps most rules without having done anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[doc(hidden)]
pub struct LightSeen {
    /// Some string was on.
    pub on: bool,
    /// All the strings were off together.
    pub off: bool,
}

impl LightSeen {
    pub(crate) fn note(&mut self, seen: &Observation) {
        self.on = self.on || seen.strings.iter().any(is_on);
        self.off = self.off || !seen.strings.is_empty() && seen.strings.iter().all(is_off);
    }

    pub(crate) fn merge(&mut self, other: Self) {
        (self.on, self.off) = (self.on || other.on, self.off || other.off);
    }
}

/// The duty cycle decides only for an adapter that measures no current.
fn is_on(string: &StringReading) -> bool {
    match (string.current, string.duty) {
        (Some(current), _) => current.lo > GLIMMER,
        (None, duty) => duty.is_some_and(|duty| duty.lo > 0.0),
    }
}

fn is_off(string: &StringReading) -> bool {
    match (string.current, string.duty) {
        (Some(current), _) => current.lo <= GLIMMER && current.hi < SURELY_DIM,
        (None, duty) => duty.is_some_and(|duty| duty.hi == 0.0),
    }
}
