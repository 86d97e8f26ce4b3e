//! The passing of time: timers fire in every order that their spans allow.

use smallvec::SmallVec;

use super::Tracker;
use super::doubt::Doubt;
use super::world::{Timer, World};
use crate::program::{Deps, Program, UNKNOWN};
use crate::time::{Nanos, Span};

/// A world that keeps growing after this many visits lies on a cycle.
const CYCLE_VISITS: u32 = 12;
const MOST_VISITED: usize = 256;
/// One part follows a cycle turn by turn, up to this many firings in a step.
const MOST_FIRINGS: usize = 1 << 16;
/// Each string that may or may not have changed doubles the worlds. From this many on, those strings become unknown.
const MANY_STRINGS: usize = 4;

/// A wait being worked out.
struct Passage<'a> {
    program: &'a Program,
    end: Nanos,
    /// Worlds that hold at some time before the end.
    pending: Vec<World>,
    /// Worlds that hold at the end.
    arrived: Vec<World>,
    firings: usize,
}

impl<D: Doubt> Tracker<D> {
    #[inline]
    pub fn advance(&mut self, program: &Program, end: Nanos) {
        let start = std::mem::replace(&mut self.now, end);
        let due = |timer: &Timer| is_due(D::fires_from(timer.due), end);
        if self.worlds.iter().any(|world| world.timers.iter().any(due)) {
            self.pass(program, start, end);
        }
    }

    fn pass(&mut self, program: &Program, start: Nanos, end: Nanos) {
        let (pending, arrived) = (std::mem::take(&mut self.worlds), std::mem::take(&mut self.spare));
        let mut passage = Passage { program, end, pending, arrived, firings: 0 };
        passage.pending.iter_mut().for_each(|world| world.since = start);
        let mut visited: Vec<(World, u32)> = Vec::new();
        while !passage.pending.is_empty() {
            // Oldest first, so that paths which meet have all arrived before they are followed.
            let mut world = passage.pending.remove(0);
            while let Some(like) = passage.pending.iter().position(|other| other.is_like(&world)) {
                let like = passage.pending.remove(like);
                world.absorb(&like);
                self.retired.push(like);
            }
            if passage.firings > D::PLAIN_FIRINGS {
                match visited.iter_mut().find(|(other, _)| other.is_like(&world)) {
                    None => visited.push((world.clone(), 0)),
                    Some((other, visits)) => {
                        if !other.absorb(&world) {
                            passage.arrived.extend((!is_due(world.deadline(), end)).then_some(world));
                            continue;
                        }
                        *visits += 1;
                        if *visits >= CYCLE_VISITS {
                            other.recur_until(start, end, self.slack());
                        }
                        world.clone_from(other);
                    }
                }
            }
            if visited.len() > MOST_VISITED || passage.firings > MOST_FIRINGS {
                world.forget_everything();
                world.fired = 0;
                self.worlds = vec![world];
                return self.recover(program);
            }
            self.fire_timers(&mut passage, world);
        }
        self.worlds = passage.pending;
        self.adopt(program, passage.arrived);
    }

    /// Follows each timer that can be the next to fire in `world`, and keeps `world` if it can last until the end.
    fn fire_timers(&mut self, passage: &mut Passage, world: World) {
        let (program, deadline) = (passage.program, world.deadline());
        let (latest, lasts) = (deadline.min(passage.end), !is_due(deadline, passage.end));
        let may_fire = |timer: &&Timer| is_due(D::fires_from(timer.due), latest);
        let mut due = SmallVec::<[(usize, Span); 8]>::new();
        for timer in world.timers.iter().filter(may_fire).take(D::MOST_ORDERS) {
            due.push((timer.transition, timer.due));
        }
        if due.len() > 1 && !lasts && self.fire_first_twin(passage, &world, &due) {
            return;
        }
        if due.len() >= MANY_STRINGS {
            let machines = due.iter().map(|(transition, _)| program.transitions[*transition].machine);
            let strings = machines.filter(|at| program.machines[*at].string.is_some() && world.states[*at] != UNKNOWN);
            let lost = strings.fold(Deps::NONE, |deps, machine| deps | Deps::machine(machine));
            if lost.machines().count() >= MANY_STRINGS {
                let mut world = world;
                lost.machines().for_each(|machine| world.forget(program, machine));
                let at = Span { lo: world.since, hi: latest.max(world.since) };
                passage.firings += 1;
                return self.react(program, world, lost, at, &mut passage.pending);
            }
        }
        let last = if lasts { None } else { due.pop() };
        for &timer in &due {
            let copy = self.copy(&world);
            self.fire(passage, copy, timer, latest);
        }
        match last {
            Some(timer) => self.fire(passage, world, timer, latest),
            None => passage.arrived.push(world),
        }
    }

    /// Where the same transition is due on several strings at the same times, and the first to fire changes nothing
    /// for the others, one order stands for all. Returns whether that was so.
    fn fire_first_twin(&mut self, passage: &mut Passage, world: &World, due: &[(usize, Span)]) -> bool {
        let kind = |(transition, span): &(usize, Span)| (passage.program.transitions[*transition].listed, *span);
        if due.iter().any(|timer| kind(timer) != kind(&due[0])) {
            return false;
        }
        let before = passage.pending.len();
        let copy = self.copy(world);
        self.fire(passage, copy, due[0], world.deadline());
        let others = || {
            world.timers.iter().filter(|timer| timer.transition != due[0].0).map(|timer| (timer.transition, timer.due))
        };
        let is_independent = matches!(&passage.pending[before..], [after] if after.timers.iter().map(|timer| (timer.transition, timer.due)).eq(others()));
        if !is_independent {
            passage.pending.truncate(before);
        }
        is_independent
    }

    fn fire(&mut self, passage: &mut Passage, mut world: World, (transition, due): (usize, Span), latest: Nanos) {
        let at = Span { lo: due.lo.max(world.since), hi: latest.max(world.since) };
        world.since = at.lo;
        passage.firings += 1;
        let changed = self.enter(passage.program, &mut world, transition, at);
        self.react(passage.program, world, changed, at, &mut passage.pending);
    }
}

#[inline]
fn is_due(due: Nanos, by: Nanos) -> bool {
    due <= by && due != Nanos::NEVER
}
