//! Duty, frequency and phase from the times between edges, each as wide as what is not known about those times.

use ledproof_oracle::StringReading;
use ledproof_spec::Interval;

const ONE: Interval = Interval::new(1.0, 1.0);

/// One whole period of a string. Times are in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Period {
    /// From one edge to the next of the same direction.
    pub length: f64,
    /// How long the string was on.
    pub on: f64,
    /// How long after the first string it turned on, which is negative if it did so before. `None` if the first
    /// string has no whole period.
    pub delay: Option<f64>,
}

/// How well the times of a signal's edges are known.
#[derive(Clone, Copy, Debug)]
pub struct Meter {
    edges: Edges,
    /// How far the time between two edges may be from the truth, in seconds.
    blur: f64,
    clock_error: f64,
}

#[derive(Clone, Copy, Debug)]
enum Edges {
    Sampled,
    Simulated,
}

impl Meter {
    /// For edges that an instrument found by sampling. The time between two may be off by `blur` seconds.
    pub fn sampled(blur: f64) -> Self {
        Self { edges: Edges::Sampled, blur, clock_error: 0.0 }
    }

    /// For the edges of a model, whose times are off only because they were rounded, by up to `resolution` seconds.
    pub fn simulated(resolution: f64) -> Self {
        Self { edges: Edges::Simulated, blur: resolution, clock_error: 0.0 }
    }

    /// Allows for a clock that may be fast or slow by this fraction. That widens a frequency, but no ratio of times.
    #[must_use]
    pub fn with_clock_error(self, clock_error: f64) -> Self {
        Self { clock_error, ..self }
    }

    /// The duty, frequency and phase of a string that pulses.
    pub fn read(self, period: Period) -> StringReading {
        StringReading {
            current: None,
            duty: Some(self.share(period.on, period.length)),
            frequency: Some(self.frequency(1, period.length)),
            phase: period.delay.map(|delay| self.phase(delay, period.length)),
        }
    }

    /// The duty and frequency of a string that has no whole period, and ends on or off.
    pub fn held(is_on: bool) -> StringReading {
        StringReading {
            duty: Some(Interval::point(is_on.into())),
            frequency: Some(Interval::ZERO),
            ..Default::default()
        }
    }

    /// The mean rate, in hertz, of `cycles` whole periods that took `span` seconds.
    pub fn frequency(self, cycles: u64, span: f64) -> Interval {
        Interval::around(1.0, self.clock_error) * Interval::point(cycles as f64) / self.length(span)
    }

    fn phase(self, delay: f64, period: f64) -> Interval {
        match self.edges {
            // The range may reach past 0 or 1, since either string may really have been first.
            Edges::Sampled => {
                let whole_turns = Interval::point((delay / period).floor());
                Interval::around(delay, self.blur) / self.length(period) - whole_turns
            }
            // Two strings that turn on together read as 0 and not as 1, whichever way their times were rounded.
            Edges::Simulated => {
                let lag = (delay + self.blur).rem_euclid(period) - self.blur;
                self.share(lag.max(0.0), period)
            }
        }
    }

    /// The fraction of a period that `part` of it is.
    fn share(self, part: f64, period: f64) -> Interval {
        (self.length(part) / self.length(period)).min(ONE)
    }

