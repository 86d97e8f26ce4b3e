//! The unit of time.

pub type Ns = i64;

pub const US: Ns = 1_000;
pub const MS: Ns = 1_000_000;
pub const NEVER: Ns = Ns::MAX;
/// Two years. Longer times are cut to this, which keeps sums of times far from overflow.
pub const LONGEST: Ns = 1 << 56;

pub fn seconds(time: Ns) -> f64 {
    time as f64 * 1e-9
}

/// The nearest whole time.
pub fn nanoseconds(seconds: f64) -> Ns {
    ((seconds * 1e9).round() as Ns).min(LONGEST)
}

/// The first whole time by which `seconds` have passed; never, if that is negative or not a number.
pub fn after(now: Ns, seconds: f64) -> Ns {
    if seconds >= 0.0 { now.saturating_add(((seconds * 1e9).ceil() as Ns).max(1)) } else { NEVER }
}
