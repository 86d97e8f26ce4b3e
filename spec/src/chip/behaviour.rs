//! The general parts from which a spec wires up what its chip does over time.

use schemars::JsonSchema;
use serde::Deserialize;

use super::map::Map;
use crate::Quantity;
use crate::expr::Expr;

/// Goes `high` when `input` passes `rising`, and `low` again `hysteresis` below that, or at `falling`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Comparator {
    /// The value that it watches.
    pub input: Expr,
    /// The threshold on the way up.
    pub rising: Expr,
    /// How far below `rising` it goes low again. Give this or `falling`.
    pub hysteresis: Option<Expr>,
    /// The threshold on the way down. Give this or `hysteresis`.
    pub falling: Option<Expr>,
    /// How long it takes to respond.
    pub delay: Expr,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// A value that follows another: a sample-and-hold, a first-order lag, or a slope.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Ramp {
    /// The value that it heads for.
    pub follows: Expr,
    /// A change of no more than this is ignored.
    pub deadband: Option<Expr>,
    /// How long it takes to start moving.
    pub delay: Option<Expr>,
    /// The time constant of a lag, or with `zones` the time that they multiply. None or zero is a jump.
    pub time: Option<Expr>,
    /// Makes it a slope, whose pace depends on where it is. In rising order.
    #[serde(default)]
    pub zones: Vec<Zone>,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// Up to the value `to`, moving by one unit takes `pace` times the ramp's `time`.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Zone {
    /// Where the zone ends.
    pub to: Quantity,
    /// The multiple of `time` that one unit takes.
    pub pace: f64,
}

/// A state machine.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Machine {
    /// One copy runs for each string.
    #[serde(default)]
    pub per_string: bool,
    /// Transitions that leave every state but their own target.
    #[serde(default)]
    pub always: Vec<Transition>,
    /// The first state is the one with no supply.
    pub states: Map<Vec<Transition>>,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// A way out of a state.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Transition {
    /// None is always true.
    pub when: Option<Expr>,
    /// `for` in the file: how long `when` must hold. None is at once.
    #[serde(rename = "for")]
    pub delay: Option<Expr>,
    /// The state that it leads to.
    pub to: String,
    /// What else happens; `do` in the file.
    #[serde(rename = "do")]
    pub action: Option<Action>,
}

/// A side effect of a transition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    /// Every register takes its reset value.
    ResetRegisters,
    /// The registers may hold anything from here on.
    ForgetRegisters,
}
