//! The numbers in a report.

use ledproof_oracle::Sample;
use ledproof_spec::chip::Rule;
use ledproof_spec::{Interval, Unit};
use serde::{Deserialize, Serialize};

/// A value beside its limits, in base SI units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measured {
    /// What was measured: a reading, or an expression of the spec.
    pub name: String,
    /// The symbol of the unit of all these numbers; empty for a plain number or a fraction.
    pub unit: String,
    /// The middle of the range that was seen or, for `design`, the value at the worst corner.
    pub value: f64,
    /// How far off `value` may be, either way.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub uncertainty: Option<f64>,
    /// The least that was allowed; `None` is no limit.
    pub min: Option<f64>,
    /// The most that was allowed; `None` is no limit.
    pub max: Option<f64>,
    /// For `design`: how far `value` is inside its limit; negative if it is outside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub margin: Option<f64>,
    /// The defaults, typical values and assumed bands that it rests on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<String>,
}

/// A formula's result; `None` where it has no bound.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Value {
    /// The least that it can be over all tolerances.
    pub min: Option<f64>,
    /// What it is with every input at its typical value.
    pub typ: Option<f64>,
    /// The most that it can be over all tolerances.
    pub max: Option<f64>,
    /// The symbol of the base SI unit of these numbers; empty for a plain number or a fraction.
    pub unit: String,
    /// The defaults, typical values and assumed bands that it rests on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub assumed: Vec<String>,
}

impl Measured {
    /// `None` for an `X`.
    pub(crate) fn new(name: &str, unit: Unit, seen: Interval, allowed: Interval) -> Option<Self> {
        let [min, max] = [allowed.lo, allowed.hi].map(|limit| limit.is_finite().then_some(limit));
        Some(Self {
            name: name.to_owned(),
            unit: unit.to_string(),
            value: middle(seen)?,
            uncertainty: Some((seen.hi - seen.lo) / 2.0).filter(|radius| radius.is_normal()),
            min,
            max,
            margin: None,
            assumed: Vec::new(),
        })
    }

    pub(super) fn strain(&self) -> f64 {
        Interval { lo: self.min.unwrap_or(f64::NEG_INFINITY), hi: self.max.unwrap_or(f64::INFINITY) }.strain(self.value)
    }

    pub(super) fn of_sample(sample: Sample, rule: &Rule) -> Option<Self> {
        let (name, unit) = sample.describe(rule);
        Self::new(&name, unit, sample.seen, sample.allowed)
    }
}

/// `None` for an `X`. A reading that is open on one side stands at its other.
pub(super) fn middle(reading: Interval) -> Option<f64> {
    [reading.lo.midpoint(reading.hi), reading.lo, reading.hi].into_iter().find(|value| value.is_finite())
}
