//! The set of states that some part could be in, kept up to date step by step.
//!
//! A *world* is one such state: a state for each machine, the timers that are running, and the registers. Times in a
//! world are spans, so one world stands for every part that differs only in its delays. For each step:
//!
//! 1. [`inputs`] turns it into new values for the leaves of the graph.
//! 2. [`react`] re-reads each guard that those leaves reach. A guard that is only maybe true splits the world.
//! 3. [`advance`] lets time pass, firing timers in every order that their spans allow.
//! 4. [`judge`] and [`bus`] drop the worlds that an observation contradicts. If that is all of them, a rule is broken.
//! 5. Worlds that differ only in their spans are merged. Too many are joined into one, in which all that they
//!    disagree on is unknown until something resets it.

mod advance;
mod bus;
mod host;
mod inputs;
mod judge;
mod ramp;
mod react;
mod registers;
mod show;
mod world;

use std::sync::Arc;

use ledproof_spec::{Board, Interval};

use crate::program::{Deps, Id, Layout, Program, Target, Truth, Values};
use crate::time::Span;
use crate::{BusTiming, Coverage, Nanos, Observation, Options, PinName, Start, Step, Violation};
use inputs::PinHistory;
use registers::Registers;
pub(crate) use world::World;

/// Where the clock stands when a case starts, so that there is time before it for the chip to have settled.
const EPOCH: Nanos = Nanos::millis(100_000);
const MOST_WORLDS: usize = 48;
const SKETCHED_WORLDS: usize = 2;

#[derive(Clone, Debug)]
pub(crate) struct Tracker {
    pub program: Arc<Program>,
    pub worlds: Vec<World>,
    pub now: Nanos,
    /// When a step last changed something.
    pub disturbed: Nanos,
    pub coverage: Coverage,
    pub violations: Vec<Violation>,
    /// For a forecast, which need not be sound: timers fire only when they must, and only a few worlds are kept.
    pub is_sketch: bool,
    pub options: Options,
    /// The inputs that a capture has not shown, which may change at any moment.
    hidden: Deps,
    pin_names: Arc<[PinName]>,
    pins: Vec<PinHistory>,
    values: Values,
    /// The registers that the leaves now show.
    shown_registers: Option<Registers>,
    /// These are kept between steps for their allocations.
    spare: Vec<World>,
    retired: Vec<World>,
    applying: Vec<usize>,
}

impl Tracker {
    pub fn new(program: Arc<Program>, board: &Board, pin_names: Arc<[PinName]>, options: Options) -> Self {
        let mut tracker = Self {
            worlds: vec![World::unpowered(&program)],
            now: Nanos::ZERO,
            disturbed: Nanos::ZERO,
            coverage: Coverage::new(board.spec.rules.len()),
            violations: Vec::new(),
            is_sketch: false,
            options,
            hidden: Deps::NONE,
            pin_names,
            pins: Vec::new(),
            values: Values::new(&program),
            shown_registers: None,
            spare: Vec::new(),
            retired: Vec::new(),
            applying: Vec::new(),
            program,
        };
        let program = &*tracker.program.clone();
        tracker.start_inputs(program, board);
        if options.start == Start::Unknown {
            tracker.worlds[0].forget_everything();
        }
        tracker.react_all(program, Deps::ALL, Span::at(Nanos::ZERO));
        tracker.advance(program, EPOCH);
        tracker.worlds.iter_mut().for_each(|world| world.fired = 0);
        tracker
    }

    /// Goes back to `fresh`, keeping the coverage and the allocations.
    pub fn restart(&mut self, program: &Program, fresh: &Self) {
        self.replace_worlds(&fresh.worlds);
        self.pins.clone_from(&fresh.pins);
        self.values.restore(program, &fresh.values);
        (self.now, self.disturbed, self.shown_registers) = (fresh.now, fresh.disturbed, fresh.shown_registers);
        self.hidden = fresh.hidden;
        self.violations.clear();
    }

    /// Takes copies of `worlds` as the set.
    pub fn replace_worlds(&mut self, worlds: &[World]) {
        self.retired.append(&mut self.worlds);
        for world in worlds {
            let copy = self.copy(world);
            self.worlds.push(copy);
        }
    }

    /// Turns the clock back for a step that lasts `time`. What has happened stays so.
    pub fn rewind(&mut self, time: Nanos) {
        self.now = self.now - time;
    }

    pub fn elapsed(&self) -> Nanos {
        self.now - EPOCH
    }

