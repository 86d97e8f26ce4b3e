//! The judge of a history of steps and observations.

use ledproof_spec::Interval;

use crate::coverage::Coverage;
use crate::judge::Judge;
use crate::model::Model;
use crate::moment::Moment;
use crate::observation::{BusTiming, Observation};
use crate::options::Options;
use crate::program::Outlook;
use crate::step::{PinName, Step};
use crate::time::Nanos;
use crate::violation::Violation;

/// Follows two sets of parts: all that the datasheet allows, and those among them that keep to the spec's assumed
/// bands and preferred readings. What no part of the first would do fails; what no part of the second would do warns.
#[derive(Clone, Debug)]
pub struct Oracle {
    assumed: Judge,
    credible: Judge,
    steps: usize,
    violations: Vec<Violation>,
}

impl Oracle {
    /// An oracle at the start of a history.
    pub fn new(model: &Model, options: Options) -> Self {
        let [assumed, credible] =
            [Outlook::Assumed, Outlook::Credible].map(|outlook| Judge::new(model, outlook, options));
        Self { assumed, credible, steps: 0, violations: Vec::new() }
    }

    /// Starts a new history. The coverage is kept.
    pub fn reset(&mut self) {
        self.assumed.restart();
        self.credible.restart();
        self.steps = 0;
    }

    /// Changes [`Options::jitter`] for the steps to come.
    #[doc(hidden)]
    pub fn set_jitter(&mut self, jitter: Nanos) {
        self.assumed.set.options.jitter = jitter;
        self.credible.set.options.jitter = jitter;
    }

    /// Takes the next step, with the device's answer if there is one, and returns the rules that it broke.
    pub fn apply(&mut self, step: &Step, seen: Option<&Observation>) -> &[Violation] {
        self.apply_timed(step, seen, None)
    }

    /// As [`apply`](Self::apply), for a transfer whose times were measured on the wire.
    #[doc(hidden)]
    pub fn apply_timed(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) -> &[Violation] {
        self.assumed.apply(step, seen, timing);
        if !self.assumed.set.options.screening {
            self.credible.apply(step, seen, timing);
        }
        self.gather(matches!(step, Step::Observe(_)))
    }

    /// Judges a voltage that a pin was found at. The pin's drive stays as it is.
    #[doc(hidden)]
    pub fn measure(&mut self, pin: PinName, volts: Interval) -> &[Violation] {
        for judge in [&mut self.assumed, &mut self.credible] {
            judge.measure(pin, volts);
        }
        self.gather(false)
    }

    /// What the step just taken broke.
    fn gather(&mut self, is_observation: bool) -> &[Violation] {
        self.violations.clear();
        self.violations.append(&mut self.credible.ledger.violations);
        let failures = self.violations.len();
        for warning in self.assumed.ledger.violations.drain(..) {
            // One wrong observation is one violation, even where the two sets name different rules for it.
            let is_told = |failure: &Violation| {
                failure.rule == warning.rule || is_observation && !self.credible.is_waived(failure.rule)
            };
            if !self.violations[..failures].iter().any(is_told) {
                self.violations.push(warning);
            }
        }
        self.violations.iter_mut().for_each(|violation| violation.step = self.steps);
        self.steps += 1;
        &self.violations
    }

    /// As [`apply_timed`](Self::apply_timed), for a step that ends now: a capture shows a step only when it is over,
    /// and others may have come meanwhile.
    #[doc(hidden)]
    pub fn apply_ended(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) -> &[Violation] {
        for judge in [&mut self.assumed, &mut self.credible] {
            judge.set.rewind(step.duration());
        }
        self.apply_timed(step, seen, timing)
    }

    /// Replaces [`Options::voltage_error`] for the steps that follow.
    #[doc(hidden)]
    pub fn set_voltage_error(&mut self, volts: f64) {
        for judge in [&mut self.assumed, &mut self.credible] {
            judge.set.options.voltage_error = volts;
        }
    }

    /// Judges a whole history from the start. `seen` has one observation for each step that is observed.
    ///
    /// This is faster than [`apply`](Self::apply): the wider set is followed only if the narrower one objects.
    pub fn judge(&mut self, steps: &[Step], seen: &[Observation]) -> Vec<Violation> {
        let history = || {
            let mut seen = seen.iter();
            steps.iter().map(move |step| (step, step.is_observed().then(|| seen.next()).flatten()))
        };
        self.assumed.restart();
        history().for_each(|(step, seen)| self.assumed.apply(step, seen, None));
        self.weigh_objections(|oracle| history().flat_map(|(step, seen)| oracle.apply(step, seen).to_vec()).collect())
    }

    /// As [`judge`](Self::judge), with each violation put at the step of the case that its moment belongs to.
    #[doc(hidden)]
    pub fn judge_moments(&mut self, history: &[Moment]) -> Vec<Violation> {
        self.assumed.restart();
        history.iter().for_each(|moment| self.assumed.apply_moment(moment));
        self.weigh_objections(|oracle| {
            let mut violations = Vec::new();
            for moment in history {
                oracle.assumed.apply_moment(moment);
                if !oracle.assumed.set.options.screening {
                    oracle.credible.apply_moment(moment);
                }
                oracle.steps = moment.index;
                violations.extend_from_slice(oracle.gather(matches!(moment.step, Step::Observe(_))));
            }
            violations
        })
    }

    /// If the narrower set has objected to a history, has `replay` take both sets through it.
    fn weigh_objections(&mut self, replay: impl FnOnce(&mut Self) -> Vec<Violation>) -> Vec<Violation> {
        if self.assumed.ledger.violations.is_empty() {
            return Vec::new();
        }
        let counted_once = self.coverage().clone();
        self.reset();
        let violations = replay(self);
        self.assumed.ledger.coverage = counted_once;
        violations
    }

    /// Notes that each reading stayed within its range in `ranges` between two times since the start. Without this, a
    /// rule on what led up to an event can be kept but never broken. Such spans must come in order.
    #[doc(hidden)]
    pub fn bound(&mut self, from: Nanos, to: Nanos, ranges: &Observation) {
        self.assumed.bound(from, to, ranges);
        self.credible.bound(from, to, ranges);
    }

    /// Since the oracle was made, or the coverage last taken.
    #[doc(hidden)]
    pub fn coverage(&self) -> &Coverage {
        &self.assumed.ledger.coverage
    }

    #[doc(hidden)]
    pub fn take_coverage(&mut self) -> Coverage {
        let coverage = &mut self.assumed.ledger.coverage;
        std::mem::replace(coverage, Coverage::new(coverage.len()))
    }

    /// The time since the start.
    pub fn now(&self) -> Nanos {
        self.assumed.set.elapsed()
    }

    /// How many distinct states the two sets hold between them. It stays bounded however long the run.
    #[doc(hidden)]
    pub fn size(&self) -> usize {
        self.assumed.set.worlds.len() + self.credible.set.worlds.len()
    }
}
