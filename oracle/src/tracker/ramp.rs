//! A value on its way from one level to another.

use ledproof_spec::Interval;
use ledproof_spec::chip::Zone;

use crate::time::{Nanos, Span};

/// After this many time constants a lag is within 0.001 % of its target.
const LAG_SETTLES: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RampState {
    from: Interval,
    pub target: Interval,
    /// The ramp's `time`, in seconds.
    time: Interval,
    /// When it started to move.
    since: Span,
    /// What it last acted on.
    pub offered: Offer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Offer {
    pub input: Interval,
    pub time: Interval,
    pub deadband: Interval,
}

impl RampState {
    pub const AT_ZERO: Self = Self::resting(Interval::ZERO);
    pub const ANYWHERE: Self = Self::resting(Interval::ALL);

    const fn resting(value: Interval) -> Self {
        let since = Span { lo: Nanos::ZERO, hi: Nanos::ZERO };
        Self {
            from: value,
            target: value,
            time: Interval::ZERO,
            since,
            offered: Offer { input: value, time: Interval::ZERO, deadband: Interval::ZERO },
        }
    }

    /// Every value that it may have during `window`.
    #[inline]
    pub fn value(&self, zones: &[Zone], window: Span) -> Interval {
        let has_jumped = self.time == Interval::ZERO && window.lo >= self.since.hi && window.hi >= self.since.lo;
        if has_jumped || self.from == self.target { self.target } else { self.value_on_the_way(zones, window) }
    }

    fn value_on_the_way(&self, zones: &[Zone], window: Span) -> Interval {
        let elapsed = window.since(self.since);
        let progress = |elapsed: f64, time: f64, begun: bool| match begun {
            false => 0.0,
            true if time == 0.0 => f64::INFINITY,
            true => (elapsed / time).max(0.0),
        };
        let least = progress(elapsed.lo, self.time.hi, window.lo >= self.since.hi);
        let most = progress(elapsed.hi, self.time.lo, window.hi >= self.since.lo);
        // The value rises with both `from` and `target`, and moves one way only.
        let reach = |from, target| match travel(zones, from, target, least) {
            arrived if arrived == target && most >= least => [target; 2],
            on_the_way => [on_the_way, travel(zones, from, target, most)],
        };
        let [a, b] = reach(self.from.lo, self.target.lo);
        let [c, d] =
            if self.from.is_point() && self.target.is_point() { [a, b] } else { reach(self.from.hi, self.target.hi) };
        Interval::new(a.min(b), c.max(d))
    }

    /// The latest time at which it may still be on its way.
    pub fn arrival(&self, zones: &[Zone]) -> Nanos {
        let progress = match zones {
            _ if self.from == self.target => return Nanos::ZERO,
            [] => LAG_SETTLES,
            _ => (stretch(zones, self.from.hi) - stretch(zones, self.target.lo))
                .max(stretch(zones, self.target.hi) - stretch(zones, self.from.lo)),
        };
        self.since.after(self.time * Interval::point(progress)).hi
    }

    /// What it will hold once `input` has been offered at `at`, if it ignores changes up to `deadband`.
    pub fn hold(&self, input: Interval, deadband: Interval, at: Span) -> Interval {
        let near_input = input + Interval::around(0.0, deadband.hi.max(0.0));
        let change = (input - self.target).abs();
        if at.lo < self.since.hi {
            // The last input may have gone by too fast to be taken.
            near_input
        } else if change.hi <= deadband.lo {
            self.target
        } else if change.lo > deadband.hi {
            input
        } else {
            near_input.intersection(self.target.hull(input)).unwrap_or(near_input)
        }
    }

    /// Heads for `target` from some time in `start`; `at` is when it was told to.
    pub fn retarget(&mut self, zones: &[Zone], target: Interval, time: Interval, at: Span, start: Span) {
        if target != self.target || time != self.time {
            *self = Self { from: self.value(zones, at.hull(start)), target, time, since: start, offered: self.offered };
        }
    }

    /// Returns whether it had to grow.
    pub fn absorb(&mut self, other: &Self) -> bool {
        let before = (self.from, self.target, self.time, self.since);
        self.from = self.from.hull(other.from);
        self.target = self.target.hull(other.target);
        self.time = self.time.hull(other.time);
        self.since = self.since.hull(other.since);
        before != (self.from, self.target, self.time, self.since)
    }

    /// Allows for its having been restarted from anywhere, at any time up to `end`.
    pub fn recur_until(&mut self, start: Nanos, end: Nanos) {
        if self.since.hi >= start {
            self.from = Interval::ALL;
            self.since.hi = self.since.hi.max(end);
        }
    }
}

/// Where a value gets to after `progress` times the ramp's `time`.
fn travel(zones: &[Zone], from: f64, target: f64, progress: f64) -> f64 {
    if progress == 0.0 {
        return from;
    }
    if progress == f64::INFINITY || from == target {
        return target;
    }
    if !(from.is_finite() && target.is_finite()) {
        // An unknown start is forgotten once a lag has long settled, or a slope has had time to cross all its zones.
        let longest = zones.last().map_or(3.0 * LAG_SETTLES, |last| stretch(zones, last.to.value.max(target)));
        return if from.is_finite() || progress > longest { target } else { from };
    }
    if zones.is_empty() {
        return if progress > 3.0 * LAG_SETTLES { target } else { target + (from - target) * (-progress).exp() };
    }
    let (start, end) = (stretch(zones, from), stretch(zones, target));
    if (end - start).abs() <= progress { target } else { unstretch(zones, start + progress.copysign(end - start)) }
}

/// The progress that it takes to get from zero to `value`. The last zone has no end.
fn stretch(zones: &[Zone], value: f64) -> f64 {
    let (mut floor, mut total) = (0.0, 0.0);
    for (index, zone) in zones.iter().enumerate() {
        if value <= zone.to.value || index + 1 == zones.len() {
            return total + (value - floor) * zone.pace;
        }
        total += (zone.to.value - floor) * zone.pace;
        floor = zone.to.value;
    }
    value
}

fn unstretch(zones: &[Zone], mut progress: f64) -> f64 {
    let mut floor = 0.0;
    for (index, zone) in zones.iter().enumerate() {
        let whole = (zone.to.value - floor) * zone.pace;
        if progress <= whole || index + 1 == zones.len() {
            return floor + progress / zone.pace;
        }
        progress -= whole;
        floor = zone.to.value;
    }
    progress
}
