//! The judge of a history of steps and observations.

use std::sync::Arc;

use ledproof_spec::Interval;

use crate::program::{Outlook, Program};
use crate::tracker::Tracker;
use crate::{BusTiming, Coverage, Model, Nanos, Observation, PinName, Step, Violation};

/// What an oracle judges, and how exactly the steps are known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    pub device: bool,
    pub host: bool,
    pub start: Start,
    /// How far a time between two steps or edges may be from the one given.
    pub jitter: Nanos,
    /// Where a hardware timer makes the PWM and times the steps: how far off its rate may be, as a fraction. A PWM
    /// is then free of jitter.
    pub clock_error: Option<f64>,
    /// How far a voltage in a step may be from the one given.
    pub voltage_error: f64,
    /// The supply keeps to a straight line in a ramp. If not, it may be anywhere between the two ends.
    pub straight_ramps: bool,
    /// The host may be using the bus unseen, so that the registers are never known.
    #[doc(hidden)]
    pub hidden_bus: bool,
    /// Follow only the narrower set. That tells whether a history keeps every rule, but not how badly it breaks one.
    #[doc(hidden)]
    pub screening: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// As a [`Case`](crate::Case) starts.
    Fresh,
    /// As a capture starts. The chip's state, its registers, the faults and each pin are unknown until a step sets
    /// them; the supply and temperature are anywhere in the board's ranges; other chips may share the bus.
    Unknown,
}

impl Options {
    pub(crate) const UNJUDGED: Self = Self {
        device: false,
        host: false,
        start: Start::Fresh,
        jitter: Nanos::ZERO,
        clock_error: None,
        voltage_error: 0.0,
        straight_ramps: false,
        hidden_bus: false,
        screening: false,
    };
    pub const DEVICE: Self = Self { device: true, straight_ramps: true, ..Self::UNJUDGED };
    pub const HOST: Self = Self { host: true, ..Self::UNJUDGED };
    pub const CAPTURE: Self = Self { device: true, host: true, start: Start::Unknown, ..Self::UNJUDGED };
}

/// A tracker that can go back to the start.
#[derive(Clone, Debug)]
pub(crate) struct Restartable {
    pub program: Arc<Program>,
    pub tracker: Tracker,
    fresh: Tracker,
}

impl Restartable {
    pub fn new(fresh: Tracker) -> Self {
        Self { program: fresh.program.clone(), tracker: fresh.clone(), fresh }
    }

    pub fn restart(&mut self) {
        self.tracker.restart(&self.program, &self.fresh);
    }

    #[inline]
    pub fn apply(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) {
        self.tracker.apply(&self.program, step, seen, timing);
    }
}

/// Follows two sets of parts: all that the datasheet allows, and those among them that keep to the spec's assumed
/// bands and preferred readings. What no part of the first would do fails; what no part of the second would do warns.
#[derive(Clone, Debug)]
pub struct Oracle {
    assumed: Restartable,
    credible: Restartable,
    steps: usize,
    violations: Vec<Violation>,
}

impl Oracle {
    pub fn new(model: &Model, options: Options) -> Self {
        let [assumed, credible] =
            [Outlook::Assumed, Outlook::Credible].map(|outlook| Restartable::new(model.set_tracker(outlook, options)));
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
        self.assumed.tracker.options.jitter = jitter;
        self.credible.tracker.options.jitter = jitter;
    }

    /// Takes the next step, with the device's answer if there is one, and returns the rules that it broke.
    pub fn apply(&mut self, step: &Step, seen: Option<&Observation>) -> &[Violation] {
        self.apply_timed(step, seen, None)
    }

    /// As [`apply`](Self::apply), for a transfer whose times were measured on the wire.
    #[doc(hidden)]
    pub fn apply_timed(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) -> &[Violation] {
        self.assumed.apply(step, seen, timing);
        if !self.assumed.tracker.options.screening {
            self.credible.apply(step, seen, timing);
        }
        self.gather(matches!(step, Step::Observe(_)))
    }

    /// Judges a voltage that a pin was found at. The pin's drive stays as it is.
    #[doc(hidden)]
    pub fn measure(&mut self, pin: PinName, volts: Interval) -> &[Violation] {
        for set in [&mut self.assumed, &mut self.credible] {
            set.tracker.measure(&set.program, pin, volts);
        }
        self.gather(false)
    }

    /// What the step just taken broke.
    fn gather(&mut self, is_observation: bool) -> &[Violation] {
        self.violations.clear();
        self.violations.append(&mut self.credible.tracker.violations);
        let failures = self.violations.len();
        let is_waived =
            |listed| self.credible.program.device_rules.iter().flatten().any(|it| it.listed == listed && it.is_waived);
        for warning in self.assumed.tracker.violations.drain(..) {
            // One wrong observation is one violation, even where the two sets name different rules for it.
            let is_told =
                |failure: &Violation| failure.rule == warning.rule || is_observation && !is_waived(failure.rule);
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
        for set in [&mut self.assumed, &mut self.credible] {
            set.tracker.rewind(step.duration());
        }
        self.apply_timed(step, seen, timing)
    }

    /// Replaces [`Options::voltage_error`] for the steps that follow.
    #[doc(hidden)]
    pub fn set_voltage_error(&mut self, volts: f64) {
        for set in [&mut self.assumed, &mut self.credible] {
            set.tracker.options.voltage_error = volts;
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
        if self.assumed.tracker.violations.is_empty() {
            return Vec::new();
        }
        let counted_once = self.coverage().clone();
        self.reset();
        let violations = history().flat_map(|(step, seen)| self.apply(step, seen).to_vec()).collect();
        self.assumed.tracker.coverage = counted_once;
        violations
    }

    /// Since the oracle was made, or the coverage last taken.
    #[doc(hidden)]
    pub fn coverage(&self) -> &Coverage {
        &self.assumed.tracker.coverage
    }

    #[doc(hidden)]
    pub fn take_coverage(&mut self) -> Coverage {
        let coverage = &mut self.assumed.tracker.coverage;
        std::mem::replace(coverage, Coverage::new(coverage.len()))
    }

    /// The time since the start.
    pub fn now(&self) -> Nanos {
        self.assumed.tracker.elapsed()
    }

    /// How many distinct states the two sets hold between them. It stays bounded however long the run.
    #[doc(hidden)]
    pub fn size(&self) -> usize {
        self.assumed.tracker.worlds.len() + self.credible.tracker.worlds.len()
    }
}
