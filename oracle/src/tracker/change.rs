//! A step that is half taken.

use ledproof_spec::Interval;

use crate::program::Deps;
use crate::time::{Nanos, Span};

/// New inputs that the leaves already show, and that the machines have yet to react to.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub(crate) struct Change {
    pub inputs: Deps,
    pub(super) at: Span,
    /// Where the supply started from, if it takes all of `at` to get to its new value.
    pub(super) ramps_from: Option<Interval>,
}

impl Change {
    /// One that is made in an instant.
    pub fn at(inputs: Deps, now: Nanos) -> Self {
        Self { inputs, at: Span::at(now), ramps_from: None }
    }
}
