//! How a forecast settles each thing that the spec leaves open.

use crate::program::Truth;
use crate::time::{Nanos, Span};
use crate::tracker::Doubt;

/// A few of the slowest parts. That is no basis for a verdict, but it tells cheaply how long to wait.
#[derive(Clone, Copy, Debug)]
pub(super) struct SlowestParts;

impl Doubt for SlowestParts {
    const MOST_KEPT: usize = 2;
    const MOST_ORDERS: usize = 1;
    const JOINS_PATTERNS: bool = false;
    const DATES_CONDITIONS: bool = false;

    /// Whatever may happen is waited for.
    #[inline(always)]
    fn decide(guard: Truth) -> Truth {
        (guard != Truth::No).into()
    }

    /// A timer fires only when it must.
    #[inline(always)]
    fn fires_from(due: Span) -> Nanos {
        due.hi
    }
}
