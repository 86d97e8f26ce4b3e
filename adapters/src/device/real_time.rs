//! What only a device on real time has to tell: how a case really went, and what this one part measures.

use ledproof_oracle::{Observation, Oracle, Step, Violation};
use ledproof_spec::chip::Parameter;
use ledproof_spec::symbol::Bound;
use ledproof_spec::{Interval, Spec, Unit};
use serde::{Deserialize, Serialize};

/// One step of a case as it really went.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Moment {
    /// The step of the case that it belongs to.
    pub index: usize,
    /// What was done, with the times and voltages that it really had.
    pub step: Step,
    /// What the device showed; `None` unless the step is one that is observed.
    pub seen: Option<Observation>,
    /// How much further than usual its voltage may be from the one given.
    pub spread: f64,
}

impl Moment {
    /// As [`Oracle::judge`], with each violation put at the step of the case that led to it.
    pub fn judge(history: &[Self], oracle: &mut Oracle) -> Vec<Violation> {
        oracle.reset();
        let (mut violations, voltage_error) = (Vec::new(), oracle.options().voltage_error);
        for moment in history {
            oracle.set_voltage_error(voltage_error + moment.spread);
            for mut violation in oracle.apply(&moment.step, moment.seen.as_ref()).iter().cloned() {
                violation.step = moment.index;
                violations.push(violation);
            }
        }
        oracle.set_voltage_error(voltage_error);
        violations
    }
}

/// A threshold or a delay of the part under test. It is for reading, and has no bearing on the verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measurement {
    /// The chip, as its spec names it.
    pub chip: String,
    /// An id that stays the same from run to run, such as `start.delay`.
    pub name: String,
    /// What was measured, in words for a report.
    pub text: String,
    /// The symbol of the base SI unit in which the value and its limits are given.
    pub unit: String,
    /// The least that the value can be, with the rig's own accuracy allowed for.
    pub low: f64,
    /// The most that the value can be, with the rig's own accuracy allowed for.
    pub high: f64,
    /// The datasheet's rows that bear on it.
    pub limits: Vec<Printed>,
}

/// One row of the datasheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Printed {
    /// The parameter that holds the row in the chip's spec.
    pub id: String,
    /// The row's minimum, in base SI units; `None` if it has none.
    pub min: Option<f64>,
    /// The row's typical value, in base SI units; `None` if it has none.
    pub typ: Option<f64>,
    /// The row's maximum, in base SI units; `None` if it has none.
    pub max: Option<f64>,
    /// The section or table of the datasheet that has the row.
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
