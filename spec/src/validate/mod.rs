//! The checks that a spec must pass, one to a file, each named for what it guarantees.

mod allowances;
mod bounded_expansion;
mod cited;
mod derivations_fit;
mod described;
mod examples_fit;
mod limits_closed;
mod machines_connected;
mod names_distinct;
mod names_known;
mod numbers_named;
mod parameters_ordered;
mod pins_distinct;
mod ramps_ordered;
mod reach;
mod registers_disjoint;
mod reliance;
mod roles_filled;
mod rules_well_formed;
mod scopes_kept;
mod sites;
mod spelling;
mod straps_complete;
mod types_agree;
mod usage_true;
mod within_limits;

use crate::yaml::{Document, Report};
use crate::{Diagnostic, Error, Spec};
pub use reliance::Reliance;
use sites::Draft;

type Check = fn(&Draft<'_>, &mut Report<'_>);

/// Checks that read each item by itself.
const LOCAL: [Check; 9] = [
    names_distinct::check_all_labels,
    names_known::check,
    cited::check,
    pins_distinct::check,
    parameters_ordered::check,
    straps_complete::check,
    registers_disjoint::check,
    machines_connected::check,
    derivations_fit::check,
];

/// Checks that follow names to their definitions, once each is known to have one meaning and a bounded expansion.
const DEEP: [Check; 8] = [
    types_agree::check,
    scopes_kept::check,
    ramps_ordered::check,
    rules_well_formed::check,
    examples_fit::check,
    limits_closed::check,
    usage_true::check,
    roles_filled::check,
];

/// What a spec loads without, but is the worse for.
const ADVICE: [Check; 3] = [roles_filled::advise, described::advise, numbers_named::advise];

pub(crate) fn validate(mut spec: Spec, document: &Document) -> Result<Spec, Error> {
    let mut report = Report::new(document).also_under(allowances::SECTION);
    allowances::merge(&mut spec, &mut report);
    if within_limits::holds(&spec, &mut report) {
        spelling::unify(&mut spec);
        let draft = Draft { spec: &spec, sites: sites::all(&spec) };
        let can_follow_names =
            names_distinct::holds(&draft, &mut report) && bounded_expansion::holds(&draft, &mut report);
        let deep = if can_follow_names { &DEEP[..] } else { &[] };
        for check in LOCAL.iter().chain(deep) {
            check(&draft, &mut report);
        }
    }
    report.finish().map(|()| spec)
}

impl Spec {
    /// What `lint` warns of, in the file's order. `document` is the file that this spec was loaded from.
    #[doc(hidden)]
    pub fn warnings(&self, document: &Document) -> Vec<Diagnostic> {
        let mut report = Report::new(document).also_under(allowances::SECTION);
        let draft = Draft { spec: self, sites: sites::all(self) };
        ADVICE.iter().for_each(|advise| advise(&draft, &mut report));
        report.into_diagnostics()
    }
}
