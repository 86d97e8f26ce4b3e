//! What `trace` makes of a recording: where it opens, how it is mapped, and what it cannot know.

use ledproof::adapters::capture::Capture;
use ledproof::report::Status;
use ledproof::{Report, Verdict};

use crate::decode_formats::open;
use crate::decode_signals::Wave;
use crate::seed::seed;
use crate::trace_rules::{MS, judged, tracer};

fn broken(report: &Report) -> Vec<&str> {
    report.findings.iter().map(|finding| finding.rule.as_str()).collect()
}

fn square(name: &'static str, period: u64, count: u64) -> Wave {
    let mut wave = Wave::new(&[(name, 0.0)]);
    wave.wait(period).pulses(name, count, period / 2, period / 2);
    wave
}

#[test]
fn a_capture_may_open_and_close_anywhere() {
    let mut wave = Wave::with_bus(&[("pwmi", 0.0), ("en", 1.0)]);
    wave.pulses("pwmi", 3, 20_000, 20_000).set("pwmi", 1.0).write(0x2F, &[0x01, 0xB5]).read(0x2F, 0x02, 0x77);
    let cuts = (0..wave.now).step_by(1999);
    wave.set("pwmi", 0.0).wait(20_000).pulses("pwmi", 6, 20_000, 20_000).set("pwmi", 1.0).wait(1);
    for cut in cuts.chain([19_999]) {
        let report = judged("sc5012", &wave.opening_at(cut));
        assert_eq!((report.verdict, broken(&report)), (Verdict::Pass, vec![]), "{cut}:\n{report}");
    }
}

#[test]
fn a_rule_broken_many_times_is_one_finding_with_the_first_time_and_the_worst_value() {
    let mut wave = Wave::new(&[("pwm", 1.0), ("en", 1.0)]);
    for pulse in 0..10_000 {
        wave.wait(200 * MS).set("pwm", 0.0).wait(if pulse == 7 { 100 } else { 250 }).set("pwm", 1.0);
    }
    let report = judged("sc446", &wave);
    let [finding] = &report.findings[..] else { panic!("{report}") };
    assert_eq!((finding.rule.as_str(), finding.count, finding.time), ("pwm.min-low", 10_000, Some(0.200_000_25)));
    assert!(finding.message.lines().nth(1).is_some_and(|worst| worst.contains("was 100 ns")), "{report}");
}

#[test]
fn a_host_rule_that_passes_gives_the_value_nearest_its_limit() {
    let mut wave = square("ctrl", 50_000, 20);
    wave.pulses("ctrl", 20, 40_000, 40_000).pulses("ctrl", 20, 25_000, 25_000);
    let report = judged("sgm3756", &wave);
    let rule = report.rules.iter().find(|rule| rule.id == "pwm.frequency").unwrap();
    let measured = rule.measured.as_ref().unwrap();
    assert_eq!((rule.status, measured.name.as_str()), (Status::Pass, "ctrl.frequency"));
    assert_eq!((measured.value.round(), measured.min, measured.max), (12_500.0, Some(10e3), Some(100e3)));
}

#[test]
fn one_runt_in_a_steady_pwm_is_found() {
    let mut wave = square("pwm", MS, 10);
    wave.pulses("pwm", 1, 2000, 5 * MS / 8).pulses("pwm", 10, MS / 2, MS / 2);
    assert_eq!(broken(&judged("sc446", &wave)), ["pwm.min-high"]);
}

#[test]
fn a_pause_or_a_blink_is_no_slow_pwm() {
    let mut wave = square("ctrl", 20_000, 10);
    wave.wait(MS).pulses("ctrl", 10, 10_000, 10_000).pulses("ctrl", 5, 100 * MS, 100 * MS);
    judged("sgm3756", &wave).assert_passed();
}

#[test]
fn a_coarse_capture_leaves_a_timing_rule_not_exercised() {
    let mut wave = Wave::new(&[("pwm", 0.0)]);
    let vcd = wave.wait(MS).pulses("pwm", 9, 4000, MS - 4000).vcd();
    let at =
        |rate| tracer("sc446", &[]).judge(&Capture::from_bytes(vcd.as_bytes(), None, Some(rate)).unwrap()).unwrap();
    assert_eq!(at(2e6).status("pwm.min-high"), Some(Status::Fail));
    assert_eq!(at(100e3).status("pwm.min-high"), Some(Status::NotExercised));
    assert_eq!(at(100e3).status("pwm.frequency"), Some(Status::Pass));
}

#[test]
fn rounding_picoseconds_breaks_no_limit() {
    let edges: String = (0..40).map(|edge| format!("#{} {}!\n", edge * 16_666_667, edge % 2)).collect();
    let vcd = format!("$timescale 1ps $end $var wire 1 ! pwmi $end $enddefinitions $end\n{edges}");
    assert_eq!(broken(&tracer("sc5012", &[]).judge(&open(vcd)).unwrap()), [""; 0]);
}

