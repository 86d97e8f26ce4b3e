//! What only a device on real time has to tell: how a case really went, and what this one part measures.

use ledproof_oracle::{Observation, Oracle, Step, Violation};
use ledproof_spec::chip::Parameter;
use ledproof_spec::symbol::Bound;
use ledproof_spec::{Interval, Spec, Unit};
use serde::{Deserialize, Serialize};

/// One step of a case as it really went.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Moment {
    /// The step of the case that it belongs to.
    pub index: usize,
    pub step: Step,
    pub seen: Option<Observation>,
    /// How much further than usual its voltage may be from the one given.
    pub spread: f64,
}

impl Moment {
    /// As [`Oracle::judge`], with each violation put at the step of the case that led to it.
    pub fn judge(history: &[Self], oracle: &mut Oracle, voltage_error: f64) -> Vec<Violation> {
        oracle.reset();
        let mut violations = Vec::new();
        for moment in history {
            oracle.set_voltage_error(voltage_error + moment.spread);
            for mut violation in oracle.apply(&moment.step, moment.seen.as_ref()).iter().cloned() {
                violation.step = moment.index;
                violations.push(violation);
            }
        }
        violations
    }
}

/// A threshold or a delay of the part under test. It is for reading, and has no bearing on the verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measurement {
    pub chip: String,
    pub name: String,
    pub text: String,
    pub unit: String,
    /// The value lies from `low` to `high`, the rig's own accuracy included.
    pub low: f64,
    pub high: f64,
    /// The datasheet's rows that bear on it.
    pub limits: Vec<Printed>,
}

/// One row of the datasheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Printed {
    pub id: String,
    pub min: Option<f64>,
    pub typ: Option<f64>,
    pub max: Option<f64>,
    pub source: String,
}

impl Measurement {
    #[doc(hidden)]
    pub fn new(spec: &Spec, name: &str, text: &str, range: Interval, unit: Unit, limits: Vec<Printed>) -> Self {
        let [chip, name, text] = [&spec.chip, name, text].map(str::to_owned);
        Self { chip, name, text, unit: unit.to_string(), low: range.lo, high: range.hi, limits }
    }
}

impl Printed {
    /// `None` if the datasheet prints no number for it.
    #[doc(hidden)]
    pub fn new(id: &str, parameter: &Parameter) -> Option<Self> {
        let [min, typ, max] = [Bound::Min, Bound::Typ, Bound::Max].map(|bound| parameter.bound(bound));
        min.or(typ).or(max).map(|_| Self { id: id.to_owned(), min, typ, max, source: parameter.source.clone() })
    }
}
