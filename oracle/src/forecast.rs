//! What a generator needs to know in order to aim: where the thresholds are, and when something is due.

use ledproof_spec::Interval;
use ledproof_spec::symbol::PinMeasure;

use crate::oracle::Restartable;
use crate::program::{Deps, Id, Layout, Op, Outlook, PinSlot};
use crate::{Model, Nanos, Options, PinName, Step};

/// A chain of more timers than this is taken for a cycle, which never settles.
const LONGEST_CHAIN: usize = 12;

/// The slowest parts of a set, followed through steps alone. It is for aiming, and judges nothing.
#[derive(Clone, Debug)]
pub struct Forecast {
    model: Model,
    set: Restartable,
}

/// Something that a step can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
        let options = Options { device: false, host: false, ..options };
        let mut tracker = model.set_tracker(outlook, options);
        tracker.is_sketch = true;
        Self { model: model.clone(), set: Restartable::new(tracker) }
    }

    pub fn reset(&mut self) {
        self.set.restart();
    }

    pub fn apply(&mut self, step: &Step) {
        self.set.apply(step, None, None);
    }

    /// Waits until every timer has run out and the rules have settled, with the ramps too if `ramps`, but no longer
    /// than `most`, nor for a timer that runs past it. Returns the time waited.
    pub fn settle(&mut self, ramps: bool, most: Nanos) -> Nanos {
        let start = self.set.tracker.now;
        for _ in 0..LONGEST_CHAIN {
            let Some(end) = self.set.tracker.timers_end(start + most) else { break };
            self.wait_until(end);
        }
        let Restartable { program, tracker, .. } = &mut self.set;
        let end = tracker.rules_settle(program).max(if ramps { tracker.ramps_end(program) } else { Nanos::ZERO });
        self.wait_until(end.min(start + most));
        self.set.tracker.now - start
    }

    fn wait_until(&mut self, time: Nanos) {
        self.apply(&Step::Wait(time - self.set.tracker.now));
    }

    /// The shortest and the longest wait until each timer fires, of those that are running and those that they will
    /// start, if it must fire within `most`.
    pub fn deadlines(&mut self, most: Nanos) -> Vec<[Nanos; 2]> {
        let Restartable { program, tracker, .. } = &mut self.set;
        let (now, present, mut deadlines) = (tracker.now, std::mem::take(&mut tracker.worlds), Vec::new());
        tracker.replace_worlds(&present);
        for _ in 0..LONGEST_CHAIN {
            let timers = tracker.worlds.iter().flat_map(|world| &world.timers);
            let running = timers.map(|timer| [timer.due.lo - now, timer.due.hi - now]).filter(|due| due[1] < most);
            deadlines.extend(running.clone());
            let Some(next) = running.map(|due| due[1]).min() else { break };
            // In one wait from now, since a second would forget how early the first timer may have fired.
            tracker.replace_worlds(&present);
            tracker.apply(program, &Step::Wait(next), None, None);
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
        self.set.tracker.ramps_end(&self.set.program) - self.set.tracker.now
    }

    /// The longest period that the strings may now be pulsing with: the spec's signal `led_period`.
    pub fn led_period(&mut self) -> Nanos {
        let Restartable { program, tracker, .. } = &mut self.set;
        let Some(period) = program.led_period else { return Nanos::ZERO };
        let worlds = std::mem::take(&mut tracker.worlds);
        let periods = worlds.iter().map(|world| {
            tracker.load(program, world);
            tracker.get(program, period).hi
        });
        let longest = periods.filter(|period| period.is_finite()).fold(0.0, f64::max);
        tracker.worlds = worlds;
        Nanos::from_seconds(longest)
    }

    /// What to change in order to take a transition that leaves a present state and has not been taken yet.
    pub fn untried_levers(&self) -> Vec<Lever> {
        let (program, world) = (&self.set.program, &self.set.tracker.worlds[0]);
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
        let program = &self.set.program;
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
        let Restartable { program, tracker, .. } = &mut self.set;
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
