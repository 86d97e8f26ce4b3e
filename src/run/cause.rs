//! Which rule a finding comes down to.
//!
//! One fault breaks many rules. A chip that locks out too late also keeps its latches and its registers through a dip
//! of the supply, and a case that is shrunk for those rules no longer stops to look during the dip. So the shrunk case
//! is run again up to each of its steps, and the device is looked at there, at leisure. The first look that shows
//! something wrong names the rule whose own reading is out.

use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;
use ledproof_spec::Spec;
use ledproof_spec::chip::Builtin;

use super::subject::Subject;
use super::witness::{Origin, Witness, first_of_each_level};
use crate::judge::Breach;
use crate::report::Finding;

pub(super) struct Cause<Step> {
    pub rule: String,
    /// Present if the look that showed it can stand as a case of its own.
    pub witness: Option<Witness<Step>>,
}

/// What the first look on the way through `witness` shows, if that weighs as much and is of another rule.
pub(super) fn find_cause<S: Subject>(
    subject: &mut S,
    spec: &Spec,
    witness: &Witness<S::Step>,
) -> Result<Option<Cause<S::Step>>, AdapterError> {
    // A waiver of one rule must excuse no other.
    let counts = |breach: &&Breach| breach.level >= witness.breach.level && !breach.is_waived;
    let (mut rows, mut stops) = (Vec::new(), 0);
    for row in subject.inquiries(&witness.case) {
        // What is broken before any step of the case has been taken is not that case's doing.
        if let Some(control) = row.first()
            && !subject.run(control)?.iter().any(|breach| counts(&breach))
        {
            stops = row.len();
            rows.push(row);
        }
    }
    for case in (1..stops).flat_map(|stop| rows.iter().map(move |row| &row[stop])) {
        let breaches = subject.run(case)?;
        let Some(breach) = breaches.iter().filter(counts).min_by_key(|breach| depth(spec, breach)) else { continue };
        if breach.rule == witness.breach.rule {
            return Ok(None);
        }
        let witness = first_of_each_level(&breaches).any(|first| first == breach).then(|| Witness {
            origin: Origin::Generated(0),
            case: Case { corner: case.corner, steps: case.steps[..=breach.step].to_vec() },
            breach: breach.clone(),
        });
        return Ok(Some(Cause { rule: breach.rule.clone(), witness }));
    }
    Ok(None)
}

/// Of the breaches in one look, the least is the likeliest cause. A register that holds the wrong value explains
/// whatever the chip then does. After that the earliest comes first, and a spec lists the rules on whether the chip
/// runs before those on how well.
fn depth(spec: &Spec, breach: &Breach) -> (bool, usize, Option<usize>) {
    let builtin = spec.rules.get(&breach.rule).and_then(|rule| rule.builtin);
    let is_register = matches!(builtin, Some(Builtin::Readback | Builtin::ResetValue));
    (!is_register, breach.step, spec.rules.get_index_of(&breach.rule))
}

/// Makes each finding follow from one that itself follows from none. Of findings that follow from each other, the
/// first is the cause.
pub(super) fn trace_to_roots(findings: &mut [Finding]) {
    let mut causes: Vec<Option<usize>> = vec![None; findings.len()];
    let root = |causes: &[Option<usize>], from| std::iter::successors(Some(from), |at: &usize| causes[*at]).last();
    for (at, finding) in findings.iter().enumerate().rev() {
        let is_cause = |it: &Finding| Some(&it.rule) == finding.follows_from.as_ref() && it.level >= finding.level;
        causes[at] = findings.iter().position(is_cause).filter(|cause| root(&causes, *cause) != Some(at));
    }
    for at in 0..findings.len() {
        let cause = causes[at].and_then(|cause| root(&causes, cause));
        findings[at].follows_from = cause.map(|cause| findings[cause].rule.clone());
    }
}
