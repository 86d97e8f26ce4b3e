//! For a device that can afford only a few cases: some that between them exercise every rule.

use arbitrary::Unstructured;
use ledproof_adapters::{AdapterError, Capabilities, Device, VirtualPart};
use ledproof_oracle::{Case, Corner, Model, Observation, Oracle, Step};

use crate::generate::{CHOICES_A_CASE, Generator};

/// A real part is not the virtual one, so one case that exercises a rule on the one may not on the other.
const CASES_A_RULE: u32 = 2;
const CANDIDATES_A_CASE: u64 = 25;
const MOST_CANDIDATES: u64 = 3_000;

/// Tries many cases on a virtual part, where they cost next to nothing, and keeps the start of each one that exercises
/// a rule which too few have. That is at most half as many as the adapter's own budget, and the same for every seed.
pub(crate) fn tour(model: &Model, capabilities: &Capabilities) -> Result<Vec<Case>, AdapterError> {
    let Some(budget) = capabilities.default_cases else { return Ok(Vec::new()) };
    let (mut generator, mut part) = (Generator::new(model, capabilities), VirtualPart::new(model));
    let mut oracle = Oracle::new(model, capabilities.oracle_options());
    let mut wanted = vec![CASES_A_RULE; model.spec().rules.len()];
    let (mut random, mut bytes, mut chosen) = (fastrand::Rng::with_seed(0), [0; CHOICES_A_CASE], Vec::new());
    for _ in 0..budget.saturating_mul(CANDIDATES_A_CASE).min(MOST_CANDIDATES) {
        random.fill(&mut bytes);
        let mut case = Case { corner: Corner::Typ, ..generator.case(&mut Unstructured::new(&bytes)) };
        let seen = part.run(&case)?;
        let mut gains = |steps: &[Step], seen: &[Observation]| -> Vec<usize> {
            oracle.judge(steps, seen);
            let coverage = oracle.take_coverage();
            (0..wanted.len()).filter(|rule| wanted[*rule] > 0 && coverage.exercised(*rule) > 0).collect()
        };
        let gained = gains(&case.steps, &seen);
        if gained.is_empty() {
            continue;
        }
        let lengths: Vec<usize> = (0..=case.steps.len()).collect();
        let enough = lengths.partition_point(|length| gains(&case.steps[..*length], &seen) != gained);
        case.steps.truncate(enough);
        gained.into_iter().for_each(|rule| wanted[rule] -= 1);
        chosen.push(case);
    }
    // The later a case was chosen, the rarer the rule that it is there for.
    Ok(chosen.split_off(chosen.len().saturating_sub((budget / 2) as usize)))
}
