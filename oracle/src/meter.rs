//! From a pin's edges to the levels and PWM that steps speak of.

use crate::{Drive, Nanos};

/// Watches one pin, live, and says when its [`Drive`] changes.
///
/// Edges pass through as levels until two whole periods agree to within a quarter. From then on the pin is a PWM,
/// and a period that matches the last one reported costs nothing. A level that outlasts the period by half ends it:
/// that is 100 %, off, or a pause, and never a slow period.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct PwmMeter {
    tolerance: Nanos,
    high: Option<bool>,
    rise: Option<Nanos>,
    fall: Option<Nanos>,
    last_period: Option<Nanos>,
    /// The period and high time last reported, while the pin is a PWM.
    reported: Option<(Nanos, Nanos)>,
}

impl PwmMeter {
    /// A pattern that repeats at 10 Hz or more is a PWM; anything slower is blinking.
    pub const LONGEST_PERIOD: Nanos = Nanos::millis(100);

    /// Times that differ by no more than `tolerance` are the same.
    pub fn new(tolerance: Nanos) -> Self {
        Self { tolerance, high: None, rise: None, fall: None, last_period: None, reported: None }
    }

    /// Notes the pin's level from `now` on. The first call gives the level that it starts with, and is no edge.
    ///
    /// If [`deadline`](Self::deadline) is earlier than `now`, call [`expire`](Self::expire) first.
    #[inline]
    pub fn edge(&mut self, now: Nanos, high: bool) -> Option<Drive> {
        let level = Drive::held(high);
        match self.high.replace(high) {
            None => return Some(level),
            Some(before) if before == high => return None,
            Some(_) => {}
        }
        if !high {
            self.fall = Some(now);
            return self.reported.is_none().then_some(level);
        }
        let whole = self.rise.replace(now).zip(self.fall).map(|(rise, fall)| (now - rise, fall - rise));
        let last_period = std::mem::replace(&mut self.last_period, whole.map(|(period, _)| period));
        let near = |a: Nanos, b: Nanos, slack: Nanos| a.0.abs_diff(b.0) <= slack.0;
        let repeating = whole.filter(|(period, high)| {
            let repeats = last_period.is_some_and(|last| near(last, *period, Nanos(last.0 / 4) + self.tolerance));
            repeats && *period <= Self::LONGEST_PERIOD && Nanos::ZERO < *high && high < period
        });
        let Some((period, high)) = repeating else {
            // One odd period, as when a timer is reloaded, says nothing of the PWM's frequency.
            return self.reported.is_none().then_some(level);
        };
        if self.reported.is_some_and(|(p, h)| near(p, period, self.tolerance) && near(h, high, self.tolerance)) {
            return None;
        }
        self.reported = Some((period, high));
        Some(Drive::Pwm { period, high })
    }

    /// While the pin is a PWM: the time by which another edge must come for it to stay one.
    #[inline]
    pub fn deadline(&self) -> Option<Nanos> {
        let (period, _) = self.reported?;
        Some(self.rise.max(self.fall)? + period + Nanos(period.0 / 2) + self.tolerance)
    }

    /// Ends the PWM at its deadline, and returns the level that the pin rests at.
    pub fn expire(&mut self) -> Option<Drive> {
        self.reported.take()?;
        self.last_period = None;
        Some(Drive::held(self.high == Some(true)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pulses(meter: &mut PwmMeter, start: u64, period: u64, high: u64, count: u64) -> Vec<Drive> {
        let edges = (0..count).flat_map(|n| [(start + n * period, true), (start + n * period + high, false)]);
        edges.filter_map(|(at, level)| meter.edge(Nanos::micros(at), level)).collect()
    }

    fn idle_meter() -> PwmMeter {
        let mut meter = PwmMeter::new(Nanos::ZERO);
        assert_eq!(meter.edge(Nanos::ZERO, false), Some(Drive::Low));
        meter
    }

    #[test]
    fn steady_pwm_is_reported_once_after_two_periods() {
        let pwm = Drive::Pwm { period: Nanos::micros(50), high: Nanos::micros(10) };
        assert_eq!(pulses(&mut idle_meter(), 7, 50, 10, 1000), [Drive::High, Drive::Low, Drive::High, Drive::Low, pwm]);
    }

    #[test]
    fn ten_hertz_is_pwm_and_slower_is_blinking() {
        let is_pwm =
            |period| pulses(&mut idle_meter(), 1, period, 50_000, 5).iter().any(|d| matches!(d, Drive::Pwm { .. }));
        assert!(is_pwm(100_000));
        assert!(!is_pwm(100_001));
    }

    #[test]
    fn a_pause_ends_the_pwm_and_is_no_period() {
        let mut meter = idle_meter();
        pulses(&mut meter, 100, 50, 10, 4);
        assert_eq!(meter.deadline(), Some(Nanos::micros(260 + 75)));
        assert_eq!(meter.expire(), Some(Drive::Low));
        let resumed = pulses(&mut meter, 20_000, 50, 10, 4);
        assert_eq!(resumed.last(), Some(&Drive::Pwm { period: Nanos::micros(50), high: Nanos::micros(10) }));
        assert_eq!(resumed.iter().filter(|drive| matches!(drive, Drive::Pwm { .. })).count(), 1);
    }
}
