//! What is checked, and where the datasheet cannot be taken at its word.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer};

use super::map::Map;
use crate::expr::Expr;
use crate::yaml::scalar::OneOr;

/// Something that the datasheet promises or demands.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    /// Who must keep it.
    pub subject: Subject,
    /// `fail` unless given.
    #[serde(default)]
    pub level: Level,
    /// The rule in words, as findings show it.
    pub text: String,
    /// The datasheet's section, table or equation.
    pub source: String,
    /// Device rules: at which moments it is judged. `settled` unless given.
    #[serde(default)]
    pub holds: Holds,
    /// When it applies; always, if not given. For a rule that holds `at-event`, the event is this becoming true.
    pub when: Option<Expr>,
    /// Device rules: how long the chip may take to comply. For a `settled` rule it counts from the last step, or change
    /// of a state that the rule reads. For one that holds `throughout`, it counts from when `when` became true.
    pub after: Option<Expr>,
    /// Rules that hold `at-event`: how long before the event each check must have held.
    pub within: Option<Expr>,
    /// Device rules: it only bounds a reading that is on its way, so a virtual part does not take its value from it.
    #[serde(default)]
    pub envelope: bool,
    /// Conditions that must all hold; in the file, one or a list. Empty only with `builtin`.
    #[serde(default, deserialize_with = "one_or_list")]
    #[schemars(with = "OneOr<Expr, Vec<Expr>>")]
    pub check: Vec<Expr>,
    /// A check of the I²C target, in place of `check`.
    pub builtin: Option<Builtin>,
}

impl Rule {
    /// Whether it matters since when its `when` has held, and not only that it holds now.
    pub fn is_dated(&self) -> bool {
        self.holds == Holds::AtEvent || self.holds == Holds::Throughout && self.after.is_some()
    }
}

/// Who must keep a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Subject {
    /// The chip, or a model of it.
    Device,
    /// The firmware that drives the chip.
    Host,
    /// The component values.
    Board,
}

/// At which moments a device rule is judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Holds {
    /// Once the chip has been left alone for the time `after`.
    #[default]
    Settled,
    /// At every instant at which `when` has been true for the time `after`, whatever else is done to the chip.
    Throughout,
    /// At some instant in the time `within` before `when` became true.
    AtEvent,
}

/// How much a finding weighs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// Advice, or a departure from a typical value.
    Warn,
    /// No reading of the datasheet allows it.
    #[default]
    Fail,
}

/// Checks that the I²C target makes by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Builtin {
    /// It acknowledges its own address, and no other.
    Acknowledge,
    /// A register that was written reads back.
    Readback,
    /// A register that was not written reads as its reset value.
    ResetValue,
}

/// A place where the datasheet is wrong or contradicts itself.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Erratum {
    /// What the datasheet says.
    pub printed: String,
    /// What this spec takes instead.
    pub adopted: String,
    /// The evidence.
    pub why: String,
    /// The datasheet's section, table or equation.
    pub source: String,
    /// The rules, parameters, formulas, signals and machines that rest on it. A report lists the erratum if its run
    /// read one of these or of its `readings`, and always if it has neither.
    #[serde(default)]
    pub affects: Vec<String>,
    /// Where the text cannot settle it: each reading and its meaning.
    #[serde(default)]
    pub readings: Map<String>,
    /// The likelier reading; a part that follows another gets a warning. With none, all pass.
    pub prefer: Option<String>,
}

fn one_or_list<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Expr>, D::Error> {
    Ok(match OneOr::deserialize(deserializer)? {
        OneOr::One(check) => vec![check],
        OneOr::Many(checks) => checks,
    })
}
