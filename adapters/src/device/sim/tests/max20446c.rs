use super::*;

fn running(board: &Board) -> Dialogue {
    let mut chip = Dialogue::new(board);
    chip.high("en").high("dim").millis(1_000);
    chip
}

#[test]
fn starts_in_stages_and_settles_into_the_headroom_window() {
    let mut chip = Dialogue::new(&board("max20446c"));
    assert_near(chip.high("en").high("dim").watch(3).switching, 0.0);
    assert_near(chip.watch(1).switching, 2.2e6);
    assert_eq!(chip.millis(24).lit(), "......");
    assert_near(chip.watch(1).strings[0].current, 0.1);
    assert_near(chip.watch(1_000).vout, 6.0 * 3.1 + 1.03);
    assert!(!chip.fault_pin_is_low());
}

#[test]
fn only_variant_a_shifts_phase_and_by_the_string_count() {
    for (variant, strings, degrees) in [("A", 6, 60.0), ("A", 4, 90.0), ("B", 6, 0.0)] {
        let mut board = with_variant(board("max20446c"), variant);
        board.leds.strings = strings;
        assert_near(running(&board).pin("dim", pwm(1_000, 300)).watch(5).strings[1].phase, degrees / 360.0);
    }
}

#[test]
fn hybrid_dimming_lowers_the_current_and_then_chops_it() {
    let mut chip = running(&fitted(board("max20446c"), "r_set", 14e3));
    for (high, current, duty) in [(500, 30e-3, 1.0), (100, 15e-3, 0.4)] {
        let string = chip.pin("dim", pwm(1_000, high)).watch(5).strings[0];
        assert_near(string.current, current);
        assert_near(string.duty, duty);
    }
}

#[test]
fn a_grounded_sink_stops_the_start() {
    let mut chip = Dialogue::new(&board("max20446c"));
    assert_eq!(chip.fault(4, Fault::Ground).high("en").high("dim").millis(100).lit(), "......");
    assert!(chip.fault_pin_is_low());
}

#[test]
fn an_undervoltage_latches_only_after_the_blanking() {
    let mut chip = Dialogue::new(&board("max20446c"));
    chip.step(Step::Overload(true)).high("en").high("dim").millis(25).step(Step::Overload(false));
    assert_eq!(chip.millis(10).lit(), "******");
    assert_eq!(chip.step(Step::Overload(true)).micros(11).step(Step::Overload(false)).millis(100).lit(), "......");
    assert!(chip.fault_pin_is_low());
}

#[test]
fn an_open_string_latches_and_a_short_does_not() {
    let mut chip = running(&board("max20446c"));
    assert!(chip.fault(0, Fault::Short(3)).millis(11).fault_pin_is_low());
    assert_eq!(chip.mend(0).millis(11).lit(), "******");
    assert!(!chip.fault_pin_is_low());
    assert_eq!(chip.fault(1, Fault::Open).millis(1_000).mend(1).millis(HOUR).lit(), "*.****");
    assert!(chip.fault_pin_is_low());
}

#[test]
fn low_dimming_hides_a_short_and_has_hysteresis() {
    let mut chip = running(&board("max20446c"));
    chip.fault(0, Fault::Short(3));
    for (high, flagged) in [(50, true), (49, false), (51, false), (52, true)] {
        assert_eq!(chip.pin("dim", pwm(1_000, high)).millis(5).fault_pin_is_low(), flagged, "{high} µs");
    }
}

#[test]
fn thermal_shutdown_clears_by_itself() {
    let mut chip = running(&board("max20446c"));
    assert!(chip.heat(166.0).heat(151.0).millis(100).fault_pin_is_low());
    assert_eq!(chip.heat(149.0).millis(100).lit(), "******");
    assert!(!chip.fault_pin_is_low());
}

#[test]
fn the_boost_follows_a_faster_clock() {
    let mut chip = running(&fitted(board("max20446c"), "r_rt", 76.8e3));
    assert_near(chip.look().switching, 400e3);
    assert_near(chip.pin("rt", pwm(2, 1)).watch(1).switching, 500e3);
}
