//! What a generator needs to know in order to aim: where the thresholds are, and when something is due.

mod slowest;

use std::sync::Arc;

use ledproof_spec::Interval;
use ledproof_spec::symbol::PinMeasure;

use crate::model::Model;
use crate::options::Options;
use crate::program::{Deps, Id, Layout, Op, Outlook, PinSlot, Program};
use crate::step::{PinName, Step};
use crate::time::Nanos;
use crate::tracker::Tracker;
use slowest::SlowestParts;

/// A chain of more timers than this is taken for a cycle, which never settles.
const LONGEST_CHAIN: usize = 12;

/// The slowest parts of a set, followed through steps alone. It is for aiming, and judges nothing.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Forecast {
    model: Model,
    program: Arc<Program>,
    tracker: Tracker<SlowestParts>,
}

/// Something that a step can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Lever {
    Supply,
    Temperature,
    Pin(PinName),
    Fault,
    Overload,
    Registers,
}

/// The values at which something in the spec changes its mind.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct Landmarks {
    /// The limits that an input is compared with.
    pub limits: Vec<f64>,
    /// For each comparator on it, the ranges of its rising and its falling threshold.
    pub thresholds: Vec<[Interval; 2]>,
}

impl Forecast {
    /// Of the parts that keep to the assumed bands: wait this long, and a departure warns.
    pub fn new(model: &Model, options: Options) -> Self {
        Self::of(model, Outlook::Assumed, options)
    }

    /// Of all legal parts: wait this long, and a departure fails.
    pub fn patient(model: &Model, options: Options) -> Self {
        Self::of(model, Outlook::Credible, options)
    }

    fn of(model: &Model, outlook: Outlook, options: Options) -> Self {
        let program = model.set_program(outlook);
        Self { model: model.clone(), tracker: Tracker::new(&program, model, options), program }
    }

    pub fn reset(&mut self) {
        self.tracker.restart(&self.program);
    }

    pub fn apply(&mut self, step: &Step) {
        self.tracker.apply(&self.program, step, None);
    }

    /// Waits until every timer has run out and the rules have settled, with the ramps too if `ramps`, but no longer
    /// than `most`, nor for a timer that runs past it. Returns the time waited.
    pub fn settle(&mut self, ramps: bool, most: Nanos) -> Nanos {
        let start = self.tracker.now;
        for _ in 0..LONGEST_CHAIN {
            let Some(end) = self.timers_end(start + most) else { break };
            self.wait_until(end);
        }
        let end = self.rules_settle().max(if ramps { self.tracker.ramps_end(&self.program) } else { Nanos::ZERO });
        self.wait_until(end.min(start + most));
        self.tracker.now - start
    }

    /// The time by which every running timer that must fire before `horizon` has done so.
    fn timers_end(&self, horizon: Nanos) -> Option<Nanos> {
        let deadlines = self.tracker.worlds.iter().flat_map(|world| &world.timers).map(|timer| timer.due.hi);
        deadlines.filter(|due| *due < horizon).max()
    }

    /// The time from which the rules that now apply have settled, if no timer fires first.
    fn rules_settle(&mut self) -> Nanos {
        let (program, mut latest) = (&*self.program, Nanos::ZERO);
        self.tracker.with_worlds(|tracker, worlds| {
            for world in worlds {
                tracker.load(program, world);
                let changed = tracker.disturbed.max(world.last_change(program.machines_read | Deps::REGISTERS));
                for &after in &program.settling_times {
                    let settled = changed + Nanos::from_seconds(tracker.get(program, after).hi) + tracker.slack();
                    latest = if settled == Nanos::NEVER { latest } else { latest.max(settled) };
                }
            }
        });
        latest
    }

    fn wait_until(&mut self, time: Nanos) {
        self.apply(&Step::Wait(time - self.tracker.now));
    }

    /// The shortest and the longest wait until each timer fires, of those that are running and those that they will
    /// start, if it must fire within `most`.
    pub fn deadlines(&mut self, most: Nanos) -> Vec<[Nanos; 2]> {
        let Self { program, tracker, .. } = self;
        let (now, present, mut deadlines) = (tracker.now, std::mem::take(&mut tracker.worlds), Vec::new());
        tracker.replace_worlds(&present);
        for _ in 0..LONGEST_CHAIN {
            let timers = tracker.worlds.iter().flat_map(|world| &world.timers);
            let running = timers.map(|timer| [timer.due.lo - now, timer.due.hi - now]).filter(|due| due[1] < most);
            deadlines.extend(running.clone());
            let Some(next) = running.map(|due| due[1]).min() else { break };
            // In one wait from now, since a second would forget how early the first timer may have fired.
            tracker.replace_worlds(&present);
            tracker.apply(program, &Step::Wait(next), None);
            tracker.now = now;
        }
        tracker.replace_worlds(&[]);
        tracker.worlds = present;
        deadlines.sort();
        deadlines.dedup();
        deadlines
    }

