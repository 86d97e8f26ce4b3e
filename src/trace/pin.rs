//! A logic input's edges as drives, each at the time when it began.
//!
//! The [`PwmMeter`] tells what is a PWM, as it does for live firmware. With the whole recording to hand, a PWM is dated
//! from its first pulse, and a period that is no part of one (a glitch, a last pulse) is given edge by edge.

use ledproof_oracle::{Drive, Nanos, PinName, PwmMeter};

use super::timeline::{Event, Timeline};

/// How long after an edge its meaning may still change: three and a half periods of the slowest PWM.
pub(super) const HINDSIGHT: Nanos = Nanos(PwmMeter::LONGEST_PERIOD.0 * 7 / 2);

pub(super) struct PinTracker {
    name: PinName,
    tolerance: Nanos,
    meter: PwmMeter,
    level: Option<bool>,
    /// The times of the latest edges, newest first.
    edges: [Option<Nanos>; 6],
    /// The period and high time, while the pin is a PWM.
    pwm: Option<(Nanos, Nanos)>,
}

impl PinTracker {
    pub fn new(name: PinName, tolerance: Nanos) -> Self {
        Self { name, tolerance, meter: PwmMeter::new(tolerance), level: None, edges: [None; 6], pwm: None }
    }

    /// Ends a PWM whose next edge was due before `now`. Call it before each [`Self::set`].
    #[inline]
    pub fn wait(&mut self, now: Nanos, timeline: &mut Timeline) {
        if self.meter.deadline().is_some_and(|deadline| deadline < now) {
            self.stop(now, timeline);
        }
    }

    #[inline]
    pub fn set(&mut self, at: Nanos, level: bool, timeline: &mut Timeline) {
        match self.level.replace(level) {
            Some(before) if before == level => return,
            Some(_) => {
                self.edges.copy_within(..5, 1);
                self.edges[0] = Some(at);
            }
            None => {}
        }
        match (self.meter.edge(at, level), self.pwm, self.edges) {
            (Some(Drive::Pwm { period, high }), ..) => self.begin_pwm(at, period, high, timeline),
            (Some(drive), ..) => timeline.add(at, Event::Drive(self.name, drive)),
            (None, Some((period, high)), [_, Some(fall), Some(rise), ..]) if level => {
                if !self.is_near(at - rise, period) || !self.is_near(fall - rise, high) {
                    self.end_pwm(4, timeline);
                }
            }
            (None, ..) => {}
        }
    }

    /// The pin was low before `at`, so that a first value of high is an edge.
    pub fn start_low(&mut self, at: Nanos) {
        self.meter.edge(at, false);
        self.level = Some(false);
    }

    /// The pin has no level any more: it rests between its thresholds, or is unknown.
    pub fn interrupt(&mut self, now: Nanos, timeline: &mut Timeline) {
        self.stop(now, timeline);
        *self = Self::new(self.name, self.tolerance);
    }

    fn is_near(&self, a: Nanos, b: Nanos) -> bool {
        a.0.abs_diff(b.0) <= self.tolerance.0
    }

    /// A PWM that stops after a pulse like the others lasts until the next was due. A last pulse unlike them is a runt.
    fn stop(&mut self, now: Nanos, timeline: &mut Timeline) {
        let (Some((period, high)), Some(level), [Some(last), Some(before), ..]) = (self.pwm, self.level, self.edges)
        else {
            return;
        };
        if !level && !self.is_near(last - before, high) {
            return self.end_pwm(3, timeline);
        }
        self.end_pwm(0, timeline);
        timeline.add(if level { last } else { now.min(before + period) }, Event::Drive(self.name, Drive::held(level)));
    }

    /// `now` ends a period that is like the one before it.
    fn begin_pwm(&mut self, now: Nanos, period: Nanos, high: Nanos, timeline: &mut Timeline) {
        let mut since = now - period;
        if self.pwm.replace((period, high)).is_none() {
            if let [.., Some(fall), Some(rise), before] = self.edges {
                // A gap before the first pulse that is shorter than the PWM's own must be seen as a gap.
                let follows_short_gap = before.is_some_and(|before| rise - before + self.tolerance < period - high);
                if self.is_near(since - rise, period) && self.is_near(fall - rise, high) && !follows_short_gap {
                    since = rise;
                }
            }
            timeline.retract(self.name, since);
        }
        timeline.add(since, Event::Drive(self.name, Drive::Pwm { period, high }));
    }

    /// Gives the latest `count` edges as levels.
    fn end_pwm(&mut self, count: usize, timeline: &mut Timeline) {
        self.meter.expire();
        self.pwm = None;
        for (age, at) in self.edges[..count].iter().enumerate().rev() {
            if let (Some(at), Some(level)) = (at, self.level) {
                timeline.add(*at, Event::Drive(self.name, Drive::held(level == age.is_multiple_of(2))));
            }
        }
    }
}
