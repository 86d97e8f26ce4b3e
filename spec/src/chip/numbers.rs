//! The datasheet's tables and equations.

use std::str::FromStr;

use schemars::JsonSchema;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::map::Map;
use crate::expr::Expr;
use crate::symbol::Bound;
use crate::yaml::scalar::scalar;
use crate::{Quantity, QuantityError, Unit};

/// One row of a table, or one number of the prose.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Parameter {
    /// What it is, in words.
    pub text: String,
    /// Where the datasheet gives it.
    pub table: Table,
    /// The printed minimum.
    pub min: Option<Quantity>,
    /// The printed typical value.
    pub typ: Option<Quantity>,
    /// The printed maximum.
    pub max: Option<Quantity>,
    /// The row's test conditions, in words.
    pub conditions: Option<String>,
    /// When `min` and `max` are guaranteed.
    pub when: Option<Expr>,
    /// The parameter that applies when `when` does not hold.
    pub otherwise: Option<String>,
    /// Our band wherever the datasheet guarantees no limit. Leaving it warns.
    pub assume: Option<Band>,
    /// Beyond this the function is missing, not merely untypical. Leaving it fails. A side that is not given is
    /// open, down to zero or up to infinity.
    pub credible: Option<Band>,
    /// What reads it; `use` in the file.
    #[serde(rename = "use")]
    pub usage: Usage,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// The kind of table that a parameter comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Table {
    /// Electrical characteristics.
    Electrical,
    /// Absolute maximum ratings.
    AbsoluteMaximum,
    /// Recommended operating conditions.
    Recommended,
    /// Thermal information.
    Thermal,
    /// A number from the prose, or from a table of another kind.
    Text,
    /// The datasheet gives no number: the parameter has only `assume` and `credible`.
    Silent,
}

/// A range that may lack a side.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Band {
    /// The lower end.
    pub min: Option<Quantity>,
    /// The upper end.
    pub max: Option<Quantity>,
}

/// What reads a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Usage {
    /// Reached from a rule, machine, comparator, ramp, pin or the I²C target, directly or through other names.
    Rule,
    /// Reached from formulas only.
    Formula,
    /// Reached from nothing.
    Reference,
}

/// Settings chosen by a component's value.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Strap {
    /// The component whose value selects a row.
    pub component: String,
    /// Each setting's name and unit.
    pub columns: Map<Unit>,
    /// One list a row: the component's value or tie, then one value a column.
    #[schemars(with = "Vec<Vec<StrapKey>>")]
    pub rows: Vec<StrapRow>,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// In the file, a list: the component's value or tie, then one value a column.
#[derive(Clone, Debug)]
pub struct StrapRow {
    pub at: StrapKey,
    pub values: Vec<Quantity>,
}

/// What selects a row.
#[derive(Clone, Debug, PartialEq)]
pub enum StrapKey {
    Value(Quantity),
    Tie(String),
}

/// A value worked out from the board and the parameters.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Formula {
    /// What it is, in words.
    pub text: String,
    /// How to work it out.
    pub expr: Expr,
    /// The dimension of the result.
    pub unit: Unit,
    /// The boards that it applies to. May read only the board.
    pub when: Option<Expr>,
    /// The datasheet's section, table or equation.
    pub source: String,
    /// The datasheet's own worked examples.
    #[serde(default)]
    pub examples: Vec<Example>,
}

/// A worked example of the datasheet.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Example {
    /// Values for any names that the formula reaches.
    #[serde(default)]
    pub with: Map<Quantity>,
    /// The printed result.
    pub gives: Quantity,
    /// How far the printed result may be off: its rounding.
    pub within: Quantity,
    /// The datasheet's section, table or equation.
    pub source: String,
}

impl Parameter {
    /// The dimension that all of its numbers share.
    pub fn unit(&self) -> Unit {
        let bands = [self.assume, self.credible].into_iter().flatten().flat_map(|band| [band.min, band.max]);
        [self.min, self.typ, self.max].into_iter().chain(bands).flatten().next().map_or(Unit::NONE, |first| first.unit)
    }

    /// A printed number, if the datasheet prints it.
    pub fn bound(&self, bound: Bound) -> Option<f64> {
        let printed = match bound {
            Bound::Min => self.min,
            Bound::Typ => self.typ,
            Bound::Max => self.max,
        };
        printed.map(|quantity| quantity.value)
    }
}

impl FromStr for StrapKey {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        match text.parse() {
            Err(_) if text.starts_with(char::is_alphabetic) => Ok(Self::Tie(text.to_owned())),
            value => value.map(Self::Value),
        }
    }
}

scalar!(StrapKey, ["string", "number"], "a quantity or a tie");

impl<'de> Deserialize<'de> for StrapRow {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Row;

        impl<'de> Visitor<'de> for Row {
            type Value = StrapRow;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a list: the component's value or tie, then one value a column")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut cells: A) -> Result<StrapRow, A::Error> {
                let at = cells.next_element()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
                let values = std::iter::from_fn(|| cells.next_element().transpose()).collect::<Result<_, _>>()?;
                Ok(StrapRow { at, values })
            }
        }

        deserializer.deserialize_seq(Row)
    }
}
