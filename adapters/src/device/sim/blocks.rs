//! Small circuits that several chips have.

use ledproof_oracle::Nanos;

use super::signal::Signal;
use super::strings::Set;
use super::surroundings::Surroundings;

/// How long an open string takes to drive the output up to its over-voltage limit. No datasheet gives a figure.
pub(super) const CLIMB: Nanos = Nanos::micros(100);

/// A comparator with hysteresis.
#[derive(Clone, Copy)]
pub(super) struct Comparator {
    pub rising: f64,
    pub falling: f64,
    above: bool,
}

impl Comparator {
    pub fn new(rising: f64, hysteresis: f64) -> Self {
        Self { rising, falling: rising - hysteresis, above: false }
    }

    pub fn threshold(&self, above: bool) -> f64 {
        if above { self.falling } else { self.rising }
    }

    pub fn sense(&mut self, value: f64) -> bool {
        self.above = value > self.threshold(self.above);
        self.above
    }

    /// Senses the supply, less a regulator's `dropout`.
    pub fn sense_supply(&mut self, outside: &Surroundings, dropout: f64) -> bool {
        self.above = outside.supply_above(self.threshold(self.above) + dropout);
        self.above
    }
}

/// Times how long a condition has held.
#[derive(Clone, Copy, Default)]
pub(super) struct Timer(Option<Nanos>);

impl Timer {
    /// Whether `condition` has lasted to the `deadline` that follows from when it began.
    pub fn expired(&mut self, outside: &Surroundings, condition: bool, deadline: impl FnOnce(Nanos) -> Nanos) -> bool {
        self.0 = condition.then(|| self.0.unwrap_or(outside.now));
        self.0.is_some_and(|since| outside.due(deadline(since)))
    }
}

/// Confirms a fault on some strings once it has lasted.
#[derive(Clone, Copy, Default)]
pub(super) struct Detector {
    suspects: Set,
    since: Nanos,
}

impl Detector {
    /// The suspects, if they have lasted to the `deadline` that follows from when the newest appeared.
    pub fn confirm(&mut self, outside: &Surroundings, suspects: Set, deadline: impl FnOnce(Nanos) -> Nanos) -> Set {
        if !suspects.without(self.suspects).is_empty() {
            self.since = outside.now;
        }
        self.suspects = suspects;
        if !suspects.is_empty() && outside.due(deadline(self.since)) {
            std::mem::take(self).suspects
        } else {
            Set::EMPTY
        }
    }

    /// Confirms a fault that has lasted `delay`, at a moment when `gate` has been high for `blanking`.
    pub fn confirm_gated(
        &mut self,
        outside: &Surroundings,
        suspects: Set,
        gate: &Signal,
        blanking: Nanos,
        delay: Nanos,
    ) -> Set {
        self.confirm(outside, suspects, |since| gate.holds(true, blanking, since + delay - blanking))
    }
}

/// An enable that a pulse on the dimming pin turns on, and a long low turns off.
#[derive(Clone, Copy)]
pub(super) struct Keepalive {
    pub first_pulse: Nanos,
    pub timeout: Nanos,
    awake: bool,
    /// When `awake` last changed; `None` without power.
    since: Option<Nanos>,
}

impl Keepalive {
    pub fn new(first_pulse: Nanos, timeout: Nanos) -> Self {
        Self { first_pulse, timeout, awake: false, since: None }
    }

    pub fn is_awake(&mut self, outside: &Surroundings, pin: usize, powered: bool) -> bool {
        if !powered {
            (self.awake, self.since) = (false, None);
            return false;
        }
        let change = |awake: bool, since| {
            outside.pins[pin].holds(!awake, if awake { self.timeout } else { self.first_pulse }, since)
        };
        if outside.due(change(self.awake, *self.since.get_or_insert(outside.now))) {
            (self.awake, self.since) = (!self.awake, Some(outside.now));
            outside.wake_at(change(self.awake, outside.now).max(outside.now + Nanos(1)));
        }
        self.awake
    }

    /// Moves to the last timeout before `end` and returns its time, or else now.
    pub fn skip(&mut self, outside: &Surroundings, pin: usize, end: Nanos) -> Nanos {
        let Some(fall) = outside.pins[pin].last_low(self.timeout, outside.now, end) else { return outside.now };
        (self.awake, self.since) = (true, Some(fall));
        fall + self.timeout
    }
}

/// A voltage that moves in a straight line to a target and stays there.
#[derive(Clone, Copy, Default)]
pub(super) struct Slew {
    from: f64,
    start: Nanos,
    to: f64,
    /// In volts a second.
    rate: f64,
}

impl Slew {
    pub fn resting(volts: f64) -> Self {
        Self { from: volts, to: volts, ..Self::default() }
    }

    pub fn aim(&mut self, now: Nanos, to: f64, rate: f64) {
        if (to, rate) != (self.to, self.rate) {
            *self = Self { from: self.volts(now), start: now, to, rate };
        }
    }

    pub fn volts(&self, now: Nanos) -> f64 {
        let moved = self.rate * (now - self.start).seconds();
        if self.to > self.from { (self.from + moved).min(self.to) } else { (self.from - moved).max(self.to) }
    }

    /// When it is first at or above `volts`, which it must not be falling away from.
    pub fn rises_to(&self, volts: f64) -> Nanos {
        self.covers(volts - self.from, self.to - self.from)
    }

    /// When it is first at or below `volts`, which it must not be rising away from.
    pub fn falls_to(&self, volts: f64) -> Nanos {
        self.covers(self.from - volts, self.from - self.to)
    }

    fn covers(&self, distance: f64, travel: f64) -> Nanos {
        if distance <= 0.0 {
            self.start
        } else if distance <= travel {
            self.start + Nanos((distance / self.rate * 1e9).ceil() as u64)
        } else {
            Nanos::NEVER
        }
    }
}

/// The value a `fraction` of the way from `from` to `to`, going no further than either.
pub(super) fn blend(from: f64, to: f64, fraction: f64) -> f64 {
    if fraction >= 1.0 { to } else { from + (to - from) * fraction.max(0.0) }
}
