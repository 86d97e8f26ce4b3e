//! The single things that a rig does.

use ledproof_oracle::Nanos;

use super::fixture::{LONGEST_OPERATION, Operation};

/// The fixture whose clock times everything.
pub(super) const KEEPER: usize = 0;

#[derive(Clone, Debug)]
pub(super) enum Action {
    On(usize, Operation),
    /// Sets a source, and lasts until that has settled.
    Source(usize, f64),
    /// Checks that a source still gives what it was set to.
    Verify(usize),
    Query {
        instrument: usize,
        query: String,
    },
}

/// A wait, in pieces that are each short enough.
pub(super) fn waits(time: Nanos) -> impl Iterator<Item = Action> {
    let pieces = time.0.div_ceil(LONGEST_OPERATION.0).max(1);
    (0..pieces).map(move |piece| {
        Action::On(KEEPER, Operation::Wait(LONGEST_OPERATION.min(time - Nanos(piece * LONGEST_OPERATION.0))))
    })
}
