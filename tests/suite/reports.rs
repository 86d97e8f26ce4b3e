//! One result as text, JSON and JUnit.

use std::time::Duration;

use ledproof::report::Status;
use ledproof::spec::Spec;
use ledproof::{Board, Report};
use roxmltree::{Document, Node};

use crate::folder::{Folder, LEDPROOF, Outcome};
use crate::patience::{with_enough_time, written};
use crate::seed::seed;

const CASE: &str = "format: 1\nboard: board.yaml\nsteps: [pin ctrl high, wait 2 s, observe 1 ms]\n";

/// A folder with `board.yaml`, whose SGM3756 spec asks for twice the current that the simulator gives; `case.yaml`,
/// which shows that; and `slow.csv`, a capture of a PWM at 1 kHz.
pub fn faulty_folder(board_lines: &str) -> Folder {
    let folder = Folder::new();
    folder.write("chip.yaml", Spec::bundled_text("sgm3756").unwrap());
    folder.edit("chip.yaml", "seen.current in led_current", "seen.current in 2 * led_current");
    let board = Board::reference_text("sgm3756").unwrap().replace("chip: sgm3756", "chip: ./chip.yaml");
    folder.write("board.yaml", board + board_lines);
    folder.write("case.yaml", CASE);
    let rows: String = (0..20).map(|edge| format!("{},{}\n", edge * 500, edge % 2)).collect();
    folder.write("slow.csv", format!("Time (us),CTRL\n{rows}"));
    folder
}

/// Runs a command, whose words are parted by spaces, and reads the JSON report that it writes.
pub fn report_of(folder: &Folder, command: &str) -> (Outcome, Report) {
    let outcome = folder.run(&command.split(' ').chain(["--report", "out.json"]).collect::<Vec<_>>());
    assert_ne!(outcome.status, 2, "{}", outcome.text);
    (outcome, serde_json::from_str(&folder.read("out.json")).unwrap())
}

pub fn named<'a, 'b>(node: Node<'a, 'b>, name: &str) -> Vec<Node<'a, 'b>> {
    node.descendants().filter(|node| node.has_tag_name(name)).collect()
}

/// The element inside a rule's test case, and its message; both are empty for a pass.
pub fn junit_outcome(xml: &str, rule: &str) -> (String, String) {
    let document = Document::parse(xml).unwrap();
    let case = named(document.root(), "testcase").into_iter().find(|case| case.attribute("name") == Some(rule));
    let inner = case.unwrap().children().find(|node| node.is_element() && !node.has_tag_name("system-out"));
    inner.map(|it| (it.tag_name().name().to_owned(), it.attribute("message").unwrap().to_owned())).unwrap_or_default()
}

fn failure() -> Report {
    let (outcome, mut report) = report_of(&faulty_folder(""), "replay case.yaml");
    outcome.assert(1, "FAIL sgm3756 current.accuracy");
    let kept = ["uvlo.off", "shutdown.", "thermal.off", "current.accuracy", "switching.frequency"];
    report.rules.retain(|rule| kept.iter().any(|id| rule.id.starts_with(id)));
    report.stats.as_mut().unwrap().seconds = 0.0;
    report
}

#[test]
fn a_failure_reads_as_it_did() {
    let report = failure();
    insta::with_settings!(
        { snapshot_path => "../../snapshots/reports", prepend_module_to_snapshot => false, omit_expression => true },
        {
            insta::assert_snapshot!("failure_text", report.to_string());
            insta::assert_snapshot!("failure_terminal", report.to_terminal(60).replace('\x1b', "␛"));
            insta::assert_snapshot!("failure_junit", report.to_junit());
        }
    );
}

