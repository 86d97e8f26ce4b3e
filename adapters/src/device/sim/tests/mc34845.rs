use super::*;

fn running(board: &Board) -> Dialogue {
    let mut chip = Dialogue::new(board);
    chip.high("en").high("pwm").millis(10);
    chip
}

fn pulses(high: u64) -> Drive {
    Drive::Pwm { period: Nanos::micros(100), high: Nanos(high) }
}

#[test]
fn the_resistor_sets_the_current_and_the_variant_the_frequency() {
    for (variant, frequency) in [("base", 600e3), ("A", 1200e3), ("B", 300e3), ("C", 600e3), ("D", 300e3)] {
        let seen = running(&with_variant(fitted(board("mc34845"), "r_iset", 5.1e3), variant)).look();
        assert_near(seen.switching, frequency);
        assert_near(seen.strings[5].current, 30e-3);
        assert_near(seen.vout, 36.75);
    }
}

#[test]
fn a_single_wire_wakes_on_a_wide_pulse_and_sleeps_after_the_timeout() {
    let board = with_option(board("mc34845"), "control", "single-wire");
    for (corner, timeout) in [(Corner::Min, 27_000), (Corner::Typ, 30_000), (Corner::Max, 33_000)] {
        let mut chip = Dialogue::at(&board, corner);
        assert_eq!(chip.pin("pwm", pulses(1_500)).millis(10).lit(), "......");
        assert_eq!(chip.pin("pwm", pulses(1_600)).millis(10).lit(), "******");
        assert!(value(chip.low("pwm").micros(timeout - 1).look().supply_current) >= 5e-3);
        assert!(value(chip.micros(2).look().supply_current) <= 10e-6);
    }
}

#[test]
fn narrow_pulses_let_the_output_rise_to_its_limit() {
    let mut board = board("mc34845");
    assert_near(running(&board).pin("pwm", pulses(300)).watch(1).vout, 6.9 * 7.04);
    board.parts.retain(|name, _| !name.starts_with("r_ovp"));
    assert_near(running(&board).pin("pwm", pulses(300)).watch(1).vout, 60.0);
}

#[test]
fn fail_is_low_until_a_string_opens() {
    let mut chip = running(&board("mc34845"));
    assert!(chip.fault_pin_is_low());
    assert_eq!(chip.fault(3, Fault::Open).millis(1).mend(3).lit(), "***.**");
    assert!(!chip.fault_pin_is_low());
    assert!(chip.cycle("en").millis(10).fault_pin_is_low());
}

#[test]
fn a_short_needs_seven_volts_and_ten_microseconds() {
    let mut chip = running(&board("mc34845"));
    assert_eq!(chip.fault(0, Fault::Short(2)).millis(1).lit(), "******");
    assert_eq!(chip.low("pwm").pin("pwm", pulses(9_999)).fault(0, Fault::Short(3)).millis(1).lit(), "******");
    assert_eq!(chip.pin("pwm", pulses(10_000)).millis(1).lit(), ".*****");
}

#[test]
fn ten_milliseconds_of_overload_latch_the_chip_off() {
    for (millis, lit) in [(9, "******"), (11, "......")] {
        let mut chip = running(&board("mc34845"));
        assert_eq!(chip.step(Step::Overload(true)).millis(millis).step(Step::Overload(false)).millis(10).lit(), lit);
    }
}
