//! One state that a part could be in.

use std::ops::{Deref, DerefMut};

use ledproof_spec::Interval;

use super::onset::Onset;
use super::ramp::RampState;
use super::registers::Registers;
use crate::program::{Deps, Program, States, UNKNOWN};
use crate::time::{Nanos, Span};

/// Boxed, since worlds move from list to list at every step.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct World(Box<State>);

impl Deref for World {
    type Target = State;
    #[inline]
    fn deref(&self) -> &State {
        &self.0
    }
}

impl DerefMut for World {
    #[inline]
    fn deref_mut(&mut self) -> &mut State {
        &mut self.0
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct State {
    pub states: States,
    /// For each machine, the latest time at which it may have changed state.
    pub changed: Vec<Nanos>,
    /// In order of transition.
    pub timers: Vec<Timer>,
    pub(super) thresholds: Vec<Thresholds>,
    pub(super) ramps: Vec<RampState>,
    /// For each of [`Program::conditions`], when it began to hold.
    pub(super) onsets: Vec<Onset>,
    pub registers: Registers,
    /// The latest time at which a transition may have changed the registers.
    pub(super) registers_changed: Nanos,
    /// The earliest time from which all of this holds.
    pub(super) since: Nanos,
    /// The listed transitions that every part in this world has taken.
    pub fired: u128,
}

/// A transition whose guard holds, waiting out its delay.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Timer {
    pub transition: usize,
    pub due: Span,
    /// The whole delay, in seconds. If it changes, the fraction already run is kept.
    length: Interval,
    /// The fraction that was still to run at `from`.
    left: Interval,
    from: Span,
}

/// What is known so far of one comparator's two thresholds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Thresholds {
    pub rising: Interval,
    pub falling: Interval,
    /// The ranges that the two were narrowed from.
    pub limits: [Interval; 2],
}

impl Thresholds {
    const OPEN: Self = Self { rising: Interval::ALL, falling: Interval::ALL, limits: [Interval::ALL; 2] };
}

impl Timer {
    /// `slack` is how far the steps that start and stop it may be from their due times.
    pub(super) fn start(transition: usize, at: Span, length: Interval, slack: Nanos) -> Self {
        Self::resume(transition, at, Interval::point(1.0), length, slack)
    }

    #[inline]
    fn resume(transition: usize, from: Span, left: Interval, length: Interval, slack: Nanos) -> Self {
        let due = from.after(left * length);
        Self { transition, due: Span { lo: due.lo - slack, hi: due.hi + slack }, length, left, from }
    }

    pub(super) fn set_length(&mut self, at: Span, length: Interval, slack: Nanos) {
        if length != self.length {
            let left = (self.left - at.since(self.from) / self.length).max(Interval::ZERO);
            *self = Self::resume(self.transition, at, left, length, slack);
        }
    }
}

impl World {
    pub(super) fn unpowered(program: &Program) -> Self {
        Self(Box::new(State {
            states: States::first(program.machines.len()),
            changed: vec![Nanos::ZERO; program.machines.len()],
            timers: Vec::new(),
            thresholds: vec![Thresholds::OPEN; program.comparators.len()],
            ramps: vec![RampState::AT_ZERO; program.ramps.len()],
            onsets: vec![Onset::NOT_YET; program.conditions.len()],
            registers: Registers::after_reset(program),
            registers_changed: Nanos::ZERO,
            since: Nanos::ZERO,
            fired: 0,
        }))
    }
}

