//! A simulated chip that can be looked at ahead of time.
//!
//! An MCU polls its inputs far too often to ask each time. So the simulator runs ahead, and when it turns out to have
//! gone too far, it is reset and taken through its steps again.

use ledproof_oracle::{Corner, Nanos, Observation, Step};

use crate::device::traits::Simulator;

pub(super) struct Chip {
    simulator: Box<dyn Simulator + Send>,
    /// The last step of each kind, from which the part starts again when its supply has been off.
    standing: Vec<Step>,
    /// Every step since then, and when.
    steps: Vec<(Nanos, Step)>,
    /// Where the simulator is; `None` if it has taken a step that did not happen.
    now: Option<Nanos>,
}

impl Chip {
    /// Unpowered.
    pub fn new(simulator: Box<dyn Simulator + Send>) -> Self {
        let mut chip = Self { simulator, standing: Vec::new(), steps: Vec::new(), now: None };
        chip.apply(Nanos::ZERO, Step::Supply { volts: 0.0, ramp: Nanos::ZERO });
        chip
    }

    /// Returns whether the step changes anything.
    pub fn apply(&mut self, at: Nanos, step: Step) -> bool {
        let is_same_kind = |other: &Step| match (other, &step) {
            (Step::Pin(a, _), Step::Pin(b, _)) => a == b,
            (Step::Fault(a, _), Step::Fault(b, _)) => a == b,
            (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
        };
        if !step.is_observed() {
            if self.standing.contains(&step) {
                return false;
            }
            self.standing.retain(|other| !is_same_kind(other));
            self.standing.push(step.clone());
        }
        if matches!(step, Step::Supply { volts: 0.0, .. }) {
            self.steps = self.standing.iter().rev().map(|step| (at, step.clone())).collect();
            self.now = None;
        } else {
            self.go_to(at);
            self.simulator.apply(&step);
            self.now = self.now.map(|now| now + step.duration());
            self.steps.push((at, step));
        }
        true
    }

    /// Over `window`, which starts at `at`.
    pub fn observe(&mut self, at: Nanos, window: Nanos) -> Observation {
        self.go_to(at);
        self.now = self.now.map(|now| now + window);
        self.simulator.apply(&Step::Observe(window)).unwrap_or_default()
    }

    /// What it would answer, if this step were taken.
    pub fn suppose(&mut self, at: Nanos, step: &Step) -> Observation {
        self.go_to(at);
        self.now = None;
        self.simulator.apply(step).unwrap_or_default()
    }

    fn go_to(&mut self, time: Nanos) {
        let mut now = self.now.filter(|now| *now <= time).unwrap_or_else(|| {
            self.simulator.reset(Corner::Typ);
            let start = self.steps.first().map_or(time, |(at, _)| *at);
            self.steps.iter().fold(start, |now, (at, step)| {
                self.simulator.apply(&Step::Wait(*at - now));
                self.simulator.apply(step);
                now.max(*at) + step.duration()
            })
        });
        if time > now {
            self.simulator.apply(&Step::Wait(time - now));
            now = time;
        }
        self.now = Some(now);
    }
}
