//! What the SGM3756, SC446 and MC34845 do between two settled states, and which rule each misdeed breaks.

use ledproof::Board;
use ledproof::adapters::{Device, Watched, sim};
use ledproof::oracle::{Case, Corner, Level, Model, Oracle, Violation};

/// `steps` are separated by semicolons. With no `fault`, the part is sound.
fn violations(chip: &str, fault: Option<&str>, steps: &str) -> Vec<Violation> {
    let board = Board::load(chip).unwrap();
    let mut device = fault.map_or_else(|| sim::simulator(&board), |fault| sim::faulty(&board, fault)).unwrap();
    let case = Case { corner: Corner::Typ, steps: steps.split(';').map(|step| step.parse().unwrap()).collect() };
    let mut oracle = Oracle::new(&Model::new(&board).unwrap(), Device::capabilities(&device).oracle_options());
    Watched::run(&mut device, &board, &case).unwrap().judge(&mut oracle)
}

/// Each row is a seeded fault, the rule that it must fail, and steps that a sound part passes.
fn assert_each_fails(chip: &str, rows: &[(&str, &str, &str)]) {
    let mut missed = Vec::new();
    for &(fault, rule, steps) in rows {
        assert_eq!(violations(chip, None, steps), [], "{steps}");
        let found = violations(chip, Some(fault), steps);
        if !found.iter().any(|it| it.rule_id == rule && it.level == Level::Fail) {
            missed.push((fault, rule, found.first().cloned()));
        }
    }
    assert_eq!(missed, []);
}

#[test]
fn the_sgm3756_is_judged_between_its_observations() {
    let open = "pin ctrl high; wait 400 ms; fault 1 open; wait 1 s";
    let start = "wait 100 ms; pin ctrl high; wait 400 ms";
    let warm = "pin ctrl high; wait 400 ms; temperature 50 °C; wait 1 ms";
    assert_each_fails(
        "sgm3756",
        &[
            ("ovp-high", "ovp.limit", open),
            ("ovp-early", "ovp.trip", open),
            ("no-soft-start", "startup.soft", start),
            ("flash-at-enable", "startup.soft", "pin ctrl high; pin ctrl low; wait 1 s; pin ctrl high; wait 1 ms"),
            ("current-overshoots", "startup.overshoot", start),
            ("output-overshoots", "output.overshoot", start),
            ("stays-boosted", "output.fall", "pin ctrl high; wait 10 ms; pin ctrl low; wait 1 s"),
            ("current-spikes", "current.ceiling", warm),
            ("light-drops-out", "current.steady", warm),
        ],
    );
}

#[test]
fn the_sc446_is_judged_between_its_observations() {
    let start = "wait 100 ms; pin pwm high; pin en high; wait 1 s";
    let open = "pin pwm high; pin en high; wait 1 s; fault 1 open; wait 10 s";
    let hot = "pin pwm high; pin en high; wait 1 s; temperature 190 °C; wait 10 s";
    let warm = "pin pwm high; pin en high; wait 1 s; temperature 50 °C; wait 1 ms";
    let restart = "pin pwm high; pin en high; wait 1 s; pin en low; wait 3 s; pin en high; wait 1 s";
    assert_each_fails(
        "sc446",
        &[
            ("ovp-high", "ovp.limit", open),
            ("ovp-early", "ovp.trip", open),
            ("restarts-charged", "hiccup.discharge", open),
            ("no-pull-down", "output.fall", hot),
            ("flash-at-enable", "startup.dark", start),
            ("output-overshoots", "output.overshoot", start),
            ("current-spikes", "current.ceiling", warm),
        ],
    );
    // Away from 25 °C the short threshold has no printed limit, so the strings may just have been latched off.
    let found = violations("sc446", Some("light-drops-out"), warm);
    assert!(found.iter().any(|it| it.rule_id == "current.steady"), "{found:?}");
    let found = violations("sc446", Some("lights-before-switching"), restart);
    assert!(found.iter().any(|it| it.rule_id.starts_with("startup.")), "{found:?}");
}

#[test]
fn the_mc34845_is_judged_between_its_observations() {
    let start = "wait 100 ms; pin pwm high; pin en high; wait 200 ms";
    let warm = "pin pwm high; pin en high; wait 200 ms; temperature 50 °C; wait 1 ms";
    assert_each_fails(
        "mc34845",
        &[
            ("output-overshoots", "ovp.limit", start),
            ("ovp-early", "ovp.trip", "pin pwm high; pin en high; wait 200 ms; fault 1 open; wait 1 s"),
            ("no-soft-start", "startup.soft", start),
            ("flash-at-enable", "startup.dark", "wait 100 ms; pin en high; wait 1 ms"),
            ("current-spikes", "current.ceiling", warm),
            ("light-drops-out", "current.steady", warm),
            ("fail-pulses", "fault.clear", warm),
        ],
    );
}

