//! Shards, corpora and saved cases, through the library.

use std::fs;
use std::num::NonZero;
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use embedded_hal::pwm::SetDutyCycle;
use ledproof::adapters::{AdapterError, Capabilities, Device, Sampling, Simulator, sim};
use ledproof::hal::Driver;
use ledproof::oracle::{Case, Nanos, Observation};
use ledproof::spec::yaml::MAX_BYTES;
use ledproof::{Board, Report, SavedCase, Shard, Suite, Verdict};

use crate::seed::seed;

/// Far longer than any of these campaigns takes to run its number of cases.
const AN_HOUR: Duration = Duration::from_secs(3_600);
const FAULT: &str = "oscillator-fast";
const RULE: &str = "switching.frequency";

/// A simulator that logs each case, and breaks once it has run `lasts` of them.
struct Logged {
    part: Box<dyn Simulator + Send>,
    log: Arc<Mutex<Vec<Case>>>,
    lasts: usize,
}

impl Device for Logged {
    fn capabilities(&self) -> &Capabilities {
        Device::capabilities(&self.part)
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let mut log = self.log.lock().unwrap();
        if log.len() == self.lasts {
            return Err(AdapterError::new(std::io::Error::other("unplugged")));
        }
        log.push(case.clone());
        self.part.run(case)
    }

    /// No wait is cut, so that a case is logged alike whether or not it is watched.
    fn sampling(&self) -> Sampling {
        Sampling { shortest: Nanos::NEVER, ..self.part.sampling() }
    }
}

fn suite() -> Suite {
    Suite::load("sgm3756").unwrap().seed(seed())
}

fn run_logged(suite: &Suite, fault: Option<&str>, lasts: usize) -> (Report, Vec<Case>) {
    let log = Arc::new(Mutex::new(Vec::new()));
    let part = |board: &Board| fault.map_or(sim::simulator(board), |fault| sim::faulty(board, fault)).unwrap();
    let report = suite.test_device_with(|board| Ok(Logged { part: part(board), log: log.clone(), lasts })).unwrap();
    (report, log.lock().unwrap().clone())
}

fn legal(suite: &Suite) -> (Report, Vec<Case>) {
    run_logged(suite, None, usize::MAX)
}

fn faulty(suite: &Suite) -> Report {
    run_logged(suite, Some(FAULT), usize::MAX).0
}

/// Every file below `folder`, by its path from there.
pub fn files_below(folder: &Path) -> Vec<String> {
    let mut files = Vec::new();
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let name = entry.file_name().into_string().unwrap();
        match entry.path().is_dir() {
            true => files.extend(files_below(&entry.path()).iter().map(|file| format!("{name}/{file}"))),
            false => files.push(name),
        }
    }
    files.sort();
    files
}

/// Those that break [`RULE`].
fn cases_below(folder: &Path) -> Vec<String> {
    files_below(folder).into_iter().filter(|file| file.contains(RULE) && file.ends_with(".yaml")).collect()
}

#[test]
fn shards_together_run_exactly_the_unsharded_cases() {
    let (_, whole) = legal(&suite().cases(50));
    for index in 1..=3 {
        let (_, part) = legal(&suite().cases(50).shard(Shard::new(index, 3).unwrap()));
        assert_eq!(part, Vec::from_iter(whole.iter().skip(index as usize - 1).step_by(3).cloned()));
    }
}

#[test]
fn a_shard_that_gets_no_case_has_no_verdict() {
    assert_eq!(legal(&suite().cases(2).shard("3/3".parse().unwrap())).0.verdict, Verdict::None);
}

#[test]
fn a_shard_is_counted_from_one() {
    assert_eq!(" 2 / 4".parse(), Shard::new(2, 4));
    for text in ["0/4", "5/4", "1/0", "2", "-1/4", "1/4/2", "a/b", "1/99999999999"] {
        assert!(text.parse::<Shard>().is_err(), "{text}");
    }
}

#[test]
fn a_number_of_cases_gives_the_same_report_and_files_for_any_jobs() {
    let folder = tempfile::tempdir().unwrap();
    let [one, four] = [1, 4].map(|jobs| {
        _ = fs::remove_dir_all(folder.path());
        let mut report = faulty(&suite().cases(300).jobs(NonZero::new(jobs).unwrap()).save_cases(folder.path()));
        report.stats.as_mut().unwrap().seconds = 0.0;
        (report, files_below(folder.path()))
    });
    assert_eq!(one.0.verdict, Verdict::Fail);
    assert_eq!(one, four);
}

#[test]
fn a_campaign_grows_cases_from_earlier_ones() {
    let count_grown = |cases: &[Case]| {
        let is_grown = |at: &usize| {
            let (case, mut earlier) = (&cases[*at], cases[..*at].iter().filter(|start| start.steps.len() > 12));
            earlier.any(|start| case.steps.len() > start.steps.len() && case.steps.starts_with(&start.steps))
        };
        (0..cases.len()).filter(is_grown).count()
    };
    assert_eq!(count_grown(&legal(&suite().cases(200)).1), 0);
    assert!(count_grown(&legal(&suite().cases(200).duration(AN_HOUR)).1) > 10);
}

