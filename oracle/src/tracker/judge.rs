//! Observations against the device rules.

use ledproof_spec::Interval;
use ledproof_spec::chip::Level;
use ledproof_spec::symbol::Reading;
use smallvec::SmallVec;

use super::world::UNKNOWN;
use super::{Tracker, World};
use crate::coverage::Sample;
use crate::program::{DeviceRule, Outlook, Program, Seen, Truth, admits};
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
        let rules = &program.device_rules[usize::from(on_bus)];
        let mut kept: SmallVec<[u8; 256]> = SmallVec::from_elem(0, rules.len());
        let mut fits: SmallVec<[bool; 16]> = SmallVec::new();
        let mut closest: Option<([usize; 2], Vec<Violation>, Vec<usize>)> = None;
        for world in &worlds {
            self.load_for_rules(program, world, window);
            let (mut broken, mut counts) = (SmallVec::<[(&DeviceRule, Detail); 1]>::new(), [0; 2]);
            let mut doubted = SmallVec::<[usize; 8]>::new();
            for (rule, kept) in rules.iter().zip(kept.as_mut_slice()) {
                if self.truth(program, rule.when) != Truth::Yes {
                    continue;
                }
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
                        doubted.push(rule.listed);
                        let hides =
                            |told: &DeviceRule| told.listed == rule.listed || !(told.is_waived || rule.is_waived);
                        if !broken.iter().any(|(told, _)| hides(told)) {
                            broken.push((rule, detail));
                        }
                    }
                }
            }
            fits.push(broken.is_empty());
            if !fits.contains(&true) && closest.as_ref().is_none_or(|(fewest, ..)| counts < *fewest) {
                let violations = broken.into_iter().map(|(rule, detail)| {
                    self.violation(program, rule.listed, rule.string, detail, describe_state(program, world, rule))
                });
                closest = Some((counts, violations.collect(), doubted.into_vec()));
            }
        }
        if fits.contains(&true) {
            let mut fits = fits.into_iter();
            self.retired.extend(worlds.extract_if(.., |_| fits.next() == Some(false)));
            self.coverage.transitions |= worlds.iter().fold(u128::MAX, |fired, world| fired & world.fired);
            self.coverage.visit(program, &worlds);
        } else if let Some((_, violations, doubted)) = closest {
            self.coverage.doubt(doubted);
            for violation in violations {
                self.coverage.exercise(violation.rule, None);
                self.violations.push(violation);
            }
        }
        self.worlds = worlds;
    }

    pub(super) fn load_for_rules(&mut self, program: &Program, world: &World, window: Span) {
        self.load(program, world);
        for (index, (ramp, state)) in program.ramps.iter().zip(&world.ramps).enumerate() {
            self.set(program, program.layout.ramp_value(index), state.value(&ramp.zones, window));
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
                    outcome = Outcome::Kept((!wraps).then_some(Sample { reading, seen: value, allowed }));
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
