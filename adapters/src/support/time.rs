//! From the standard library's times to the oracle's.

use std::time::Duration;

use ledproof_oracle::Nanos;

/// `time` in whole nanoseconds, or the longest that they can count.
pub fn nanos(time: Duration) -> Nanos {
    Nanos(u64::try_from(time.as_nanos()).unwrap_or(u64::MAX))
}
