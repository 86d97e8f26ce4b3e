//! What the MAX20446C and SC5012 promise of their converters, and what a real output capacitor or LED may do.

use ledproof::adapters::{Device, Watched, sim};
use ledproof::oracle::{Case, Corner, Model, Oracle};
use ledproof::report::Level;
use ledproof::spec::board::Fitted;
use ledproof::trace::Trace;
use ledproof::{Board, Report, Verdict};

use crate::decode_formats::open;
use crate::decode_signals::Wave;
use crate::trace_rules::MS;

fn judged(board: &Board, wave: &Wave) -> Report {
    Trace::new(board).unwrap().fresh(true).healthy(true).judge(&open(wave.vcd())).unwrap()
}

fn level(report: &Report, rule: &str) -> Option<Level> {
    report.finding(rule).map(|finding| finding.level)
}

/// A MAX20446C that has been lit for a second, at the frequency of the reference board.
fn lit_max20446c() -> Wave {
    let mut wave = Wave::new(&[("en", 0.0), ("dim", 0.0), ("rt", 0.0), ("switching", 0.0)]);
    wave.wait(200 * MS).set("en", 1.0).set("dim", 1.0).wait(3 * MS).set("switching", 2.2e6).wait(1_000 * MS);
    wave
}

#[test]
fn a_max20446c_that_switches_on_with_dim_held_low_warns_unless_the_board_pins_a_reading() {
    let mut board = Board::load("max20446c").unwrap();
    let (mut stops, mut runs_on) = (lit_max20446c(), lit_max20446c());
    stops.set("dim", 0.0).set("switching", 0.0).wait(500 * MS);
    runs_on.set("dim", 0.0).wait(500 * MS);
    assert_eq!(level(&judged(&board, &stops), "standby.switching"), None);
    for (reading, expected) in
        [(None, Some(Level::Warn)), (Some("keeps-mode"), Some(Level::Fail)), (Some("low-dimming"), None)]
    {
        board.readings.extend(reading.map(|reading| ("held_dim".into(), reading.into())));
        let report = judged(&board, &runs_on);
        assert_eq!(level(&report, "standby.switching"), expected, "{reading:?}\n{report}");
    }
}

#[test]
fn a_max20446c_may_switch_on_after_a_pulse_that_starts_low_dimming_mode() {
    let mut board = Board::load("max20446c").unwrap();
    board.readings.insert("held_dim".into(), "keeps-mode".into());
    let mut wave = lit_max20446c();
    wave.set("dim", 0.0).wait(MS).pulses("dim", 1, MS / 100, 500 * MS);
    let report = judged(&board, &wave);
    assert!(report.findings.is_empty(), "{report}");
}

#[test]
fn the_output_of_a_max20446c_may_keep_a_surge_but_not_rise_so_far_by_itself() {
    for (surge, ramped, expected) in [(40.0, 39.6, None), (12.0, 27.0, Some(Level::Fail))] {
        let mut wave = Wave::new(&[("en", 0.0), ("dim", 0.0), ("rt", 0.0), ("vin", 12.0), ("vout", 11.6)]);
        wave.wait(200 * MS).set("vin", surge).set("en", 1.0).wait(15 * MS).set("vout", ramped);
        wave.wait(85 * MS).set("vout", 39.6).wait(MS).set("vin", 12.0).wait(100 * MS);
        let report = judged(&Board::load("max20446c").unwrap(), &wave);
        assert_eq!(level(&report, "ovp.limit"), expected, "{report}");
    }
}

#[test]
fn the_output_may_keep_what_a_start_that_was_cut_short_gave_it() {
    let mut wave = Wave::new(&[("en", 0.0), ("dim", 0.0), ("rt", 0.0), ("vout", 11.6)]);
    wave.wait(200 * MS).set("en", 1.0).wait(19 * MS).set("vout", 18.0).wait(MS).set("en", 0.0).wait(100 * MS);
    let report = judged(&Board::load("max20446c").unwrap(), &wave);
    assert_eq!(level(&report, "output.fall"), None, "{report}");
}

#[test]
fn an_sc5012_may_take_a_high_supply_for_a_short_when_its_leds_are_dimmed() {
    for (supply, is_legal) in [(33.0, true), (24.0, false)] {
        let pins = [("en", 0.0), ("pwmi", 0.0), ("sync", 0.0), ("fsync", 0.0), ("flt", 1.0), ("vin", supply)];
        let mut wave = Wave::with_bus(&pins);
        wave.wait(200 * MS).set("en", 1.0).set("pwmi", 1.0).wait(25 * MS).set("flt", 0.0).wait(500 * MS);
        let report = judged(&Board::load("sc5012").unwrap(), &wave);
        assert_eq!(report.findings.is_empty(), is_legal, "{report}");
    }
}