#[test]
fn a_pin_that_never_moves_gives_no_verdict() {
    assert_eq!(judged("sgm3756", Wave::new(&[("ctrl", 1.0)]).wait(MS)).verdict, Verdict::None);
}

#[test]
fn a_truncated_capture_is_judged_with_a_warning() {
    let report = tracer("sgm3756", &[]).judge(&open(square("ctrl", 20_000, 9).vcd() + "#1")).unwrap();
    assert_eq!((report.verdict, broken(&report)), (Verdict::Pass, vec!["capture.truncated"]));
}

#[test]
fn a_mapping_that_cannot_work_says_what_to_type() {
    let capture = open(square("D0", 20_000, 4).vcd());
    let refusal = |chip, maps: &[&str]| tracer(chip, maps).judge(&capture).unwrap_err().to_string();
    assert_eq!(
        refusal("sgm3756", &[]),
        "capture has no signal named CTRL\nsignals found: D0\nadd --map CTRL=SIGNAL (or =high, =low or =unknown)"
    );
    assert!(refusal("sc5012", &["SCL=D0"]).ends_with("add --map SDA=SIGNAL"));
    assert!(refusal("sgm3756", &["CTRL=D1"]).contains("has no signal `D1`"));
    assert!(refusal("sgm3756", &["CTLR=D0"]).contains("did you mean `ctrl`?"));
    assert!(refusal("sgm3756", &["CTRL"]).contains("write PIN=SIGNAL"));
    assert!(refusal("sgm3756", &["CTRL=D0", "ctrl=low"]).contains("mapped twice"));
    assert!(refusal("sgm3756", &["CTRL=D0", "vout=D0"]).contains("needs an analog signal"));

    let twins = "$timescale 1ns $end $var wire 1 ! a.CTRL $end $var wire 1 ? b.ctrl $end $enddefinitions $end\n";
    let ambiguous = tracer("sgm3756", &[]).judge(&open(twins)).unwrap_err().to_string();
    assert_eq!(ambiguous, "`ctrl` could be any of a.CTRL, b.ctrl\nname one in full: --map ctrl=a.CTRL");
}

#[test]
fn a_signal_can_be_inverted() {
    let mut wave = Wave::new(&[("nPWM", 0.0)]);
    let capture = open(wave.wait(MS).pulses("nPWM", 9, MS - 4000, 4000).vcd());
    let status = |map| tracer("sc446", &[map]).judge(&capture).unwrap().status("pwm.min-high");
    assert_eq!([status("PWM=nPWM"), status("PWM=!nPWM")], [Some(Status::Pass), Some(Status::Fail)]);
}

/// An oscilloscope's view of 25 kHz from 0 V to `top`, with ringing and noise.
fn scope(top: f64) -> Capture {
    let mut random = fastrand::Rng::with_seed(seed());
    let rows = (0..8000).map(|sample| {
        let (high, since) = (sample / 400 % 2 == 1, f64::from(sample % 400));
        let settling = (-since / 3.0).exp() * (since * 1.3).cos();
        let volts = top * if high { 1.0 - settling } else { settling } + (random.f64() - 0.5) * 0.04;
        format!("{:e},{volts:.3}\n", f64::from(sample) * 50e-9)
    });
    open(format!("Second,CH1\n{}", rows.collect::<String>()))
}

#[test]
fn an_analog_pin_is_judged_by_its_own_thresholds_and_rating() {
    let at = |top, map| tracer("sgm3756", &[map]).judge(&scope(top)).unwrap();
    for top in [1.8, 5.0] {
        let report = at(top, "CTRL=CH1");
        assert_eq!((report.status("pwm.frequency"), broken(&report)), (Some(Status::Pass), vec![]), "{report}");
    }
    assert_eq!(broken(&at(1.2, "CTRL=CH1")), ["pin.level"]);
    let through_a_probe = at(1.2, "CTRL=CH1*10");
    assert_eq!(broken(&through_a_probe), ["pin.rating"]);
    assert_eq!(through_a_probe.status("pwm.frequency"), Some(Status::Pass));
}

#[test]
fn a_level_between_the_limits_is_told_with_both_of_them() {
    let report = tracer("sgm3756", &["CTRL=CH1"]).judge(&scope(1.2)).unwrap();
    let message = &report.finding("pin.level").unwrap().message;
    assert!(message.contains("allowed at most 400 mV or at least 1.5 V"), "{message}");
}

#[test]
fn a_bus_line_that_rests_between_its_thresholds_is_a_finding() {
    let mut wave = Wave::new(&[("scl", 3.3), ("sda", 3.3)]);
    assert_eq!(broken(&judged("sc5012", wave.wait(MS).set("sda", 1.0).wait(MS))), ["pin.level"]);
}

