//! A few cases that between them exercise every rule and take every transition.

use arbitrary::Unstructured;
use ledproof_adapters::{AdapterError, Capabilities, Device, VirtualPart};
use ledproof_oracle::{Case, Corner, Coverage, Model, Observation, Oracle, Shortfall, Step};
use ledproof_spec::chip::{Holds, Subject};

use crate::generate::{CHOICES_A_CASE, Generator};

/// A real part is not the virtual one, so one case that exercises a rule on the one may not on the other.
const CASES_A_RULE: u32 = 2;
const CASES_A_TRANSITION: u32 = 1;
const CANDIDATES_A_CASE: u64 = 25;
const MOST_CANDIDATES: u64 = 3_000;
/// A virtual part cannot reach every goal, so the search ends once this many in a row have reached none.
const MOST_FRUITLESS: u64 = 300;

/// Tries many cases on a virtual part, where they cost next to nothing. It keeps the start of each one that exercises
/// a rule, or takes a transition, which too few have.
pub(super) fn covering_cases(
    model: &Model,
    capabilities: &Capabilities,
    generator: &mut Generator,
) -> Result<Vec<Case>, AdapterError> {
    let (mut part, mut oracle) = (VirtualPart::new(model), Oracle::new(model, capabilities.oracle_options()));
    // For each rule and then each transition, how many more cases it needs.
    let rules = model.spec().rules.len();
    let mut wanted = vec![0; rules];
    model.rules(Subject::Device).into_iter().for_each(|rule| wanted[rule] = CASES_A_RULE);
    wanted.extend(model.transitions().iter().map(|it| if it.optional { 0 } else { CASES_A_TRANSITION }));
    let (mut random, mut bytes, mut chosen) = (fastrand::Rng::with_seed(0), [0; CHOICES_A_CASE], Vec::new());
    let candidates = capabilities.default_cases.map_or(u64::MAX, |budget| budget.saturating_mul(CANDIDATES_A_CASE));
    let mut last_gain = 0;
    for number in 0..candidates.min(MOST_CANDIDATES) {
        if wanted.iter().all(|cases| *cases == 0) || number - last_gain > MOST_FRUITLESS {
            break;
        }
        random.fill(&mut bytes);
        let mut case = Case { corner: Corner::Typ, ..generator.case(&mut Unstructured::new(&bytes)) };
        let seen = part.run(&case)?;
        let mut gains = |steps: &[Step], seen: &[Observation]| -> Vec<usize> {
            oracle.judge(steps, seen);
            let coverage = oracle.take_coverage();
            let is_reached = |goal: usize| match goal.checked_sub(rules) {
                Some(transition) => coverage.took(transition),
                None => coverage.exercised(goal) > 0 || would_bound(model, &coverage, goal),
            };
            (0..wanted.len()).filter(|goal| wanted[*goal] > 0 && is_reached(*goal)).collect()
        };
        let gained = gains(&case.steps, &seen);
        if gained.is_empty() {
            continue;
        }
        let lengths: Vec<usize> = (0..=case.steps.len()).collect();
        let enough = lengths.partition_point(|length| gains(&case.steps[..*length], &seen) != gained);
        case.steps.truncate(enough);
        gained.into_iter().for_each(|goal| wanted[goal] -= 1);
        chosen.push(case);
        last_gain = number;
    }
    Ok(chosen)
}

/// A virtual part has no reading for a rule that only bounds one. So it is enough that such a rule applied.
fn would_bound(model: &Model, coverage: &Coverage, rule: usize) -> bool {
    let written = &model.spec().rules[rule];
    (written.envelope || written.holds == Holds::AtEvent)
        && matches!(coverage.shortfall(rule), Some(Shortfall::Unmeasured(_) | Shortfall::NoExtremes(_)))
}
