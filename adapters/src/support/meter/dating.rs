//! A logic input's edges as drives, each with the time at which it began.
//!
//! The [`PwmMeter`] knows a PWM only after two periods, so its first pulses have gone by as levels. This dates the PWM
//! back to them, for live firmware and for a recording alike.
//!
//! - Live, use [`PwmDater::edge`] and [`PwmDater::expire`], which tell the drive that holds from now on.
//! - With a whole recording to hand, use [`PwmDater::set`] and [`PwmDater::wait`]. They also date a PWM's end, and give
//!   a period that is no part of it (a glitch, a last pulse) edge by edge.

use ledproof_oracle::{Drive, Nanos, PwmMeter};

/// Two periods show a PWM. Before them may come a first pulse that is unlike the others, and a gap.
const LEAD_IN_PERIODS: u64 = 4;

/// Follows one pin.
#[derive(Clone, Debug)]
pub struct PwmDater {
    tolerance: Nanos,
    meter: PwmMeter,
    level: Option<bool>,
    /// The times of the latest edges, newest first.
    edges: [Option<Nanos>; 6],
    /// The period and high time, while the pin is a PWM.
    pwm: Option<(Nanos, Nanos)>,
}

/// A new drive, which an edge has just made known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Onset {
    /// It holds until the next onset, or until a PWM expires.
    pub drive: Drive,
    /// When it began: a level at its edge, and a PWM at the first pulse that is like the latest.
    pub since: Nanos,
    /// For a PWM that follows levels: from this time on, those levels may only have been the PWM getting under way.
    pub lead_in: Option<Nanos>,
}

/// What is learnt of a recorded pin, perhaps some time after it happened.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dated {
    /// The pin has this drive from this time on.
    Drive(Nanos, Drive),
    /// The drives that were given from this time on are taken back.
    Retraction(Nanos),
}

impl PwmDater {
    /// How long after an edge its meaning may still change: three and a half periods of the slowest PWM.
    pub const HINDSIGHT: Nanos = Nanos(PwmMeter::LONGEST_PERIOD.0 * 7 / 2);

    /// Times that differ by no more than `tolerance` are the same.
    pub fn new(tolerance: Nanos) -> Self {
        Self { tolerance, meter: PwmMeter::new(tolerance), level: None, edges: [None; 6], pwm: None }
    }

    /// The pin had this level before `at`, so that a first value unlike it is an edge.
    pub fn start_from(&mut self, at: Nanos, level: bool) {
        self.meter.edge(at, level);
        self.level = Some(level);
    }

    /// Notes the pin's level from `at` on. `None` if its drive stays as it is.
    #[inline]
    pub fn edge(&mut self, at: Nanos, level: bool) -> Option<Onset> {
        if self.level.replace(level) == Some(!level) {
            self.edges.copy_within(..5, 1);
            self.edges[0] = Some(at);
        }
        Some(match self.meter.edge(at, level)? {
            Drive::Pwm { period, high } => self.begin_pwm(at, period, high),
            drive => Onset { drive, since: at, lead_in: None },
        })
    }

    /// While the pin is a PWM: the time by which another edge must come for it to stay one.
    pub fn deadline(&self) -> Option<Nanos> {
        self.meter.deadline()
    }

    /// Ends the PWM, if there is one, and returns the level that the pin rests at.
    pub fn expire(&mut self) -> Option<Drive> {
        self.pwm = None;
        self.meter.expire()
    }

    /// Ends a PWM whose next edge was due before `now`. Call it before each [`set`](Self::set).
    #[inline]
    pub fn wait(&mut self, now: Nanos, tell: impl FnMut(Dated)) {
        if self.meter.deadline().is_some_and(|deadline| deadline < now) {
            self.stop(now, tell);
        }
    }

    /// As [`edge`](Self::edge), for a recording.
    #[inline]
    pub fn set(&mut self, at: Nanos, level: bool, mut tell: impl FnMut(Dated)) {
        if self.level == Some(level) {
            return;
        }
        match (self.edge(at, level), self.pwm, self.edges) {
            (Some(Onset { drive, since, lead_in }), ..) => {
                if lead_in.is_some() {
                    tell(Dated::Retraction(since));
                }
                tell(Dated::Drive(since, drive));
            }
            (None, Some((period, high)), [_, Some(fall), Some(rise), ..]) if level => {
                if !self.is_near(at - rise, period) || !self.is_near(fall - rise, high) {
                    self.end_pwm(4, tell);
                }
            }
            (None, ..) => {}
        }
    }

