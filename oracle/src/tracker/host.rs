//! Steps against the host rules.

use ledproof_spec::Interval;
use ledproof_spec::expr::Relation;

use super::Tracker;
use crate::Detail;
use crate::coverage::{Sample, Source};
use crate::program::{Comparison, Deps, HostCheck, HostRule, Program, Truth, open_side};

/// The widest uncertainty, as a fraction, of a value that is known closely.
const CLOSELY: f64 = 1e-3;

impl Tracker {
    /// Checks the rules that read `changed`, with the new inputs and the states from before them. A rule is broken,
    /// or exercised, only if it is so in every world.
    pub(super) fn check_host(&mut self, program: &Program, changed: Deps) {
        if !self.options.host {
            return;
        }
        let is_transfer = changed.meets(Deps::TRANSFER);
        let worlds = std::mem::take(&mut self.worlds);
        for rule in &program.host_rules {
            if !rule.deps.meets(changed) || rule.deps.meets(Deps::TRANSFER) != is_transfer {
                continue;
            }
            let mut verdicts = worlds.iter().map(|world| {
                self.load(program, world);
                self.host_verdict(program, rule)
            });
            let Some(first) = verdicts.next().flatten() else { continue };
            if verdicts.all(|verdict| verdict.map(|kept| kept.is_ok()) == Some(first.is_ok())) {
                let closest = first.is_ok().then(|| self.closest_sample(program, rule)).flatten();
                self.coverage.exercise(rule.listed, closest);
                if let Err(check) = first {
                    let detail = self.host_detail(program, check);
                    self.violations.push(self.violation(program, rule.listed, None, detail, String::new()));
                }
            }
        }
        self.worlds = worlds;
    }

    /// `None` if the rule does not apply, or the uncertainty leaves a check open and none is broken.
    fn host_verdict<'p>(&mut self, program: &Program, rule: &'p HostRule) -> Option<Result<(), &'p HostCheck>> {
        if self.truth(program, rule.when) != Truth::Yes {
            return None;
        }
        let mut verdict = Some(Ok(()));
        for check in &rule.checks {
            match self.truth(program, check.holds) {
                Truth::No => return Some(Err(check)),
                Truth::Maybe if !self.is_at_limit(program, check) => verdict = None,
                Truth::Maybe | Truth::Yes => {}
            }
        }
        verdict
    }

    /// Limits are inclusive, so a value that is known closely and straddles a fixed limit keeps it.
    fn is_at_limit(&mut self, program: &Program, check: &HostCheck) -> bool {
        let Some(comparison) = &check.comparison else { return false };
        let (value, limit) = (self.get(program, comparison.left), self.get(program, comparison.right));
        let is_fixed = limit.is_point() || comparison.relation == Relation::In;
        is_fixed && value.lo > 0.0 && value.hi <= value.lo * (1.0 + CLOSELY)
    }

    /// Of the values that the rule's checks compare, the one nearest its limit.
    fn closest_sample(&mut self, program: &Program, rule: &HostRule) -> Option<Sample> {
        let samples = rule.checks.iter().enumerate().filter_map(|(place, check)| {
            let comparison = check.comparison.as_ref()?;
            let [seen, allowed] = self.sides(program, comparison);
            seen.hi.is_finite().then_some(Sample { source: Source::Check(place, comparison.unit), seen, allowed })
        });
        let strain = |sample: &Sample| sample.allowed.strain(sample.seen.at(0.5));
        samples.max_by(|a, b| strain(a).total_cmp(&strain(b)))
    }

    fn host_detail(&mut self, program: &Program, check: &HostCheck) -> Detail {
        let Some(comparison) = &check.comparison else { return Detail::Condition(check.text.clone()) };
        let [seen, allowed] = self.sides(program, comparison);
        Detail::Value { name: comparison.name.clone(), seen, allowed, unit: comparison.unit }
    }

    /// The value on the left, and every value that would pass in its place.
    fn sides(&mut self, program: &Program, comparison: &Comparison) -> [Interval; 2] {
        let limit = self.get(program, comparison.right);
        let allowed = match comparison.relation {
            Relation::In | Relation::Equal => limit,
            relation => limit.hull(open_side(relation)),
        };
        [self.get(program, comparison.left), allowed]
    }
}