#[test]
fn on_a_terminal_the_first_of_many_long_findings_ends_within_the_last_24_lines() {
    let mut report = failure();
    report.findings[0].steps = Some(vec!["wait 1 ms".to_owned(); 100]);
    let mut later = report.findings[0].clone();
    later.rule = "later.rule".to_owned();
    report.findings.extend(vec![later; 10]);
    let text = report.to_terminal(80);
    let screen: Vec<_> = text.lines().rev().take(23).collect();
    assert!(screen.iter().any(|line| line.contains("FAIL") && line.contains("current.accuracy")), "{text}");
    assert!(screen.iter().any(|line| line.contains("100.")), "{text}");
    assert!(report.to_string().starts_with("FAIL sgm3756 current.accuracy"));
}

#[test]
fn junit_has_a_case_for_each_rule_and_passes_only_those_that_were_exercised() {
    let folder = faulty_folder("");
    for command in ["replay case.yaml", "test board.yaml --cases 20", "design sc446", "trace sgm3756 slow.csv"] {
        let (_, report) = report_of(&folder, &format!("{command} --report out.XML"));
        let xml = folder.read("out.XML");
        assert_eq!(named(Document::parse(&xml).unwrap().root(), "testcase").len(), report.rules.len());
        for rule in &report.rules {
            let expected = match rule.status {
                Status::Fail => "failure",
                Status::NotExercised | Status::Waived => "skipped",
                Status::Pass | Status::Warn => "",
            };
            assert_eq!(junit_outcome(&xml, &rule.id).0, expected, "{command}: {}", rule.id);
        }
    }
}

#[test]
fn a_warning_fails_in_junit_only_when_strict() {
    let folder = faulty_folder("");
    folder.edit("board.yaml", "c_out: 2.2 µF", "c_out: 22 µF");
    let (_, report) = report_of(&folder, "design board.yaml");
    assert_eq!(junit_outcome(&report.to_junit(), "output-capacitor.range").0, "");
    assert!(report.to_junit().contains("<system-out>warned:"));
    assert_eq!(junit_outcome(&report.strict(true).to_junit(), "output-capacitor.range").0, "failure");
}

#[test]
fn no_verdict_is_an_error_in_junit_and_says_so_in_html() {
    let folder = Folder::new();
    for command in ["test sgm3756 --cases 0", "test sgm3756 --device exec:false"] {
        let (outcome, report) = report_of(&folder, command);
        outcome.assert(3, "verdict: none");
        assert_eq!(junit_outcome(&report.to_junit(), "verdict").0, "error");
        assert!(report.to_html().contains("NO VERDICT"));
    }
}

#[test]
fn the_json_holds_all_that_the_other_formats_show() {
    let folder = faulty_folder("");
    for command in ["test board.yaml --cases 20", "design board.yaml", "trace sgm3756 slow.csv"] {
        let (_, report) = report_of(&folder, &format!("{command} --report out.html --report out.xml"));
        assert_eq!((report.to_html(), report.to_junit()), (folder.read("out.html"), folder.read("out.xml")));
    }
}

#[test]
fn joined_reports_keep_one_spec_and_the_value_nearest_a_limit() {
    let part = |value: f64| {
        let mut report = ledproof::design(&Board::load("sgm3756").unwrap());
        report.rules.retain(|rule| rule.id == "output.range");
        report.rules[0].measured.as_mut().unwrap().value = value;
        report
    };
    for joined in [part(37.0).join(part(20.0)), part(20.0).join(part(37.0))] {
        assert_eq!((joined.specs.len(), joined.rules[0].measured.as_ref().unwrap().value), (1, 37.0));
    }
}

#[test]
fn a_rigs_measurement_is_shown_beside_the_datasheets_row() {
    let mut report = serde_json::json!(ledproof::design(&Board::load("sgm3756").unwrap()));
    report["measurements"] = serde_json::json!([{
        "chip": "sgm3756", "name": "vin.rising", "text": "Lockout", "unit": "V", "low": 2.29, "high": 2.33,
        "limits": [{ "id": "uvlo", "min": null, "typ": 2.3, "max": 2.5, "source": "Table 1" }],
    }]);
    let report: Report = serde_json::from_value(report).unwrap();
    for shown in [report.to_string(), report.to_html()] {
        assert!(shown.contains("2.29 V to 2.33 V") && shown.contains("typ 2.3 V, max 2.5 V"));
    }
}

