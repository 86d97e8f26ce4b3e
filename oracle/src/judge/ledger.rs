//! What a judge has found so far.

use ledproof_spec::chip::Level;

use crate::coverage::Coverage;
use crate::model::Model;
use crate::time::Nanos;
use crate::violation::{Detail, Violation};

#[derive(Clone, Debug)]
pub(crate) struct Ledger {
    pub coverage: Coverage,
    pub violations: Vec<Violation>,
    model: Model,
    /// How bad it is that no part of this judge's set would have done something.
    level: Level,
}

impl Ledger {
    pub(super) fn new(model: &Model, level: Level) -> Self {
        Self { coverage: Coverage::new(model.spec().rules.len()), violations: Vec::new(), model: model.clone(), level }
    }

    /// Notes a breach of the rule at this place in the spec, which that also exercises.
    pub(super) fn breach(&mut self, rule: usize, at: Nanos, string: Option<usize>, detail: Detail, state: String) {
        let rule_id = self.model.spec().rules.keys()[rule].clone();
        self.coverage.exercise(rule, None);
        self.violations.push(Violation { rule, rule_id, level: self.level, step: 0, at, string, detail, state });
    }
}
