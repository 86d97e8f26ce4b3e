//! The extremes of a train of pulses.

use ledproof_oracle::Nanos;
use ledproof_spec::Interval;

/// Counts only whole pulses and periods: none that the capture, or an unknown level, cuts. Times are in seconds.
#[derive(Clone, Debug, Default)]
pub struct PulseStatistics {
    /// How many whole periods there were, each from one rise to the next.
    pub periods: u64,
    /// From the shortest period to the longest; `None` if there was no whole one.
    pub period: Option<Interval>,
    /// From the least share of a period that was high to the greatest.
    pub duty: Option<Interval>,
    /// From the shortest high pulse to the longest; `None` if there was no whole one.
    pub high: Option<Interval>,
    /// From the shortest low pulse to the longest; `None` if there was no whole one.
    pub low: Option<Interval>,
    total: Nanos,
    total_high: Nanos,
    level: Option<bool>,
    rose: Option<Nanos>,
    fell: Option<Nanos>,
}

fn widen(range: &mut Option<Interval>, value: f64) {
    let point = Interval::point(value);
    *range = Some(range.map_or(point, |range| range.hull(point)));
}

impl PulseStatistics {
    /// Takes the level from `at` on; `None` is unknown.
    pub fn feed(&mut self, at: Nanos, level: Option<bool>) {
        match (std::mem::replace(&mut self.level, level), level) {
            (_, None) => (self.rose, self.fell) = (None, None),
            (Some(true), Some(false)) => {
                if let Some(rose) = self.rose {
                    widen(&mut self.high, (at - rose).seconds());
                }
                self.fell = Some(at);
            }
            (Some(false), Some(true)) => {
                if let Some(fell) = self.fell {
                    widen(&mut self.low, (at - fell).seconds());
                }
                if let (Some(rose), Some(fell)) = (self.rose.replace(at), self.fell) {
                    widen(&mut self.period, (at - rose).seconds());
                    widen(&mut self.duty, (fell - rose).0 as f64 / (at - rose).0 as f64);
                    self.periods += 1;
                    self.total += at - rose;
                    self.total_high += fell - rose;
                }
            }
            _ => {}
        }
    }

    /// In hertz, over all the whole periods; `None` if there were none.
    pub fn mean_frequency(&self) -> Option<f64> {
        (self.periods > 0).then(|| self.periods as f64 / self.total.seconds())
    }

    /// The share of all the whole periods' time that was high; `None` if there were none.
    pub fn mean_duty(&self) -> Option<f64> {
        (self.periods > 0).then(|| self.total_high.0 as f64 / self.total.0 as f64)
    }
}