/// An SC5012 that is shut down and then enabled, so that its state is known.
fn enabled() -> Wave {
    let mut wave = Wave::with_bus(&[("en", 0.0), ("pwmi", 0.0), ("flt", 1.0)]);
    wave.wait(500 * MS).set("en", 1.0).wait(500 * MS);
    wave
}

#[test]
fn the_devices_replies_are_judged_and_other_chips_are_not() {
    let reading = |value| {
        let mut wave = enabled();
        wave.write(0x50, &[0x02, 1, 2, 3]).write(0x2F, &[0x02, 0x40]).start().byte(0x20, false).stop();
        tracer("sc5012", &["temperature=25°C"]).judge(&open(wave.read(0x2F, 0x02, value).wait(MS).vcd())).unwrap()
    };
    assert_eq!((reading(0x40).status("register.readback"), broken(&reading(0x40))), (Some(Status::Pass), vec![]));
    assert_eq!(broken(&reading(0x41)), ["register.readback"]);
}

#[test]
fn the_hosts_use_of_the_registers_is_judged() {
    assert_eq!(broken(&judged("sc5012", enabled().write(0x2F, &[0x03, 1, 2]))), ["i2c.auto-increment"]);
    let unmapped = judged("sc5012", enabled().write(0x2F, &[0x20, 1]));
    assert_eq!(broken(&unmapped), ["i2c.unmapped"]);
    assert!(unmapped.findings[0].message.contains("was 0x20; allowed 0x00 to 0x0A"), "{unmapped}");
}

#[test]
fn a_fault_flag_is_judged_only_on_a_board_that_is_known_to_be_healthy() {
    let mut wave = enabled();
    let capture = open(wave.set("pwmi", 1.0).wait(500 * MS).set("flt", 0.0).wait(500 * MS).vcd());
    let verdict = |healthy| {
        tracer("sc5012", &["sync=low", "fsync=low", "temperature=25°C"]).healthy(healthy).judge(&capture).unwrap()
    };
    assert_eq!(broken(&verdict(false)), [""; 0]);
    assert_eq!(verdict(true).verdict, Verdict::Fail, "{}", verdict(true));
}

#[test]
fn a_sink_that_does_not_follow_the_pwm_is_found() {
    let following = |lit: u64| {
        let mut wave = Wave::new(&[("en", 0.0), ("pwm", 0.0), ("io1", 1.0)]);
        wave.wait(500 * MS).set("en", 1.0);
        for _ in 0..500 {
            wave.set("pwm", 1.0).wait(100).set("io1", 0.0).wait(lit).set("io1", 1.0);
            wave.wait(MS / 2 - lit).set("pwm", 0.0).wait(MS / 2 - 100);
        }
        tracer("sc446", &["string1=!io1", "temperature=25°C"]).healthy(true).judge(&open(wave.vcd())).unwrap()
    };
    assert_eq!(broken(&following(MS / 2)), [""; 0]);
    assert_eq!(broken(&following(MS / 4)), ["dimming.direct"]);
}

#[test]
fn a_wrong_current_fails_as_soon_after_the_start_as_in_a_test() {
    // Ten times the 20 mA, for 470 ms. The slowest credible part has settled after a third of a second.
    let row = |ms: u32| if ms < 30 { format!("{ms}e-3,0,0\n") } else { format!("{ms}e-3,3.3,0.2\n") };
    let capture = open(format!("Time (s),CTRL,current1 (A)\n{}", (0..500).map(row).collect::<String>()));
    let report = tracer("sgm3756", &[]).fresh(true).judge(&capture).unwrap();
    assert_eq!(report.status("current.accuracy"), Some(Status::Fail), "{report}");
}

mod public_captures {
    use super::*;

    #[test]
    #[ignore = "needs LEDPROOF_CAPTURES"]
    fn real_pwm_at_62_khz_suits_two_chips_and_is_too_fast_for_two() {
        let folder = std::path::PathBuf::from(std::env::var_os("LEDPROOF_CAPTURES").expect("LEDPROOF_CAPTURES is set"));
        let capture = Capture::open(&folder.join("sigrok/pwmtest_snippet.sr"), None).unwrap();
        for (chip, map, status, verdict) in [
            ("sgm3756", "CTRL=4", Status::Pass, Verdict::Pass),
            ("mc34845", "PWM=4", Status::Pass, Verdict::Pass),
            ("sc446", "PWM=4", Status::Fail, Verdict::Fail),
            ("sc5012", "PWMI=4", Status::Fail, Verdict::Fail),
        ] {
            let report = tracer(chip, &[map]).judge(&capture).unwrap();
            assert_eq!((report.status("pwm.frequency"), report.verdict), (Some(status), verdict), "{report}");
        }
    }
}
