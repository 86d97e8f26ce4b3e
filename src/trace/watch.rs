//! What the device's recorded outputs did between two observations.
//!
//! Time is cut into spans, which grow longer by a ratio after each stimulus. A reading is told to the oracle whenever
//! it sustains a level that is its least or its most so far in the span. At the span's end the oracle is given the
//! range that the reading never left. Neither needs a look back, so the memory is constant.

use ledproof_adapters::meter::Sustained;
use ledproof_oracle::{Nanos, Observation};
use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

use super::mapping::Output;

const FIRST_SPAN: Nanos = Nanos::micros(100);
/// Each span ends this many times as long after the stimulus as the one before it did.
const RATIO: u64 = 4;
/// A level is a new extreme only if it passes the last by this share.
const FURTHER_BY: f64 = 0.005;
/// Between samples that are further apart than this, a reading may have been anything.
const COARSEST_BOUNDING_PERIOD: Nanos = Nanos::micros(10);

pub(super) struct Watch {
    sample_period: Nanos,
    /// An analog value that lasts less than this is a spike or an edge.
    shortest_hold: Nanos,
    tracks: Vec<Track>,
    /// The least and the most of the output voltage, as the capture itself gives them.
    stated: [Option<Interval>; 2],
    stimulus: Nanos,
    span_end: Nanos,
    /// The oracle has had the bounds up to this time.
    bounded_until: Nanos,
}

/// One reading, of one string if it belongs to a string.
struct Track {
    reading: Reading,
    string: usize,
    value: Option<Interval>,
    /// `None` while it is not watched. A value that follows an unknown one says nothing of when it began, so the
    /// watch starts again only at the next change.
    sustained: Option<Sustained>,
    /// The least and the most that it has been shown to reach in this span.
    reached: Option<[f64; 2]>,
    /// All that it can have been since the last bounds. `None` if it was not watched for all of that time.
    range: Option<Interval>,
}

impl Watch {
    pub fn new(sample_period: Nanos, shortest_hold: Nanos) -> Self {
        Self {
            sample_period,
            shortest_hold,
            tracks: Vec::new(),
            stated: [None; 2],
            stimulus: Nanos::ZERO,
            span_end: FIRST_SPAN,
            bounded_until: Nanos::ZERO,
        }
    }

    /// Takes a change of an output, or its value as the capture opens if `is_opening`. Take the bounds before one
    /// that the capture states changes.
    pub fn show(&mut self, now: Nanos, output: Output, value: Option<Interval>, is_opening: bool) {
        let (reading, string) = match output {
            // Its edges are occasions for whole observations.
            Output::Lit(_) => return,
            Output::VoutBound(side) => return self.stated[side] = value,
            Output::Current(string) => (Reading::Current, string),
            Output::Fault => (Reading::Fault, 0),
            Output::Vout => (Reading::Vout, 0),
            Output::SupplyCurrent => (Reading::SupplyCurrent, 0),
            Output::Switching => (Reading::Switching, 0),
        };
        let track = match self.tracks.iter().position(|track| (track.reading, track.string) == (reading, string)) {
            Some(place) => &mut self.tracks[place],
            None => self.tracks.push_mut(Track::new(reading, string)),
        };
        let before = std::mem::replace(&mut track.value, value);
        let Some(value) = value.filter(|_| before.is_some() || is_opening) else {
            return (track.sustained, track.range) = (None, None);
        };
        track.sustained.get_or_insert(Sustained::new(now, value, self.shortest_hold)).set(now, value);
        // It may have gone on as it was going, and turned before the next sample.
        let stride = before.filter(|_| self.sample_period > Nanos::ZERO).map_or(0.0, |before| value.lo - before.lo);
        track.range = track.range.map(|range| range.hull(value).hull(value + Interval::point(stride)));
    }

    /// Starts the spans again. The levels that the readings have `now` are no news, as they have just been observed.
    pub fn stimulate(&mut self, now: Nanos) {
        (self.stimulus, self.span_end) = (now, now + FIRST_SPAN);
        for track in &mut self.tracks {
            track.reached = track.level(now).map(|level| [level.hi, level.lo]);
        }
    }

    /// The next time after `now` at which there may be news, although nothing changes.
    pub fn next_look(&self, now: Nanos) -> Nanos {
        let watched = self.tracks.iter().filter_map(|track| track.sustained.as_ref());
        let looks = watched.map(|it| it.sharpens(now).unwrap_or(Nanos::NEVER).min(self.span_end));
        looks.min().filter(|at| *at > now).unwrap_or(Nanos::NEVER)
    }

    /// Whether a span has ended by `now`, in which case the next begins.
    pub fn ends_span(&mut self, now: Nanos) -> bool {
        let has_ended = now >= self.span_end;
        if has_ended {
            self.span_end = self.stimulus + Nanos((now - self.stimulus).0.saturating_mul(RATIO));
            self.tracks.iter_mut().for_each(|track| track.reached = None);
        }
        has_ended
    }

    /// The readings at this instant, if one of them is at a new extreme.
    pub fn news(&mut self, now: Nanos) -> Option<Observation> {
        let records = self.tracks.iter_mut().map(|track| track.reaches_further(now));
        (records.filter(|is_record| *is_record).count() > 0).then(|| self.readings(|track| track.level(now)))
    }

    /// The time since the last call, and the range that each reading kept to in it. `None` if none is known.
    pub fn take_bounds(&mut self, now: Nanos) -> Option<(Nanos, Observation)> {
        let length = now - std::mem::replace(&mut self.bounded_until, now);
        let mut ranges = self.readings(|track| track.range.filter(|_| self.sample_period <= COARSEST_BOUNDING_PERIOD));
        if let [Some(least), Some(most)] = self.stated {
            ranges.vout = Some(least.hull(most));
        }
        if length > Nanos::ZERO {
            self.tracks.iter_mut().for_each(|track| track.range = track.sustained.and(track.value));
        }
        (length > Nanos::ZERO && ranges != Observation::default()).then_some((length, ranges))
    }

    fn readings(&self, read: impl Fn(&Track) -> Option<Interval>) -> Observation {
        let mut seen = Observation::default();
        for track in &self.tracks {
            read(track).into_iter().for_each(|value| seen.set_reading(track.reading, track.string, value));
        }
        seen
    }
}

impl Track {
    fn new(reading: Reading, string: usize) -> Self {
        Self { reading, string, value: None, sustained: None, reached: None, range: None }
    }

    /// The fault pin has none, since each of its edges is an occasion for a whole observation.
    fn level(&self, now: Nanos) -> Option<Interval> {
        self.sustained.as_ref().filter(|_| self.reading != Reading::Fault)?.level(now)
    }

    /// Whether its level is a new extreme, which is then noted.
    fn reaches_further(&mut self, now: Nanos) -> bool {
        let Some(level) = self.level(now) else { return false };
        let Some([least, most]) = &mut self.reached else {
            self.reached = Some([level.hi, level.lo]);
            return true;
        };
        let is_further = level.hi < *least - FURTHER_BY * least.abs() || level.lo > *most + FURTHER_BY * most.abs();
        if is_further {
            (*least, *most) = (least.min(level.hi), most.max(level.lo));
        }
        is_further
    }
}
