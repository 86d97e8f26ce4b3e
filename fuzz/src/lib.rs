//! What the fuzz targets share. `docs/fuzzing.md` lists them.

pub mod parsers;

use ledproof::adapters::sim;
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

/// The chip's simulator on its reference board, in each variant and wiring. It is a legal part, so even a warning is a
/// find.
pub fn simulators(chip: &str) -> OneOf {
    let reference = Board::load(chip).unwrap();
    let variants = reference.spec.variants.keys().filter(|variant| reference.variant.as_ref() != Some(variant));
    let mut boards = vec![reference.clone()];
    boards.extend(variants.map(|variant| reference.with_variant(variant).unwrap()));
    for (option, choices) in &reference.spec.options {
        let wired =
            |board: &Board| choices.keys().map(|choice| board.with_option(option, choice).unwrap()).collect::<Vec<_>>();
        boards = boards.iter().flat_map(wired).filter(|board| sim::simulator(board).is_some()).collect();
    }
    let fuzzer = |board| Fuzzer::device(strict_suite(board), AdapterSource::parse("sim").unwrap()).unwrap();
    OneOf(boards.iter().map(fuzzer).collect())
}

/// It saves cases where `ledproof test` looks for them.
pub fn strict_suite(board: &Board) -> Suite {
    Suite::new(board).unwrap().strict(true).save_cases("ledproof-cases")
}
