//! A test bench counts in picoseconds.

use ledproof_oracle::Nanos;

pub(super) const PICOS_PER_NANO: u64 = 1000;

pub(super) fn picos(time: Nanos) -> u64 {
    time.0.saturating_mul(PICOS_PER_NANO)
}