impl State {
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.states = other.states;
        self.changed.clone_from(&other.changed);
        self.timers.clone_from(&other.timers);
        self.thresholds.clone_from(&other.thresholds);
        self.ramps.clone_from(&other.ramps);
        self.onsets.clone_from(&other.onsets);
        (self.registers, self.registers_changed) = (other.registers, other.registers_changed);
        (self.since, self.fired) = (other.since, other.fired);
    }

    pub(super) fn forget_everything(&mut self) {
        self.states.fill(UNKNOWN);
        self.timers.clear();
        self.thresholds.fill(Thresholds::OPEN);
        self.ramps.fill(RampState::ANYWHERE);
        self.onsets.fill(Onset::UNKNOWN);
        self.registers = Registers::UNKNOWN;
    }

    pub(super) fn forget(&mut self, program: &Program, machine: usize) {
        self.states[machine] = UNKNOWN;
        self.timers.retain(|timer| program.transitions[timer.transition].machine != machine);
    }

    /// The latest time at which a transition may have changed something among `deps`.
    #[inline]
    pub fn last_change(&self, deps: Deps) -> Nanos {
        let registers = if deps.meets(Deps::REGISTERS) { self.registers_changed } else { Nanos::ZERO };
        deps.machines().map(|machine| self.changed[machine]).fold(registers, Nanos::max)
    }

    /// When one of [`Program::conditions`] began to hold. `None` unless it surely holds now.
    #[inline]
    pub fn onset(&self, condition: usize) -> Option<Span> {
        self.onsets[condition].span()
    }

    /// The time by which some timer must have fired.
    pub(super) fn deadline(&self) -> Nanos {
        self.timers.iter().map(|timer| timer.due.hi).min().unwrap_or(Nanos::NEVER)
    }

    #[inline]
    pub(super) fn stop_timer(&mut self, transition: usize) {
        if let Some(place) = self.timers.iter().position(|timer| timer.transition == transition) {
            self.timers.remove(place);
        }
    }

    /// Whether the two differ only in times and ranges.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.timers.len() == other.timers.len()
            && self.states == other.states
            && self.registers == other.registers
            && self.timers.iter().zip(&other.timers).all(|(ours, theirs)| ours.transition == theirs.transition)
    }

    /// Grows to hold a like world too. Returns whether a time or a range had to grow.
    pub(super) fn absorb(&mut self, other: &Self) -> bool {
        let mut grew = other.since < self.since;
        for (timer, theirs) in self.timers.iter_mut().zip(&other.timers) {
            grew |= timer.due.hull(theirs.due) != timer.due;
            timer.absorb(theirs);
        }
        self.absorb_ranges(other) || grew
    }

    /// Returns whether the time of a change, a threshold, a ramp or an onset had to grow.
    fn absorb_ranges(&mut self, other: &Self) -> bool {
        let mut grew = false;
        self.since = self.since.min(other.since);
        self.fired &= other.fired;
        self.registers_changed = self.registers_changed.max(other.registers_changed);
        for (ours, theirs) in self.changed.iter_mut().zip(&other.changed) {
            grew |= *theirs > *ours;
            *ours = (*ours).max(*theirs);
        }
        for (ours, theirs) in self.thresholds.iter_mut().zip(&other.thresholds) {
            let before = (ours.rising, ours.falling);
            if before != (theirs.rising, theirs.falling) {
                (ours.rising, ours.falling) = (ours.rising.hull(theirs.rising), ours.falling.hull(theirs.falling));
                grew |= before != (ours.rising, ours.falling);
            }
        }
        for (ours, theirs) in self.ramps.iter_mut().zip(&other.ramps) {
            grew |= ours.absorb(theirs);
        }
        for (ours, theirs) in self.onsets.iter_mut().zip(&other.onsets) {
            grew |= ours.absorb(*theirs);
        }
        grew
    }

    /// Grows to hold any other world, by forgetting all that the two disagree on.
    pub(super) fn join(&mut self, program: &Program, other: &Self) {
        let timers_of = |world: &Self, machine| -> Vec<usize> {
            let transitions = world.timers.iter().map(|timer| timer.transition);
            transitions.filter(|transition| program.transitions[*transition].machine == machine).collect()
        };
        for machine in 0..self.states.len() {
            if self.states[machine] != other.states[machine] || timers_of(self, machine) != timers_of(other, machine) {
                self.forget(program, machine);
            }
        }
        for timer in &mut self.timers {
            if let Some(theirs) = other.timers.iter().find(|theirs| theirs.transition == timer.transition) {
                timer.absorb(theirs);
            }
        }
        self.registers.join(&other.registers);
        self.absorb_ranges(other);
    }

    /// Allows for this world being entered again at any time up to `end`.
    pub(super) fn recur_until(&mut self, start: Nanos, end: Nanos, slack: Nanos) {
        for timer in self.timers.iter_mut().filter(|timer| timer.from.hi >= start) {
            timer.absorb(&Timer::start(timer.transition, Span::at(end), timer.length, slack));
        }
        let changes = self.changed.iter_mut().chain([&mut self.registers_changed]);
        changes.filter(|changed| **changed >= start).for_each(|changed| *changed = end.max(*changed));
        self.ramps.iter_mut().for_each(|ramp| ramp.recur_until(start, end));
        self.onsets.iter_mut().for_each(|onset| onset.recur_until(start, end));
    }
}

impl Timer {
    fn absorb(&mut self, other: &Self) {
        self.due = self.due.hull(other.due);
        self.from = self.from.hull(other.from);
        self.length = self.length.hull(other.length);
        self.left = self.left.hull(other.left);
    }
}
