//! Since when a rule's condition has held.

use crate::program::Truth;
use crate::time::{Nanos, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Onset {
    /// It was surely false just before this. [`Nanos::NEVER`] while it is surely false.
    possibly_from: Nanos,
    /// It has surely been true since this. [`Nanos::NEVER`] unless it is surely true.
    surely_from: Nanos,
}

impl Onset {
    pub const NOT_YET: Self = Self { possibly_from: Nanos::NEVER, surely_from: Nanos::NEVER };
    pub const UNKNOWN: Self = Self { possibly_from: Nanos::ZERO, surely_from: Nanos::NEVER };

    /// Notes what the condition is after a change that came at some time in `at`.
    #[inline]
    pub fn update(&mut self, truth: Truth, at: Span) {
        self.possibly_from = if truth == Truth::No { Nanos::NEVER } else { self.possibly_from.min(at.lo) };
        self.surely_from = if truth == Truth::Yes { self.surely_from.min(at.hi) } else { Nanos::NEVER };
    }

    /// When it began to hold, if it surely holds now.
    #[inline]
    pub fn span(self) -> Option<Span> {
        (self.surely_from != Nanos::NEVER).then_some(Span { lo: self.possibly_from, hi: self.surely_from })
    }

    /// Returns whether it had to grow.
    pub fn absorb(&mut self, other: Self) -> bool {
        let before = *self;
        self.possibly_from = self.possibly_from.min(other.possibly_from);
        self.surely_from = self.surely_from.max(other.surely_from);
        before != *self
    }

    /// Allows for its having begun again at any time up to `end`.
    pub fn recur_until(&mut self, start: Nanos, end: Nanos) {
        if self.surely_from >= start {
            self.surely_from = self.surely_from.max(end);
        }
    }
}
