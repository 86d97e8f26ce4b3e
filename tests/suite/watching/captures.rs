//! Captures of the lamp are judged between their observations too.

use std::fmt::Write;

use ledproof::Report;
use ledproof::adapters::capture::{Capture, write_moments};
use ledproof::adapters::{Device, Watched};
use ledproof::oracle::{Case, Model, Nanos, Oracle};
use ledproof::report::Status;
use ledproof::trace::Trace;

use super::{HEATED_WHILE_OFF, Lamp, OPEN_STRING, board};

fn trace(bytes: &[u8]) -> Report {
    Trace::new(&board()).unwrap().fresh(true).judge(&Capture::from_bytes(bytes, None, None).unwrap()).unwrap()
}

fn broken(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.rule.as_str()).collect()
}

/// A simulator's dump, in nanoseconds. `C` is CTRL, `O` the open string, `I` the current and `V` the output.
fn dump(changes: &str) -> Report {
    let signals =
        "$var wire 1 C ctrl $end $var wire 1 O open1 $end $var real 64 I current1 $end $var real 64 V vout $end";
    trace(format!("$timescale 1ns $end {signals} $enddefinitions $end #0 0C 0O r0 I r3.6 V {changes}\n").as_bytes())
}

/// An oscilloscope's table of 6 ms, in which CTRL rises at 1 ms and the string opens at 4 ms. `lit` gives the current
/// between those times, and `opened` the output after them, each from the microseconds since. Both have 1 % of noise.
fn scope(period: usize, lit: impl Fn(f64) -> f64, opened: impl Fn(f64) -> f64) -> Report {
    let mut random = fastrand::Rng::with_seed(1);
    let mut table = String::from("Time (us),ctrl,open1,current1 (A),vout (V)\n");
    for micros in (0..6_000).step_by(period) {
        let (ctrl, open, amperes, volts) = match f64::from(micros) {
            ..1e3 => (0, 0, 0.0, 3.6),
            time @ ..4e3 => (1, 0, lit(time - 1e3), 25.0),
            time => (1, 1, 0.0, opened(time - 4e3)),
        };
        let mut noise = |full_scale: f64| full_scale * (random.f64() - 0.5) / 50.0;
        writeln!(table, "{micros},{ctrl},{open},{},{}", amperes + noise(0.02), volts + noise(30.0)).unwrap();
    }
    trace(table.as_bytes())
}

/// The output climbs from 25 V to `trip` in `climb` microseconds, and then falls at once.
fn tripping_at(trip: f64, climb: f64) -> impl Fn(f64) -> f64 {
    move |time| if time <= climb { 25.0 + (trip - 25.0) * time / climb } else { 3.6 }
}

#[test]
fn a_flash_fails_at_its_time_unless_it_is_a_spike() {
    let report = dump("#300000000 r0.02 I #300001000 r0 I #1000000000");
    assert_eq!(broken(&report), ["shutdown.off"]);
    assert!((0.3..0.300_001).contains(&report.findings[0].time.unwrap()), "{report}");
    assert_eq!(dump("#300000000 r0.02 I #300000050 r0 I #1000000000").findings, []);
}

#[test]
fn a_dropout_between_two_good_readings_fails() {
    let lit = "#1000000 1C r0.02 I r25 V";
    assert_eq!(dump(&format!("{lit} #1000000000")).findings, []);
    assert_eq!(broken(&dump(&format!("{lit} #5000000 r0 I #5020000 r0.02 I #1000000000"))), ["current.accuracy"]);
}

#[test]
fn a_value_after_an_unknown_one_says_nothing_of_when_it_began() {
    let resuming_from = |first| dump(&format!("#1000000 1C {first} #5000000 r0 I #9000000 r0.02 I #900000000"));
    assert_eq!(resuming_from("rNaN I").findings, []);
    assert_eq!(broken(&resuming_from("r0.02 I")), ["current.accuracy"]);
}

#[test]
fn noise_and_ripple_accuse_no_legal_part() {
    let rippling = |time: f64| 0.02 + 0.004 * (time * std::f64::consts::TAU / 9.0).sin();
    for trip in [36.0, 40.0] {
        assert_eq!(scope(1, rippling, tripping_at(trip, 500.0)).findings, []);
    }
}

#[test]
fn an_overshoot_and_a_wrong_trip_show_through_noise() {
    let overshooting = |time| if (2_000.0..2_050.0).contains(&time) { 0.025 } else { 0.02 };
    assert_eq!(broken(&scope(1, overshooting, tripping_at(38.0, 500.0))), ["current.accuracy"]);
    assert_eq!(broken(&scope(1, |_| 0.02, tripping_at(45.0, 500.0))), ["ovp.limit"]);
    assert_eq!(broken(&scope(1, |_| 0.02, tripping_at(30.0, 500.0))), ["ovp.trip"]);
    assert_eq!(scope(1, |_| 0.02, tripping_at(38.0, 500.0)).status("ovp.trip"), Some(Status::Pass));
}

#[test]
fn a_peak_that_may_lie_between_two_samples_is_not_said_to_be_missing() {
    for (period, climb) in [(10, 19.0), (200, 150.0)] {
        let report = scope(period, |_| 0.02, tripping_at(36.0, climb));
        assert_eq!(report.findings, [], "{report}");
    }
}

#[test]
fn the_waveform_of_a_watched_case_has_its_finding() {
    let flash = Some([Nanos::micros(300_000), Nanos::micros(300_001)]);
    let ramp = "pin ctrl high; wait 10 ms; supply 0 V in 1 s";
    for (lamp, steps, rules) in [
        (Lamp::sound(true), format!("{HEATED_WHILE_OFF}; {ramp}; supply 3.6 V in 1 s; {OPEN_STRING}"), &[][..]),
        (Lamp { flash, ..Lamp::sound(true) }, HEATED_WHILE_OFF.to_owned(), &["shutdown.off"]),
        (Lamp { trip: 40.5, ..Lamp::sound(true) }, OPEN_STRING.to_owned(), &["ovp.limit"]),
        (Lamp { trip: 60.0, ..Lamp::sound(false) }, OPEN_STRING.to_owned(), &["ovp.limit"]),
        (Lamp { trip: 30.0, ..Lamp::sound(true) }, OPEN_STRING.to_owned(), &["ovp.trip"]),
        (Lamp { uvlo: 1.0, ..Lamp::sound(false) }, ramp.to_owned(), &["shutdown.off"]),
    ] {
        let (board, mut device, mut vcd) = (board(), Box::new(lamp), Vec::new());
        let case = Case { steps: steps.split(';').map(|step| step.parse().unwrap()).collect(), ..Case::default() };
        let mut oracle = Oracle::new(&Model::new(&board).unwrap(), device.capabilities().oracle_options());
        let watched = Watched::run(&mut device, &board, &case).unwrap();
        write_moments(&board, &watched.to_draw(&board, &watched.judge(&mut oracle)), &mut vcd).unwrap();
        assert_eq!(broken(&trace(&vcd)), rules, "{steps}");
    }
}