    /// The pin has no level any more: it rests between its thresholds, or is unknown.
    pub fn interrupt(&mut self, now: Nanos, tell: impl FnMut(Dated)) {
        self.stop(now, tell);
        *self = Self::new(self.tolerance);
    }

    /// `now` ends a period that is like the one before it.
    fn begin_pwm(&mut self, now: Nanos, period: Nanos, high: Nanos) -> Onset {
        let (mut since, follows_levels) = (now - period, self.pwm.replace((period, high)).is_none());
        if follows_levels && let [.., Some(fall), Some(rise), before] = self.edges {
            // A gap before the first pulse that is shorter than the PWM's own must be seen as a gap.
            let follows_short_gap = before.is_some_and(|before| rise - before + self.tolerance < period - high);
            if self.is_near(since - rise, period) && self.is_near(fall - rise, high) && !follows_short_gap {
                since = rise;
            }
        }
        let lead_in = follows_levels.then(|| now - Nanos(period.0 * LEAD_IN_PERIODS));
        Onset { drive: Drive::Pwm { period, high }, since, lead_in }
    }

    fn is_near(&self, a: Nanos, b: Nanos) -> bool {
        a.0.abs_diff(b.0) <= self.tolerance.0
    }

    /// A PWM that stops after a pulse like the others lasts until the next was due. A last pulse unlike them is a runt.
    fn stop(&mut self, now: Nanos, mut tell: impl FnMut(Dated)) {
        let (Some((period, high)), Some(level), [Some(last), Some(before), ..]) = (self.pwm, self.level, self.edges)
        else {
            return;
        };
        if !level && !self.is_near(last - before, high) {
            return self.end_pwm(3, tell);
        }
        self.expire();
        tell(Dated::Drive(if level { last } else { now.min(before + period) }, Drive::held(level)));
    }

    /// Gives the latest `count` edges as levels.
    fn end_pwm(&mut self, count: usize, mut tell: impl FnMut(Dated)) {
        self.expire();
        for (age, at) in self.edges[..count].iter().enumerate().rev() {
            if let (Some(at), Some(level)) = (at, self.level) {
                tell(Dated::Drive(*at, Drive::held(level == age.is_multiple_of(2))));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PWM: Drive = Drive::Pwm { period: Nanos::micros(50), high: Nanos::micros(10) };

    /// Five pulses of that PWM, the first of which rises at 1 ms and lasts `first` microseconds.
    fn edges(first: u64) -> impl Iterator<Item = (Nanos, bool)> {
        let pulses = [first, 10, 10, 10, 10].into_iter().zip((1_000..).step_by(50));
        pulses.flat_map(|(high, rise)| [(Nanos::micros(rise), true), (Nanos::micros(rise + high), false)])
    }

    fn low_pin() -> PwmDater {
        let mut dater = PwmDater::new(Nanos::ZERO);
        dater.start_from(Nanos::ZERO, false);
        dater
    }

    #[test]
    fn a_pwm_is_dated_from_its_first_like_pulse_whether_it_is_live_or_recorded() {
        for (first, since) in [(10, Nanos::micros(1_000)), (4, Nanos::micros(1_050))] {
            let mut live = low_pin();
            let onset = edges(first).filter_map(|(at, level)| live.edge(at, level)).last();
            assert_eq!(onset, Some(Onset { drive: PWM, since, lead_in: Some(Nanos::micros(900)) }));

            let (mut recorded, mut told) = (low_pin(), Vec::new());
            edges(first).for_each(|(at, level)| recorded.set(at, level, |dated| told.push(dated)));
            recorded.wait(Nanos::millis(2), |dated| told.push(dated));
            let end = Dated::Drive(Nanos::micros(1_250), Drive::Low);
            assert_eq!(told[4..], [Dated::Retraction(since), Dated::Drive(since, PWM), end]);
        }
    }
}
