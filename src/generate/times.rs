//! The lengths of waits and windows.

use ledproof_adapters::Capabilities;
use ledproof_oracle::{Nanos, Step};

/// Written steps may last this many times as long as the adapter would like a case to.
const MOST_CASE_TIMES: u64 = 5;
/// The longest that a move waits for the chip to settle, where time is free.
pub(super) const LONGEST_WAIT: Nanos = Nanos::millis(30_000);

/// A window that is sure to hold a whole period of every string, whatever its phase.
pub(super) fn window_for(period: Nanos) -> Nanos {
    Nanos(period.0.saturating_mul(3))
}

/// Up to three significant digits and the next tick, so that a case is easy to read.
pub(super) fn round_up(time: Nanos, tick: Nanos) -> Nanos {
    let step = 10_u64.pow(time.0.checked_ilog10().unwrap_or(0).saturating_sub(2));
    let up = |time: u64, step: u64| time.checked_next_multiple_of(step.max(1)).unwrap_or(time);
    Nanos(up(up(time.0, step), tick.0))
}

/// Whether an adapter whose time is dear can take `steps` that were written for any.
pub(crate) fn affords(capabilities: &Capabilities, steps: &[Step]) -> bool {
    let length: u64 = steps.iter().fold(0, |sum, step| sum.saturating_add(step.duration().0));
    capabilities.case_time.is_none_or(|usual| length <= usual.0.saturating_mul(MOST_CASE_TIMES))
}