#[test]
fn an_unknown_extension_is_refused_before_the_run() {
    let outcome = Folder::new().run(&["test", "sgm3756", "--report", "out.pdf"]);
    outcome.assert(2, ".json, .xml (JUnit) or .html");
    assert_eq!(outcome.stdout, "");
}

/// Runs a campaign for longer than the second after which a bar appears, and until it has a verdict.
fn long_run(run: impl Fn(&str) -> Outcome) -> Outcome {
    with_enough_time(Duration::from_secs(2), |time| {
        Some(run(&format!("test sgm3756 --for {} --jobs 1", written(time)))).filter(|outcome| outcome.status != 3)
    })
}

#[test]
fn a_piped_run_has_no_colour_and_no_progress_bar() {
    let outcome = long_run(|arguments| Folder::new().line(arguments));
    outcome.assert(0, "verdict: pass");
    assert!(outcome.text == outcome.stdout && !outcome.text.contains(['\x1b', '\r', '%']), "{}", outcome.text);
}

#[test]
#[ignore = "needs util-linux's script"]
fn a_terminal_gets_a_progress_bar_and_colour_unless_no_color_is_set() {
    let folder = faulty_folder("");
    let on_terminal = |arguments: &str, no_color: &str| {
        let mut script = std::process::Command::new("script");
        script.args(["-qec", &format!("stty cols 80 rows 24; \"$LEDPROOF\" {arguments}"), "/dev/null"]);
        script.envs([("LEDPROOF", LEDPROOF), ("TERM", "xterm"), ("NO_COLOR", no_color)]).env_remove("CLICOLOR");
        Outcome::of(script.current_dir(folder.path("")))
    };
    on_terminal("replay case.yaml", "").assert(1, "\x1b[31mFAIL");
    let plain = on_terminal("replay case.yaml", "1");
    plain.assert(1, "FAIL sgm3756");
    assert!(!plain.text.contains('\x1b'), "{}", plain.text);
    long_run(|arguments| on_terminal(&format!("{arguments} --seed {}", seed()), "")).assert(0, "sgm3756 [=");
}

#[test]
fn a_rule_in_doubt_in_one_part_of_a_run_is_not_passed_in_the_whole() {
    // This rule breaks only while CTRL is held high, and so only together with `current.accuracy`.
    let (folder, rule) = (faulty_folder(""), "dimming.steady");
    folder.edit("chip.yaml", "- seen.duty == 1", "- seen.duty == (if ctrl is high then 50 % else 1)");
    let dim = "pin ctrl pwm 25 µs every 50 µs, wait 2 s, observe 1 ms";
    folder.write("dim.yaml", CASE.replace("pin ctrl high, wait 2 s, observe 1 ms", dim));
    folder.write("both.yaml", CASE.replace("pin ctrl high", &format!("{dim}, pin ctrl high")));

    let [passed, doubted, whole] =
        ["dim", "case", "both"].map(|name| report_of(&folder, &format!("replay {name}.yaml --report {name}.json")).1);
    let statuses = [&passed, &doubted, &whole].map(|report| report.status(rule).unwrap());
    assert_eq!(statuses, [Status::Pass, Status::NotExercised, Status::NotExercised]);
    let result = |report: &Report| report.rules.iter().find(|result| result.id == rule).cloned();
    for command in ["merge dim.json case.json", "merge case.json dim.json"] {
        assert_eq!(result(&report_of(&folder, command).1), result(&whole));
    }
}

#[test]
fn the_text_says_what_was_tested_and_that_sim_is_not_the_users_own() {
    let folder = faulty_folder("");
    folder.run(&["test", "sgm3756", "--cases", "5"]).assert(0, "device: sim, ledproof's own simulator; test your own");
    folder.run(&["test", "sgm3756", "--host", "exec:false"]).assert(3, "\nhost: exec:false\n");
    folder.run(&["trace", "sgm3756", "slow.csv"]).assert(1, "\ncapture: slow.csv\n");
}
