//! Generation, confirming, shrinking, saving and replay.

use std::num::NonZero;
use std::sync::atomic::{AtomicU32, Ordering};

use ledproof::adapters::{AdapterError, Capabilities, Device, sim};
use ledproof::oracle::{Case, Observation, Options, Oracle, Step};
use ledproof::report::{Level, Status};
use ledproof::spec::Spec;
use ledproof::{AdapterSource, Choices, Generator, Report, SavedCase, Suite, Verdict};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use crate::seed::seed;

fn first_fault(chip: &str) -> &'static str {
    sim::seeded_faults(chip)[0]
}

fn test_faulty(suite: &Suite, fault: &str) -> Report {
    suite.test_device_with(|board| Ok(sim::faulty(board, fault).unwrap())).unwrap()
}

fn broken_rules(suite: &Suite, device: &mut impl Device, case: &Case) -> Vec<(String, Level)> {
    let watched = ledproof::adapters::Watched::run(device, suite.model().board(), case).unwrap();
    let violations = watched.judge(&mut Oracle::new(suite.model(), Options::DEVICE));
    violations.iter().map(|it| (it.rule_id.clone(), it.level.into())).collect()
}

#[test]
fn the_same_seed_gives_the_same_report_for_any_number_of_jobs() {
    let run = |seed, jobs| {
        let suite = Suite::load("sc5012").unwrap().seed(seed).cases(120).jobs(NonZero::new(jobs).unwrap());
        let mut report = test_faulty(&suite, first_fault("sc5012"));
        report.stats.as_mut().unwrap().seconds = 0.0;
        report
    };
    let alone = run(seed(), 1);
    assert!(!alone.findings.is_empty());
    assert_eq!(alone, run(seed(), 5));
    assert_ne!(alone.stats, run(seed().wrapping_add(1), 1).stats);
}

#[test]
fn no_step_can_be_removed_from_a_shrunk_case() {
    let suite = Suite::load("sgm3756").unwrap().seed(seed()).cases(300);
    let mut checked = 0;
    for fault in sim::seeded_faults("sgm3756") {
        let mut device = sim::faulty(suite.model().board(), fault).unwrap();
        for finding in test_faulty(&suite, fault).findings {
            let steps = finding.steps.unwrap().iter().map(|step| step.parse().unwrap()).collect();
            let case = Case { corner: finding.corner.unwrap().parse().unwrap(), steps };
            let wanted = (finding.rule, finding.level);
            assert!(broken_rules(&suite, &mut device, &case).contains(&wanted), "{fault}");
            for index in 0..case.steps.len() {
                let mut shorter = case.clone();
                shorter.steps.remove(index);
                assert_ne!(broken_rules(&suite, &mut device, &shorter).first(), Some(&wanted), "{fault}: {case:?}");
            }
            checked += 1;
        }
    }
    assert!(checked >= 10);
}

#[test]
fn a_saved_case_runs_first_and_replays() {
    let folder = tempfile::tempdir().unwrap();
    let suite = Suite::load("sgm3756").unwrap().seed(seed()).save_cases(folder.path());
    let found = test_faulty(&suite.clone().cases(200), first_fault("sgm3756")).findings.remove(0);

    let again = test_faulty(&suite.clone().cases(0), first_fault("sgm3756"));
    assert_eq!(again.finding(&found.rule).unwrap().steps, found.steps);

    let saved = SavedCase::read(found.case.unwrap().as_ref()).unwrap();
    let mended = suite.replay_device(&saved, &AdapterSource::parse("sim").unwrap()).unwrap();
    assert_eq!((mended.verdict, mended.status(&found.rule)), (Verdict::Pass, Some(Status::Pass)));
}

/// A legal part whose answers go through `spoil`.
struct Spoiled<F>(Box<dyn Device>, F);

impl<F: FnMut(&mut Vec<Observation>)> Device for Spoiled<F> {
    fn capabilities(&self) -> &Capabilities {
        self.0.capabilities()
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let mut seen = self.0.run(case)?;
        (self.1)(&mut seen);
        Ok(seen)
    }
}

fn test_spoiled(spoil: fn(&mut Vec<Observation>)) -> Report {
    let suite = Suite::load("sgm3756").unwrap().seed(seed()).cases(20);
    suite.test_device_with(|board| Ok(Spoiled(Box::new(sim::simulator(board).unwrap()), spoil))).unwrap()
}

#[test]
fn a_device_that_reads_nothing_gets_no_verdict() {
    let report = test_spoiled(|seen| seen.fill(Observation::default()));
    assert_eq!(report.verdict, Verdict::None);
    assert!(report.rules.iter().all(|rule| rule.status == Status::NotExercised));
}

