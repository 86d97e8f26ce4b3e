//! The oracle against the simulators, which share no behaviour with it.

use ledproof::adapters::{VirtualPart, sim};
use ledproof::report::{Level, Status};
use ledproof::{AdapterSource, Board, Report, Suite, Verdict};

use crate::campaign::files_below;
use crate::seed::seed;

const JOBS: std::num::NonZero<usize> = std::num::NonZero::new(2).unwrap();

fn against_simulator(suite: Suite) -> Report {
    suite.jobs(JOBS).strict(true).test_device(&AdapterSource::parse("sim").unwrap()).unwrap()
}

fn boards_of(chip: &str) -> Vec<Board> {
    let mut boards = ledproof::reference_boards().unwrap();
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/boards");
    boards.extend(files_below(folder.as_ref()).iter().map(|file| Board::load(&format!("{folder}/{file}")).unwrap()));
    boards.retain(|board| board.spec.chip == chip);
    boards
}

/// The default run must exercise everything. Runs with other seeds, on each board in turn, make up the million.
fn passes_a_million_steps(chip: &str) {
    let suites: Vec<Suite> = boards_of(chip).iter().map(|board| Suite::new(board).unwrap().seed(seed())).collect();
    let mut report = against_simulator(suites[0].clone());
    for variation in &suites[1..] {
        report = report.join(against_simulator(variation.clone().cases(1_000)));
    }
    report.assert_passed();
    assert_exercises_everything(&report);
    for (later, suite) in (1..).zip(suites.iter().cycle()) {
        if report.stats.unwrap().steps >= 1_000_000 {
            return report.assert_passed();
        }
        report = report.join(against_simulator(suite.clone().seed(seed().wrapping_add(later)).cases(2_000)));
    }
}

fn assert_exercises_everything(report: &Report) {
    let idle: Vec<_> = report.rules.iter().filter(|rule| rule.status != Status::Pass).map(|rule| &rule.id).collect();
    assert_eq!(idle, Vec::<&String>::new());
    let is_reached = |index: usize| {
        let on_each_board = || report.targets.iter().map(|target| &target.transitions[index]);
        on_each_board().any(|it| it.taken) || on_each_board().all(|it| it.optional)
    };
    let transitions = report.targets[0].transitions.iter().enumerate();
    let missed: Vec<_> = transitions
        .filter(|(index, _)| !is_reached(*index))
        .map(|(index, it)| format!("{index}: {} {:?} to {}", it.machine, it.from, it.to))
        .collect();
    assert_eq!(missed, Vec::<String>::new());
}

fn catches_each_seeded_fault(chip: &str) {
    let usual = Suite::load(chip).unwrap().seed(seed()).stop_at_first_failure();
    let strict = usual.clone().strict(true).stop_at_first_finding();
    let run = |suite: &Suite, fault| suite.test_device_with(|board| Ok(sim::faulty(board, fault).unwrap())).unwrap();
    let (mut missed, mut failed, mut warned) = (Vec::new(), 0, Vec::new());
    for &fault in sim::seeded_faults(chip) {
        let report = run(&strict, fault);
        let first = report.findings.first();
        println!("{chip} {fault}: {:?}", first.map(|it| (&it.rule, it.level, it.steps.as_ref().map(Vec::len))));
        match first.filter(|_| report.verdict == Verdict::Fail).map(|finding| finding.level) {
            None => missed.push(fault),
            Some(Level::Fail) => failed += 1,
            Some(_) => warned.push(fault),
        }
    }
    assert_eq!(missed, Vec::<&str>::new());
    // A run without --strict goes on after a warning, and may yet fail.
    let fail_later = warned.into_iter().filter(|fault| run(&usual, fault).verdict == Verdict::Fail);
    failed += fail_later.take(10_usize.saturating_sub(failed)).count();
    assert!(failed >= 10, "only {failed} of the faults fail without --strict");
}

fn keeps_its_own_rules(chip: &str) {
    for board in boards_of(chip) {
        let suite = Suite::new(&board).unwrap().seed(seed()).cases(300).strict(true);
        suite.test_device_with(|_| Ok(VirtualPart::new(suite.model()))).unwrap().assert_passed();
    }
}

macro_rules! for_each_chip {
    ($($chip:ident),*) => {$(
        mod $chip {
            #[test]
            fn the_simulator_exercises_everything_and_passes_a_million_steps() {
                super::passes_a_million_steps(stringify!($chip));
            }

            #[test]
            fn each_seeded_fault_is_caught() {
                super::catches_each_seeded_fault(stringify!($chip));
            }

            #[test]
            fn a_virtual_part_keeps_the_rules_that_it_is_made_from() {
                super::keeps_its_own_rules(stringify!($chip));
            }
        }
    )*};
}

for_each_chip!(sgm3756, sc5012, sc446, max20446c, mc34845);
