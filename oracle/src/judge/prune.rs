//! Narrowing a set to the worlds that fit an observation.

use smallvec::SmallVec;

use super::ledger::Ledger;
use super::set::Set;
use crate::coverage::Sample;
use crate::program::{DeviceRule, Program, UNKNOWN};
use crate::shortfall::Shortfall;
use crate::time::{Nanos, Span};
use crate::tracker::World;
use crate::violation::Detail;

/// What one rule makes of an observation in one world.
pub(super) enum Outcome {
    Silent(Shortfall),
    Kept(Option<Sample>),
    /// The first check that is broken, and how many are.
    Broken(Detail, usize),
}

impl Outcome {
    /// Notes why one of a rule's checks tested nothing. That matters only if no other check does.
    #[inline]
    pub fn fall_short(&mut self, shortfall: Shortfall) {
        if let Self::Silent(so_far) = self {
            *so_far = shortfall.max(*so_far);
        }
    }
}

/// A world that an observation contradicts.
struct Misfit<'a> {
    world: &'a World,
    /// How many checks are broken: of the rules in force, then of the waived ones.
    counts: [usize; 2],
    broken: Vec<(&'a DeviceRule, Detail)>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pruner {
    /// The places of the rules that apply in one world. It is kept between steps for its allocation.
    applying: Vec<usize>,
}

impl Pruner {
    /// Drops the worlds in which `check` finds a rule broken. If that would be all of them, it keeps them all and
    /// reports from the one that comes closest: its first broken rule, and each waived one. A rule is exercised only
    /// if it is reported, or kept in every world: otherwise the observation merely chose between worlds.
    pub fn prune(
        &mut self,
        set: &mut Set,
        program: &Program,
        ledger: &mut Ledger,
        window: Span,
        on_bus: bool,
        mut check: impl FnMut(&mut Set, &World, &DeviceRule) -> Outcome,
    ) {
        let worlds = std::mem::take(&mut set.worlds);
        let rules = &program.device_rules[usize::from(on_bus)];
        let mut kept: SmallVec<[u8; 256]> = SmallVec::from_elem(0, rules.len());
        let mut fits: SmallVec<[bool; 16]> = SmallVec::new();
        let (mut broken, mut closest) = (Vec::new(), None::<Misfit>);
        for world in &worlds {
            set.load_for_rules(program, world, window, on_bus);
            let mut counts = [0; 2];
            set.values.rules_that_apply(program, on_bus, &mut self.applying);
            for &place in &self.applying {
                let (rule, kept) = (&rules[place], &mut kept[place]);
                match check(set, world, rule) {
                    Outcome::Silent(shortfall) => ledger.coverage.fall_short(rule.listed, shortfall),
                    Outcome::Kept(sample) => {
                        *kept += 1;
                        if usize::from(*kept) == worlds.len() {
                            ledger.coverage.exercise(rule.listed, sample);
                        } else {
                            ledger.coverage.fall_short(rule.listed, Shortfall::StateUnknown);
                        }
                    }
                    Outcome::Broken(detail, checks) => {
                        counts[usize::from(rule.is_waived)] += checks;
                        broken.push((rule, detail));
                    }
                }
            }
            fits.push(broken.is_empty());
            if !fits.contains(&true) && closest.as_ref().is_none_or(|closest| counts < closest.counts) {
                closest = Some(Misfit { world, counts, broken: std::mem::take(&mut broken) });
            }
            broken.clear();
        }
        let any_fits = fits.contains(&true);
        if let Some(closest) = closest.filter(|_| !any_fits) {
            closest.report(program, ledger, set.elapsed());
        }
        set.worlds = worlds;
        if any_fits {
            set.keep_worlds(&fits);
            ledger.coverage.visit(program, &set.worlds);
        }
    }
}

impl Misfit<'_> {
    fn report(self, program: &Program, ledger: &mut Ledger, at: Nanos) {
        ledger.coverage.doubt(self.broken.iter().map(|(rule, _)| rule.listed));
        let mut told: Vec<&DeviceRule> = Vec::new();
        for (rule, detail) in self.broken {
            if !told.iter().any(|told| told.listed == rule.listed || !(told.is_waived || rule.is_waived)) {
                told.push(rule);
                ledger.breach(rule.listed, at, rule.string, detail, describe_state(program, self.world, rule));
            }
        }
    }
}

/// The states that `rule` reads, such as "power is running".
fn describe_state(program: &Program, world: &World, rule: &DeviceRule) -> String {
    let relevant = |index: &usize| {
        let string = program.machines[*index].string;
        *index >= program.comparators.len()
            && world.states[*index] != UNKNOWN
            && (string.is_none() || string == rule.string)
    };
    let describe = |index: usize| {
        let machine = &program.machines[index];
        format!("{} is {}", machine.name, machine.state_names[usize::from(world.states[index])])
    };
    rule.deps.machines().filter(relevant).map(describe).collect::<Vec<_>>().join(", ")
}