#[test]
fn an_adapter_that_loses_an_observation_is_not_blamed_on_the_chip() {
    let report = test_spoiled(|seen| _ = seen.pop());
    assert_eq!((report.verdict, report.findings.len()), (Verdict::None, 0));
    assert!(report.error.unwrap().contains("observations for a case that asks for"));
}

#[test]
fn a_finding_that_does_not_repeat_is_intermittent() {
    static RUNS: AtomicU32 = AtomicU32::new(0);
    let report = test_spoiled(|seen| {
        if RUNS.fetch_add(1, Ordering::Relaxed) < 10 {
            seen.iter_mut().for_each(|seen| seen.switching = Some(ledproof::spec::Interval::point(5e6)));
        }
    });
    let intermittent = report.findings[0].intermittent.unwrap();
    assert_eq!((intermittent.broken, intermittent.runs), (1, 6));
}

fn seeded_runner(cases: u32) -> TestRunner {
    TestRunner::new(Config { cases, rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, ..Config::default() })
}

#[test]
fn proptest_draws_only_permitted_steps_that_read_back_from_their_text() {
    for chip in Spec::bundled_names() {
        let suite = Suite::load(chip).unwrap();
        let mut narrow = Device::capabilities(&sim::simulator(suite.model().board()).unwrap()).clone();
        (narrow.tick.0, narrow.supply_ramps, narrow.temperature) = (250, false, None);
        narrow.faults.open.truncate(1);
        let cases = Generator::new(suite.model(), &narrow).into_strategy();
        let outcome = seeded_runner(150).run(&cases, |case| {
            for step in &case.steps {
                proptest::prop_assert!(narrow.permits(step), "{step}");
                proptest::prop_assert_eq!(&step.to_string().parse::<Step>().unwrap(), step);
            }
            Ok(())
        });
        outcome.unwrap();
    }
}

#[test]
fn proptest_finds_and_shrinks_a_seeded_fault() {
    let suite = Suite::load("sgm3756").unwrap();
    let device = || sim::faulty(suite.model().board(), first_fault("sgm3756")).unwrap();
    let cases = Generator::new(suite.model(), Device::capabilities(&device())).into_strategy();
    let outcome = seeded_runner(500).run(&cases, |case| {
        proptest::prop_assert_eq!(broken_rules(&suite, &mut device(), &case), []);
        Ok(())
    });
    assert!(matches!(&outcome, Err(TestError::Fail(_, case)) if case.steps.len() < 20), "{outcome:?}");
}

#[test]
fn quickcheck_passes_a_legal_part_and_fails_a_faulty_one() {
    fn conforms(choices: &Choices, fault: Option<&str>) -> bool {
        let suite = Suite::load("sgm3756").unwrap();
        let board = suite.model().board();
        let mut device = fault.map_or(sim::simulator(board), |fault| sim::faulty(board, fault)).unwrap();
        let case = Generator::new(suite.model(), Device::capabilities(&device)).case_from(choices);
        broken_rules(&suite, &mut device, &case).is_empty()
    }
    let check = |property: fn(Choices) -> bool| {
        quickcheck::QuickCheck::new()
            .rng(quickcheck::Gen::from_size_and_seed(100, seed()))
            .tests(60)
            .quicktest(property)
    };
    assert_eq!(check(|choices| conforms(&choices, None)).ok(), Some(60));
    assert!(check(|choices| conforms(&choices, Some(first_fault("sgm3756")))).is_err());
}

#[test]
fn the_case_of_a_failure_passes_on_a_mended_part() {
    let (folder, sim) = (tempfile::tempdir().unwrap(), AdapterSource::parse("sim").unwrap());
    let mut undecided = Vec::new();
    for chip in Spec::bundled_names() {
        for fault in sim::seeded_faults(chip) {
            let suite = Suite::load(chip).unwrap().seed(seed()).stop_at_first_finding();
            let suite = suite.save_cases(folder.path().join(fault));
            let found = test_faulty(&suite, fault).findings.remove(0);
            let saved = SavedCase::read(found.case.unwrap().as_ref()).unwrap();
            if found.level == Level::Fail && suite.replay_device(&saved, &sim).unwrap().verdict != Verdict::Pass {
                undecided.push(format!("{chip} {fault} {}: {}", found.rule, found.steps.unwrap().join("; ")));
            }
        }
    }
    assert!(undecided.is_empty(), "{undecided:#?}");
}
