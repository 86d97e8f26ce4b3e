//! Observations against the device rules.

use ledproof_spec::Interval;
use ledproof_spec::chip::Level;
use ledproof_spec::symbol::Reading;
use smallvec::SmallVec;

use super::{Tracker, World};
use crate::coverage::{Sample, Source};
use crate::program::{Deps, DeviceRule, Outlook, Program, Seen, UNKNOWN, admits};
use crate::time::Span;
use crate::violation::describe_reading;
use crate::{Detail, Nanos, Observation, Violation};

/// What one rule makes of an observation in one world.
pub(super) enum Outcome {
    Silent,
    Kept(Option<Sample>),
    /// The first check that is broken, and how many are.
    Broken(Detail, usize),
}

/// A world that an observation contradicts.
struct Misfit<'a> {
    world: &'a World,
    /// How many checks are broken: of the rules in force, then of the waived ones.
    counts: [usize; 2],
    broken: Vec<(&'a DeviceRule, Detail)>,
}

impl Tracker {
    pub(super) fn judge(&mut self, program: &Program, window: Span, seen: &Observation) {
        self.prune(program, window, false, |tracker, world, rule| {
            tracker.check_readings(program, world, rule, window, seen)
        });
    }

    /// Drops the worlds in which `check` finds a rule broken. If that would be all of them, it keeps them all and
    /// reports from the one that comes closest: its first broken rule, and each waived one. A rule is exercised only
    /// if it is reported, or kept in every world: otherwise the observation merely chose between worlds.
    pub(super) fn prune(
        &mut self,
        program: &Program,
        window: Span,
        on_bus: bool,
        mut check: impl FnMut(&mut Self, &World, &DeviceRule) -> Outcome,
    ) {
        let mut worlds = std::mem::take(&mut self.worlds);
        let mut applying = std::mem::take(&mut self.applying);
        let rules = &program.device_rules[usize::from(on_bus)];
        let mut kept: SmallVec<[u8; 256]> = SmallVec::from_elem(0, rules.len());
        let mut fits: SmallVec<[bool; 16]> = SmallVec::new();
        let (mut broken, mut closest) = (Vec::new(), None::<Misfit>);
        for world in &worlds {
            self.load_for_rules(program, world, window, on_bus);
            let mut counts = [0; 2];
            self.values.rules_that_apply(program, on_bus, &mut applying);
            for &place in &applying {
                let (rule, kept) = (&rules[place], &mut kept[place]);
                match check(self, world, rule) {
                    Outcome::Silent => {}
                    Outcome::Kept(sample) => {
                        *kept += 1;
                        if usize::from(*kept) == worlds.len() {
                            self.coverage.exercise(rule.listed, sample);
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
        if fits.contains(&true) {
            let mut fits = fits.into_iter();
            self.retired.extend(worlds.extract_if(.., |_| fits.next() == Some(false)));
            self.coverage.transitions |= worlds.iter().fold(u128::MAX, |fired, world| fired & world.fired);
            self.coverage.visit(program, &worlds);
        } else if let Some(closest) = closest {
            self.report(program, closest);
        }
        (self.worlds, self.applying) = (worlds, applying);
    }

    fn report(&mut self, program: &Program, Misfit { world, broken, .. }: Misfit) {
        self.coverage.doubt(broken.iter().map(|(rule, _)| rule.listed));
        let mut told: Vec<&DeviceRule> = Vec::new();
        for (rule, detail) in broken {
            if !told.iter().any(|told| told.listed == rule.listed || !(told.is_waived || rule.is_waived)) {
                told.push(rule);
                self.coverage.exercise(rule.listed, None);
                let state = describe_state(program, world, rule);
                self.violations.push(self.violation(program, rule.listed, rule.string, detail, state));
            }
        }
    }

    pub(super) fn load_for_rules(&mut self, program: &Program, world: &World, window: Span, on_bus: bool) {
        self.load(program, world);
        for (index, (ramp, state)) in program.ramps.iter().zip(&world.ramps).enumerate() {
            if program.rules_read[usize::from(on_bus)].meets(Deps::ramp(index)) {
                self.values.set(ramp.target, state.target);
                self.values.set(ramp.value, state.value(&ramp.zones, window));
            }
        }
    }

    pub(super) fn violation(
        &self,
        program: &Program,
        rule: usize,
        string: Option<usize>,
        detail: Detail,
        state: String,
    ) -> Violation {
        let level = if program.outlook == Outlook::Credible { Level::Fail } else { Level::Warn };
        Violation { rule, level, step: 0, at: self.elapsed(), string, detail, state }
    }

    /// The time from which `rule` holds in `world`.
    pub(super) fn settled_at(&mut self, program: &Program, world: &World, rule: &DeviceRule) -> Nanos {
        let after = Nanos::from_seconds(self.get(program, rule.after).hi);
        self.disturbed.max(world.last_change(rule.deps)) + after + self.options.jitter + self.options.jitter
    }

    fn check_readings(
        &mut self,
        program: &Program,
        world: &World,
        rule: &DeviceRule,
        window: Span,
        seen: &Observation,
    ) -> Outcome {
        let settled = self.settled_at(program, world, rule);
        let mut outcome = Outcome::Silent;
        for check in &rule.checks {
            let Seen::Reading(reading) = check.seen else { continue };
            // The strings are watched throughout the window; the rest is read at its end.
            let from = if reading <= Reading::Mismatch { window.lo } else { window.hi };
            let Some(value) = seen.reading(reading, rule.string.unwrap_or(0)).filter(|_| settled <= from) else {
                continue;
            };
            let allowed = self.get(program, check.allowed);
            let turn = Interval::point(1.0);
            let wraps = reading == Reading::Phase && (admits(allowed, value - turn) || admits(allowed, value + turn));
            match (&mut outcome, admits(allowed, value) || wraps) {
                (Outcome::Broken(_, checks), holds) => *checks += usize::from(!holds),
                (_, false) => {
                    let (name, unit) = describe_reading(reading);
                    outcome = Outcome::Broken(Detail::Value { name: name.to_owned(), seen: value, allowed, unit }, 1);
                }
                (Outcome::Silent, true) if allowed != Interval::ALL && !is_too_vague(reading, value, allowed) => {
                    outcome = Outcome::Kept((!wraps).then_some(Sample {
                        source: Source::Reading(reading),
                        seen: value,
                        allowed,
                    }));
                }
                (_, true) => {}
            }
        }
        outcome
    }
}

/// Whether `value` is so uncertain that it would have fitted whatever the part did.
fn is_too_vague(reading: Reading, value: Interval, allowed: Interval) -> bool {
    // A limit near zero, such as a leakage, is still worth checking with an instrument that tells on from off.
    let coarsest = match reading {
        Reading::Current => 10e-3,
        Reading::SupplyCurrent => 1e-3,
        Reading::Duty | Reading::Phase | Reading::Mismatch => 0.5,
        Reading::Switching => 100e3,
        Reading::Frequency | Reading::Vout | Reading::Fault => 1.0,
    };
    let limits = [allowed.lo, allowed.hi].into_iter().filter(|limit| limit.is_finite());
    value.hi - value.lo >= limits.map(f64::abs).fold(coarsest, f64::max)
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
