//! The least and the most that each reading was during one step.

use ledproof_oracle::{Nanos, Observation};
use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

/// The least and the most that each reading was during one step, in base SI units. `None` was not watched.
///
/// Give a reading only if it was seen for the whole of the step, since a rule may fail on what it never reached.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Extremes {
    /// What each of the board's strings carried, or none at all. One that pulses has a least value of zero.
    pub currents: Vec<Option<Swing>>,
    /// The boost's output.
    pub vout: Option<Swing>,
    /// The level of the fault pin: 1 is released, 0 is pulled low.
    pub fault: Option<Swing>,
    /// Into the chip's own supply pin.
    pub supply_current: Option<Swing>,
    /// The boost's clock rate; 0 when it has stopped.
    pub switching: Option<Swing>,
}

/// One reading's least and most value, each with its uncertainty and its time since the start of the step.
///
/// ```
/// use ledproof_adapters::Swing;
/// use ledproof_oracle::Nanos;
/// use ledproof_spec::Interval;
///
/// let mut vout = None;
/// for (micros, volts) in [(0, 25.0), (40, 38.0), (100, 12.0)] {
///     Swing::include(&mut vout, Nanos::micros(micros), Interval::point(volts));
/// }
/// assert_eq!(vout.unwrap().most, (Nanos::micros(40), Interval::point(38.0)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Swing {
    /// When it was first at its least, and that value.
    pub least: (Nanos, Interval),
    /// When it was first at its most, and that value.
    pub most: (Nanos, Interval),
}

impl Extremes {
    /// Takes in the readings that the device had at one instant, `at` this time since the start of the step.
    pub fn include(&mut self, at: Nanos, seen: &Observation) {
        self.currents.resize(self.currents.len().max(seen.strings.len()), None);
        let currents = self.currents.iter_mut().zip(seen.strings.iter().map(|string| string.current));
        let others = [
            (&mut self.vout, seen.vout),
            (&mut self.fault, seen.fault),
            (&mut self.supply_current, seen.supply_current),
            (&mut self.switching, seen.switching),
        ];
        for (swing, value) in currents.chain(others) {
            value.into_iter().for_each(|value| Swing::include(swing, at, value));
        }
    }

    /// Each reading that was watched, with its string; that is 0 for a reading of the whole chip.
    pub(crate) fn swings(&self) -> impl Iterator<Item = (Reading, usize, Swing)> {
        let currents = self.currents.iter().enumerate().map(|(string, swing)| (Reading::Current, string, *swing));
        let others = [
            (Reading::Vout, 0, self.vout),
            (Reading::Fault, 0, self.fault),
            (Reading::SupplyCurrent, 0, self.supply_current),
            (Reading::Switching, 0, self.switching),
        ];
        currents.chain(others).filter_map(|(reading, string, swing)| Some((reading, string, swing?)))
    }

    /// The extremes of two steps together, of which this is the first and lasted `length`.
    pub(crate) fn followed_by(self, length: Nanos, next: &Self) -> Self {
        let join = |mut first: Option<Swing>, next: Option<Swing>| {
            let (_, next) = first.zip(next)?;
            [next.least, next.most].into_iter().for_each(|(at, value)| Swing::include(&mut first, length + at, value));
            first
        };
        Self {
            currents: self.currents.into_iter().zip(&next.currents).map(|(first, next)| join(first, *next)).collect(),
            vout: join(self.vout, next.vout),
            fault: join(self.fault, next.fault),
            supply_current: join(self.supply_current, next.supply_current),
            switching: join(self.switching, next.switching),
        }
    }
}

impl Swing {
    /// Widens `swing` to take in a value that the reading had `at` this time. An undefined value is left out.
    pub fn include(swing: &mut Option<Self>, at: Nanos, value: Interval) {
        if value.is_undefined() {
            return;
        }
        let swing = swing.get_or_insert(Self { least: (at, value), most: (at, value) });
        if value.lo < swing.least.1.lo {
            swing.least = (at, value);
        }
        if value.hi > swing.most.1.hi {
            swing.most = (at, value);
        }
    }

    /// Every value that the reading can have had.
    pub fn range(self) -> Interval {
        self.least.1.hull(self.most.1)
    }
}
