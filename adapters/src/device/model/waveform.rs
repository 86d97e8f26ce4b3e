//! Readings from what a probe saw of one value during an observation.

use ledproof_oracle::StringReading;
use ledproof_spec::Interval;

use crate::support::meter::accuracy::Accuracy;

/// One value over a window. It is "on" while it is above its probe's threshold. Times are seconds into the window.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Waveform {
    /// At the end of the window.
    pub(crate) latest: f64,
    /// Of the values that were on, the one that lasted longest; 0 if there was none.
    pub(crate) steadiest: f64,
    pub(crate) ends_undefined: bool,
    pub(crate) ever_undefined: bool,
    pub(crate) rises: u64,
    pub(crate) first_rise: f64,
    pub(crate) previous_rise: f64,
    pub(crate) last_rise: f64,
    /// How long it was on between the last two rises.
    pub(crate) high: f64,
    pub(crate) window: f64,
    pub(crate) threshold: f64,
    /// How far a value may be from the truth.
    pub(crate) accuracy: Accuracy,
    /// How far the time between two edges may be from the truth.
    pub(crate) resolution: f64,
}

/// A boost that has made no edge for this many seconds has stopped.
const SLOWEST_SWITCHING_PERIOD: f64 = 50e-6;

impl Waveform {
    /// The value at the end of the window.
    pub(crate) fn value(&self) -> Interval {
        if self.ends_undefined { Interval::UNDEFINED } else { self.accuracy.widen(Interval::point(self.latest)) }
    }

    /// The rate of a clock; `None` if the window cannot tell, as when the clock starts or stops within it.
    pub(crate) fn rate(&self) -> Option<Interval> {
        let gap = self.first_rise.max(self.window - self.last_rise);
        match self.rises {
            _ if self.ever_undefined => Some(Interval::UNDEFINED),
            0 if self.window >= SLOWEST_SWITCHING_PERIOD => Some(Interval::ZERO),
            0 | 1 => None,
            rises => {
                let (cycles, span) = ((rises - 1) as f64, self.last_rise - self.first_rise);
                // A clock that runs in bursts has a mean rate below that of its latest cycle. It may be either.
                let latest = Interval::point(1.0) / self.time(self.last_rise - self.previous_rise);
                let mean = Interval::point(cycles) / self.time(span);
                (gap <= 2.0 * span / cycles).then(|| mean.hull(latest))
            }
        }
    }

    fn time(&self, seconds: f64) -> Interval {
        Interval::around(seconds, self.resolution).max(Interval::ZERO)
    }

    fn period(&self) -> Option<f64> {
        (self.rises >= 2).then_some(self.last_rise - self.previous_rise)
    }

    fn string(&self, first: Option<&Self>) -> StringReading {
        if self.ever_undefined || self.ends_undefined {
            let undefined = Some(Interval::UNDEFINED);
            return StringReading { current: undefined, duty: undefined, frequency: undefined, phase: undefined };
        }
        let ends_on = self.latest > self.threshold;
        let current = |amperes| Some(self.accuracy.widen(Interval::point(amperes)));
        let Some(period) = self.period() else {
            return StringReading {
                current: current(if ends_on { self.latest } else { self.steadiest }),
                duty: Some(Interval::point(ends_on.into())),
                frequency: Some(Interval::ZERO),
                phase: None,
            };
        };
        let share = |seconds| Some((self.time(seconds) / self.time(period)).min(Interval::point(1.0)));
        let lead = first.filter(|first| !first.ever_undefined && first.period().is_some());
        StringReading {
            current: current(self.steadiest),
            duty: share(self.high),
            frequency: Some(Interval::point(1.0) / self.time(period)),
            phase: lead.and_then(|first| {
                // Two strings that turn on together are in phase, whichever way the times were rounded.
                let lag = (self.last_rise - first.last_rise + self.resolution).rem_euclid(period);
                share((lag - self.resolution).max(0.0))
            }),
        }
    }
}

/// A reading for each string, from its current; nothing is measured on a string that has no waveform.
pub(crate) fn strings(currents: &[Option<Waveform>]) -> Vec<StringReading> {
    let first = currents.first().and_then(Option::as_ref);
    currents.iter().map(|current| current.map(|it| it.string(first)).unwrap_or_default()).collect()
}