#[test]
fn a_campaign_resumes_its_corpus_and_draws_new_cases() {
    let folder = tempfile::tempdir().unwrap();
    let campaign = suite().cases(200).duration(AN_HOUR).save_cases(folder.path());
    let [(first, first_cases), (second, second_cases)] = [legal(&campaign), legal(&campaign)];
    let [before, after] = [first, second].map(|report| report.targets[0].corpus.unwrap());
    assert_eq!((before.resumed, after.resumed), (0, before.cases));
    assert!((5..=before.marks).contains(&before.cases) && after.marks >= before.marks, "{before:?} {after:?}");
    let repeated = second_cases.iter().filter(|case| first_cases.contains(case)).count();
    assert!((before.cases..before.cases + 10).contains(&repeated), "{repeated} of {before:?}");
    assert_eq!(files_below(folder.path()).len(), 1);
}

#[test]
fn a_campaign_on_a_host_keeps_and_resumes_a_corpus_too() {
    let folder = tempfile::tempdir().unwrap();
    let campaign = suite().cases(150).duration(AN_HOUR).save_cases(folder.path());
    let driver = || Driver::new(|wiring| wiring.pwm("ctrl", 20_000, 100)).level(100, SetDutyCycle::set_duty_cycle);
    let [first, second] = [(); 2].map(|()| campaign.test_driver(driver).unwrap());
    second.assert_passed();
    let [before, after] = [first, second].map(|report| report.targets[0].corpus.unwrap());
    assert!(before.cases > 5 && after.resumed == before.cases, "{before:?} {after:?}");
}

#[test]
fn a_damaged_corpus_is_named_and_left_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let campaign = suite().cases(5).duration(AN_HOUR).save_cases(folder.path());
    legal(&campaign);
    let file = folder.path().join(&files_below(folder.path())[0]);
    for (text, told) in [("{\"format\": 1,\n\"cases\": [", ":2:10: EOF"), ("{\"format\": 2}", ": format 2 is newer")] {
        fs::write(&file, text).unwrap();
        let error = campaign.test_device_with(|board| Ok(sim::simulator(board).unwrap())).unwrap_err().to_string();
        assert!(error.starts_with(&format!("{}{told}", file.display())), "{error}");
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn a_failure_is_reported_and_saved_once_over_many_campaigns() {
    let folder = tempfile::tempdir().unwrap();
    let reports = [1, 2, 3].map(|later| {
        faulty(&suite().seed(seed().wrapping_add(later)).cases(300).duration(AN_HOUR).save_cases(folder.path()))
    });
    for report in &reports {
        let [finding] = Vec::from_iter(report.findings.iter().filter(|it| it.rule == RULE))[..] else {
            panic!("{report}")
        };
        assert!(finding.count > 1);
        assert_eq!(finding.case, reports[0].finding(RULE).unwrap().case);
    }
    assert_eq!(cases_below(folder.path()).len(), 1);
}

#[test]
fn a_case_outlives_an_adapter_that_breaks_and_is_shrunk_by_the_next_run() {
    let folder = tempfile::tempdir().unwrap();
    let (broken, _) = run_logged(&suite().cases(300).save_cases(folder.path()), Some(FAULT), 200);
    let drafts = cases_below(folder.path());
    assert_eq!(broken.verdict, Verdict::None);
    assert!(!drafts.is_empty() && drafts.iter().all(|draft| broken.to_string().contains(draft)), "{broken}");

    let next = faulty(&suite().cases(0).save_cases(folder.path()));
    let [case] = &cases_below(folder.path())[..] else { panic!("{next}") };
    assert_eq!(next.verdict, Verdict::Fail);
    assert!(!drafts.contains(case) && next.finding(RULE).unwrap().steps.as_ref().unwrap().len() <= 4, "{next}");
}

#[test]
fn a_folder_that_cannot_be_written_costs_no_finding_and_stops_a_campaign_before_it_starts() {
    let not_a_folder = tempfile::NamedTempFile::new().unwrap();
    let suite = suite().cases(300).save_cases(not_a_folder.path());
    let report = faulty(&suite);
    assert_eq!((report.verdict, &report.findings[0].case), (Verdict::Fail, &None));
    assert!(report.to_string().contains("cannot write"), "{report}");
    let campaign = suite.duration(AN_HOUR).test_device_with(|board| Ok(sim::simulator(board).unwrap()));
    assert!(matches!(campaign, Err(ledproof::Error::Write { .. })));
}

#[test]
fn what_a_killed_writer_left_is_removed_and_a_live_one_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sgm3756")).unwrap();
    let create = |name| fs::File::create(folder.path().join(format!("sgm3756/.ledproof-{name}.part"))).unwrap();
    let [_dead, live] = ["dead", "live"].map(create);
    live.lock().unwrap();
    legal(&suite().cases(1).save_cases(folder.path()));
    assert_eq!(files_below(folder.path()), ["sgm3756/.ledproof-live.part"]);
}

#[test]
fn a_case_stays_readable_however_long_the_reasons_for_its_waivers() {
    let (folder, mut board) = (tempfile::tempdir().unwrap(), Board::load("sgm3756").unwrap());
    board.waivers.insert("pwm.frequency".into(), "é".repeat(MAX_BYTES));
    let report = faulty(&Suite::new(&board).unwrap().seed(seed()).cases(300).save_cases(folder.path()));
    let saved = SavedCase::read(report.findings[0].case.as_ref().unwrap().as_ref()).unwrap();
    assert!(saved.board().waivers["pwm.frequency"].starts_with("ééé"));
}
