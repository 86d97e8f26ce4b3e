//! One rule broken at one step of a case, whether the rule is the datasheet's or the driver contract's.

use ledproof_adapters::host::Light;
use ledproof_oracle::{Model, Nanos, Violation};
use ledproof_spec::Interval;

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
    pub fn new(model: &Model, violation: &Violation) -> Self {
        Self {
            is_waived: model.board().waiver(&violation.rule_id).is_some(),
            rule: violation.rule_id.clone(),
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

/// What a rule of the driver contract allowed, where it was broken.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Allowed {
    /// The diagram ends at `until`, if the light has been put right by the time of the breach.
    Light {
        seen: f64,
        range: Interval,
        until: Nanos,
    },
    Words(&'static str),
}

impl Allowed {
    pub fn light(seen: Light, range: Interval) -> Self {
        Self::Light { seen: seen.mean, range, until: Nanos::NEVER }
    }
}

/// What is behind a breach.
#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Datasheet(Violation),
    Contract(Allowed),
}
