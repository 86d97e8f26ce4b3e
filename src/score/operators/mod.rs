//! The fixed operators. Each is applied at every place in a spec where it fits.

mod limits;
mod machines;
mod readings;
mod wiring;

use std::sync::Arc;

use ledproof_oracle::Model;
use ledproof_spec::{Board, Spec};
use serde::Serialize;

use super::aside::Excuse;

/// The name of the rule or machine that a mutant adds to its spec. No spec file can hold it.
pub(super) const ADDED: &str = "(mutant)";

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
    Drop,
    Redirect,
    /// A state that should hold is left as soon as its cause has gone.
    Latch,
    /// The fault pin or a status bit never clears.
    Flag,
    Reset,
    /// Two neighbouring fields change places.
    Swap,
    Invert,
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

/// One change to the spec of one board.
pub(super) struct Mutation<'a> {
    pub operator: Operator,
    /// The same on every board of the chip.
    pub change: String,
    /// What would show that it cannot be observed.
    pub excuses: Vec<Excuse>,
    edit: Box<dyn Fn(&mut Spec) + Send + Sync + 'a>,
}

impl Mutation<'_> {
    pub fn applied(&self, board: &Board) -> Board {
        let mut changed = board.clone();
        (self.edit)(Arc::make_mut(&mut changed.spec));
        changed
    }
}

struct Mutations<'a> {
    model: &'a Model,
    board: &'a Board,
    spec: &'a Spec,
    list: Vec<Mutation<'a>>,
}

impl<'a> Mutations<'a> {
    fn add(
        &mut self,
        operator: Operator,
        change: String,
        edit: impl Fn(&mut Spec) + Send + Sync + 'a,
    ) -> &mut Mutation<'a> {
        self.list.push_mut(Mutation { operator, change, excuses: Vec::new(), edit: Box::new(edit) })
    }
}

pub(super) fn mutations(model: &Model) -> Vec<Mutation<'_>> {
    let mut all = Mutations { model, board: model.board(), spec: model.spec(), list: Vec::new() };
    all.move_thresholds();
    all.move_delays();
    all.remove_hysteresis();
    all.scale();
    all.move_readings();
    all.stick_flags();
    all.rewire_machines();
    all.invert_pins();
    all.miswire_registers();
    all.misread_straps();
    all.list
}
