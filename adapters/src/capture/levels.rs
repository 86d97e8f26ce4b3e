//! Reads an analog channel as a pin would.
//!
//! The level changes when the voltage passes the far threshold, so ringing and noise between the two make no edges.
//! A stay between them is a slow edge if it crosses and keeps moving, and a rest if not. That shows only afterwards,
//! so an [`EdgeSurvey`] first finds the slowest edge, and a [`Slicer`] then calls any longer stay a rest.

use ledproof_oracle::Nanos;
use ledproof_spec::Interval;

/// What a pin makes of a voltage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Thresholds {
    /// The highest voltage sure to read low.
    pub low: f64,
    /// The lowest voltage sure to read high.
    pub high: f64,
    /// The voltages that the pin can stand.
    pub rating: Interval,
    /// How far off a sample may be. A rest must be clear of the limits by this much.
    pub accuracy: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Zone {
    Under,
    Low,
    Between,
    High,
    Over,
}

impl Zone {
    fn plain_level(self) -> Option<bool> {
        matches!(self, Self::Low | Self::High).then_some(self == Self::High)
    }
}

impl Thresholds {
    /// For a channel that belongs to no pin: 30 % and 70 % of its swing.
    pub fn of_swing(swing: Interval) -> Self {
        Self { low: swing.at(0.3), high: swing.at(0.7), rating: Interval::ALL, accuracy: 0.0 }
    }

    fn zone(&self, volts: f64) -> Zone {
        match volts {
            _ if volts < self.rating.lo - self.accuracy => Zone::Under,
            _ if volts > self.rating.hi + self.accuracy => Zone::Over,
            _ if volts <= self.low + self.accuracy => Zone::Low,
            _ if volts >= self.high - self.accuracy => Zone::High,
            _ => Zone::Between,
        }
    }

    /// `None` between the thresholds.
    pub fn level(&self, volts: f64) -> Option<bool> {
        (volts <= self.low || volts >= self.high).then_some(volts > self.low)
    }
}

/// A stay shorter than this is ringing, a glitch or part of an edge.
fn shortest_rest(sample_period: Nanos) -> Nanos {
    Nanos(sample_period.0.saturating_mul(3)).max(Nanos::micros(1))
}

/// Finds the longest time that an edge spends between the thresholds.
pub struct EdgeSurvey {
    thresholds: Thresholds,
    shortest_rest: Nanos,
    last: Option<f64>,
    stay: Option<Stay>,
    slowest: Nanos,
}

/// A time between the thresholds.
struct Stay {
    since: Nanos,
    /// The level before, unless the capture opens here.
    from: Option<bool>,
    crept_in: bool,
    /// Where and when the voltage last came to within a quarter of the band of where it is now.
    anchor: (f64, Nanos),
    /// The longest time near one anchor, and that anchor.
    pause: (Nanos, f64),
}

impl EdgeSurvey {
    /// A survey that has seen no edge yet, of a channel that is sampled every `sample_period`.
    pub fn new(thresholds: Thresholds, sample_period: Nanos) -> Self {
        Self { thresholds, shortest_rest: shortest_rest(sample_period), last: None, stay: None, slowest: Nanos::ZERO }
    }

    /// Takes the voltage from `at` on.
    pub fn feed(&mut self, at: Nanos, volts: f64) {
        let band = self.thresholds.high - self.thresholds.low;
        let last = self.last.replace(volts);
        let creeps = last.is_some_and(|last| (volts - last).abs() < band / 8.0);
        match (self.thresholds.level(volts), &mut self.stay) {
            (Some(level), _) => self.leave(at, Some(level), creeps),
            (None, Some(stay)) if (volts - stay.anchor.0).abs() > band / 4.0 => stay.move_anchor(at, volts),
            (None, Some(_)) => {}
            (None, stay) => {
                let from = last.and_then(|last| self.thresholds.level(last));
                *stay = Some(Stay { since: at, from, crept_in: creeps, anchor: (volts, at), pause: (Nanos(0), volts) });
            }
        }
    }

    /// The longest time that an edge took, in a channel that ends at `end`; zero if none was seen.
    pub fn slowest_edge(mut self, end: Nanos) -> Nanos {
        self.leave(end, None, false);
        self.slowest
    }

