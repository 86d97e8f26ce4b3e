//! Waiting for what cannot be waited on with a limit.

use std::thread;
use std::time::{Duration, Instant};

/// Tries `check` until it gives something, or `limit` has passed.
pub(super) fn poll<T>(limit: Duration, mut check: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        match check() {
            None if start.elapsed() < limit => thread::sleep(Duration::from_millis(1)),
            outcome => return outcome,
        }
    }
}
