//! A simulator for each bundled chip, written from its datasheet.
//!
//! The simulators share no behaviour with the oracle or the specs' state machines, and hold their own constants:
//! from a [`Board`] they take only what is around the chip. They jump from event to event, with the boost at its
//! steady state, an ideal diode, and as much power as the strings ask for.
//!
//! Each chip has a `part` module, with its table values and its seeded faults, beside its behaviour.

mod blocks;
mod glitch;
mod harness;
mod max20446c;
mod mc34845;
mod sc446;
mod sc5012;
mod seeding;
mod sgm3756;
mod signal;
mod sinks;
mod strings;
mod surroundings;
#[cfg(test)]
mod tests;
mod tolerance;

use ledproof_spec::Board;

use crate::device::traits::Simulator;
use harness::{Chip, Harness};

/// A legal part on `board`.
///
/// `None` if there is no simulator for the chip, or the board lacks a component that the chip cannot run without.
pub fn simulator(board: &Board) -> Option<Box<dyn Simulator + Send>> {
    (model(&board.spec.chip)?.build)(board, None)
}

pub(crate) fn knows(chip: &str) -> bool {
    model(chip).is_some()
}

/// The names that [`faulty`] takes for `chip`; none if it has no simulator.
pub fn seeded_faults(chip: &str) -> &'static [&'static str] {
    model(chip).map_or(&[], |model| model.faults)
}

/// A part on `board` that departs from its datasheet in the one way that `fault` names.
///
/// `None` where [`simulator`] is, or if `fault` is not among the chip's [`seeded_faults`].
pub fn faulty(board: &Board, fault: &str) -> Option<Box<dyn Simulator + Send>> {
    let model = model(&board.spec.chip)?;
    (model.build)(board, Some(model.faults.iter().find(|name| **name == fault)?))
}

type Build = fn(&Board, Option<&'static str>) -> Option<Box<dyn Simulator + Send>>;

struct Model {
    faults: &'static [&'static str],
    build: Build,
}

impl Model {
    fn of<C: Chip>() -> Self {
        Self { faults: C::FAULTS, build: |board, fault| Some(Box::new(Harness::<C>::new(board, fault)?)) }
    }
}

fn model(chip: &str) -> Option<Model> {
    match chip.to_ascii_lowercase().as_str() {
        "max20446c" => Some(Model::of::<max20446c::Max20446c>()),
        "mc34845" => Some(Model::of::<mc34845::Mc34845>()),
        "sc446" => Some(Model::of::<sc446::Sc446>()),
        "sc5012" => Some(Model::of::<sc5012::Sc5012>()),
        "sgm3756" => Some(Model::of::<sgm3756::Sgm3756>()),
        _ => None,
    }
}
