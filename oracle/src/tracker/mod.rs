//! The states that some part could be in, kept up to date step by step.
//!
//! A *world* is one such state: a state for each machine, the timers that are running, and the registers. Times in a
//! world are spans, so one world stands for every part that differs only in its delays. For each step:
//!
//! 1. [`inputs`] turns it into new values for the leaves of the graph.
//! 2. [`react`] re-reads each guard that those leaves reach. A guard that is only maybe true splits the world.
//! 3. [`advance`] lets time pass, firing timers in every order that their spans allow.
//! 4. [`bus`] carries a transfer's bytes into the registers.
//! 5. Worlds that differ only in their spans are merged. Too many are joined into one, in which all that they
//!    disagree on is unknown until something resets it.
//!
//! A tracker judges nothing and shows nothing. The judge, the virtual part and the forecast each own one, and give it
//! a [`Doubt`] that says what to do wherever the spec leaves more than one outcome open.

mod advance;
mod bus;
mod change;
mod doubt;
mod exchange;
mod inputs;
mod onset;
mod pin;
mod ramp;
mod react;
mod registers;
mod world;

use std::marker::PhantomData;
use std::sync::Arc;

use ledproof_spec::Interval;

use crate::model::Model;
use crate::observation::Reply;
use crate::options::{Options, Start};
use crate::program::{Deps, Id, Program, Target, Truth, Values};
use crate::step::{PinName, Step};
use crate::time::{Nanos, Span};
pub(crate) use change::Change;
pub(crate) use doubt::Doubt;
use doubt::MOST_WORLDS;
pub(crate) use exchange::Exchange;
pub(crate) use pin::Level;
use pin::PinHistory;
pub(crate) use registers::Registers;
pub(crate) use world::World;

/// Where the clock stands when a case starts, so that there is time before it for the chip to have settled.
const EPOCH: Nanos = Nanos::millis(100_000);

/// Its methods take the program that it was made with. The owner lends it, so that a step need not count references.
#[derive(Clone, Debug)]
pub(crate) struct Tracker<D> {
    pub worlds: Vec<World>,
    pub now: Nanos,
    /// When a step last changed something.
    pub disturbed: Nanos,
    pub options: Options,
    pub values: Values,
    /// The inputs that a capture has not shown, which may change at any moment.
    hidden: Deps,
    pin_names: Arc<[PinName]>,
    pins: Vec<PinHistory>,
    /// The registers that the leaves now show.
    shown_registers: Option<Registers>,
    /// These two are kept between steps for their allocations.
    spare: Vec<World>,
    retired: Vec<World>,
    /// Itself before the first step.
    fresh: Option<Arc<Self>>,
    doubt: PhantomData<D>,
}

impl<D: Doubt> Tracker<D> {
    pub fn new(program: &Program, model: &Model, options: Options) -> Self {
        let mut tracker = Self {
            worlds: vec![World::unpowered(program)],
            now: Nanos::ZERO,
            disturbed: Nanos::ZERO,
            options,
            values: Values::new(program),
            hidden: Deps::NONE,
            pin_names: model.pin_names().clone(),
            pins: Vec::new(),
            shown_registers: None,
            spare: Vec::new(),
            retired: Vec::new(),
            fresh: None,
            doubt: PhantomData,
        };
        tracker.start_inputs(program, model.board());
        if options.start == Start::Unknown {
            tracker.worlds[0].forget_everything();
        }
        tracker.react_all(program, Deps::ALL, Span::at(Nanos::ZERO));
        tracker.advance(program, EPOCH);
        tracker.worlds.iter_mut().for_each(|world| world.fired = 0);
        Self { fresh: Some(Arc::new(tracker.clone())), ..tracker }
    }

