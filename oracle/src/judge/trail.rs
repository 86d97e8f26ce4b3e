//! What the readings have been lately, for the rules that look back from an event.

use std::collections::VecDeque;

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

use crate::observation::Observation;
use crate::program::{Program, Seen, Timing};
use crate::time::Span;

/// Older ones are dropped, so that a long run takes no more memory. An event before them is no longer judged.
const MOST_ENTRIES: usize = 1024;

/// Only the readings that such a rule checks are kept.
#[derive(Clone, Debug)]
pub(super) struct Trail(Vec<Track>);

/// One reading, of one string if it belongs to a string.
#[derive(Clone, Debug)]
pub(super) struct Track {
    reading: Reading,
    string: usize,
    /// Values that it had at some time in their spans.
    samples: Entries,
    /// Ranges that it never left during their spans.
    bounds: Entries,
}

/// In the order in which their spans end.
#[derive(Clone, Debug, Default)]
struct Entries(VecDeque<(Span, Interval)>);

impl Trail {
    pub fn new(program: &Program) -> Self {
        let mut trail = Self(Vec::new());
        for rule in program.device_rules.iter().flatten().filter(|rule| matches!(rule.timing, Timing::AtEvent { .. })) {
            for check in &rule.checks {
                let string = rule.string.unwrap_or(0);
                if let Seen::Reading(reading) = check.seen
                    && trail.track(reading, string).is_none()
                {
                    trail.0.push(Track { reading, string, samples: Entries::default(), bounds: Entries::default() });
                }
            }
        }
        trail
    }

    pub fn clear(&mut self) {
        for track in &mut self.0 {
            track.samples.0.clear();
            track.bounds.0.clear();
        }
    }

    /// Notes an observation. The strings were watched all through `window`, and the rest read at its end.
    pub fn sample(&mut self, window: Span, seen: &Observation) {
        for track in &mut self.0 {
            let during = if track.reading.is_of_the_strings() { window } else { Span::at(window.hi) };
            track.samples.add(during, seen.reading(track.reading, track.string));
        }
    }

    /// Notes that each reading stayed within its range in `ranges`.
    pub fn bound(&mut self, during: Span, ranges: &Observation) {
        for track in &mut self.0 {
            track.bounds.add(during, ranges.reading(track.reading, track.string));
        }
    }

    pub fn track(&self, reading: Reading, string: usize) -> Option<&Track> {
        let is_same_string = |track: &Track| track.string == string || !reading.is_of_the_strings();
        self.0.iter().find(|track| track.reading == reading && is_same_string(track))
    }
}

impl Track {
    /// The values that it was seen to have in `window`.
    pub fn samples(&self, window: Span) -> impl Iterator<Item = Interval> {
        self.samples.meeting(window).map(|(_, value)| value)
    }

    /// Every value that it can have had in `window`. `None` if some of that time went unwatched.
    pub fn range(&self, window: Span) -> Option<Interval> {
        let (mut watched_until, mut range) = (window.lo, None::<Interval>);
        for (during, bound) in self.bounds.meeting(window) {
            if during.lo > watched_until {
                return None;
            }
            watched_until = during.hi;
            range = Some(range.map_or(bound, |range| range.hull(bound)));
        }
        range.filter(|_| watched_until >= window.hi)
    }
}

impl Entries {
    fn add(&mut self, during: Span, value: Option<Interval>) {
        let Some(value) = value.filter(|value| !value.is_undefined()) else { return };
        if self.0.len() == MOST_ENTRIES {
            self.0.pop_front();
        }
        self.0.push_back((during, value));
    }

    fn meeting(&self, window: Span) -> impl Iterator<Item = (Span, Interval)> {
        let first = self.0.partition_point(|(during, _)| during.hi < window.lo);
        self.0.range(first..).copied().take_while(move |(during, _)| during.lo <= window.hi)
    }
}
