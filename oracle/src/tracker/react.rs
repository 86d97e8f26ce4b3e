//! What follows at once from a change: timers start and stop, and transitions with no delay fire.
//!
//! Machines are visited in order, round after round, until a round changes nothing. Each moves at most once a round,
//! so every machine sees every state that another passes through.
//!
//! The handlers are kept out of line, which leaves the loop over the machines tight.

use ledproof_spec::Interval;
use ledproof_spec::chip::Action;

use super::Tracker;
use super::doubt::Doubt;
use super::ramp::Offer;
use super::registers::Registers;
use super::world::{Thresholds, Timer, World};
use crate::program::{Deps, Program, Truth, UNKNOWN};
use crate::time::{Nanos, Span};

/// A spec that is still changing state after this many rounds in one instant is going in circles.
const MOST_ROUNDS: u32 = 48;

/// How far a world has got with reacting.
#[derive(Clone, Copy)]
struct Cursor {
    /// Changed in the round before, and so far in this one.
    dirty: Deps,
    /// Changed in this round.
    next: Deps,
    /// Changed since the ramps were last steered.
    unsteered: Deps,
    /// Changed in any round.
    touched: Deps,
    round: u32,
    machine: usize,
    exit: usize,
}

impl Cursor {
    fn start(dirty: Deps) -> Self {
        Self { dirty, next: Deps::NONE, unsteered: dirty, touched: dirty, round: 0, machine: 0, exit: 0 }
    }

    fn mark(&mut self, deps: Deps) {
        self.dirty |= deps;
        self.next |= deps;
        self.unsteered |= deps;
        self.touched |= deps;
    }

    fn next_machine(&mut self) {
        (self.machine, self.exit) = (self.machine + 1, 0);
    }
}

/// One change being followed up in one world.
struct Reaction<'a> {
    program: &'a Program,
    at: Span,
    /// Worlds that split off, each with the point from which it goes on.
    forks: Vec<(World, Cursor)>,
    /// How many more times the world may split before a maybe makes its machine unknown instead.
    splits: usize,
}

impl<D: Doubt> Tracker<D> {
    pub(super) fn react_all(&mut self, program: &Program, dirty: Deps, at: Span) {
        let (mut before, mut after) = (std::mem::take(&mut self.worlds), std::mem::take(&mut self.spare));
        for world in before.drain(..) {
            self.react(program, world, dirty, at, &mut after);
        }
        self.worlds = before;
        self.adopt(program, after);
    }

    /// After a join, restarts the timers that can bring an unknown machine back, without splitting again.
    pub(super) fn recover(&mut self, program: &Program) {
        let mut reaction = Reaction { program, at: Span::at(self.now), forks: Vec::new(), splits: 0 };
        let mut worlds = std::mem::take(&mut self.worlds);
        for world in &mut worlds {
            let lost = (0..world.states.len()).filter(|machine| world.states[*machine] == UNKNOWN);
            let dirty = lost.fold(Deps::NONE, |deps, machine| deps | Deps::machine(machine));
            self.run(&mut reaction, world, Cursor::start(dirty));
        }
        self.worlds = worlds;
    }

    pub(super) fn react(&mut self, program: &Program, mut world: World, dirty: Deps, at: Span, out: &mut Vec<World>) {
        let mut reaction = Reaction { program, at, forks: Vec::new(), splits: D::MOST_SPLITS };
        let mut cursor = Cursor::start(dirty);
        loop {
            self.run(&mut reaction, &mut world, cursor);
            out.push(world);
            let Some(fork) = reaction.forks.pop() else { return };
            (world, cursor) = fork;
        }
    }

    fn run(&mut self, reaction: &mut Reaction, world: &mut World, mut cursor: Cursor) {
        let program = reaction.program;
        self.load(program, world);
        loop {
            while self.seek_machine(program, world, &mut cursor) {
                let unknown = world.states[cursor.machine] == UNKNOWN;
                if program.machines[cursor.machine].deps.meets(cursor.dirty) || unknown {
                    if cursor.machine < program.comparators.len() {
                        self.compare(reaction, world, &mut cursor);
                    } else if unknown {
                        self.watch_unknown(reaction, world, &mut cursor);
                    } else {
                        self.take_exits(reaction, world, &mut cursor);
                    }
                }
                cursor.next_machine();
            }
            if cursor.next == Deps::NONE {
                self.steer_ramps(reaction, world, &mut cursor);
            }
            if cursor.next == Deps::NONE || cursor.round > 2 * MOST_ROUNDS {
                return self.date_conditions(reaction, world, cursor.touched);
            }
            let Cursor { unsteered, touched, round, next, .. } = cursor;
            cursor = Cursor { unsteered, touched, round: round + 1, ..Cursor::start(next) };
        }
    }

    /// Runs once the machines are at rest, so that a state that lasted no time interrupts no condition.
    fn date_conditions(&mut self, &Reaction { program, at, .. }: &Reaction, world: &mut World, touched: Deps) {
        for (condition, onset) in program.conditions.iter().zip(&mut world.onsets).filter(|_| D::DATES_CONDITIONS) {
            if condition.deps.meets(touched) {
                onset.update(self.truth(program, condition.holds), at);
            }
        }
    }

