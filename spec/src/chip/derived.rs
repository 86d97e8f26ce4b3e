//! Boards that are made from the user's, to reach the limits that it never nears.

use schemars::JsonSchema;
use serde::Deserialize;

use super::map::Map;
use crate::expr::Expr;
use crate::yaml::scalar::Text;

/// Changes to the user's board, and the steps that put a limit to the test on the result.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Derivation {
    /// What the board is for, in a sentence.
    pub text: String,
    /// The datasheet's section, table or equation.
    pub source: String,
    /// The boards that it is made from; all, if not given. May read only the board.
    pub when: Option<Expr>,
    /// Another variant of the chip.
    pub variant: Option<String>,
    /// Other choices for the wiring options.
    #[serde(default)]
    pub options: Map<String>,
    /// Components to fit, as a board gives them.
    #[serde(default)]
    pub(crate) parts: Map<Text>,
    /// Components to take off.
    #[serde(default)]
    pub without: Vec<String>,
    /// Another number of strings.
    pub strings: Option<usize>,
    /// Gives the LEDs the forward voltage at which a whole string needs this.
    pub string_voltage: Option<Edge>,
    /// Gives the LEDs a forward voltage at which some number of them drop this, and shorts those after the steps.
    pub shorted_voltage: Option<Edge>,
    /// The board rules that it fails on purpose. If it fails any other that the user's board keeps, it is not used.
    #[serde(default)]
    pub breaks: Vec<String>,
    /// What to do once the strings are lit, spelled as in a case file.
    #[serde(default)]
    pub steps: Vec<String>,
}

/// A voltage just outside a range. Give one of the two.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Edge {
    /// Just below all that this can be.
    pub below: Option<Expr>,
    /// Just above all that this can be.
    pub above: Option<Expr>,
}