    /// Goes back to before the first step, keeping the allocations.
    pub fn restart(&mut self, program: &Program) {
        let Some(fresh) = self.fresh.take() else { return };
        self.replace_worlds(&fresh.worlds);
        self.pins.clone_from(&fresh.pins);
        self.values.restore(program, &fresh.values);
        (self.now, self.disturbed, self.shown_registers) = (fresh.now, fresh.disturbed, fresh.shown_registers);
        self.hidden = fresh.hidden;
        self.fresh = Some(fresh);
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

    /// Takes a whole step. `reply` is the chip's answer to a transfer, if that is known.
    pub fn apply(&mut self, program: &Program, step: &Step, reply: Option<&Reply>) {
        if let Step::I2c(transfer) = step
            && let Some(exchange) = Exchange::starting(program, transfer, self.now)
        {
            self.advance(program, exchange.during.hi);
            self.end_transfer(program, exchange, reply);
        } else if let Some(change) = self.begin(program, step) {
            self.follow(program, change);
        }
    }

    /// Drops each world whose flag is not set.
    pub fn keep_worlds(&mut self, flags: &[bool]) {
        let mut flags = flags.iter();
        self.retired.extend(self.worlds.extract_if(.., |_| flags.next() == Some(&false)));
    }

    /// Lends the worlds to `visit`, which may then [`load`](Self::load) each of them in turn.
    #[inline]
    pub fn with_worlds<T>(&mut self, visit: impl FnOnce(&mut Self, &mut [World]) -> T) -> T {
        let mut worlds = std::mem::take(&mut self.worlds);
        let result = visit(self, &mut worlds);
        self.worlds = worlds;
        result
    }

    #[inline]
    pub fn get(&mut self, program: &Program, id: Id) -> Interval {
        self.values.get(program, id)
    }

    #[inline]
    pub fn truth(&mut self, program: &Program, id: Id) -> Truth {
        self.values.truth(program, id)
    }

    /// The value of a threshold, a delay or the like, among the parts that are followed.
    #[inline(always)]
    fn value(&mut self, program: &Program, id: Id) -> Interval {
        D::narrow(program, self.get(program, id))
    }

    /// Makes the leaves show `world`, but for the ramps that only device rules read.
    pub fn load(&mut self, program: &Program, world: &World) {
        self.values.show(program, &world.states);
        for &(ramp, target) in &program.targets_read {
            self.values.set(target, world.ramps[ramp].target);
        }
        self.load_registers(program, &world.registers);
    }

    /// Makes the leaves show all that the rules for observations, or those for transfers, read of `world` in `window`.
    pub fn load_for_rules(&mut self, program: &Program, world: &World, window: Span, on_bus: bool) {
        self.load(program, world);
        self.load_ramps(program, world, window, program.rules_read[usize::from(on_bus)]);
    }

    /// Makes the leaves show where the ramps among `read` are in `window`.
    #[inline]
    pub fn load_ramps(&mut self, program: &Program, world: &World, window: Span, read: Deps) {
        for (index, (ramp, state)) in program.ramps.iter().zip(&world.ramps).enumerate() {
            if read.meets(Deps::ramp(index)) {
                self.values.set(ramp.target, state.target);
                self.values.set(ramp.value, state.value(&ramp.zones, window));
            }
        }
    }

    /// The time by which every ramp that must arrive has done so.
    pub fn ramps_end(&self, program: &Program) -> Nanos {
        let states = self.worlds.iter().flat_map(|world| world.ramps.iter().zip(&program.ramps));
        let arrivals = states.map(|(state, ramp)| state.arrival(&ramp.zones));
        arrivals.filter(|at| *at != Nanos::NEVER).max().unwrap_or_default()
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
        if self.worlds.len() > D::MOST_KEPT {
            self.retired.extend(self.worlds.drain(D::MOST_KEPT..));
        }
        self.retired.truncate(MOST_WORLDS);
        if self.worlds.len() > MOST_WORLDS {
            let mut joined = self.worlds.swap_remove(0);
            self.worlds.drain(..).for_each(|world| joined.join(program, &world));
            self.worlds.push(joined);
            self.recover(program);
        }
    }
}