    /// Moves on to the next machine that may have something to do. Most have no timer running and no guard that holds.
    fn seek_machine(&mut self, program: &Program, world: &World, cursor: &mut Cursor) -> bool {
        let mut timed = world.timers.iter().map(|timer| program.transitions[timer.transition].machine);
        let end = timed.find(|machine| *machine >= cursor.machine).unwrap_or(program.machines.len());
        let (machines, states) = (&program.machines[..end], &world.states[..end]);
        let is_stirred = |at: &usize| match machines[*at].stirs.get(usize::from(states[*at])) {
            Some(stirs) => machines[*at].deps.meets(cursor.dirty) && self.truth(program, *stirs) != Truth::No,
            None => true,
        };
        let next = (cursor.machine..end).find(is_stirred).unwrap_or(end);
        if next > cursor.machine {
            (cursor.machine, cursor.exit) = (next, 0);
        }
        cursor.machine < program.machines.len()
    }

    /// Goes through the exits of one machine's state, from the cursor on.
    #[inline(never)]
    fn take_exits(&mut self, reaction: &mut Reaction, world: &mut World, cursor: &mut Cursor) {
        let (program, machine) = (reaction.program, cursor.machine);
        let exits = &program.machines[machine].exits[usize::from(world.states[machine])];
        while let Some(&index) = exits.get(cursor.exit) {
            cursor.exit += 1;
            let transition = &program.transitions[index];
            if !transition.deps.meets(cursor.dirty) {
                continue;
            }
            let truth = D::decide(self.truth(program, transition.guard));
            if truth == Truth::No {
                world.stop_timer(index);
                continue;
            }
            // A machine or input that is unknown may change at any moment, so no split made now would stay true.
            let hidden = self.hidden;
            let unknowable = |deps: Deps| {
                deps.meets(hidden)
                    || deps.machines().any(|other| other >= program.comparators.len() && world.states[other] == UNKNOWN)
            };
            if truth == Truth::Maybe && (reaction.splits == 0 || unknowable(program.graph.deps(transition.guard)))
                || cursor.round > MOST_ROUNDS
            {
                return self.lose(program, world, cursor);
            }
            if truth == Truth::Maybe {
                reaction.splits -= 1;
                let mut declined = self.copy(world);
                declined.stop_timer(index);
                reaction.forks.push((declined, *cursor));
            }
            if transition.delay.is_none() {
                return cursor.mark(self.enter(program, world, index, reaction.at));
            }
            self.run_timer(program, world, index, reaction.at);
        }
    }

    fn lose(&mut self, program: &Program, world: &mut World, cursor: &mut Cursor) {
        world.forget(program, cursor.machine);
        self.values.show(program, &world.states);
        cursor.mark(Deps::machine(cursor.machine));
    }

    /// An unknown machine becomes known when a transition that leaves every state is sure to fire.
    #[inline(never)]
    fn watch_unknown(&mut self, reaction: &Reaction, world: &mut World, cursor: &mut Cursor) {
        let program = reaction.program;
        let machine = &program.machines[cursor.machine];
        for transition in program.transitions[machine.transitions.clone()].iter().filter(|it| it.action.is_some()) {
            if self.truth(program, transition.guard) != Truth::No && world.registers != Registers::UNKNOWN {
                world.registers = Registers::UNKNOWN;
                self.load_registers(program, &world.registers);
                cursor.mark(Deps::REGISTERS);
            }
        }
        for &index in &machine.always {
            let transition = &program.transitions[index];
            match (self.truth(program, transition.guard), transition.delay) {
                (Truth::Yes, Some(_)) => self.run_timer(program, world, index, reaction.at),
                (Truth::Yes, None) if cursor.round <= MOST_ROUNDS => {
                    return cursor.mark(self.enter(program, world, index, reaction.at));
                }
                _ => world.stop_timer(index),
            }
        }
    }

