//! One datasheet, as its YAML file holds it.

mod behaviour;
mod numbers;
mod pins;
mod registers;
mod rules;

use std::path::Path;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::Error;
use crate::expr::Expr;
use crate::validate::validate;
use crate::yaml::{Document, Kind};
pub use behaviour::{Action, Comparator, Machine, Ramp, Transition, Zone};
pub use numbers::{Band, Example, Formula, Parameter, Strap, StrapKey, StrapRow, Table, Usage};
pub use pins::{Component, Implausible, Input, Pin, Polarity, Role};
pub use registers::{DisputedReset, Field, I2c, Register, Slice, SliceError};
pub use rules::{Builtin, Erratum, Level, Rule, Subject};

/// Named items, in the file's order.
pub type Map<T> = IndexMap<String, T>;

/// The position, spelling and value of the item called `name` in any letter case.
pub fn find<'a, T>(map: &'a Map<T>, name: &str) -> Option<(usize, &'a String, &'a T)> {
    map.get_full(name).or_else(|| {
        let (index, (key, value)) = map.iter().enumerate().find(|(_, (key, _))| key.eq_ignore_ascii_case(name))?;
        Some((index, key, value))
    })
}

/// One datasheet.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Spec {
    /// The version of this file format: 1.
    pub format: u32,
    /// The chip's name, as boards and reports give it.
    pub chip: String,
    /// The datasheet that every `source` cites.
    #[doc(hidden)]
    pub source: Datasheet,
    /// How many strings the chip regulates.
    pub channels: usize,
    /// Each orderable variant and what sets it apart. The first is the default.
    #[serde(default)]
    pub variants: Map<String>,
    /// Ways to wire the chip: each option's choices and their meaning. The first choice is the default.
    #[serde(default)]
    pub options: Map<Map<String>>,
    /// The package's pins, by name.
    #[serde(default)]
    #[doc(hidden)]
    pub pins: Map<Pin>,
    /// What a board may list under `parts`.
    #[serde(default)]
    #[doc(hidden)]
    pub components: Map<Component>,
    /// Every number that the datasheet gives, by name.
    #[serde(default)]
    #[doc(hidden)]
    pub parameters: Map<Parameter>,
    /// Tables of settings that a component's value selects.
    #[serde(default)]
    #[doc(hidden)]
    pub straps: Map<Strap>,
    /// Values worked out from the board and the parameters.
    #[serde(default)]
    #[doc(hidden)]
    pub formulas: Map<Formula>,
    /// Present if the chip is an I²C target.
    #[doc(hidden)]
    pub i2c: Option<I2c>,
    /// The 8-bit registers, by name.
    #[serde(default)]
    #[doc(hidden)]
    pub registers: Map<Register>,
    /// Named runs of register bits.
    #[serde(default)]
    #[doc(hidden)]
    pub fields: Map<Field>,
    /// Names for expressions that read the chip's inputs or state.
    #[serde(default)]
    #[doc(hidden)]
    pub signals: Map<Expr>,
    /// Thresholds with hysteresis.
    #[serde(default)]
    #[doc(hidden)]
    pub comparators: Map<Comparator>,
    /// Values that take time to follow another.
    #[serde(default)]
    #[doc(hidden)]
    pub ramps: Map<Ramp>,
    /// State machines, which all run side by side.
    #[serde(default)]
    #[doc(hidden)]
    pub machines: Map<Machine>,
    /// What is checked, by rule id, such as `pwm.min-high`.
    #[serde(default)]
    #[doc(hidden)]
    pub rules: Map<Rule>,
    /// Named lists of steps, spelled as in a case file, for states that chance would hardly reach. The generator
    /// mixes them in.
    #[serde(default)]
    #[doc(hidden)]
    pub scenarios: Map<Vec<String>>,
    /// Where the datasheet is wrong or contradicts itself.
    #[serde(default)]
    #[doc(hidden)]
    pub errata: Map<Erratum>,
    /// What the datasheet does not say, and so the oracle does not judge.
    #[serde(default)]
    pub silences: Vec<String>,
}

/// The document that a spec is taken from.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Datasheet {
    /// Who publishes it.
    pub vendor: String,
    /// Its title.
    pub title: String,
    /// Its revision or date.
    pub revision: String,
}

impl Spec {
    /// Reads and checks a spec file.
    pub fn load(path: &Path) -> Result<Self, Error> {
        Self::from_document(&Document::read(path)?)
    }

    /// The pin that reports a fault, if the chip has one, and its level on a fault.
    #[doc(hidden)]
    pub fn fault_pin(&self) -> Option<(&str, Polarity)> {
        self.pins.iter().find_map(|(name, pin)| Some((name.as_str(), pin.fault?)))
    }

    /// Reads and checks a spec. `file_name` stands for the file in errors.
    pub fn parse(text: &str, file_name: &str) -> Result<Self, Error> {
        Self::from_document(&Document::parse(text, file_name)?)
    }

    fn from_document(document: &Document) -> Result<Self, Error> {
        document.expect(Kind::Spec)?;
        validate(document.deserialize()?, document)
    }
}
