//! The error of a value that has been read.

use ledproof_spec::Interval;

/// How far a reading may be from the truth: the sum of both terms.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Accuracy {
    /// In base SI units.
    pub absolute: f64,
    /// A fraction of the reading.
    pub relative: f64,
}

impl Accuracy {
    /// Every true value that could have been read as `reading`.
    pub(crate) fn widen(self, reading: Interval) -> Interval {
        let error = |value: f64| self.absolute + self.relative * value.abs();
        Interval::new(reading.lo - error(reading.lo), reading.hi + error(reading.hi))
    }
}