    /// Starts or stops the timer that flips a comparator, and narrows its thresholds to fit that choice.
    #[inline(never)]
    fn compare(&mut self, reaction: &mut Reaction, world: &mut World, cursor: &mut Cursor) {
        let (program, machine) = (reaction.program, cursor.machine);
        let comparator = &program.comparators[machine];
        let input = self.value(program, comparator.input);
        let gap = comparator.hysteresis.map_or(Interval::POSITIVE, |gap| self.value(program, gap));
        let rising = self.value(program, comparator.rising);
        let falling =
            if comparator.hysteresis.is_some() { rising - gap } else { self.value(program, comparator.falling) };
        if comparator.drift.meets(cursor.dirty) || world.thresholds[machine].limits != [rising, falling] {
            let margin = Interval::around(0.0, D::THRESHOLD_MARGIN);
            world.thresholds[machine] =
                Thresholds { rising: rising + margin, falling: falling + margin, limits: [rising, falling] };
        }
        let known = world.thresholds[machine];
        let rises = Truth::new(input.lo > known.rising.hi, input.hi <= known.rising.lo);
        let falls = Truth::new(input.hi < known.falling.lo, input.lo >= known.falling.hi);
        let [rise, fall] = [0, 1].map(|state| program.machines[machine].exits[state][0]);
        let (index, truth) = match world.states[machine] {
            0 => (rise, rises),
            1 => (fall, falls),
            _ => {
                for (index, truth) in [(rise, rises), (fall, falls)] {
                    if truth == Truth::Yes {
                        self.run_timer(program, world, index, reaction.at)
                    } else {
                        world.stop_timer(index)
                    }
                }
                return;
            }
        };
        match truth {
            Truth::No => return world.stop_timer(index),
            Truth::Yes => {}
            Truth::Maybe if reaction.splits == 0 => return self.lose(program, world, cursor),
            Truth::Maybe => {
                reaction.splits -= 1;
                let (above, below) =
                    (Interval::new(input.lo, f64::INFINITY), Interval::new(f64::NEG_INFINITY, input.hi));
                let (if_taken, if_not) = if index == rise {
                    (known.with_rising(below, gap), known.with_rising(above, gap))
                } else {
                    (known.with_falling(above, gap), known.with_falling(below, gap))
                };
                let (mut declined, mut resume) = (self.copy(world), *cursor);
                declined.stop_timer(index);
                declined.thresholds[machine] = if_not;
                resume.next_machine();
                reaction.forks.push((declined, resume));
                world.thresholds[machine] = if_taken;
            }
        }
        self.run_timer(program, world, index, reaction.at);
    }

    /// Runs once the machines are at rest, so that a ramp does not act on a state that lasted no time.
    #[inline(never)]
    fn steer_ramps(&mut self, reaction: &Reaction, world: &mut World, cursor: &mut Cursor) {
        let (program, at) = (reaction.program, reaction.at);
        let mut changed = std::mem::take(&mut cursor.unsteered);
        for (index, (ramp, state)) in program.ramps.iter().zip(&mut world.ramps).enumerate() {
            if !ramp.deps.meets(changed) {
                continue;
            }
            let input = self.value(program, ramp.follows);
            let deadband = ramp.deadband.map(|deadband| self.value(program, deadband));
            let time = self.value(program, ramp.time);
            let offered = Offer { input, time, deadband: deadband.unwrap_or(Interval::ZERO) };
            if state.offered == offered {
                continue;
            }
            let target = deadband.map_or(input, |deadband| program.outlook.middle(state.hold(input, deadband, at)));
            let start = at.after(self.value(program, ramp.delay));
            let has_turned = state.target != target;
            state.retarget(&ramp.zones, target, time, at, Span { lo: start.lo, hi: start.hi + self.options.jitter });
            state.offered = offered;
            self.values.set(ramp.target, target);
            if has_turned {
                changed |= Deps::ramp(index);
                cursor.touched |= Deps::ramp(index);
                if program.machines_read.meets(Deps::ramp(index)) {
                    cursor.mark(Deps::ramp(index));
                }
            }
        }
    }

    fn run_timer(&mut self, program: &Program, world: &mut World, index: usize, at: Span) {
        let length = program.transitions[index].delay.map_or(Interval::ZERO, |delay| self.value(program, delay));
        let (length, slack) = (self.by_clock(length), self.slack());
        match world.timers.binary_search_by_key(&index, |timer| timer.transition) {
            Ok(running) => world.timers[running].set_length(at, length, slack),
            Err(place) => world.timers.insert(place, Timer::start(index, at, length, slack)),
        }
    }

    /// How far a timer may be off.
    pub fn slack(&self) -> Nanos {
        D::slack(self.options.jitter)
    }

    /// Takes a transition at some time in `at`, and returns what that changed.
    pub(super) fn enter(&mut self, program: &Program, world: &mut World, index: usize, at: Span) -> Deps {
        let transition = &program.transitions[index];
        let machine = transition.machine;
        let always = &program.machines[machine].always;
        world.timers.retain(|timer| {
            let other = &program.transitions[timer.transition];
            other.machine != machine || other.to != transition.to && always.contains(&timer.transition)
        });
        world.states[machine] = transition.to;
        world.changed[machine] = at.hi;
        world.fired |= 1 << transition.listed;
        self.values.show(program, &world.states);
        let Some(action) = transition.action else { return Deps::machine(machine) };
        world.registers = match action {
            Action::ResetRegisters if !self.options.hidden_bus => Registers::after_reset(program),
            _ => Registers::UNKNOWN,
        };
        world.registers_changed = at.hi;
        self.load_registers(program, &world.registers);
        Deps::machine(machine) | Deps::REGISTERS
    }
}

impl Thresholds {
    fn with_rising(self, range: Interval, gap: Interval) -> Self {
        let rising = narrowed(self.rising, range);
        Self { rising, falling: narrowed(self.falling, rising - gap), ..self }
    }

    fn with_falling(self, range: Interval, gap: Interval) -> Self {
        let falling = narrowed(self.falling, range);
        Self { falling, rising: narrowed(self.rising, falling + gap), ..self }
    }
}

fn narrowed(known: Interval, range: Interval) -> Interval {
    known.intersection(range).unwrap_or(known)
}
