//! The level of an analog signal, apart from its spikes and its ripple.
//!
//! A datasheet's limits are for a signal's mean over a cycle of the converter. So the level is taken to lie anywhere
//! among the values of the last [`RIPPLE`]. Ripple neither halves a signal nor doubles it, so a shorter pulse shows as
//! well, to within that factor, once it has outlasted a [`SPIKE`].

use ledproof_oracle::Nanos;
use ledproof_spec::Interval;

/// What is over sooner than this may be ringing, or pick-up from a switching edge.
const SPIKE: Nanos = Nanos(100);
/// One cycle of a converter at 100 kHz.
const RIPPLE: Nanos = Nanos::micros(10);

/// Follows one signal in constant memory. Each value holds until the next, and times must not go back.
#[derive(Clone, Copy, Debug)]
pub struct Sustained {
    began: Nanos,
    changed: Nanos,
    held: Interval,
    spike: Lately,
    ripple: Lately,
}

/// The values of at least the last `length`, in two stretches.
#[derive(Clone, Copy, Debug)]
struct Lately {
    length: Nanos,
    /// When the later stretch began.
    parted: Nanos,
    earlier: Interval,
    later: Interval,
}

impl Sustained {
    /// For a signal that is first known `now`. A value that lasts less than `shortest` counts as a spike too.
    pub fn new(now: Nanos, value: Interval, shortest: Nanos) -> Self {
        let lately = |length: Nanos| Lately { length: length.max(shortest), parted: now, earlier: value, later: value };
        Self { began: now, changed: now, held: value, spike: lately(SPIKE), ripple: lately(RIPPLE) }
    }

    /// The signal has this value from `now` on.
    pub fn set(&mut self, now: Nanos, value: Interval) {
        for lately in [&mut self.spike, &mut self.ripple] {
            if now - self.changed >= lately.length {
                (lately.parted, lately.earlier, lately.later) = (now, self.held, value);
            } else if now - lately.parted >= lately.length {
                (lately.parted, lately.earlier, lately.later) = (now, lately.later, value);
            } else {
                lately.later = lately.later.hull(value);
            }
        }
        (self.changed, self.held) = (now, value);
    }

    /// Every level that the signal can be said to have `now`. `None` if it has been known for no longer than a spike.
    pub fn level(&self, now: Nanos) -> Option<Interval> {
        let values = |lately: &Lately| match now - self.changed >= lately.length {
            true => Some(self.held),
            false => (now - self.began >= lately.length).then(|| lately.earlier.hull(lately.later)),
        };
        let pulse = values(&self.spike)?;
        let pulse = Interval::new(pulse.lo - pulse.lo.abs() / 2.0, pulse.hi + pulse.hi.abs());
        pulse.intersection(values(&self.ripple).unwrap_or(Interval::ALL))
    }

    /// The next time after `now` at which the level gets sharper, if the value stays as it is.
    pub fn sharpens(&self, now: Nanos) -> Option<Nanos> {
        [self.spike, self.ripple].into_iter().map(|lately| self.changed + lately.length).find(|at| *at > now)
    }
}
