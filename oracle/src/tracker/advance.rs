//! The passing of time: timers fire in every order that their spans allow.

use super::{Tracker, World};
use crate::Nanos;
use crate::program::Program;
use crate::time::Span;

/// Most waits fire a few timers. Past this many, worlds are remembered so that paths which meet are followed once.
const PLAIN_FIRINGS: usize = 24;
/// A world that keeps growing after this many visits lies on a cycle.
const CYCLE_VISITS: u32 = 12;
const MOST_VISITED: usize = 1024;
/// One part follows a cycle turn by turn, up to this many firings in a step.
const MOST_FIRINGS: usize = 1 << 20;

impl Tracker {
    pub(super) fn advance(&mut self, program: &Program, end: Nanos) {
        let start = std::mem::replace(&mut self.now, end);
        if !self.worlds.iter().flat_map(|world| &world.timers).any(|timer| is_due(timer.due.lo, end)) {
            return;
        }
        let (mut pending, mut arrived) = (std::mem::take(&mut self.worlds), std::mem::take(&mut self.spare));
        pending.iter_mut().for_each(|world| world.since = start);
        let mut visited: Vec<(World, u32)> = Vec::new();
        let mut firings = 0;
        while !pending.is_empty() {
            // Oldest first, so that paths which meet have all arrived before they are followed.
            let mut world = pending.remove(0);
            if firings > PLAIN_FIRINGS && !Self::is_one_part(program) {
                while let Some(like) = pending.iter().position(|other| other.is_like(&world)) {
                    world.absorb(&pending.remove(like));
                }
                match visited.iter_mut().find(|(other, _)| other.is_like(&world)) {
                    None => visited.push((world.clone(), 0)),
                    Some((other, visits)) => {
                        if !other.absorb(&world) {
                            arrived
                                .extend(world.timers.iter().all(|timer| !is_due(timer.due.hi, end)).then_some(world));
                            continue;
                        }
                        *visits += 1;
                        if *visits >= CYCLE_VISITS {
                            other.recur_until(start, end, self.slack(program));
                        }
                        world.clone_from(other);
                    }
                }
            }
            if visited.len() > MOST_VISITED || firings > MOST_FIRINGS {
                world.forget_everything();
                world.fired = 0;
                pending.clear();
                self.worlds = vec![world];
                return self.recover(program);
            }
            firings += self.fire_timers(program, world, end, &mut pending, &mut arrived);
        }
        self.worlds = pending;
        self.adopt(program, arrived);
    }

    /// Puts in `pending` each world that one timer leads to, and `world` itself in `arrived` if it can last until
    /// `end`. Returns how many timers fired.
    fn fire_timers(
        &mut self,
        program: &Program,
        world: World,
        end: Nanos,
        pending: &mut Vec<World>,
        arrived: &mut Vec<World>,
    ) -> usize {
        let deadline = world.timers.iter().map(|timer| timer.due.hi).min().unwrap_or(Nanos::NEVER);
        let (latest, lasts) = (deadline.min(end), !is_due(deadline, end));
        let mut due: smallvec::SmallVec<[_; 4]> = world
            .timers
            .iter()
            .filter(|timer| is_due(timer.due.lo, latest))
            .map(|timer| (timer.transition, timer.due.lo))
            .collect();
        if Self::is_one_part(program) {
            due.truncate(1);
        }
        let (fired, since) = (due.len(), world.since);
        let mut fire = |mut world: World, (transition, earliest): (usize, Nanos)| {
            let at = Span { lo: earliest.max(since), hi: latest.max(since) };
            world.since = at.lo;
            let changed = self.enter(program, &mut world, transition, at);
            self.react(program, world, changed, at, pending);
        };
        let last = if lasts { None } else { due.pop() };
        due.into_iter().for_each(|timer| fire(world.clone(), timer));
        match last {
            Some(timer) => fire(world, timer),
            None => arrived.push(world),
        }
        fired
    }
}

#[inline]
fn is_due(due: Nanos, by: Nanos) -> bool {
    due <= by && due != Nanos::NEVER
}