    /// How long until the ramps have arrived.
    pub fn ramping_for(&self) -> Nanos {
        self.tracker.ramps_end(&self.program) - self.tracker.now
    }

    /// The longest period that the strings may now be pulsing with: the spec's signal `led_period`.
    pub fn led_period(&mut self) -> Nanos {
        let Self { program, tracker, .. } = self;
        let Some(period) = program.led_period else { return Nanos::ZERO };
        tracker.with_worlds(|tracker, worlds| {
            let periods = worlds.iter().map(|world| {
                tracker.load(program, world);
                tracker.get(program, period).hi
            });
            Nanos::from_seconds(periods.filter(|period| period.is_finite()).fold(0.0, f64::max))
        })
    }

    /// What to change in order to take a transition that leaves a present state and has not been taken yet.
    pub fn untried_levers(&self) -> Vec<Lever> {
        let (program, world) = (&self.program, &self.tracker.worlds[0]);
        let exits = program
            .machines
            .iter()
            .zip(world.states.iter())
            .filter_map(|(machine, state)| machine.exits.get(usize::from(*state)));
        let untried = exits
            .flatten()
            .map(|index| &program.transitions[*index])
            .filter(|exit| world.fired >> exit.listed & 1 == 0);
        self.levers_among(untried.fold(Deps::NONE, |deps, exit| deps | exit.deps))
    }

    /// All that the spec's machines and device rules read.
    pub fn levers(&self) -> Vec<Lever> {
        let program = &self.program;
        let ramps = program.ramps.iter().map(|ramp| program.graph.deps(ramp.follows));
        self.levers_among(
            program
                .device_rules
                .iter()
                .flatten()
                .map(|rule| rule.deps)
                .chain(ramps)
                .fold(program.machines_read, |all, deps| all | deps),
        )
    }

    fn levers_among(&self, deps: Deps) -> Vec<Lever> {
        let pins = self.model.pin_names().iter().enumerate().map(|(index, name)| (Deps::pin(index), Lever::Pin(*name)));
        let others = [
            (Deps::SUPPLY, Lever::Supply),
            (Deps::TEMPERATURE, Lever::Temperature),
            (Deps::FAULTS, Lever::Fault),
            (Deps::OVERLOAD, Lever::Overload),
            (Deps::REGISTERS, Lever::Registers),
        ];
        pins.chain(others).filter(|(bit, _)| deps.meets(*bit)).map(|(_, lever)| lever).collect()
    }

    pub fn supply_landmarks(&mut self) -> Landmarks {
        self.landmarks(Layout::VIN)
    }

    pub fn temperature_landmarks(&mut self) -> Landmarks {
        self.landmarks(Layout::TEMPERATURE)
    }

    pub fn pin_landmarks(&mut self, pin: PinName, measure: PinMeasure) -> Landmarks {
        let pin = self.model.pin_names().iter().position(|name| *name == pin);
        pin.map(|pin| self.landmarks(Layout::pin(pin, PinSlot::Measure(measure)))).unwrap_or_default()
    }

    fn landmarks(&mut self, leaf: Id) -> Landmarks {
        let Self { program, tracker, .. } = self;
        let mut landmarks = Landmarks::default();
        for op in program.graph.ops() {
            if let Op::Compare(_, a, b) = *op
                && (a == leaf || b == leaf)
            {
                let limit = tracker.get(program, if a == leaf { b } else { a });
                landmarks.limits.extend([limit.lo, limit.hi].into_iter().filter(|limit| limit.is_finite()));
            }
        }
        landmarks.limits.sort_by(f64::total_cmp);
        landmarks.limits.dedup();
        let senses_leaf =
            |input: Id| input == leaf || matches!(program.graph.op(input), Op::If(_, a, b) if a == leaf || b == leaf);
        for comparator in program.comparators.iter().filter(|comparator| senses_leaf(comparator.input)) {
            let ranges = [comparator.rising, comparator.falling].map(|threshold| tracker.get(program, threshold));
            landmarks
                .thresholds
                .extend(ranges.iter().all(|range| range.lo.is_finite() && range.hi.is_finite()).then_some(ranges));
        }
        landmarks
    }
}
