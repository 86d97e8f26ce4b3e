//! A virtual chip: the spec with each parameter fixed at one point.

mod one_part;
mod show;

use std::sync::Arc;

use ledproof_spec::Interval;

use crate::error::ModelError;
use crate::model::Model;
use crate::observation::{Observation, Reply};
use crate::options::Options;
use crate::program::{Deps, Layout, Outlook, Program};
use crate::step::{Corner, Step, Transfer};
use crate::time::{Nanos, Span};
use crate::tracker::{Change, Tracker};
use one_part::OnePart;

/// A part climbs a supply ramp in this many stairs.
const STAIRS: u64 = 64;

/// It shows what the rules ask for the moment that its states allow, with no settling time. A reading on which no
/// rule speaks (during soft start, say, or under an illegal PWM) is `None`.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Part {
    program: Arc<Program>,
    tracker: Tracker<OnePart>,
}

impl Part {
    /// A part in the state that a [`Case`](crate::Case) starts from. This compiles the spec, so prefer
    /// [`reset`](Self::reset) to making another.
    pub fn new(model: &Model, corner: Corner) -> Result<Self, ModelError> {
        let program = Arc::new(Program::compile(model.board(), Outlook::One(corner))?);
        Ok(Self { tracker: Tracker::new(&program, model, Options::UNJUDGED), program })
    }

    pub fn reset(&mut self) {
        self.tracker.restart(&self.program);
    }

    /// Takes a step, and answers it if it [is observed](Step::is_observed).
    pub fn apply(&mut self, step: &Step) -> Option<Observation> {
        match *step {
            Step::I2c(ref transfer) => {
                let reply = self.answer(transfer);
                self.tracker.apply(&self.program, step, Some(&reply));
                return Some(Observation { reply: Some(reply), ..Observation::default() });
            }
            Step::Supply { volts, ramp } if ramp != Nanos::ZERO => self.climb_supply(volts, ramp),
            _ => self.tracker.apply(&self.program, step, None),
        }
        step.is_observed().then(|| self.tracker.show(&self.program))
    }

    /// One part's supply is at one voltage at a time, so a ramp becomes a staircase.
    fn climb_supply(&mut self, volts: f64, ramp: Nanos) {
        let (program, tracker) = (&*self.program, &mut self.tracker);
        let (from, whole) = (tracker.get(program, Layout::VIN).lo, Span { lo: tracker.now, hi: tracker.now + ramp });
        tracker.advance(program, whole.lo);
        if from == volts {
            return tracker.advance(program, whole.hi);
        }
        tracker.values.set(Layout::SLEW, Interval::point((volts - from).abs() / ramp.seconds()));
        for stair in 1..=STAIRS {
            tracker.advance(program, whole.part_way(stair, STAIRS));
            let reached = if stair == STAIRS { volts } else { from + (volts - from) * stair as f64 / STAIRS as f64 };
            tracker.values.set(Layout::VIN, Interval::point(reached));
            tracker.follow(program, Change::at(Deps::SUPPLY, tracker.now));
        }
    }

    /// How it would answer a transfer that began now. This changes nothing.
    pub fn answer(&mut self, transfer: &Transfer) -> Reply {
        self.tracker.answer(&self.program, transfer)
    }

    /// The time since the start.
    pub fn now(&self) -> Nanos {
        self.tracker.elapsed()
    }

    /// How long until it next changes state by itself, if it will.
    pub fn next_change(&self) -> Option<Nanos> {
        let tracker = &self.tracker;
        let due = tracker.worlds[0].timers.iter().map(|timer| timer.due.lo).min();
        due.filter(|due| *due != Nanos::NEVER).map(|due| due - tracker.now)
    }

    /// How long until its ramps, such as a fade, have arrived.
    pub fn ramping_for(&self) -> Nanos {
        // The end is rounded to a nanosecond, perhaps down.
        self.tracker.ramps_end(&self.program) + Nanos(1) - self.tracker.now
    }

    /// Each machine's name and state; a machine that runs for each string comes once for each.
    pub fn states(&self) -> impl Iterator<Item = (&str, &str)> {
        self.program.machines.iter().zip(self.tracker.worlds[0].states.iter()).map(|(machine, state)| {
            (machine.name.as_str(), machine.state_names.get(usize::from(*state)).map_or("unknown", String::as_str))
        })
    }
}
