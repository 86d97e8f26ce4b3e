//! The fixed operators. Each is applied at every place in a spec where it fits.

mod limits;
mod machines;
mod mutation;
mod operator;
mod readings;
mod wiring;

use ledproof_oracle::Model;

use mutation::Mutations;
pub(super) use mutation::{ADDED, Mutation};
pub use operator::Operator;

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
