//! One datasheet, as its YAML file holds it.

use indexmap::IndexMap;

use crate::expr::Expr;
use crate::{Quantity, Unit};

pub type Map<T> = IndexMap<String, T>;

#[derive(Clone, Debug)]
pub struct Spec {
    pub format: u32,
    pub chip: String,
    pub source: Datasheet,
    /// How many strings the chip regulates.
    pub channels: usize,
    /// Each orderable variant and what sets it apart. The first is the default.
    pub variants: Map<String>,
    /// Ways to wire the chip: each option's choices and their meaning. The first choice is the default.
    pub options: Map<Map<String>>,
    pub pins: Map<Pin>,
    /// What a board may list under `parts`.
    pub components: Map<Component>,
    pub parameters: Map<Parameter>,
    pub straps: Map<Strap>,
    pub formulas: Map<Formula>,
    pub i2c: Option<I2c>,
    pub registers: Map<Register>,
    pub fields: Map<Field>,
    /// Names for expressions that read the chip's inputs or state.
    pub signals: Map<Expr>,
    pub comparators: Map<Comparator>,
    pub ramps: Map<Ramp>,
    pub machines: Map<Machine>,
    pub rules: Map<Rule>,
    pub errata: Map<Erratum>,
    /// What the datasheet does not say, and so the oracle does not judge.
    pub silences: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Datasheet {
    pub vendor: String,
    pub title: String,
    pub revision: String,
}

#[derive(Clone, Debug)]
pub struct Pin {
    /// Package pin numbers; none for an exposed pad.
    pub numbers: Vec<u32>,
    pub text: String,
    pub source: String,
    /// Present if a step may drive the pin.
    pub input: Option<Input>,
    /// Present on the fault pin: the level at which it reports a fault.
    pub fault: Option<Polarity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    Low,
    High,
}

#[derive(Clone, Debug)]
pub struct Input {
    pub role: Role,
    /// The boards on which the pin is driven; on others it is held low. May read only the board.
    pub when: Option<Expr>,
    /// The highest voltage sure to read low, and the lowest sure to read high.
    pub low: Option<Expr>,
    pub high: Option<Expr>,
    /// The voltages that the pin withstands.
    pub rating: Option<Expr>,
    /// What a host may apply: frequencies for `dim` and `clock`, voltages for `supply` and `analog`.
    pub range: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Enable,
    Dim,
    Clock,
    Supply,
    Analog,
    /// SCL and SDA, which I²C steps drive.
    Bus,
}

#[derive(Clone, Debug)]
pub struct Component {
    pub unit: Unit,
    pub text: String,
    /// The chip cannot be simulated without it, so every board must list it.
    pub required: bool,
    /// Stands in where the board lists none. With no default, what needs the component is not exercised.
    pub default: Option<Quantity>,
    /// Words that a board may give in place of a value, such as `vcc`.
    pub ties: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub text: String,
    pub table: Table,
    pub min: Option<Quantity>,
    pub typ: Option<Quantity>,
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
    /// `use` in the file.
    pub usage: Usage,
    pub source: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    Electrical,
    AbsoluteMaximum,
    Recommended,
    Thermal,
    /// A number from the prose, or from a table of another kind.
    Text,
    /// The datasheet gives no number: the parameter has only `assume` and `credible`.
    Silent,
}

#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub min: Option<Quantity>,
    pub max: Option<Quantity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// Reached from a rule, machine, comparator, ramp, pin or the I²C target, directly or through other names.
    Rule,
    /// Reached from formulas only.
    Formula,
    Reference,
}

/// Settings chosen by a component's value.
#[derive(Clone, Debug)]
pub struct Strap {
    pub component: String,
    pub columns: Map<Unit>,
    pub rows: Vec<StrapRow>,
    pub source: String,
}

/// In the file, a list: the component's value or tie, then one value a column.
#[derive(Clone, Debug)]
pub struct StrapRow {
    pub at: StrapKey,
    pub values: Vec<Quantity>,
}

#[derive(Clone, Debug)]
pub enum StrapKey {
    Value(Quantity),
    Tie(String),
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub text: String,
    pub expr: Expr,
    pub unit: Unit,
    /// The boards that it applies to. May read only the board.
    pub when: Option<Expr>,
    pub source: String,
    pub examples: Vec<Example>,
}

