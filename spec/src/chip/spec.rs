//! The sections of a spec.

use schemars::JsonSchema;
use serde::Deserialize;

use super::behaviour::{Allowances, Comparator, Machine, Ramp, Signal};
use super::derived::Derivation;
use super::map::Map;
use super::numbers::{Formula, Parameter, Strap};
use super::pins::{Component, Pin, Polarity};
use super::registers::{Field, I2c, Register};
use super::roles::Roles;
use super::rules::{Erratum, Rule};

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
    /// Which items ledproof itself reads. Without this section, each role is filled by the item of its own name.
    #[serde(rename = "roles")]
    pub(crate) declared_roles: Option<Roles>,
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
    pub signals: Map<Signal>,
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
    /// What we allow for, as against what the chip does.
    // Loading moves each item to the end of its kind's own section.
    #[serde(default)]
    pub(crate) allowances: Allowances,
    /// What is checked, by rule id, such as `pwm.min-high`.
    #[serde(default)]
    #[doc(hidden)]
    pub rules: Map<Rule>,
    /// Named lists of steps, spelled as in a case file, for states that chance would hardly reach. The generator
    /// mixes them in.
    #[serde(default)]
    #[doc(hidden)]
    pub scenarios: Map<Vec<String>>,
    /// Boards to make from the user's, for the limits that it never nears.
    #[serde(default)]
    #[doc(hidden)]
    pub derived_boards: Map<Derivation>,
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
    /// The pin that reports a fault, if the chip has one, and its level on a fault.
    #[doc(hidden)]
    pub fn fault_pin(&self) -> Option<(&str, Polarity)> {
        self.pins.iter().find_map(|(name, pin)| Some((name.as_str(), pin.fault?)))
    }
}
