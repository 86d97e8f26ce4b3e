//! Readings from what a probe saw of one value during an observation.

use ledproof_oracle::StringReading;
use ledproof_spec::Interval;

use crate::support::meter::accuracy::Accuracy;
use crate::support::meter::{Meter, Period};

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
    /// The last rise but two.
    pub(crate) earlier_rise: f64,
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
            // One cycle alone may be the pause between two bursts.
            0..=2 => None,
            rises => {
                let (cycles, span) = (rises - 1, self.last_rise - self.first_rise);
                // A clock that runs in bursts has a mean rate below that of its latest cycles. It may be either.
                let cycle = (self.last_rise - self.previous_rise).min(self.previous_rise - self.earlier_rise);
                let latest = self.meter().frequency(1, cycle);
                let mean = self.meter().frequency(cycles, span);
                (gap <= 2.0 * span / cycles as f64).then(|| mean.hull(latest))
            }
        }
    }

    fn meter(&self) -> Meter {
        Meter::simulated(self.resolution)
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
        let Some(length) = self.period() else {
            let amperes = if ends_on { self.latest } else { self.steadiest };
            return StringReading { current: current(amperes), ..Meter::held(ends_on) };
        };
        let lead = first.filter(|first| !first.ever_undefined && first.period().is_some());
        let period = Period { length, on: self.high, delay: lead.map(|first| self.last_rise - first.last_rise) };
        StringReading { current: current(self.steadiest), ..self.meter().read(period) }
    }
}

/// A reading for each string, from its current; nothing is measured on a string that has no waveform.
pub(crate) fn strings(currents: &[Option<Waveform>]) -> Vec<StringReading> {
    let first = currents.first().and_then(Option::as_ref);
    currents.iter().map(|current| current.map(|it| it.string(first)).unwrap_or_default()).collect()
}