/// A worked example of the datasheet.
#[derive(Clone, Debug)]
pub struct Example {
    /// Values for any names that the formula reaches.
    pub with: Map<Quantity>,
    pub gives: Quantity,
    /// How far the printed result may be off: its rounding.
    pub within: Quantity,
    pub source: String,
}

#[derive(Clone, Debug)]
pub struct I2c {
    pub address: u8,
    /// Whether the chip acknowledges its address.
    pub answers: Expr,
    pub source: String,
}

#[derive(Clone, Debug)]
pub struct Register {
    pub address: u8,
    pub reset: u8,
    /// The reset value under another reading of an erratum.
    pub disputed_reset: Option<DisputedReset>,
    pub text: String,
    pub source: String,
}

#[derive(Clone, Debug)]
pub struct DisputedReset {
    pub when: Expr,
    pub reset: u8,
}

#[derive(Clone, Debug)]
pub struct Field {
    /// Most significant first. In the file: `[ "0x03[1:0]", "0x04[7:0]" ]` or `[ "0x01[5]" ]`.
    pub bits: Vec<Slice>,
    pub read_only: bool,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice {
    pub address: u8,
    pub high: u8,
    pub low: u8,
}

/// Goes `high` when `input` passes `rising`, and `low` again `hysteresis` below that, or at `falling`.
#[derive(Clone, Debug)]
pub struct Comparator {
    pub input: Expr,
    pub rising: Expr,
    /// Exactly one of these two is given.
    pub hysteresis: Option<Expr>,
    pub falling: Option<Expr>,
    pub delay: Expr,
    pub source: String,
}

/// A value that follows another: a sample-and-hold, a first-order lag, or a slope.
#[derive(Clone, Debug)]
pub struct Ramp {
    pub follows: Expr,
    /// A change of no more than this is ignored.
    pub deadband: Option<Expr>,
    /// How long it takes to start moving.
    pub delay: Option<Expr>,
    /// The time constant of a lag, or with `zones` the time that they multiply. None or zero is a jump.
    pub time: Option<Expr>,
    pub zones: Vec<Zone>,
    pub source: String,
}

/// Up to the value `to`, moving by one unit takes `pace` times the ramp's `time`.
#[derive(Clone, Copy, Debug)]
pub struct Zone {
    pub to: Quantity,
    pub pace: f64,
}

#[derive(Clone, Debug)]
pub struct Machine {
    /// One copy runs for each string.
    pub per_string: bool,
    /// Transitions that leave every state but their own target.
    pub always: Vec<Transition>,
    /// The first state is the one with no supply.
    pub states: Map<Vec<Transition>>,
    pub source: String,
}

#[derive(Clone, Debug)]
pub struct Transition {
    /// None is always true.
    pub when: Option<Expr>,
    /// `for` in the file: how long `when` must hold. None is at once.
    pub delay: Option<Expr>,
    pub to: String,
    /// `do` in the file.
    pub action: Option<Action>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    ResetRegisters,
    /// The registers may hold anything from here on.
    ForgetRegisters,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub subject: Subject,
    /// `fail` unless given.
    pub level: Level,
    pub text: String,
    pub source: String,
    pub when: Option<Expr>,
    /// Device rules: how long the chip may take to settle after a step, or after a change of a state that the
    /// rule reads.
    pub after: Option<Expr>,
    /// Conditions that must all hold; in the file, one or a list. Empty only with `builtin`.
    pub check: Vec<Expr>,
    pub builtin: Option<Builtin>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Device,
    Host,
    Board,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    Warn,
    Fail,
}

/// Checks that the I²C target makes by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// It acknowledges its own address, and no other.
    Acknowledge,
    /// A register that was written reads back.
    Readback,
    /// A register that was not written reads as its reset value.
    ResetValue,
}

#[derive(Clone, Debug)]
pub struct Erratum {
    pub printed: String,
    pub adopted: String,
    pub why: String,
    pub source: String,
    /// Where the text cannot settle it: each reading and its meaning.
    pub readings: Map<String>,
    /// The likelier reading; a part that follows another gets a warning. With none, all pass.
    pub prefer: Option<String>,
}
