//! From a device's answers to the history that the oracle judges.

use std::collections::BTreeMap;

use ledproof_oracle::{Moment, Nanos, Observation, RAMP_SLACK, Step, Telling};
use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;

use super::cut::Cut;
use crate::device::extremes::Extremes;
use crate::device::recording::Recording;

/// Samples that differ by no more than this share show nothing new.
const SAME_WITHIN: f64 = 0.005;
/// Of samples that show nothing new, every one of this many is still judged, since the chip should perhaps have changed.
const MOST_DROPPED: usize = 8;

/// One step that was run, with all that the device told of it.
#[derive(Clone, Copy)]
struct Answered<'a> {
    index: usize,
    step: &'a Step,
    is_sample: bool,
    seen: Option<&'a Observation>,
    extremes: Option<&'a Extremes>,
}

struct Teller<'a> {
    history: Vec<Moment>,
    supply: f64,
    /// The last observation that was told, unless a stimulus has come since.
    last_told: Option<&'a Observation>,
    /// The samples that have been dropped since then.
    dropped: Vec<Answered<'a>>,
}

/// Its moments count the steps of `cut`. `supply` is the voltage that the case starts with.
pub(super) fn history(cut: &Cut, recording: &Recording, supply: f64) -> Vec<Moment> {
    let (mut observations, mut extremes) = (recording.observations.iter(), recording.extremes.iter());
    let mut steps = (cut.case.steps.iter().zip(&cut.origins).enumerate())
        .map(|(index, (step, origin))| Answered {
            index,
            step,
            is_sample: origin.is_sample,
            seen: step.is_observed().then(|| observations.next()).flatten(),
            extremes: (step.duration() > Nanos::ZERO).then(|| extremes.next()).flatten(),
        })
        .peekable();
    let mut teller = Teller { history: Vec::new(), supply, last_told: None, dropped: Vec::new() };
    while let Some(answered) = steps.next() {
        teller.tell(answered, steps.peek().filter(|next| next.is_sample).and_then(|next| next.seen));
    }
    teller.history
}

impl<'a> Teller<'a> {
    /// `next` is the sample that follows at once, if one does.
    fn tell(&mut self, answered: Answered<'a>, next: Option<&Observation>) {
        let Answered { index, step, seen, extremes, .. } = answered;
        let peaks = extremes.map(|extremes| unseen_peaks(extremes, [self.last_told, seen])).unwrap_or_default();
        let is_like_last = |sample: Option<&Observation>| sample.zip(self.last_told).is_some_and(are_alike);
        let is_dull = answered.is_sample && peaks.is_empty() && is_like_last(seen) && is_like_last(next);
        if is_dull && self.dropped.len() + 1 < MOST_DROPPED {
            return self.dropped.push(answered);
        }
        self.wait_out_dropped();
        self.bound(index, step.duration(), extremes);
        self.last_told = seen.filter(|_| matches!(step, Step::Observe(_)));
        match *step {
            Step::Observe(length) if !peaks.is_empty() => {
                self.pass(index, length, peaks, |_, part| (Step::Wait(part), 0.0));
                self.history.push(Moment { telling: Telling::Ends, ..Moment::new(index, step.clone(), seen.cloned()) });
            }
            Step::Wait(length) => self.pass(index, length, peaks, |_, part| (Step::Wait(part), 0.0)),
            Step::Supply { volts: to, ramp } if ramp > Nanos::ZERO => {
                let from = self.supply;
                self.pass(index, ramp, peaks, |end, part| {
                    if end == ramp {
                        return (Step::Supply { volts: to, ramp: part }, 0.0);
                    }
                    let volts = from + (to - from) * end.seconds() / ramp.seconds();
                    (Step::Supply { volts, ramp: part }, RAMP_SLACK * (to - from).abs())
                });
            }
            _ => self.history.push(Moment::new(index, step.clone(), seen.cloned())),
        }
        if let Step::Supply { volts, .. } = step {
            self.supply = *volts;
        }
    }

    /// Lets `length` pass, stopping at each of `peaks`. `part` gives the step, and its spread, that ends at a time and
    /// lasts for another.
    fn pass(
        &mut self,
        index: usize,
        length: Nanos,
        peaks: BTreeMap<Nanos, Observation>,
        part: impl Fn(Nanos, Nanos) -> (Step, f64),
    ) {
        let mut elapsed = Nanos::ZERO;
        let stops = peaks.into_iter().map(|(at, seen)| (at.min(length), Some(seen))).chain([(length, None)]);
        for (at, seen) in stops {
            if at > elapsed {
                let (step, spread) = part(at, at - elapsed);
                self.history.push(Moment { spread, ..Moment::new(index, step, None) });
                elapsed = at;
            }
            self.history.extend(seen.map(|seen| Moment::new(index, Step::Observe(Nanos::ZERO), Some(seen))));
        }
    }

    fn wait_out_dropped(&mut self) {
        let Some(first) = self.dropped.first().copied() else { return };
        let (mut length, mut extremes) = (Nanos::ZERO, first.extremes.cloned());
        for sample in self.dropped.drain(..) {
            extremes = extremes.zip(sample.extremes).map(|(so_far, next)| so_far.followed_by(length, next));
            length += sample.step.duration();
        }
        self.bound(first.index, length, extremes.as_ref());
        self.history.push(Moment::new(first.index, Step::Wait(length), None));
    }

    fn bound(&mut self, index: usize, length: Nanos, extremes: Option<&Extremes>) {
        let Some(extremes) = extremes else { return };
        let mut ranges = Observation::default();
        extremes.swings().for_each(|(reading, string, swing)| ranges.set_reading(reading, string, swing.range()));
        self.history
            .push(Moment { telling: Telling::Bounds, ..Moment::new(index, Step::Observe(length), Some(ranges)) });
    }
}

/// The extremes that lie beyond what the observations on `either_side` of them show, by their time. Those that came at
/// one instant make one observation.
fn unseen_peaks(extremes: &Extremes, either_side: [Option<&Observation>; 2]) -> BTreeMap<Nanos, Observation> {
    let mut peaks = BTreeMap::<Nanos, Observation>::new();
    for (reading, string, swing) in extremes.swings() {
        let shown = either_side.into_iter().flatten().filter_map(|seen| {
            // A string that is not on all the time also shows that it is dark between its pulses.
            let pulses =
                reading == Reading::Current && seen.reading(Reading::Duty, string).is_some_and(|it| it.lo < 1.0);
            seen.reading(reading, string).map(|value| if pulses { value.hull(Interval::ZERO) } else { value })
        });
        let shown = shown.reduce(Interval::hull);
        for (at, value) in [swing.least, swing.most] {
            if shown.is_none_or(|shown| !is_within(value, shown)) {
                peaks.entry(at).or_default().set_reading(reading, string, value);
            }
        }
    }
    peaks
}

fn is_within(value: Interval, shown: Interval) -> bool {
    value.lo >= shown.lo - SAME_WITHIN * shown.lo.abs() && value.hi <= shown.hi + SAME_WITHIN * shown.hi.abs()
}

fn are_alike((one, other): (&Observation, &Observation)) -> bool {
    let is_alike = |pair| match pair {
        (Some(one), Some(other)) => is_within(one, other),
        (one, other) => one.is_none() && other.is_none(),
    };
    one.strings.len() == other.strings.len() && one.readings().zip(other.readings()).all(is_alike)
}
