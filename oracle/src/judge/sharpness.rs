//! Whether a reading is known closely enough to tell a good part from a bad one.

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

/// A reading's uncertainty may reach past a limit by this share of the limit.
const SHARE_OF_LIMIT: f64 = 0.1;

/// Whether `value`, which fits `allowed`, rules out every part that is plainly outside it. One that does not breaks no
/// rule, but passes none either.
pub(super) fn is_sharp(reading: Reading, value: Interval, allowed: Interval) -> bool {
    let width = if allowed.is_point() { f64::INFINITY } else { allowed.hi - allowed.lo };
    let leeway = |limit: f64| (SHARE_OF_LIMIT * limit.abs()).min(width).max(least_leeway(reading, limit));
    // Only a phase can really be negative, so noise below zero hides no bad part.
    let has_floor = allowed.lo > 0.0 || reading == Reading::Phase;
    let is_above_floor = !has_floor || value.lo >= allowed.lo - leeway(allowed.lo);
    allowed != Interval::ALL && is_above_floor && value.hi <= allowed.hi + leeway(allowed.hi)
}

/// For the limits at which a share would leave no leeway: a fraction near zero, or a clock that must have stopped.
fn least_leeway(reading: Reading, limit: f64) -> f64 {
    match reading {
        Reading::Duty | Reading::Phase | Reading::Mismatch => 0.02,
        Reading::Frequency if limit == 0.0 => 1.0,
        Reading::Switching if limit == 0.0 => 10e3,
        _ => 0.0,
    }
}
