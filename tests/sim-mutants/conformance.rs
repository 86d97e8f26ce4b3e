//! The root of the crate that `run` makes around a copy of the simulators. Its one test is the conformance suite.
#![allow(dead_code)]

mod sim;

#[cfg(test)]
fn files_in(folder: &str) -> Vec<std::path::PathBuf> {
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    files.sort();
    files
}

#[test]
fn the_simulators_conform() {
    use ledproof::{Board, Report, Suite, report::Status, spec::Spec};

    let mut boards = ledproof::reference_boards().unwrap();
    boards.extend(files_in("boards").iter().map(|file| Board::load(file.to_str().unwrap()).unwrap()));
    let is_mutated = |chip: &&str| {
        let mut texts = files_in(&format!("src/sim/{chip}")).into_iter().flat_map(std::fs::read_to_string);
        texts.any(|text| text.contains("by cargo-mutants"))
    };
    // A mutant of the code that the simulators share is tested on them all.
    let mutated = Spec::bundled_names().iter().copied().find(is_mutated);
    for chip in Spec::bundled_names().iter().copied().filter(|chip| mutated.is_none_or(|only| only == *chip)) {
        // A default run on the chip's reference board, and a short one on each of the others.
        let reports = boards.iter().filter(|board| board.spec.chip == chip).enumerate().map(|(place, board)| {
            let suite = Suite::new(board).unwrap().strict(true).stop_at_first_finding().without_shrinking();
            let suite = if place == 0 { suite.on_any_board() } else { suite.cases(500) };
            let report = suite.test_device_with(|board| Ok(sim::simulator(board).unwrap())).unwrap();
            report.assert_passed();
            report
        });
        let report = reports.reduce(Report::join).unwrap();
        assert!(report.rules.iter().all(|rule| rule.status == Status::Pass), "{report}");
    }
}
