//! The kinds of fault that are derived from a spec.

use serde::Serialize;

/// A kind of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(into = "&str")]
#[non_exhaustive]
pub enum Operator {
    /// A comparator or a logic input switches just outside its range.
    Threshold,
    /// A transition comes just too early or too late.
    Delay,
    /// A reading lies just outside what one check allows.
    Reading,
    /// A comparator loses its hysteresis, or a ramp its deadband.
    Hysteresis,
    /// A transition is missing.
    Drop,
    /// A transition leads to the wrong state.
    Redirect,
    /// A state that should hold is left as soon as its cause has gone.
    Latch,
    /// The fault pin or a status bit never clears.
    Flag,
    /// A register has the wrong reset value.
    Reset,
    /// Two neighbouring fields change places.
    Swap,
    /// A pin or a register field acts the other way round.
    Invert,
    /// The chip answers another I²C address.
    Address,
    /// A strap selects the next row.
    Strap,
    /// A formula, a ramp's time or a parameter in a guard is halved or doubled.
    Factor,
}

impl From<Operator> for &str {
    fn from(operator: Operator) -> Self {
        match operator {
            Operator::Threshold => "threshold",
            Operator::Delay => "delay",
            Operator::Reading => "reading",
            Operator::Hysteresis => "hysteresis",
            Operator::Drop => "drop",
            Operator::Redirect => "redirect",
            Operator::Latch => "latch",
            Operator::Flag => "flag",
            Operator::Reset => "reset",
            Operator::Swap => "swap",
            Operator::Invert => "invert",
            Operator::Address => "address",
            Operator::Strap => "strap",
            Operator::Factor => "factor",
        }
    }
}
