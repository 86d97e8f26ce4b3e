//! How the set of states grows, is pruned, and stays bounded.

use ledproof_spec::Spec;

use crate::*;

#[test]
fn a_threshold_that_may_be_crossed_keeps_both_branches_until_one_is_seen() {
    // The lockout rises at 2.5 V at most, and typically at 2.3 V.
    let unsure = || Dialogue::device("sgm3756", "pin ctrl high; supply 0 V; wait 1 s; supply 2.3 V; wait 1 s");
    assert_eq!(unsure().sees(0.0), NOTHING);
    let mut seen_on = unsure();
    assert_eq!(seen_on.sees(0.02), NOTHING);
    assert_eq!(seen_on.sees(0.0), warns("current.present"));
}

#[test]
fn hysteresis_is_checked_against_the_threshold_that_this_part_showed() {
    let mut part = Dialogue::device("sgm3756", "pin ctrl high; supply 0 V; wait 1 s; supply 2.28 V; wait 1 s");
    assert_eq!(part.sees(0.0), NOTHING);
    part.take("supply 2.31 V; wait 1 s");
    assert_eq!(part.sees(0.02), NOTHING);
    part.take("supply 2.28 V; wait 1 s");
    assert_eq!(part.clone().sees(0.02), NOTHING);
    assert_eq!(part.sees(0.0), warns("current.present"));
}

#[test]
fn a_ramp_starts_the_chip_only_when_it_reaches_the_threshold() {
    // The lockout is passed in the last 2.2 ms, and SS then takes at least 8 ms to start the converter.
    let ramped = |options| {
        let mut part = Dialogue::on(&Board::load("sc446").unwrap(), options);
        part.take("supply 0 V; wait 9 s; pin en high; pin pwm high; supply 4.6 V in 20 ms; wait 1 ms");
        part
    };
    assert_eq!(ramped(Options::DEVICE).sees(0.0), NOTHING);
    assert_eq!(ramped(Options::DEVICE).sees(0.06).len(), 1);
    let mut of_any_shape = Options::DEVICE;
    of_any_shape.straight_ramps = false;
    assert_eq!(ramped(of_any_shape).sees(0.06), NOTHING);
}

#[test]
fn the_end_of_an_overload_may_or_may_not_trip_the_overvoltage_latch() {
    let released = || Dialogue::device("sgm3756", "pin ctrl high; overload on; wait 50 µs; overload off; wait 1 s");
    assert_eq!((released().sees(0.02), released().sees(0.0)), (NOTHING, NOTHING));
    assert_eq!(released().sees(0.01).len(), 1);
}

#[test]
fn a_set_that_gives_up_keeps_no_threshold_of_one_of_its_worlds() {
    // A part that enters low-dimming mode above 47 µs stops looking at the mended string, and may keep its flag.
    let mut part = Dialogue::device(
        "max20446c",
        "pin en high; pin dim pwm 46 µs every 200 µs; wait 40 ms; fault 1 short 2; fault 2 short 1; fault 3 short 1; \
         fault 4 short 1; fault 5 short 1; fault 6 short 1; mend 2; mend 3; pin dim pwm 400 ns every 40 µs; \
         pin en low; wait 500 µs; pin en high; pin dim pwm 100 µs every 200 µs; wait 100 ms; \
         mend 1; pin dim pwm 47 µs every 2 ms; wait 10 ms",
    );
    let flagged = Observation { fault: Some(Interval::ZERO), ..Observation::default() };
    assert_eq!(part.answer("observe", Some(&flagged)), NOTHING);
}

#[test]
fn a_pulse_of_no_length_may_or_may_not_be_noticed() {
    let glitched = || {
        let mut dialogue = Dialogue::device("sc5012", "pin en high; pin pwmi high; wait 1 s");
        dialogue.replies("i2c 0x2F write 0x05 0x42", Some(&[]));
        dialogue.take("pin en low; pin en high; wait 1 s");
        dialogue
    };
    assert_eq!(glitched().replies("i2c 0x2F write 0x05 read 1", Some(&[0x42])), NOTHING);
    assert_eq!(glitched().replies("i2c 0x2F write 0x05 read 1", Some(&[0x00])), NOTHING);
    assert_eq!(glitched().replies("i2c 0x2F write 0x05 read 1", Some(&[0x43])).len(), 1);
}

#[test]
fn a_day_of_steady_pwm_is_one_step() {
    let mut dimmed = Dialogue::device("sgm3756", "pin ctrl pwm 1 µs every 10 µs; wait 86400 s");
    assert_eq!(dimmed.oracle.now().seconds(), 86_400.0);
    assert_eq!(dimmed.clone().sees(0.0203 / 10.0), NOTHING);
    assert_eq!(dimmed.sees(0.024 / 10.0), fails("dimming.table"));
}

#[test]
fn the_set_stays_bounded_with_nothing_to_prune_it_and_recovers_at_a_reset() {
    for chip in Spec::bundled_names().iter().filter(|chip| **chip != "sgm3756") {
        let mut blind = Dialogue::device(chip, "pin en high; pin pwm high; pin pwmi high; pin dim high");
        for round in 0..80 {
            let (string, volts, celsius) = (round % 3 + 1, 4.0 + f64::from(round % 7) / 20.0, 140 + round % 30);
            blind.take(&format!(
                "fault {string} short 2; supply {volts}; temperature {celsius}; wait 30 µs; pin en low"
            ));
            blind.take(&format!(
                "pin en high; i2c 0x2F write 0x05 {round}; supply 12; temperature 25; wait 4 ms; mend {string}"
            ));
            assert!(blind.oracle.size() <= 96, "{chip}: {}", blind.oracle.size());
        }
        blind.take("pin en low; wait 1 s");
        assert_eq!(blind.sees(0.05), fails("shutdown.off"), "{chip}");
    }
}

#[test]
fn a_machine_that_cycles_for_an_hour_may_be_in_either_state() {
    let spec = "
        format: 1
        chip: blinker
        source: { vendor: v, title: t, revision: r }
        channels: 1
        machines:
          lamp:
            source: s
            always: [{ when: vin < 1 V, to: dark }]
            states:
              dark: [{ when: vin >= 1 V, for: 1 ms .. 2 ms, to: lit }]
              lit: [{ for: 1 ms .. 2 ms, to: dark }]
        rules:
          dark: { subject: device, text: t, source: s, when: lamp is dark, check: seen.current == 0 A }
          lit: { subject: device, text: t, source: s, when: lamp is lit, check: seen.current == 1 A }";
    let mut board = Board::load("sgm3756").unwrap();
    board.spec = Spec::parse(&spec.replace("\n        ", "\n"), "blinker.yaml").unwrap().into();
    let mut blinker = Dialogue::on(&board, Options::DEVICE);
    blinker.take("supply 0 V; wait 1 ms; supply 3 V; wait 0.9 ms");
    assert_eq!(blinker.clone().sees(1.0), fails("dark"));
    blinker.take("wait 3600 s");
    assert_eq!(blinker.clone().sees(0.0), NOTHING);
    assert_eq!(blinker.clone().sees(1.0), NOTHING);
    assert_eq!(blinker.sees(0.5).len(), 1);
}
