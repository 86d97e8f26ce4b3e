//! The least and the most of one vector in each window.
//!
//! The solver rings for a sample or two after a sharp change, and a true peak may be as short. So an extreme is a
//! range, from the furthest level that was sustained to the furthest sample. Ringing then breaks no limit, and a peak is
//! never said not to have been reached.

use ledproof_oracle::Nanos;
use ledproof_spec::Interval;

use crate::device::extremes::Swing;
use crate::support::meter::Sustained;

pub(super) struct Peaks {
    /// The last two samples, the later one last.
    recent: [f64; 2],
    sampled_at: Nanos,
    sustained: Sustained,
    /// Of the samples in this window.
    range: Interval,
    /// The lowest and the highest level that it has certainly been at in this window, and when.
    lowest: Option<(Nanos, f64)>,
    highest: Option<(Nanos, f64)>,
}

impl Peaks {
    /// For a vector that has this value at the operating point.
    pub(super) fn new(value: f64) -> Self {
        let range = Interval::point(value);
        let sustained = Sustained::new(Nanos::ZERO, range, Nanos::ZERO);
        Self { recent: [value; 2], sampled_at: Nanos::ZERO, sustained, range, lowest: None, highest: None }
    }

    /// Starts a window at the latest sample.
    pub(super) fn open(&mut self) {
        (self.range, self.lowest, self.highest) = (Interval::point(self.recent[1]), None, None);
    }

    pub(super) fn take(&mut self, now: Nanos, sample: f64) {
        let [earlier, previous] = self.recent.map(Interval::point);
        self.sustained.set(self.sampled_at, earlier.hull(previous).hull(Interval::point(sample)));
        (self.recent, self.sampled_at) = ([self.recent[1], sample], now);
        self.range = self.range.hull(Interval::point(sample));
        let Some(level) = self.sustained.level(now) else { return };
        if self.lowest.is_none_or(|(_, lowest)| level.hi < lowest) {
            self.lowest = Some((now, level.hi));
        }
        if self.highest.is_none_or(|(_, highest)| level.lo > highest) {
            self.highest = Some((now, level.lo));
        }
    }

    /// For the window that opened at `start`. `read` turns a range of the vector into one of its reading.
    pub(super) fn swing(&self, start: Nanos, read: impl Fn(Interval) -> Interval) -> Option<Swing> {
        let ((low_at, lowest), (high_at, highest)) = self.lowest.zip(self.highest)?;
        Some(Swing {
            least: (low_at - start, read(Interval::new(self.range.lo, lowest))),
            most: (high_at - start, read(Interval::new(highest, self.range.hi))),
        })
    }
}
