//! From a device's answers to the steps that a waveform is drawn from.
//!
//! A waveform shows a string's reading all through its window, which leaves no room for an extreme. So the steps are
//! drawn as they were run, but for one with an extreme that broke a rule: there the extreme is drawn instead.

use ledproof_oracle::{Moment, Nanos, Observation, Step, Telling, Violation};
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Board, Interval};

use super::Watched;
use crate::device::extremes::Extremes;

/// A reading is drawn in the nanosecond before its time, and one more parts it from the reading before.
const ROOM: Nanos = Nanos(2);

impl Watched {
    /// What a waveform must show of this run on `board`, so that it has these `violations` too.
    #[doc(hidden)]
    pub fn to_draw(&self, board: &Board, violations: &[Violation]) -> Vec<Moment> {
        let (mut observations, mut extremes) = (self.recording.observations.iter(), self.recording.extremes.iter());
        let (mut moments, mut now, mut supply) = (Vec::new(), Nanos::ZERO, board.supply.typ);
        for (step, index) in self.cut.case.steps.iter().zip(self.origins()) {
            let length = step.duration();
            let seen = step.is_observed().then(|| observations.next()).flatten();
            let extremes = (length > Nanos::ZERO).then(|| extremes.next()).flatten();
            if let Some(vout) = extremes.and_then(|extremes| extremes.vout) {
                let ranges = Some(Observation { vout: Some(vout.range()), ..Observation::default() });
                moments.push(Moment { telling: Telling::Bounds, ..Moment::new(index, Step::Observe(length), ranges) });
            }
            let blamed = violations.iter().filter(|it| (now..now + length).contains(&it.at)).map(|it| it.at - now);
            let peak = blamed.filter_map(|at| Some((at.max(ROOM), readings_at(extremes?, at)?))).next();
            let parts = peak.and_then(|(at, peak)| around(step, seen, supply, at, peak));
            let parts = parts.unwrap_or_else(|| vec![(step.clone(), seen.cloned())]);
            moments.extend(parts.into_iter().map(|(step, seen)| Moment::new(index, step, seen)));
            now += length;
            if let Step::Supply { volts, .. } = step {
                supply = *volts;
            }
        }
        moments
    }
}

/// The extremes that came at this time, if any did.
fn readings_at(extremes: &Extremes, time: Nanos) -> Option<Observation> {
    let mut seen = Observation::default();
    for (reading, string, swing) in extremes.swings() {
        for (_, value) in [swing.least, swing.most].into_iter().filter(|(at, _)| *at == time) {
            seen.set_reading(reading, string, value);
            if reading == Reading::Current {
                seen.set_reading(Reading::Duty, string, Interval::point((value.lo > 0.0).into()));
            }
        }
    }
    (seen != Observation::default()).then_some(seen)
}

/// `step`, which starts at this `supply`, in parts that stop for `peak`. `None` if it cannot be parted `at` that time.
fn around(
    step: &Step,
    seen: Option<&Observation>,
    supply: f64,
    at: Nanos,
    peak: Observation,
) -> Option<Vec<(Step, Option<Observation>)>> {
    let rest = Some(step.duration() - at).filter(|rest| *rest > Nanos::ZERO)?;
    let [before, after] = match *step {
        Step::Wait(_) | Step::Observe(_) => [at, rest].map(Step::Wait),
        Step::Supply { volts, ramp } => {
            let on_the_way = supply + (volts - supply) * at.seconds() / ramp.seconds();
            [Step::Supply { volts: on_the_way, ramp: at }, Step::Supply { volts, ramp: rest }]
        }
        _ => return None,
    };
    let instant = |seen| (Step::Observe(Nanos::ZERO), Some(seen));
    let at_the_end = seen.map(|seen| instant(Observation { strings: Vec::new(), ..seen.clone() }));
    Some([(before, None), instant(peak), (after, None)].into_iter().chain(at_the_end).collect())
}
