//! Time as a whole number of nanoseconds.

use std::fmt;
use std::ops::{Add, AddAssign, Sub};

use ledproof_spec::Interval;

/// A duration, or an instant counted from the start of a case. Arithmetic saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nanos(pub u64);

impl Nanos {
    /// No time, or the start of a case.
    pub const ZERO: Self = Self(0);
    /// A time without end. Sums that would overflow come to this.
    pub const NEVER: Self = Self(u64::MAX);

    /// This many microseconds, or [`NEVER`](Self::NEVER) if they cannot be counted.
    pub const fn micros(count: u64) -> Self {
        Self(count.saturating_mul(1_000))
    }

    /// This many milliseconds, or [`NEVER`](Self::NEVER) if they cannot be counted.
    pub const fn millis(count: u64) -> Self {
        Self(count.saturating_mul(1_000_000))
    }

    /// The nearest whole nanosecond; zero for a negative time.
    #[inline]
    pub fn from_seconds(seconds: f64) -> Self {
        Self((seconds * 1e9 + 0.5) as u64)
    }

    /// The time in seconds, the unit in which specs and readings give it.
    #[inline]
    pub fn seconds(self) -> f64 {
        self.0 as f64 / 1e9
    }
}

impl Add for Nanos {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Nanos {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Nanos {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl fmt::Display for Nanos {
    /// Exactly, in the largest unit that leaves a whole part: `2.5 ms`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, unit) = match self.0 {
            0 | 1_000_000_000.. => (9, "s"),
            1_000_000.. => (6, "ms"),
            1_000.. => (3, "µs"),
            _ => (0, "ns"),
        };
        let scale = 10_u64.pow(digits);
        let fraction = format!(".{:0width$}", self.0 % scale, width = digits as usize);
        write!(f, "{}{} {unit}", self.0 / scale, fraction.trim_end_matches('0').trim_end_matches('.'))
    }
}

/// An instant or a duration known only to lie between two bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub lo: Nanos,
    pub hi: Nanos,
}

impl Span {
    pub fn at(time: Nanos) -> Self {
        Self { lo: time, hi: time }
    }

    /// Later by anything in `seconds`.
    #[inline]
    pub fn after(self, seconds: Interval) -> Self {
        Self { lo: self.lo + Nanos::from_seconds(seconds.lo), hi: self.hi + Nanos::from_seconds(seconds.hi) }
    }

    /// The instant that lies `part` `of` the way through it.
    pub fn part_way(self, part: u64, of: u64) -> Nanos {
        self.lo + Nanos((u128::from((self.hi - self.lo).0) * u128::from(part) / u128::from(of)) as u64)
    }

    pub fn hull(self, other: Self) -> Self {
        Self { lo: self.lo.min(other.lo), hi: self.hi.max(other.hi) }
    }

    /// The seconds from `earlier` to this, or zero where that would be negative.
    pub fn since(self, earlier: Self) -> Interval {
        Interval::new((self.lo - earlier.hi).seconds(), (self.hi - earlier.lo).seconds())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_too_long_to_count_is_never() {
        assert_eq!([Nanos::micros(u64::MAX / 999), Nanos::millis(u64::MAX / 999_999)], [Nanos::NEVER; 2]);
    }
}