    /// Every length of time that could have been measured as `seconds`.
    fn length(self, seconds: f64) -> Interval {
        Interval::around(seconds, self.blur).max(Interval::ZERO)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MICROSECOND: f64 = 1e-6;

    /// A period of 100 µs, with the other times in microseconds.
    fn period(on: f64, delay: Option<f64>) -> Period {
        Period { length: 100.0 * MICROSECOND, on: on * MICROSECOND, delay: delay.map(|delay| delay * MICROSECOND) }
    }

    fn phase(meter: Meter, delay: f64) -> Option<Interval> {
        meter.read(period(50.0, Some(delay))).phase
    }

    #[track_caller]
    fn assert_range(reading: Option<Interval>, lo: f64, hi: f64) {
        let reading = reading.unwrap();
        let is_near = |one: f64, other: f64| (one - other).abs() <= 1e-9 * other.abs().max(1.0);
        assert!(is_near(reading.lo, lo) && is_near(reading.hi, hi), "{reading:?} is not {lo}..{hi}");
    }

    #[test]
    fn exact_edges_give_exact_readings() {
        for meter in [Meter::sampled(0.0), Meter::simulated(0.0)] {
            let reading = meter.read(period(30.0, Some(25.0)));
            assert_range(reading.duty, 0.3, 0.3);
            assert_range(reading.frequency, 10e3, 10e3);
            assert_range(reading.phase, 0.25, 0.25);
            assert_eq!(reading.current, None);
        }
    }

    #[test]
    fn each_time_may_be_off_by_the_blur_either_way() {
        for meter in [Meter::sampled(MICROSECOND), Meter::simulated(MICROSECOND)] {
            let reading = meter.read(period(30.0, Some(25.0)));
            assert_range(reading.duty, 29.0 / 101.0, 31.0 / 99.0);
            assert_range(reading.frequency, 1e6 / 101.0, 1e6 / 99.0);
            assert_range(reading.phase, 24.0 / 101.0, 26.0 / 99.0);
        }
    }

    #[test]
    fn a_duty_stays_between_0_and_1() {
        let meter = Meter::sampled(2.0 * MICROSECOND);
        assert_range(meter.read(period(1.0, None)).duty, 0.0, 3.0 / 98.0);
        assert_range(meter.read(period(99.0, None)).duty, 97.0 / 102.0, 1.0);
    }

    #[test]
    fn a_period_within_the_blur_has_no_highest_frequency() {
        let reading = Meter::sampled(150.0 * MICROSECOND).read(period(50.0, None));
        assert_range(reading.duty, 0.0, 1.0);
        let frequency = reading.frequency.unwrap();
        assert!((frequency.lo - 4e3).abs() < 1e-6 && frequency.hi == f64::INFINITY, "{frequency:?}");
    }

    #[test]
    fn the_clocks_error_widens_the_frequency_alone() {
        let reading = Meter::sampled(0.0).with_clock_error(0.01).read(period(30.0, Some(25.0)));
        assert_range(reading.frequency, 9_900.0, 10_100.0);
        assert_range(reading.duty, 0.3, 0.3);
        assert_range(reading.phase, 0.25, 0.25);
    }

    #[test]
    fn many_cycles_share_one_blur() {
        assert_range(Some(Meter::simulated(MICROSECOND).frequency(10, 1e-3)), 1e7 / 1_001.0, 1e7 / 999.0);
    }

    #[test]
    fn there_is_no_phase_without_the_first_string() {
        assert_eq!(Meter::sampled(MICROSECOND).read(period(30.0, None)).phase, None);
    }

    #[test]
    fn a_phase_is_counted_from_the_first_strings_latest_turn() {
        for meter in [Meter::sampled(0.0), Meter::simulated(0.0)] {
            assert_range(phase(meter, -25.0), 0.75, 0.75);
            assert_range(phase(meter, 225.0), 0.25, 0.25);
        }
    }

    #[test]
    fn a_sampled_phase_grows_less_certain_with_each_turn() {
        let meter = Meter::sampled(MICROSECOND);
        assert_range(phase(meter, 225.0), 224.0 / 101.0 - 2.0, 226.0 / 99.0 - 2.0);
        assert_range(phase(meter, -25.0), 1.0 - 26.0 / 99.0, 1.0 - 24.0 / 101.0);
    }

    #[test]
    fn sampled_strings_that_turn_on_together_may_be_in_either_order() {
        assert_range(phase(Meter::sampled(MICROSECOND), 0.0), -1.0 / 99.0, 1.0 / 99.0);
    }

    #[test]
    fn a_simulated_string_that_leads_by_a_rounding_is_in_phase() {
        let meter = Meter::simulated(MICROSECOND);
        assert_range(phase(meter, -0.5), 0.0, 1.0 / 99.0);
        assert_range(phase(meter, -3.0), 96.0 / 101.0, 98.0 / 99.0);
    }

    #[test]
    fn a_string_that_is_held_has_a_frequency_of_0_and_no_phase() {
        assert_range(Meter::held(true).duty, 1.0, 1.0);
        assert_range(Meter::held(false).duty, 0.0, 0.0);
        assert_eq!((Meter::held(true).frequency, Meter::held(true).phase), (Some(Interval::ZERO), None));
    }
}
