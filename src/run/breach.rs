//! One rule broken at one step of a case, whether the rule is the datasheet's or the driver contract's.

use ledproof_oracle::{Model, Nanos};

use crate::report::Level;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Breach {
    pub rule: String,
    pub level: Level,
    pub is_waived: bool,
    pub step: usize,
    pub at: Nanos,
    pub message: String,
}

impl Breach {
    pub fn new(model: &Model, violation: &ledproof_oracle::Violation) -> Self {
        let rule = model.spec().rules.get_index(violation.rule).map(|(id, _)| id.clone()).unwrap_or_default();
        Self {
            is_waived: model.board().waiver(&rule).is_some(),
            rule,
            level: violation.level.into(),
            step: violation.step,
            at: violation.at,
            message: violation.to_string(),
        }
    }

    /// Whether it fails a run, strict or not.
    pub fn is_failure(&self) -> bool {
        self.level == Level::Fail && !self.is_waived
    }

    /// Whether it is of the same rule and level, wherever it came.
    pub fn is_like(&self, other: &Self) -> bool {
        self.rule == other.rule && self.level == other.level
    }
}
