//! Makes a case as short and as plain as it can be while it still breaks the same rule.
//!
//! 1. Remove runs of steps, halving their length down to one.
//! 2. Fuse neighbours, move to the typical corner, and put a plainer step in the place of each.
//! 3. Remove pairs of steps, which finds a change and its undoing.
//!
//! These repeat until none helps, so at the end no single step can be removed, unless the budget ran out first. The
//! budget counts runs and never time, so a busy machine gives the same case as an idle one.

use ledproof_adapters::AdapterError;
use ledproof_oracle::{Case, Corner};

use super::subject::Subject;
use super::witness::{Origin, Witness, reproduce};
use crate::report::PartlyShrunk;

/// An adapter tells how slow it is by how few cases make its default run. Shrinking one case may take this many runs
/// for each of those, and most of its runs are of a few steps.
const RUNS_A_DEFAULT_CASE: u64 = 5;
const LEAST_RUNS: u64 = 100;
const MOST_RUNS: u64 = 3_000;
/// Pairs are tried only in a case that is this short, since there are so many.
const SHORT: usize = 14;

/// Shrinks `best` in place, and tells if the budget ran out before it was done.
pub(super) fn shrink<S: Subject>(
    subject: &mut S,
    best: &mut Witness<S::Step>,
) -> Result<Option<PartlyShrunk>, AdapterError> {
    let budget = subject.default_cases().saturating_mul(RUNS_A_DEFAULT_CASE).clamp(LEAST_RUNS, MOST_RUNS);
    let mut shrinker = Shrinker { subject, runs_left: budget, is_cut_short: false };
    shrinker.remove_runs(best)?;
    while shrinker.fuse(best)? | shrinker.simplify(best)? || shrinker.remove_pairs(best)? {
        shrinker.remove_runs(best)?;
    }
    Ok(shrinker.is_cut_short.then_some(PartlyShrunk { runs: budget }))
}

struct Shrinker<'a, S> {
    subject: &'a mut S,
    runs_left: u64,
    /// A change that might have helped was not tried, since no run was left for it.
    is_cut_short: bool,
}

impl<S: Subject> Shrinker<'_, S> {
    fn remove_runs(&mut self, best: &mut Witness<S::Step>) -> Result<(), AdapterError> {
        let mut length = best.case.steps.len().div_ceil(2);
        while length > 0 {
            let (mut start, mut removed) = (0, false);
            while start < best.case.steps.len() {
                if self.attempt(best, |case| _ = case.steps.drain(start..case.steps.len().min(start + length)))? {
                    removed = true;
                } else {
                    start += length;
                }
            }
            length = if length == 1 && removed { 1 } else { length / 2 };
        }
        Ok(())
    }

    fn remove_pairs(&mut self, best: &mut Witness<S::Step>) -> Result<bool, AdapterError> {
        let count = best.case.steps.len();
        for (first, second) in (0..count).flat_map(|second| (0..second).map(move |first| (first, second))) {
            let remove = |case: &mut Case<S::Step>| _ = (case.steps.remove(second), case.steps.remove(first));
            if count <= SHORT && self.attempt(best, remove)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Fuses a step with the next one that it can be fused with, in the place of the later.
    fn fuse(&mut self, best: &mut Witness<S::Step>) -> Result<bool, AdapterError> {
        let (mut first, mut fused_any) = (0, false);
        while let Some((step, later)) = best.case.steps.get(first..).and_then(<[_]>::split_first) {
            let fused =
                (first + 1..).zip(later).find_map(|(second, other)| Some((second, self.subject.fuse(step, other)?)));
            let fuse = |(second, fused)| {
                move |case: &mut Case<S::Step>| {
                    case.steps[second] = fused;
                    case.steps.remove(first);
                }
            };
            match fused.map(fuse) {
                Some(fuse) if self.attempt(best, fuse.clone())? => fused_any = true,
                _ => first += 1,
            }
        }
        Ok(fused_any)
    }

    fn simplify(&mut self, best: &mut Witness<S::Step>) -> Result<bool, AdapterError> {
        let mut simplified = best.case.corner != Corner::Typ && self.attempt(best, |case| case.corner = Corner::Typ)?;
        let mut index = 0;
        'steps: while let Some(step) = best.case.steps.get(index) {
            for plainer in self.subject.simpler(step) {
                if self.attempt(best, |case| case.steps[index] = plainer)? {
                    simplified = true;
                    continue 'steps;
                }
            }
            index += 1;
        }
        Ok(simplified)
    }

    /// Keeps the change if the case still breaks the rule with it.
    fn attempt(
        &mut self,
        best: &mut Witness<S::Step>,
        change: impl FnOnce(&mut Case<S::Step>),
    ) -> Result<bool, AdapterError> {
        if self.is_cut_short {
            return Ok(false);
        }
        let mut case = best.case.clone();
        change(&mut case);
        if case == best.case || !case.steps.iter().all(|step| self.subject.permits(step)) {
            return Ok(false);
        }
        if self.runs_left == 0 {
            self.is_cut_short = true;
            return Ok(false);
        }
        self.runs_left -= 1;
        let Some(breach) = reproduce(self.subject, &case, &best.breach)? else { return Ok(false) };
        case.steps.truncate(breach.step + 1);
        *best = Witness { origin: Origin::Generated(0), case, breach };
        Ok(true)
    }
}