mod captures {
    use ledproof::report::Level;
    use ledproof::trace::Trace;
    use ledproof::{Board, Report};

    use crate::decode_formats::open;
    use crate::decode_signals::Wave;
    use crate::trace_rules::MS;

    fn failed(board: &str, wave: &Wave) -> Vec<String> {
        let trace = Trace::new(&Board::load(board).unwrap()).unwrap().fresh(true);
        let Report { findings, .. } = trace.judge(&open(wave.vcd())).unwrap();
        findings.into_iter().filter(|it| it.level == Level::Fail).map(|it| it.rule).collect()
    }

    #[test]
    fn the_mc34845s_output_may_overshoot_in_its_soft_start_but_not_past_the_ovp_level() {
        let peaking_at = |volts| {
            let mut wave = Wave::new(&[("en", 0.0), ("pwm", 0.0), ("vout", 8.6)]);
            wave.wait(MS).set("en", 1.0).set("pwm", 1.0).wait(2 * MS).set("vout", volts);
            failed("mc34845", wave.wait(MS).set("vout", 36.8).wait(200 * MS))
        };
        assert_eq!(peaking_at(48.0), [""; 0]);
        assert_eq!(peaking_at(70.0), ["ovp.limit"]);
    }

    #[test]
    fn the_sc446s_control_voltage_may_move_by_a_volt_in_ten_milliseconds() {
        let moving_a_volt_in = |time: u64| {
            let mut wave = Wave::new(&[("en", 0.0), ("pwm", 0.0), ("ioset", 0.5)]);
            wave.wait(MS).set("en", 1.0).set("pwm", 1.0).wait(500 * MS);
            (1..=20).for_each(|stair| _ = wave.wait(time / 20).set("ioset", 0.5 + f64::from(stair) / 20.0));
            failed(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/boards/sc446-linear.yaml"), wave.wait(MS))
        };
        assert_eq!(moving_a_volt_in(10 * MS), [""; 0]);
        assert_eq!(moving_a_volt_in(MS), ["dimming.slew"]);
    }

    #[test]
    fn the_sc446s_enable_may_rise_with_its_supply_but_not_before() {
        // A level of 1 makes EN a logic channel, and 3.3 a measured one at the board's own level.
        for high in [1.0, 3.3] {
            let leading_by = |time| {
                let mut wave = Wave::new(&[("en", 0.0), ("pwm", 0.0), ("vin", 0.0)]);
                failed("sc446", wave.wait(MS).set("en", high).wait(time).set("vin", 12.0).wait(100 * MS))
            };
            assert_eq!(leading_by(0), [""; 0], "{high}");
            assert_eq!(leading_by(50 * MS), ["pin.rating"], "{high}");
        }
    }
}

/// These models can only be sampled, or report their extremes through a simulator of their own.
#[cfg(feature = "cli")]
mod example_models {
    use crate::folder::Folder;

    /// The steps pass until `old` is replaced in `file`, and then fail `rule`.
    fn assert_fails(example: &str, [file, old, new]: [&str; 3], steps: &str, rule: &str) {
        let (folder, chip) = (Folder::of_example(example), example.split('-').next().unwrap());
        folder.write("case.yaml", format!("format: 1\nboard: {chip}\nsteps: [{steps}]"));
        let replay = || folder.line("replay case.yaml --device adapter.yaml");
        replay().assert(0, "");
        folder.edit(file, old, new);
        replay().assert(1, &format!("FAIL {chip} {rule}"));
    }

    #[test]
    #[ignore = "needs python3"]
    fn a_sampled_sgm3756_that_trips_at_60_v_fails() {
        let edit = ["model.py", "OVP_THRESHOLD = 38.0", "OVP_THRESHOLD = 60.0"];
        assert_fails("sgm3756-python", edit, "pin ctrl high, wait 300 ms, fault 1 open, wait 20 ms", "ovp.limit");
    }

    #[test]
    #[ignore = "needs python3"]
    fn a_sampled_sgm3756_with_no_soft_start_fails() {
        let edit = ["model.py", "SOFT_START = 2_000_000", "SOFT_START = 1"];
        assert_fails("sgm3756-python", edit, "wait 100 ms, pin ctrl high, wait 300 ms", "startup.soft");
    }

    #[test]
    #[ignore = "needs ghdl"]
    fn an_mc34845_whose_ovp_reference_is_low_fails() {
        let edit = ["mc34845.vhd", "ovp_reference : real := 6.9", "ovp_reference : real := 5.5"];
        let steps = "pin en high, pin pwm high, wait 100 ms, fault 1 open, wait 200 ms";
        assert_fails("mc34845-vhdl", edit, steps, "ovp.trip");
    }
}
