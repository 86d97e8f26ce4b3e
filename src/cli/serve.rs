//! `ledproof serve`

use std::io::{stdin, stdout};

use ledproof::Board;
use ledproof::adapters::{protocol, sim};
use ledproof::spec::text::printable;

use crate::output::Failure;

/// Offer a built-in simulator over the line protocol, on standard input and output.
#[derive(clap::Args)]
pub struct Arguments {
    /// A board file, or a chip's name for its reference board.
    board: String,
}

#[derive(Debug, thiserror::Error)]
#[error("there is no built-in simulator for the {} on this board", printable(.0))]
struct NoSimulator(String);

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let board = Board::load(&arguments.board)?;
    let mut simulator = sim::simulator(&board).ok_or_else(|| NoSimulator(board.spec.chip.clone()))?;
    protocol::serve(simulator.as_mut(), stdin().lock(), stdout().lock())?;
    Ok(0)
}
