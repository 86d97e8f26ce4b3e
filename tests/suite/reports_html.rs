//! What the HTML report shows, and that it stays a plain document whatever it is given.

use std::process::Command;

use embedded_hal::delay::DelayNs;
use embedded_hal::pwm::SetDutyCycle;
use ledproof::hal::{Delay, Driver, Pwm};
use ledproof::report::Cell;
use ledproof::spec::Spec;
use ledproof::{Report, Suite};
use roxmltree::{Document, Node};
use serde_json::{Value, json};

use crate::folder::{Folder, Outcome};
use crate::reports::{faulty_folder, named, report_of};
use crate::seed::seed;

const MARKUP: &str =
    "</title></style></svg><script>alert(1)</script><img src=x onerror='a'>\" &amp; ]]> \x1b[2J\u{202e}\0\u{ffff}";

/// The body has no void elements, so it is XML too.
fn body(html: &str) -> Document<'_> {
    Document::parse(&html[html.find("<body>").unwrap()..html.rfind("</html>").unwrap()]).unwrap()
}

fn text(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|node| node.text()).collect()
}

fn of_class<'a, 'b>(node: Node<'a, 'b>, class: &str) -> Vec<Node<'a, 'b>> {
    let has_class = |node: &Node| node.attribute("class").is_some_and(|all| all.split(' ').any(|it| it == class));
    node.descendants().filter(has_class).collect()
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

/// A device failure, a waived trace failure and a design, as one report.
fn of_every_kind() -> Report {
    let folder = faulty_folder("waivers: { pwm.frequency: Accepted }\n");
    let commands = ["test board.yaml --cases 30", "trace board.yaml slow.csv", "design sc446"];
    commands.into_iter().map(|command| report_of(&folder, command).1).reduce(Report::join).unwrap()
}

#[test]
fn it_tells_what_was_tested_and_what_the_verdict_rests_on() {
    let (_, report) = report_of(&Folder::new(), "test sgm3756 --cases 100 --seed 4242");
    let (html, spec) = (report.to_html(), Spec::bundled("sgm3756").unwrap());
    let page = body(&html);
    let all = text(page.root());
    let mut wanted = vec!["PASS", "4242", env!("CARGO_PKG_VERSION"), &spec.source.revision, "r_set: 10 Ω ±1%"];
    wanted.push(&spec.errata["latch_toggle"].adopted);
    assert!(!all.contains(&spec.errata["esr_current"].adopted));
    wanted.extend(["188 mV to 212 mV", "150 mV to 250 mV", &spec.silences[0]]);
    wanted.into_iter().for_each(|words| assert!(all.contains(words), "{words}"));

    let rows = named(of_class(page.root(), "rules")[0], "tr");
    for rule in &report.rules {
        let row = rows.iter().find(|row| of_class(**row, "id").iter().any(|id| text(*id) == rule.id)).unwrap();
        assert!(text(*row).contains(&rule.source), "{}", rule.id);
        assert_eq!(text(of_class(*row, "number")[0]), rule.exercised.to_string());
        assert_eq!(of_class(*row, "gauge").len(), usize::from(rule.measured.is_some()));
    }
}

#[test]
fn a_design_lists_only_the_assumptions_that_its_rules_read() {
    let assumed = |command| {
        let (_, report) = report_of(&Folder::new(), command);
        report.specs[0].assumptions.iter().any(|assumption| assumption.id == "soft_start")
    };
    assert_eq!((assumed("test sgm3756 --cases 20"), assumed("design sgm3756")), (true, false));
}

#[test]
fn each_command_lists_only_the_errata_that_it_relies_on() {
    let folder = faulty_folder("");
    let [test, design, trace] =
        ["test sgm3756 --cases 100", "design sgm3756", "trace sgm3756 slow.csv"].map(|it| report_of(&folder, it).1);
    let listed = |report: &Report| {
        // They bear on a device rule, a host rule's readings, a board rule, a value that no rule reads, and everything.
        ["feedback_law", "dimming_ratio", "usable_current", "esr_current", "table_conditions"]
            .map(|id| report.specs[0].errata.iter().any(|erratum| erratum.id == id))
    };
    assert_eq!(listed(&test)[2..], [false, false, true]);
    assert_eq!(listed(&design)[1..3], [false, true]);
    assert_eq!(listed(&trace)[..4], [false, true, false, false]);
    let joined = test.join(design).join(trace);
    assert_eq!((joined.specs.len(), &listed(&joined)[..3]), (1, &[true; 3][..]));
}

#[test]
fn a_state_machine_marks_the_transitions_that_were_reached() {
    let folder = faulty_folder("");
    folder.edit("case.yaml", "board.yaml", "sgm3756");
    let (_, report) = report_of(&folder, "replay case.yaml");
    let html = report.to_html();
    let page = body(&html);
    let power = of_class(page.root(), "machine")[0];
    let row = |words| named(power, "tr").into_iter().map(text).find(|row| row.contains(words)).unwrap();
    assert!(row("shutdown → starting").ends_with("ctrl is not low for reactionreached"));
    assert!(row("running → overheated").ends_with("not reached"));
    let transitions = report.targets[0].transitions.iter().filter(|it| it.machine == "power").count();
    assert_eq!(named(power, "polyline").len(), transitions);
}

#[test]
fn a_device_failure_is_drawn_below_its_allowed_window() {
    let html = report_of(&faulty_folder(""), "replay case.yaml").1.to_html();
    let page = body(&html);
    let lane = of_class(named(page.root(), "article")[0], "blamed")[0];
    let (band, seen) = (of_class(lane, "band")[0], of_class(lane, "seen")[0]);
    assert!(number(seen, "y1") > number(band, "y") + number(band, "height"));
    assert_eq!(number(seen, "x1"), number(band, "x"));
    // Twice 193.5 to 205.3 mV over 10 Ω ±1 %.
    assert!(text(lane).contains("allowed 38.32 mA to 41.47 mA") && text(lane).contains("seen 20 mA"), "{}", text(lane));
}

#[test]
fn a_slow_pwm_in_a_capture_is_drawn_with_its_edge_after_the_allowed_window() {
    let html = report_of(&faulty_folder(""), "trace sgm3756 slow.csv").1.to_html();
    let page = body(&html);
    let [timing, close_up] = named(named(page.root(), "article")[0], "svg")[..] else { panic!("no close-up") };
    assert!(text(timing).contains("1 kHz, 50 %"), "{}", text(timing));
    let (band, seen) = (of_class(close_up, "band")[0], of_class(close_up, "seen")[0]);
    assert!(number(seen, "x1") > number(band, "x") + number(band, "width"));
    assert!(text(close_up).contains("10 kHz to 100 kHz (10 µs to 100 µs)"), "{}", text(close_up));
}

#[test]
fn a_host_failure_is_drawn_with_its_requests_its_pins_and_the_light() {
    // Level 0 leaves the least duty on, and so the LEDs lit.
    let never_dark = |pwm: &mut Pwm, level: u16| pwm.set_duty_cycle(level.max(10));
    let driver = || Driver::new(|wiring| wiring.pwm("ctrl", 20_000, 100)).level(100, never_dark);
    let report = Suite::load("sgm3756").unwrap().seed(seed()).cases(10).test_driver(driver).unwrap();
    let diagram = report.finding("contract.dark").unwrap().diagram.as_ref().unwrap();
    let last = |name: &str| diagram.lanes.iter().find(|lane| lane.name == name).unwrap().cells.last().unwrap().clone();
    assert_eq!((last("request"), diagram.blamed.as_deref()), (Some(Cell::Text("level 0".into())), Some("light")));
    // A tenth of 20 mA, within the table's 18.5 to 22.5 mV over 10 Ω.
    assert!(matches!(last("light"), Some(Cell::Level(1.85e-3..=2.25e-3))), "{diagram:?}");
    let html = report.to_html();
    assert!(html.contains("20 kHz, 10 %") && html.contains("allowed 0 A"));
}

#[test]
fn a_flash_between_two_levels_is_drawn_above_the_window_that_they_span() {
    let flashes = |(pwm, delay): &mut (Pwm, Delay), level: u16| {
        pwm.set_duty_cycle(100)?;
        delay.delay_ms(20);
        pwm.set_duty_cycle(level)
    };
    let driver = || Driver::new(|wiring| (wiring.pwm("ctrl", 20_000, 100), wiring.delay())).level(100, flashes);
    let report = Suite::load("sgm3756").unwrap().seed(seed()).cases(20).test_driver(driver).unwrap();
    let diagram = report.finding("contract.smooth").unwrap().diagram.as_ref().unwrap();
    let (measured, light) = (diagram.measured.as_ref().unwrap(), diagram.lanes.iter().find(|it| it.name == "light"));
    assert_eq!(light.unwrap().cells.last().unwrap(), &Some(Cell::Level(measured.value)));
    let html = report.to_html();
    let page = body(&html);
    let article = named(page.root(), "article").into_iter().find(|it| text(*it).contains("contract.smooth")).unwrap();
    let lane = of_class(article, "blamed")[0];
    assert!(number(of_class(lane, "seen")[0], "y1") < number(of_class(lane, "band")[0], "y"));
}

#[test]
fn a_finding_with_no_range_of_numbers_says_in_words_what_was_allowed() {
    let driver = || {
        Driver::new(|wiring| wiring.pwm("ctrl", 20_000, 100)).level(100, |pwm: &mut Pwm, _: u16| pwm.set_duty_cycle(0))
    };
    let html = Suite::load("sgm3756").unwrap().seed(seed()).cases(5).test_driver(driver).unwrap().to_html();
    assert!(of_class(body(&html).root(), "allowed").into_iter().any(|lane| text(lane).contains("every string lit")));
}

/// Replaces each value in `json` for which `change` has a replacement.
fn changed(json: &Value, key: &str, change: &dyn Fn(&str, &Value) -> Option<Value>) -> Value {
    change(key, json).unwrap_or_else(|| match json {
        Value::Array(items) => items.iter().map(|item| changed(item, key, change)).collect(),
        Value::Object(map) => map.iter().map(|(key, value)| (key.clone(), changed(value, key, change))).collect(),
        other => other.clone(),
    })
}

fn with_markup_everywhere() -> Report {
    let is_word = |key: &str| ["verdict", "level", "status", "subject", "kind"].contains(&key);
    let add = |key: &str, value: &Value| Some(json!(format!("{}{MARKUP}", value.as_str().filter(|_| !is_word(key))?)));
    serde_json::from_value(changed(&json!(of_every_kind()), "", &add)).unwrap()
}

#[test]
fn markup_and_control_characters_stay_text_in_every_format() {
    let report = with_markup_everywhere();
    let (html, junit) = (report.to_html(), report.to_junit());
    for document in [body(&html), Document::parse(&junit).unwrap()] {
        assert!(named(document.root(), "script").is_empty() && named(document.root(), "img").is_empty());
        assert!(text(document.root()).contains("<script>alert(1)</script>"));
        let links = document.descendants().filter_map(|node| node.attribute("href"));
        links.for_each(|link| assert!(link.starts_with('#'), "{link}"));
    }
    assert!(!html.contains("<script") && !html.contains("url("));
    assert!(!report.to_terminal(80).contains("\x1b[2J"));
    for output in [html, junit, report.to_string(), report.to_json()] {
        assert!(!output.contains(['\x1b', '\0', '\u{202e}']));
    }
}

#[test]
fn no_number_and_no_missing_list_in_a_json_report_stops_it_being_shown() {
    let report = json!(of_every_kind());
    let shows = |change: &dyn Fn(&str, &Value) -> Option<Value>| {
        let report: Report = serde_json::from_value(changed(&report, "", change)).unwrap();
        let html = report.to_html();
        assert!(body(&html).descendants().flat_map(|it| it.attributes()).all(|it| !it.value().contains("NaN")));
        assert!(Document::parse(&report.to_junit()).is_ok() && report.to_string().contains("verdict"));
    };
    for number in [0.0, -1.0, f64::MAX, f64::MIN, 5e-324] {
        shows(&|_, value| value.is_f64().then(|| json!(number)));
    }
    for list in ["targets", "rules", "columns", "lanes", "cells"] {
        shows(&|key, _| (key == list).then(|| json!([])));
    }
    shows(&|key, _| (key == "cells").then(|| json!(vec![json!({ "curve": [] }); 40])));
    shows(&|key, _| matches!(key, "from" | "to").then(|| json!("loop")));
}

/// Replaces the page with the number of drawings, and then whatever does not fit where it is drawn.
const MEASURE: &str = "<script>
const outside = (a, b) => a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
const clipped = [...document.querySelectorAll('svg text')]
  .filter((it) => outside(it.getBoundingClientRect(), it.ownerSVGElement.getBoundingClientRect()));
const drawings = [...document.querySelectorAll('svg')].filter((it) => it.getBBox().width > 0).length;
const wide = document.documentElement.scrollWidth > innerWidth;
document.body.textContent = `drawn ${drawings}; clipped [${clipped.map((it) => it.textContent)}]; wide ${wide}`;
</script>";

#[test]
#[ignore = "needs chromium"]
fn chromium_draws_it_whole_and_runs_no_script_in_it() {
    let folder = Folder::new();
    let load = |html: &str, width: u32| {
        folder.write("page.html", html);
        let mut chromium = Command::new("chromium");
        chromium.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
        chromium.args(["--disable-background-networking", "--disable-component-update", "--dump-dom"]);
        // Chromium does not start as root with its sandbox on.
        chromium.args((Outcome::of(Command::new("id").arg("-u")).stdout.trim() == "0").then_some("--no-sandbox"));
        chromium.arg(format!("--user-data-dir={}", folder.path("profile").display()));
        Outcome::of(chromium.arg(format!("--window-size={width},900")).arg(folder.path("page.html")))
    };
    let html = of_every_kind().to_html();
    let measuring = html.replace("Content-Security-Policy", "none").replace("</body>", &format!("{MEASURE}</body>"));
    for width in [600, 1280] {
        load(&measuring, width).assert(0, &format!("drawn {}; clipped []; wide false", html.matches("<svg").count()));
    }
    let guarded = load(&html.replace("</body>", &format!("{MEASURE}</body>")), 1280);
    guarded.assert(0, "What was tested");
    assert!(!load(&with_markup_everywhere().to_html(), 1280).stdout.contains("<img"));
}