#[test]
fn an_sc5012_must_start_more_slowly_with_a_large_capacitor_on_ss() {
    let plain = Board::load("sc5012").unwrap();
    let mut slowed = plain.clone();
    slowed.parts.insert("c_ss".into(), Fitted::Value { nominal: 10e-6, tolerance: 0.0 });
    let mut wave = Wave::with_bus(&[("en", 0.0), ("pwmi", 0.0), ("sync", 0.0), ("fsync", 0.0), ("vout", 11.6)]);
    wave.wait(200 * MS).set("en", 1.0).set("pwmi", 1.0).wait(5 * MS).set("vout", 31.8).wait(MS);
    let report = judged(&plain, &wave);
    assert!(report.findings.is_empty(), "{report}");
    assert_eq!(judged(&slowed, &wave).verdict, Verdict::Fail);
}

/// Each row is a seeded fault, the steps that show it, and a rule that it must break. A sound part must break none.
fn assert_each_breaks_its_rule(chip: &str, rows: &[(&str, String, &str)]) {
    let board = Board::load(chip).unwrap();
    let model = Model::new(&board).unwrap();
    let mut wrong = Vec::new();
    for (fault, steps, rule) in rows {
        let case = Case { corner: Corner::Typ, steps: steps.split(';').map(|step| step.parse().unwrap()).collect() };
        let [sound, faulty] = [sim::simulator(&board), sim::faulty(&board, fault)].map(|device| {
            let mut device = device.unwrap();
            let mut oracle = Oracle::new(&model, Device::capabilities(&device).oracle_options());
            let violations = Watched::run(&mut device, &board, &case).unwrap().judge(&mut oracle);
            violations.into_iter().map(|violation| violation.rule_id).collect::<Vec<_>>()
        });
        if !sound.is_empty() || !faulty.iter().any(|broken| broken == rule) {
            wrong.push(format!("{fault} broke {faulty:?}, and a sound part {sound:?}"));
        }
    }
    assert_eq!(wrong, Vec::<String>::new());
}

#[test]
fn each_passing_fault_of_a_max20446c_breaks_the_rule_that_watches_for_it() {
    let start = || "wait 50 ms; pin dim high; pin en high; wait 200 ms".to_owned();
    let settled = |then| format!("{}; wait 8 s; {then}", start());
    let rows = [
        ("ovp-high", settled("fault 1 open; wait 8 s"), "ovp.limit"),
        ("ovp-low", "pin en high; wait 200 ms; fault 1 open; pin dim high; wait 8 s".to_owned(), "ovp.trip"),
        ("ramp-ends-low", "pin en high; wait 200 ms".to_owned(), "startup.reached"),
        ("no-soft-start", start(), "startup.soft"),
        ("switches-while-dim-low", settled("pin dim low; wait 1 s"), "standby.switching"),
        ("pumps-in-shutdown", start(), "output.fall"),
        ("current-spike-at-start", start(), "current.ceiling"),
        ("dropout-when-heated", settled("temperature 60 °C; wait 1 ms"), "current.steady"),
        ("overshoot-when-heated", settled("temperature 60 °C; wait 1 ms"), "output.overshoot"),
    ];
    assert_each_breaks_its_rule("max20446c", &rows);
}

#[test]
fn each_passing_fault_of_an_sc5012_breaks_the_rule_that_watches_for_it() {
    let start = || "wait 50 ms; pin pwmi high; pin en high; wait 1 s".to_owned();
    let lit = |then| format!("{}; {then}; wait 1 s", start());
    let all_open = "fault 1 open; wait 1 s; fault 2 open; wait 1 s; fault 3 open; wait 1 s; fault 4 open";
    let slow_fade = "i2c 0x2F write 0x0A 0x7F; i2c 0x2F write 0x09 0xC0; pin pwmi pwm 100 µs every 1 ms";
    // That the string stays dark once it is mended shows that it was found unused.
    let unused = "fault 2 ground; pin en high; pin pwmi high; wait 1 s; mend 2; wait 2 s; \
                  pin pwmi pwm 500 µs every 1 ms; wait 2 s; observe 5 ms";
    let rows = [
        ("ovp-high", lit("fault 1 open"), "ovp.limit"),
        ("open-found-early", lit("fault 1 open"), "ovp.trip"),
        ("no-soft-start", "pin en high; i2c 0x2F write 0x01 0xB4; pin pwmi high; wait 1 s".to_owned(), "startup.ramp"),
        ("no-linear-fade", lit(slow_fade), "dimming.fade"),
        ("unused-string-keeps-slot", unused.to_owned(), "dimming.phase"),
        ("switches-in-standby", "pin en high; i2c 0x2F write 0x01 0xB4; wait 1 s".to_owned(), "startup.standby"),
        ("no-latch-off", lit(all_open), "fault.latch-off"),
        ("pumps-in-shutdown", start(), "output.fall"),
        ("overshoot-at-start", start(), "startup.ramp"),
        ("overshoot-at-write", lit("i2c 0x2F write 0x05 0x00"), "output.overshoot"),
        ("current-spike-at-write", lit("i2c 0x2F write 0x05 0x00"), "current.ceiling"),
        ("dropout-at-write", lit("i2c 0x2F write 0x05 0x00"), "current.steady"),
        ("fault-pulse-at-write", lit("i2c 0x2F write 0x05 0x00"), "fault.steady"),
    ];
    assert_each_breaks_its_rule("sc5012", &rows);
}
