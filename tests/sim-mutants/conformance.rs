//! The root of the crate that `run` makes around a copy of the simulators. Its one test is the conformance suite.
#![allow(dead_code)]

mod sim;

use ledproof::adapters::{Capabilities, FaultSwitches, PinAbility, Simulator};

/// Whether cargo-mutants has changed a file of this chip's own.
#[cfg(test)]
fn is_mutated(chip: &str) -> bool {
    let files = std::fs::read_dir(format!("src/sim/{chip}")).unwrap();
    files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).any(|it| it.contains("by cargo-mutants"))
}

#[test]
fn the_simulators_conform() {
    let mut boards = ledproof::reference_boards().unwrap();
    if boards.iter().any(|board| is_mutated(&board.spec.chip)) {
        boards.retain(|board| is_mutated(&board.spec.chip));
    }
    // A default run on each chip's reference board, and a short one on its other variants and wirings.
    for (place, board) in boards.iter().enumerate() {
        let mut suite = ledproof::Suite::new(board).unwrap().strict(true).stop_at_first_finding();
        if boards[..place].iter().any(|earlier| earlier.name == board.name) {
            suite = suite.cases(500);
        }
        let report = suite.test_device_with(|board| Ok(sim::simulator(board).unwrap())).unwrap();
        assert!(report.findings.is_empty() && report.error.is_none(), "{report}");
    }
}
