//! A board's waivers, in each command that gives a verdict.

use ledproof::report::Status;
use ledproof::{AdapterSource, Report, Suite, Verdict};

use crate::folder::Folder;
use crate::reports::{faulty_folder, junit_outcome, report_of};
use crate::seed::seed;

const TEST: &str = "test board.yaml --cases 60";

fn waiving(rule: &str) -> Folder {
    faulty_folder(&format!("waivers: {{ {rule}: Agreed with the vendor }}\n"))
}

fn rules_found(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.rule.as_str()).collect()
}

#[test]
fn a_waived_failure_shows_as_waived_with_its_reason_in_every_command_and_format() {
    for (command, rule) in [
        (TEST, "current.accuracy"),
        ("replay case.yaml", "current.accuracy"),
        ("design board.yaml", "ambient.range"),
        ("trace board.yaml slow.csv", "pwm.frequency"),
    ] {
        for (folder, is_waived) in [(faulty_folder(""), false), (waiving(&rule.to_uppercase()), true)] {
            if rule == "ambient.range" {
                folder.edit("board.yaml", "min: -20 °C", "min: -55 °C");
            }
            let (outcome, report) = report_of(&folder, &format!("{command} --strict"));
            if !is_waived {
                outcome.assert(1, &format!("FAIL sgm3756 {rule}"));
                continue;
            }
            outcome.assert(0, &format!("waived: {rule} (Agreed with the vendor)"));
            assert_eq!((report.status(rule), rules_found(&report)), (Some(Status::Waived), vec![]));
            assert_eq!(report.waived[0].rule, rule);
            let skipped = ("skipped".to_owned(), "waived: Agreed with the vendor".to_owned());
            assert_eq!(junit_outcome(&report.to_junit(), rule), skipped);
            assert!(report.to_html().contains("<b>Waiver: </b>Agreed with the vendor"));
        }
    }
}

#[test]
fn a_waiver_needs_a_reason() {
    for waivers in ["waivers: { pwm.frequency: }", "waivers: { pwm.frequency: ' ' }"] {
        faulty_folder(waivers).run(&["design", "board.yaml"]).assert(2, "a waiver needs a reason");
    }
}

#[test]
fn a_waiver_of_a_rule_that_passed_or_does_not_exist_warns() {
    for (rule, words) in
        [("supply.range", "`supply.range`, which passed"), ("suply.range", "did you mean `supply.range`")]
    {
        let folder = waiving(rule);
        let (outcome, report) = report_of(&folder, "design board.yaml");
        outcome.assert(0, words);
        assert_eq!((rules_found(&report), report.status("supply.range")), (vec!["waiver.unused"], Some(Status::Pass)));
        let (outcome, report) = report_of(&folder, "design board.yaml --strict");
        outcome.assert(1, "warnings fail under --strict");
        assert_eq!(junit_outcome(&report.to_junit(), "waiver.unused").0, "failure");
    }
}

#[test]
fn the_warning_on_an_unused_waiver_cannot_be_waived() {
    waiving("waiver.unused").run(&["design", "board.yaml", "--strict"]).assert(1, "unknown rule `waiver.unused`");
}

#[test]
fn a_waiver_for_another_command_or_of_a_rule_not_exercised_is_left_alone() {
    for rule in ["pwm.frequency", "contract.smooth", "capture.truncated", "diode.voltage"] {
        let (_, report) = report_of(&waiving(rule), "design board.yaml --strict");
        assert_eq!((report.verdict, rules_found(&report)), (Verdict::Pass, vec![]), "{rule}");
    }
}

#[test]
fn a_waiver_that_one_part_of_a_run_needed_is_not_unused_in_the_whole() {
    let folder = waiving("pwm.frequency");
    let rows: String = (0..20).map(|edge| format!("{},{}\n", edge * 25, edge % 2)).collect();
    folder.write("fast.csv", format!("Time (us),CTRL\n{rows}"));
    let [slow, fast] = ["slow", "fast"].map(|name| report_of(&folder, &format!("trace board.yaml {name}.csv")).1);
    assert_eq!(rules_found(&fast), ["waiver.unused"]);
    assert_eq!(fast.join(slow).strict(true).verdict, Verdict::Pass);
}

#[test]
fn a_waived_failure_hides_no_other_in_the_same_observation() {
    let folder = waiving("current.accuracy");
    let spec = folder.read("chip.yaml");
    let (before, rule) = spec.split_at(spec.find("\n  switching.frequency:").unwrap());
    folder.write("chip.yaml", format!("{before}{}", rule.replacen("seen.switching in ", "seen.switching in 2 * ", 1)));
    let (_, report) = report_of(&folder, "replay case.yaml");
    assert_eq!((report.verdict, rules_found(&report)), (Verdict::Fail, vec!["switching.frequency"]));

    folder.edit("board.yaml", "waivers: {", "waivers: { switching.frequency: Agreed too,");
    let (_, report) = report_of(&folder, "replay case.yaml --strict");
    assert_eq!((report.verdict, report.waived.len()), (Verdict::Pass, 2));
}

#[test]
fn a_waived_failure_hides_no_later_one() {
    let folder = waiving("current.accuracy");
    folder.edit(
        "chip.yaml",
        "seen.supply_current <= shutdown_current",
        "seen.supply_current >= 9 * shutdown_current.max",
    );
    folder.edit("case.yaml", "observe 1 ms", "observe 1 ms, pin ctrl low, wait 1 s, observe");
    let (_, report) = report_of(&folder, "replay case.yaml");
    assert_eq!(
        (report.status("current.accuracy"), rules_found(&report)),
        (Some(Status::Waived), vec!["shutdown.current"])
    );
}

#[test]
fn a_waived_failure_does_not_stop_a_run_that_stops_at_its_first_finding() {
    let run = |folder: Folder| {
        let suite = Suite::load(folder.path("board.yaml").to_str().unwrap()).unwrap();
        suite.seed(seed()).cases(60).stop_at_first_finding().test_device(&AdapterSource::parse("sim").unwrap()).unwrap()
    };
    assert!(run(faulty_folder("")).stats.unwrap().cases < 60);
    let waived = run(waiving("current.accuracy"));
    assert_eq!((waived.status("current.accuracy"), waived.stats.unwrap().cases), (Some(Status::Waived), 60));
}
