//! The oracle, told what the host does in the order in which it began.

use ledproof_oracle::{BusTiming, Model, Nanos, Options, Oracle, Step, Violation};

/// A timer's or the bus's times are exact, but rounded to a nanosecond.
pub(super) const ROUNDING: Nanos = Nanos(1);

#[derive(Clone, Debug)]
pub(super) struct Referee {
    pub oracle: Oracle,
    /// What the pins have done since a transfer began. It waits until the transfer's content is known.
    held: Option<Vec<(Nanos, Step, Nanos)>>,
    pub violations: Vec<Violation>,
}

impl Referee {
    pub fn new(model: &Model) -> Self {
        Self { oracle: Oracle::new(model, Options::HOST), held: None, violations: Vec::new() }
    }

    pub fn reset(&mut self) {
        self.oracle.reset();
        self.held = None;
        self.violations.clear();
    }

    pub fn pin(&mut self, at: Nanos, step: Step, jitter: Nanos) {
        match &mut self.held {
            Some(held) => held.push((at, step, jitter)),
            None => self.tell(at, &step, jitter, None),
        }
    }

    pub fn begin_transfer(&mut self) {
        self.held = Some(Vec::new());
    }

    pub fn end_transfer(&mut self, began: Nanos, step: &Step, timing: &BusTiming) {
        self.tell(began, step, ROUNDING, Some(timing));
        for (at, step, jitter) in self.held.take().unwrap_or_default() {
            self.tell(at, &step, jitter, None);
        }
    }

    fn tell(&mut self, at: Nanos, step: &Step, jitter: Nanos, timing: Option<&BusTiming>) {
        self.oracle.set_jitter(jitter);
        self.oracle.apply(&Step::Wait(at - self.oracle.now()), None);
        self.violations.extend_from_slice(self.oracle.apply_timed(step, None, timing));
    }
}
