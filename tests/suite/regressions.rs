//! The fuzz targets' bodies without libFuzzer: on their seeds, on what they have found, and on faulty parts.

#[path = "../../fuzz/src/parsers.rs"]
mod parsers;

use std::path::Path;

use embedded_hal::pwm::SetDutyCycle;
use ledproof::adapters::{Capabilities, Simulator, sim};
use ledproof::hal::Driver;
use ledproof::oracle::{Corner, Observation, Step};
use ledproof::{AdapterSource, Board, Fuzzer, Report, SavedCase, Suite, Verdict};

use crate::campaign::files_below;
use crate::seed::seed;

#[test]
fn each_parser_takes_its_seeds_and_what_once_crashed_it() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds");
    let files = files_below(&folder);
    assert!(!files.is_empty());
    for file in files {
        println!("{file}");
        let target = match file.split('/').next().unwrap() {
            "board" => parsers::board,
            "case" => parsers::case,
            "csv" => parsers::csv,
            "expression" => parsers::expression,
            "fst" => parsers::fst,
            "protocol" => parsers::protocol,
            "quantity" => parsers::quantity,
            "sigrok" => parsers::sigrok,
            "spec" => parsers::spec,
            "vcd" => parsers::vcd,
            other => panic!("{other} is no parser's target"),
        };
        target(&std::fs::read(folder.join(file)).unwrap());
    }
}

#[test]
fn cases_that_once_accused_a_legal_part_give_no_finding() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite/cases");
    let files = files_below(&folder);
    assert!(!files.is_empty());
    for file in files {
        let case = SavedCase::read(&folder.join(&file)).unwrap();
        let report =
            Suite::new(case.board()).unwrap().replay_device(&case, &AdapterSource::parse("sim").unwrap()).unwrap();
        assert!(report.findings.is_empty() && report.error.is_none(), "{file}\n{report}");
    }
}

#[test]
fn digits_after_a_square_sign_are_no_power() {
    assert!("2 A²8".parse::<ledproof::spec::Quantity>().is_err());
}

/// The first input that `fuzzer` objects to, and why.
fn first_find(fuzzer: &Fuzzer) -> Option<(Vec<u8>, Report)> {
    let mut random = fastrand::Rng::with_seed(seed());
    (0..400).find_map(|length| {
        let bytes: Vec<u8> = (0..length).map(|_| random.u8(..)).collect();
        fuzzer.run(&bytes).unwrap().map(|report| (bytes, report))
    })
}

fn too_fast(suite: Suite) -> Fuzzer {
    Fuzzer::device_with(suite, |board| Ok(sim::faulty(board, "oscillator-fast").unwrap())).unwrap()
}

#[test]
fn a_crash_input_becomes_a_shrunk_case_that_a_legal_part_passes() {
    let (folder, suite) = (tempfile::tempdir().unwrap(), Suite::load("sgm3756").unwrap());
    let (bytes, _) = first_find(&too_fast(suite.clone())).unwrap();
    let report = too_fast(suite.clone().save_cases(folder.path())).run(&bytes).unwrap().unwrap();
    let finding = &report.findings[0];
    assert!(report.verdict == Verdict::Fail && finding.steps.as_ref().unwrap().len() <= 4, "{report}");
    let case = SavedCase::read(finding.case.as_ref().unwrap().as_ref()).unwrap();
    suite.replay_device(&case, &AdapterSource::parse("sim").unwrap()).unwrap().assert_passed();
}

#[test]
fn a_legal_part_and_a_waived_rule_are_no_find() {
    let mut board = Board::load("sgm3756").unwrap();
    let suite = Suite::new(&board).unwrap();
    assert!(first_find(&Fuzzer::device(suite.clone(), AdapterSource::parse("sim").unwrap()).unwrap()).is_none());
    let (_, report) = first_find(&too_fast(suite)).unwrap();
    board.waivers.insert(report.findings[0].rule.clone(), "Known".into());
    assert!(first_find(&too_fast(Suite::new(&board).unwrap())).is_none());
}

#[test]
fn a_find_in_a_driver_shrinks_like_one_in_a_device() {
    let too_slow = || Driver::new(|wiring| wiring.pwm("ctrl", 200, 100)).level(100, SetDutyCycle::set_duty_cycle);
    let (_, report) = first_find(&Fuzzer::driver(Suite::load("sgm3756").unwrap(), too_slow).unwrap()).unwrap();
    assert!(report.finding("pwm.frequency").unwrap().steps.as_ref().unwrap().len() <= 2, "{report}");
}

struct PanicsOnOverload(Box<dyn Simulator + Send>);

impl Simulator for PanicsOnOverload {
    fn capabilities(&self) -> &Capabilities {
        self.0.capabilities()
    }

    fn reset(&mut self, corner: Corner) {
        self.0.reset(corner);
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        assert!(*step != Step::Overload(true), "smoke");
        self.0.apply(step)
    }
}

#[test]
fn a_panic_in_a_model_shrinks_to_the_step_that_causes_it() {
    let open = |board: &Board| Ok(Box::new(PanicsOnOverload(sim::simulator(board).unwrap())));
    let (_, report) = first_find(&Fuzzer::device_with(Suite::load("sgm3756").unwrap(), open).unwrap()).unwrap();
    let finding = report.finding("contract.crash").unwrap();
    assert!(finding.message.ends_with("smoke"), "{report}");
    assert_eq!(finding.steps.as_ref().unwrap(), &["overload on"]);
}
