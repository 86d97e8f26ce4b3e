//! A virtual chip: the spec with each parameter fixed at one point.

use crate::oracle::Restartable;
use crate::{Corner, Model, ModelError, Nanos, Observation, Reply, Step, Transfer};

/// It shows what the rules ask for the moment that its states allow, with no settling time. A reading on which no
/// rule speaks (during soft start, say, or under an illegal PWM) is `None`.
#[derive(Clone, Debug)]
pub struct Part(Restartable);

impl Part {
    /// A part in the state that a [`Case`](crate::Case) starts from. This compiles the spec, so prefer
    /// [`reset`](Self::reset) to making another.
    pub fn new(model: &Model, corner: Corner) -> Result<Self, ModelError> {
        Ok(Self(Restartable::new(model.part_tracker(corner)?)))
    }

    pub fn reset(&mut self) {
        self.0.restart();
    }

    /// Takes a step, and answers it if it [is observed](Step::is_observed).
    pub fn apply(&mut self, step: &Step) -> Option<Observation> {
        let reply = match step {
            Step::I2c(transfer) => Some(Observation { reply: Some(self.answer(transfer)), ..Observation::default() }),
            _ => None,
        };
        let Restartable { program, tracker, .. } = &mut self.0;
        tracker.apply(program, step, reply.as_ref(), None);
        if matches!(step, Step::Observe(_)) { Some(tracker.show(program)) } else { reply }
    }

    /// How it would answer a transfer that began now. This changes nothing.
    pub fn answer(&mut self, transfer: &Transfer) -> Reply {
        self.0.tracker.answer(&self.0.program, transfer)
    }

    /// The time since the start.
    pub fn now(&self) -> Nanos {
        self.0.tracker.elapsed()
    }

    /// How long until it next changes state by itself, if it will.
    pub fn next_change(&self) -> Option<Nanos> {
        let tracker = &self.0.tracker;
        let due = tracker.worlds[0].timers.iter().map(|timer| timer.due.lo).min();
        due.filter(|due| *due != Nanos::NEVER).map(|due| due - tracker.now)
    }

    /// How long until its ramps, such as a fade, have arrived.
    pub fn ramping_for(&self) -> Nanos {
        // The end is rounded to a nanosecond, perhaps down.
        self.0.tracker.ramps_end(&self.0.program) + Nanos(1) - self.0.tracker.now
    }

    /// Each machine's name and state; a machine that runs for each string comes once for each.
    pub fn states(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.program.machines.iter().zip(self.0.tracker.worlds[0].states.iter()).map(|(machine, state)| {
            (machine.name.as_str(), machine.state_names.get(usize::from(*state)).map_or("unknown", String::as_str))
        })
    }
}
