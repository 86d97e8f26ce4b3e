//! What one physical part measures, beside what its datasheet prints.

use ledproof_spec::chip::Parameter;
use ledproof_spec::symbol::Bound;
use ledproof_spec::{Interval, Spec, Unit};
use serde::{Deserialize, Serialize};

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
