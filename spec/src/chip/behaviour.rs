//! The general parts from which a spec wires up what its chip does over time.

use schemars::JsonSchema;
use serde::Deserialize;

use super::map::Map;
use crate::Quantity;
use crate::expr::Expr;
use crate::yaml::scalar::OneOr;

/// What is kept only because the datasheet leaves a doubt, or an instrument has limits. It is no part of the chip.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Allowances {
    /// Where a rule can be judged, and how long to wait for it.
    #[serde(default)]
    pub signals: Map<Signal>,
    /// Thresholds that the chip need not have.
    #[serde(default)]
    pub comparators: Map<Comparator>,
    /// Values that remember a recent change. They may read the chip's own ramps.
    #[serde(default)]
    pub ramps: Map<Ramp>,
    /// Records of what has happened, which run after the chip's own machines.
    #[serde(default)]
    pub machines: Map<Machine>,
}

/// A name for an expression that reads the chip's inputs or state.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(from = "OneOr<Expr, DescribedSignal>")]
pub struct Signal {
    /// Empty for a bare expression, as `source` is.
    pub text: String,
    pub expr: Expr,
    pub source: String,
    /// Whether the file has it under `allowances`.
    pub is_allowance: bool,
}

/// A signal with its meaning and its source.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct DescribedSignal {
    /// What it stands for, in a sentence.
    text: String,
    /// How to work it out.
    expr: Expr,
    /// The datasheet's section, table or equation.
    source: String,
}

impl From<OneOr<Expr, DescribedSignal>> for Signal {
    fn from(written: OneOr<Expr, DescribedSignal>) -> Self {
        let (text, expr, source) = match written {
            OneOr::One(expr) => (String::new(), expr, String::new()),
            OneOr::Many(DescribedSignal { text, expr, source }) => (text, expr, source),
        };
        Self { text, expr, source, is_allowance: false }
    }
}

/// Goes `high` when `input` passes `rising`, and `low` again `hysteresis` below that, or at `falling`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Comparator {
    /// What it stands for, in a sentence.
    #[serde(default)]
    pub text: String,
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
    /// Whether the file has it under `allowances`.
    #[serde(skip)]
    pub is_allowance: bool,
}

/// A value that follows another: a sample-and-hold, a first-order lag, or a slope.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Ramp {
    /// What it stands for, in a sentence.
    #[serde(default)]
    pub text: String,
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
    /// Whether the file has it under `allowances`.
    #[serde(skip)]
    pub is_allowance: bool,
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
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Machine {
    /// What it stands for, in a sentence.
    #[serde(default)]
    pub text: String,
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
    /// Whether the file has it under `allowances`.
    #[serde(skip)]
    pub is_allowance: bool,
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
