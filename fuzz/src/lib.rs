//! What the fuzz targets share. `docs/fuzzing.md` lists them.

pub mod parsers;

use ledproof::{AdapterSource, Board, Fuzzer, Suite};

/// Fuzzers among which an input's first byte chooses.
pub struct OneOf(pub Vec<Fuzzer>);

impl OneOf {
    pub fn check(&self, bytes: &[u8]) {
        if let Some((choice, rest)) = bytes.split_first() {
            self.0[usize::from(*choice) % self.0.len()].check(rest);
        }
    }
}

/// The chip's simulator on each of its reference boards. It is a legal part, so even a warning is a find.
pub fn simulators(chip: &str) -> OneOf {
    let boards = ledproof::reference_boards().unwrap();
    let fuzzer = |board| Fuzzer::device(suite(board).strict(true), AdapterSource::parse("sim").unwrap()).unwrap();
    OneOf(boards.iter().filter(|board| board.spec.chip == chip).map(fuzzer).collect())
}

/// It saves cases where `ledproof test` looks for them.
pub fn suite(board: &Board) -> Suite {
    Suite::new(board).unwrap().save_cases("ledproof-cases")
}
