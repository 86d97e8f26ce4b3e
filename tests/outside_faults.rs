//! How many of the faults in `tests/outside` a default run finds. They were listed from the datasheets alone, so unlike
//! `ledproof score` they can show what the rules leave out.
//!
//! `cargo test --release --test outside_faults -- --ignored --nocapture` measures it, on `LEDPROOF_SEED`.

#[path = "support/seed.rs"]
mod seed;

use std::process::Command;

use ledproof::report::Level;
use ledproof::{AdapterSource, Board, Report, Suite};

const MODELS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/outside");
const LEAST_SHARE_FOUND: f64 = 0.95;

fn build_models() {
    let mut cargo = Command::new(env!("CARGO"));
    assert!(
        cargo.args(["build", "--release", "--target-dir", "target"]).current_dir(MODELS).status().unwrap().success()
    );
}

/// `fault` is empty for the sound model.
fn run(suite: Suite, fault: &str) -> Report {
    let adapter = AdapterSource::parse(&format!("exec:'{MODELS}/target/release/outside-models' {fault}")).unwrap();
    let report =
        suite.seed(seed::seed()).test_device(&adapter.with_timeout(std::time::Duration::from_secs(600))).unwrap();
    assert_eq!(report.error, None, "{fault}");
    report
}

/// The reference board, with a waiver of each rule that the sound model breaks, so that no fault is credited with it.
fn board_for(chip: &str) -> Board {
    let mut board = Board::load(chip).unwrap();
    for finding in run(Suite::new(&board).unwrap(), "").findings {
        println!("{chip}\t(sound)\t{:?}\t{}\t{:?}", finding.level, finding.rule, finding.steps.unwrap_or_default());
        board.waivers.insert(finding.rule, "The sound model breaks it too".to_owned());
    }
    board
}

/// The rule and level of the worst finding.
fn worst(board: &Board, fault: &str) -> Option<(String, Level)> {
    let first = |report: Report| {
        let finding = report.findings.into_iter().find(|finding| finding.steps.is_some())?;
        Some((finding.rule, finding.level))
    };
    match first(run(Suite::new(board).unwrap().stop_at_first_finding(), fault)) {
        // A run goes on after a warning, and may yet fail.
        Some((_, Level::Warn)) => first(run(Suite::new(board).unwrap(), fault)),
        outcome => outcome,
    }
}

/// Nearly all must be found, and each that breaks a printed limit or removes a promised function must fail.
fn measure(chip: &str) {
    build_models();
    let (board, list) = (board_for(chip), std::fs::read_to_string(format!("{MODELS}/faults/{chip}.tsv")).unwrap());
    let (mut listed, mut found, mut failed, mut too_mild) = (0, 0, 0, Vec::new());
    for row in list.lines().skip(1) {
        let [fault, kind, ..] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let worst = worst(&board, fault);
        println!("{chip}\t{fault}\t{kind}\t{worst:?}");
        let fails = matches!(worst, Some((_, Level::Fail)));
        (listed, found, failed) = (listed + 1, found + u32::from(worst.is_some()), failed + u32::from(fails));
        too_mild.extend((!fails && kind != "typical").then_some(fault));
    }
    println!("{chip}: of {listed} faults, {found} are found and {failed} fail");
    assert!(
        f64::from(found) >= LEAST_SHARE_FOUND * f64::from(listed) && too_mild.is_empty(),
        "{too_mild:?} do not fail"
    );
}

mod outside_faults {
    macro_rules! of {
        ($($chip:ident)*) => {$(
            #[test]
            #[ignore = "takes minutes"]
            fn $chip() {
                super::measure(stringify!($chip));
            }
        )*};
    }
    of!(max20446c mc34845 sc446 sc5012 sgm3756);
}
