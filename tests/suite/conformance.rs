//! The oracle against the simulators, which share no behaviour with it.

use ledproof::adapters::{VirtualPart, sim};
use ledproof::report::{Level, Status};
use ledproof::{AdapterSource, Board, Report, Suite, Verdict};

const JOBS: std::num::NonZero<usize> = std::num::NonZero::new(2).unwrap();

fn against_simulator(board: &Board, seed: u64, cases: u64) -> Report {
    let suite = Suite::new(board).unwrap().seed(seed).cases(cases).jobs(JOBS).strict(true);
    suite.test_device(&AdapterSource::parse("sim").unwrap()).unwrap()
}

fn boards_of(chip: &str) -> Vec<Board> {
    let mut boards = ledproof::reference_boards().unwrap();
    boards.retain(|board| board.spec.chip == chip);
    if chip == "sc446" {
        let text = Board::reference_text(chip).unwrap().to_owned() + "  r_dim: 43.2 kΩ\noptions: { dimming: linear }\n";
        boards.push(Board::parse(&text, "linear.yaml").unwrap());
    }
    boards
}

/// Half of the steps go to the reference board, and the rest to its variants and wirings.
fn passes_a_million_steps(chip: &str) {
    let boards = boards_of(chip);
    let others = (boards.len() - 1).max(1) as u64;
    let cases = |index| if boards.len() == 1 { 20_000 } else { 10_000 / if index == 0 { 1 } else { others } };
    let reports = boards.iter().enumerate().map(|(index, board)| against_simulator(board, 1, cases(index)));
    let report = reports.fold(Report::empty(), Report::join);
    report.assert_passed();
    assert!(report.stats.unwrap().steps >= 1_000_000, "{report}");
}

fn default_run_exercises_everything(chip: &str) {
    let run = |board| Suite::new(board).unwrap().jobs(JOBS).test_device(&AdapterSource::parse("sim").unwrap()).unwrap();
    let report = boards_of(chip).iter().map(run).fold(Report::empty(), Report::join);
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
    let suite = Suite::load(chip).unwrap().seed(2).cases(1_500).jobs(JOBS).strict(true);
    let (mut missed, mut failed) = (Vec::new(), 0);
    for fault in sim::seeded_faults(chip) {
        let report = suite.test_device_with(|board| Ok(sim::faulty(board, fault).unwrap())).unwrap();
        let first = report.findings.first();
        println!("{chip} {fault}: {:?}", first.map(|it| (&it.rule, it.level, it.steps.as_ref().map(Vec::len))));
        missed.extend((report.verdict != Verdict::Fail).then_some(*fault));
        failed += usize::from(first.is_some_and(|finding| finding.level == Level::Fail));
    }
    assert_eq!(missed, Vec::<&str>::new());
    assert!(failed >= 10, "only {failed} of the faults fail without --strict");
}

fn keeps_its_own_rules(chip: &str) {
    for board in boards_of(chip) {
        let suite = Suite::new(&board).unwrap().seed(3).cases(400).strict(true);
        suite.test_device_with(|_| Ok(VirtualPart::new(suite.model()))).unwrap().assert_passed();
    }
}

macro_rules! for_each_chip {
    ($($chip:ident),*) => {$(
        mod $chip {
            #[test]
            fn the_simulator_passes_a_million_steps_at_all_corners() {
                super::passes_a_million_steps(stringify!($chip));
            }

            #[test]
            fn the_default_run_exercises_every_rule_and_transition() {
                super::default_run_exercises_everything(stringify!($chip));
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
