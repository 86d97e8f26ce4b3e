//! A run that showed too little gives no pass, and says what it lacked.

use ledproof::adapters::{AdapterError, Capabilities, Device, sim};
use ledproof::oracle::{Case, Observation, StringReading};
use ledproof::report::Status;
use ledproof::spec::Interval;
use ledproof::{Report, Suite, Verdict};

use crate::folder::Folder;

/// A sound SGM3756 behind an adapter that changes what it shows.
struct Filtered(Box<dyn Device>, fn(&mut Observation));

impl Device for Filtered {
    fn capabilities(&self) -> &Capabilities {
        self.0.capabilities()
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let mut seen = self.0.run(case)?;
        seen.iter_mut().for_each(self.1);
        Ok(seen)
    }
}

fn test(cases: u64, filter: fn(&mut Observation)) -> Report {
    let open = |board: &_| Ok(Filtered(Box::new(sim::simulator(board).unwrap()), filter));
    Suite::load("sgm3756").unwrap().cases(cases).test_device_with(open).unwrap()
}

fn reason<'a>(report: &'a Report, id: &str) -> &'a str {
    let rule = report.rules.iter().find(|rule| rule.id == id).unwrap();
    assert_eq!(rule.status, Status::NotExercised, "{report}");
    rule.reason.as_deref().unwrap()
}

#[test]
fn one_case_is_enough_to_see_the_light_on_and_off() {
    for chip in ledproof::spec::Spec::bundled_names() {
        let open = |board: &_| Ok(sim::simulator(board).unwrap());
        Suite::load(chip).unwrap().cases(1).test_device_with(open).unwrap().assert_passed();
    }
}

#[test]
fn a_device_that_reads_no_light_has_no_verdict() {
    let report = test(5, |seen| seen.strings.clear());
    assert_eq!((report.verdict, report.status("shutdown.current")), (Verdict::None, Some(Status::Pass)));
    assert!(report.to_string().contains("verdict: none, since the light was never seen on or off"), "{report}");
    assert_eq!(reason(&report, "current.accuracy"), "the current was not measured");
}

#[test]
fn a_device_that_reads_nothing_while_it_is_lit_has_no_verdict() {
    let report = test(5, |seen| seen.strings.retain(|string| string.current == Some(Interval::ZERO)));
    assert_eq!(report.verdict, Verdict::None);
    assert!(report.to_string().contains("since the light was never seen on ("), "{report}");
}

#[test]
fn a_current_of_0_to_1_ampere_passes_nothing() {
    let report = test(60, |seen| {
        let vague = StringReading { current: Some(Interval::new(0.0, 1.0)), ..StringReading::default() };
        *seen = Observation { strings: vec![vague], ..Observation::default() };
    });
    assert_eq!(report.verdict, Verdict::None);
    assert!(report.rules.iter().all(|rule| rule.status == Status::NotExercised), "{report}");
    assert!(reason(&report, "shutdown.off").starts_with("the current was too uncertain"));
}

#[test]
fn half_a_milliampere_give_or_take_more_passes_no_leakage_limit() {
    let report = test(1, |seen| {
        let blurred = seen.strings[0].current.map(|current| current + Interval::around(0.5e-3, 0.9e-3));
        let string = StringReading { current: blurred, ..StringReading::default() };
        *seen = Observation { strings: vec![string], ..Observation::default() };
    });
    assert_eq!(report.status("current.accuracy"), Some(Status::Pass), "{report}");
    assert!(reason(&report, "shutdown.off").starts_with("the current was too uncertain"));
}

#[test]
fn a_required_rule_or_group_that_was_not_exercised_gives_status_3() {
    // The first case never heats the chip.
    let run = |names: &str| Folder::new().run(&["test", "sgm3756", "--cases", "1", "--require", names]);
    run("current.accuracy,Switching").assert(0, " rules exercised; 1 case, ");
    run("thermal").assert(3, "these were required and not exercised: thermal.off");
    run("thermal.off").assert(3, "thermal.off");
    let report = test(1, |_| ());
    assert!(reason(&report, "thermal.off").contains("the state that is needed, which is: power is overheated"));
    run("all").assert(3, "verdict: none");
    run("therm").assert(2, "--require therm: no rule or group");
}

#[test]
fn a_failure_outranks_a_gap() {
    let open = |board: &_| Ok(sim::faulty(board, "reference-high").unwrap());
    let report = Suite::load("sgm3756").unwrap().cases(1).test_device_with(open).unwrap();
    assert_eq!(report.require("all").verdict, Verdict::Fail);
}

#[test]
fn merged_shards_are_held_to_what_each_required() {
    let folder = Folder::new();
    for (shard, file) in [("1/2", "1.json"), ("2/2", "2.json")] {
        folder.run(&["test", "sgm3756", "--cases", "2", "--shard", shard, "--require", "all", "--report", file]);
    }
    folder.run(&["merge", "1.json", "2.json"]).assert(3, "required and not exercised");
}
