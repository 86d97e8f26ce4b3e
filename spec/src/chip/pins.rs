//! Where the chip meets the board: its pins, and the components around it.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::expr::Expr;
use crate::{Quantity, Unit};

/// One pin, or several with the same job.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Pin {
    /// Package pin numbers; none for an exposed pad.
    #[serde(default)]
    pub numbers: Vec<u32>,
    /// What it is, in words.
    pub text: String,
    /// The datasheet's section, table or equation.
    pub source: String,
    /// Present if a step may drive the pin.
    pub input: Option<Input>,
    /// Present on the fault pin: the level at which it reports a fault.
    pub fault: Option<Polarity>,
}

/// A logic level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Polarity {
    /// The pin is pulled to ground.
    Low,
    /// The pin is released or driven high.
    High,
}

/// How a step may drive a pin.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Input {
    /// What the pin is for.
    pub role: Role,
    /// The boards on which the pin is driven; on others it is held low. May read only the board.
    pub when: Option<Expr>,
    /// The highest voltage sure to read low.
    pub low: Option<Expr>,
    /// The lowest voltage sure to read high.
    pub high: Option<Expr>,
    /// The voltages that the pin withstands.
    pub rating: Option<Expr>,
    /// What a host may apply: frequencies for `dim` and `clock`, voltages for `supply` and `analog`.
    pub range: Option<Expr>,
}

/// What an input pin is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// Turns the chip on and off.
    Enable,
    /// Takes the dimming PWM.
    Dim,
    /// Takes a clock to synchronise to.
    Clock,
    /// A supply other than `vin`.
    Supply,
    /// Takes a control voltage.
    Analog,
    /// SCL and SDA, which I²C steps drive.
    Bus,
}

/// A place on the board for a resistor, capacitor, inductor or other value.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Component {
    /// The dimension of its value.
    pub unit: Unit,
    /// What it is, in words.
    pub text: String,
    /// The chip cannot be simulated without it, so every board must list it.
    #[serde(default)]
    pub required: bool,
    /// Stands in where the board lists none. With no default, what needs the component is not exercised.
    pub default: Option<Quantity>,
    /// No real board has more, so a larger value is a slip, such as `85` for `85 %`.
    pub max: Option<Quantity>,
    /// Words that a board may give in place of a value, such as `vcc`.
    #[serde(default)]
    pub ties: Vec<String>,
}

/// A value that no real board has.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Implausible {
    #[error("{} cannot be negative", .0.described())]
    Negative(Unit),
    #[error("this can be at most {} %; did you mean {value} %?", max * 100.0)]
    NoPercentSign { value: f64, max: f64 },
    #[error("this can be at most {} %", .0 * 100.0)]
    AboveShare(f64),
    #[error("this can be at most {0}")]
    AboveMax(Quantity),
    #[error("with no unit this is {0}; write the unit that is meant")]
    NoUnit(Quantity),
}

impl Component {
    /// Refuses a nominal value that `text` cannot have been meant to give.
    pub fn check(&self, text: &str, value: f64) -> Result<(), Implausible> {
        let is_bare = !text.contains(char::is_alphabetic);
        let most_when_bare = match self.unit {
            Unit::FARAD | Unit::HENRY | Unit::COULOMB => 0.1,
            Unit::AMPERE => 50.0,
            _ => f64::INFINITY,
        };
        match self.max.filter(|max| value > max.value) {
            Some(max) if self.unit == Unit::NONE && !text.contains('%') && value <= max.value * 100.0 => {
                Err(Implausible::NoPercentSign { value, max: max.value })
            }
            Some(max) if self.unit == Unit::NONE && text.contains('%') => Err(Implausible::AboveShare(max.value)),
            Some(max) => Err(Implausible::AboveMax(max)),
            None if value < 0.0 && [Unit::OHM, Unit::FARAD, Unit::HENRY].contains(&self.unit) => {
                Err(Implausible::Negative(self.unit))
            }
            None if is_bare && value >= most_when_bare => Err(Implausible::NoUnit(Quantity::new(value, self.unit))),
            None => Ok(()),
        }
    }
}