    fn leave(&mut self, at: Nanos, to: Option<bool>, crept_out: bool) {
        let Some(mut stay) = self.stay.take() else { return };
        stay.move_anchor(at, 0.0);
        let (Thresholds { low, high, .. }, length) = (self.thresholds, at - stay.since);
        let keeps_moving = length < self.shortest_rest || stay.pause.0.0 < length.0 - length.0 / 4;
        let is_near = |level| (stay.pause.1 - if level { high } else { low }).abs() < (high - low) / 3.0;
        let is_edge = match (stay.from, to) {
            (Some(from), Some(to)) => from != to && keeps_moving,
            // Of an edge that the capture cuts, only the part beside one threshold may show.
            (Some(from), None) => keeps_moving || stay.crept_in && is_near(from),
            (None, Some(to)) => keeps_moving || crept_out && is_near(to),
            (None, None) => keeps_moving,
        };
        if is_edge {
            self.slowest = self.slowest.max(length);
        }
    }
}

impl Stay {
    fn move_anchor(&mut self, at: Nanos, volts: f64) {
        let (was, since) = std::mem::replace(&mut self.anchor, (volts, at));
        if at - since > self.pause.0 {
            self.pause = (at - since, was);
        }
    }
}

/// A voltage that stayed between the thresholds or beyond the rating; or the first plain low, or high.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rest {
    /// When the voltage came there.
    pub since: Nanos,
    /// The mean, up to when it was known for a rest.
    pub volts: f64,
    /// `None` between the thresholds.
    pub level: Option<bool>,
}

/// Turns voltages into levels and rests.
pub struct Slicer {
    thresholds: Thresholds,
    shortest_rest: Nanos,
    slowest_edge: Nanos,
    level: Option<bool>,
    /// `None` while the voltage is unknown.
    zone: Option<Zone>,
    /// When the stay in `zone` began, if it may yet turn out a rest.
    since: Option<Nanos>,
    held: (f64, Nanos),
    volt_seconds: f64,
    /// The voltage of the last rest.
    rested: f64,
    /// Whether a plain low, and a plain high, have been given as rests.
    given: [bool; 2],
}

impl Slicer {
    /// `slowest_edge` is what an [`EdgeSurvey`] found on the same channel, so that an edge is not taken for a rest.
    pub fn new(thresholds: Thresholds, sample_period: Nanos, slowest_edge: Nanos) -> Self {
        let (shortest_rest, held) = (shortest_rest(sample_period), (0.0, Nanos::ZERO));
        Self {
            thresholds,
            shortest_rest,
            slowest_edge,
            level: None,
            zone: None,
            since: None,
            held,
            volt_seconds: 0.0,
            rested: 0.0,
            given: [false; 2],
        }
    }

    /// Takes the voltage from `at` on, and gives the level; `None` until there is one, and in a rest between.
    pub fn feed(&mut self, at: Nanos, volts: f64) -> Option<bool> {
        self.hold(at, volts);
        let zone = self.thresholds.zone(volts);
        // A voltage that goes on climbing beyond the rating is a worse rest.
        let is_further = self.since.is_none()
            && matches!(zone, Zone::Under | Zone::Over)
            && volts.abs() > self.rested.abs() * 1.05 + self.thresholds.accuracy;
        if self.zone.replace(zone) != Some(zone) || is_further {
            let is_news = zone.plain_level().is_none_or(|level| !self.given[usize::from(level)]);
            (self.since, self.volt_seconds) = (is_news.then_some(at), 0.0);
        }
        self.level = self.thresholds.level(volts).or(self.level);
        self.level
    }

    /// A rest that has become certain by `now`. Ask before each [`Self::feed`]; each rest is given once.
    pub fn rest(&mut self, now: Nanos) -> Option<Rest> {
        let zone = self.zone?;
        let edge = if zone == Zone::Between { self.slowest_edge } else { Nanos::ZERO };
        let since = self.since.take_if(|since| now - *since > edge && now - *since >= self.shortest_rest)?;
        self.hold(now, self.held.0);
        self.level = self.level.filter(|_| zone != Zone::Between);
        zone.plain_level().into_iter().for_each(|level| self.given[usize::from(level)] = true);
        self.rested = self.volt_seconds / (now - since).seconds();
        Some(Rest {
            since,
            volts: self.rested,
            level: (zone != Zone::Between).then_some(matches!(zone, Zone::High | Zone::Over)),
        })
    }

    /// The voltage is unknown until the next [`Self::feed`].
    pub fn interrupt(&mut self) {
        (self.level, self.zone, self.since) = (None, None, None);
    }

    fn hold(&mut self, at: Nanos, volts: f64) {
        let (was, since) = std::mem::replace(&mut self.held, (volts, at));
        self.volt_seconds += was * (at - since).seconds();
    }
}