    /// `program` is this tracker's own, lent by the caller so that a step need not count references.
    pub fn apply(&mut self, program: &Program, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) {
        let (start, end) = (self.now, self.now + step.duration());
        // Even where no time has passed since the last step, a part may already have reacted to it.
        if !matches!(step, Step::Wait(_) | Step::Observe(_) | Step::I2c(_)) {
            self.advance(program, start);
        }
        match step {
            Step::Wait(_) => self.advance(program, end),
            Step::Observe(window) => {
                self.advance(program, end);
                if let Some(seen) = seen.filter(|_| self.options.device) {
                    self.values.set(Layout::WINDOW, Interval::point(window.seconds()));
                    self.judge(program, Span { lo: start, hi: end }, seen);
                }
            }
            Step::I2c(transfer) => self.transfer(program, transfer, seen.and_then(|seen| seen.reply.as_ref()), timing),
            Step::Supply { volts, ramp } => self.move_supply(program, *volts, *ramp),
            Step::Temperature(celsius) => {
                let changed = self.values.set(Layout::TEMPERATURE, Interval::point(*celsius));
                self.stimulate(program, changed, Deps::TEMPERATURE, Span::at(start));
            }
            Step::Overload(on) => {
                let changed = self.values.set(Layout::OVERLOAD, Truth::from(*on).interval());
                self.stimulate(program, changed, Deps::OVERLOAD, Span::at(start));
            }
            Step::Fault(string, fault) => self.set_fault(program, *string, *fault),
            Step::Pin(name, drive) => self.drive(program, *name, *drive),
        }
    }

    /// Follows up a change of the inputs in `deps`, made at some time in `at`.
    fn stimulate(&mut self, program: &Program, changed: bool, deps: Deps, at: Span) {
        self.hidden = self.hidden.without(deps);
        if changed {
            self.disturbed = at.hi;
            self.check_host(program, deps);
            self.react_all(program, deps, at);
        }
    }

    #[inline]
    pub fn get(&mut self, program: &Program, id: Id) -> Interval {
        self.values.get(program, id)
    }

    #[inline]
    fn truth(&mut self, program: &Program, id: Id) -> Truth {
        self.values.truth(program, id)
    }

    /// A value that one part must narrow to a point, and a set of parts keeps whole.
    #[inline(always)]
    fn value(&mut self, program: &Program, id: Id) -> Interval {
        let value = self.get(program, id);
        if !program.outlook.is_one_part() || value.is_point() { value } else { program.outlook.pick("", value, None) }
    }

    /// Makes the leaves show `world`, but for the ramps that only device rules read.
    pub fn load(&mut self, program: &Program, world: &World) {
        self.values.show(program, &world.states);
        for &(ramp, target) in &program.targets_read {
            self.values.set(target, world.ramps[ramp].target);
        }
        self.load_registers(program, &world.registers);
    }

    #[inline(always)]
    fn load_registers(&mut self, program: &Program, registers: &Registers) {
        let shown = self.shown_registers.as_ref();
        if let Some(target) = &program.target
            && shown.is_none_or(|shown| !shown.holds_same_bits(registers))
        {
            self.show_registers(program, target, registers);
        }
    }

    fn show_registers(&mut self, program: &Program, target: &Target, registers: &Registers) {
        let shown = self.shown_registers.replace(*registers);
        for (index, register) in target.registers.iter().enumerate() {
            let content = |registers: &Registers| (registers.value[index], registers.known[index]);
            if shown.as_ref().is_none_or(|shown| content(shown) != content(registers)) {
                for &field in &register.fields {
                    self.values.set(program.layout.field(field), registers.field(&target.fields[field]));
                }
            }
        }
    }

    /// A clone of `world` that reuses a retired one's allocations.
    fn copy(&mut self, world: &World) -> World {
        let Some(mut copy) = self.retired.pop() else { return world.clone() };
        copy.copy_from(world);
        copy
    }

    /// Takes `worlds` as the new set, merging those that are alike.
    fn adopt(&mut self, program: &Program, mut worlds: Vec<World>) {
        for world in worlds.drain(..) {
            match self.worlds.iter_mut().find(|other| other.is_like(&world)) {
                Some(other) => {
                    other.absorb(&world);
                    self.retired.push(world);
                }
                None => self.worlds.push(world),
            }
        }
        self.spare = worlds;
        if self.is_sketch && self.worlds.len() > SKETCHED_WORLDS {
            self.retired.extend(self.worlds.drain(SKETCHED_WORLDS..));
        }
        self.retired.truncate(MOST_WORLDS);
        if self.worlds.len() > MOST_WORLDS {
            let mut joined = self.worlds.swap_remove(0);
            self.worlds.drain(..).for_each(|world| joined.join(program, &world));
            self.worlds.push(joined);
            self.recover(program);
        }
    }

    fn is_one_part(program: &Program) -> bool {
        program.outlook.is_one_part()
    }
}
