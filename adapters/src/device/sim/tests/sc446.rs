use super::*;

fn running(board: &Board) -> Dialogue {
    let mut chip = Dialogue::new(board);
    chip.high("en").high("pwm").millis(100);
    chip
}

#[test]
fn the_sinks_follow_pwm_at_the_programmed_current() {
    let seen = running(&fitted(board("sc446"), "r_ioset", 2.61e3)).pin("pwm", pwm(5_000, 10)).watch(10);
    assert_near(seen.strings[2].current, 0.1);
    assert_near(seen.strings[2].duty, 0.002);
    assert_near(seen.strings[2].frequency, 200.0);
    assert_eq!(seen.fault, None);
}

#[test]
fn a_window_with_no_whole_period_reads_the_level_at_its_end() {
    let string = running(&board("sc446")).pin("pwm", pwm(5_000, 1_000)).watch(2).strings[0];
    assert_near(string.current, 0.261 / 4.32);
    assert_near(string.duty, 0.0);
    assert_near(string.frequency, 0.0);
}

#[test]
fn switching_begins_when_the_capacitor_reaches_its_threshold() {
    // 0.7 V on 100 nF at 4.5 µA is 15.6 ms, counted from when the ramp passes 4.3 V.
    let mut chip = Dialogue::new(&board("sc446"));
    chip.supply(0.0).high("en").high("pwm").step(Step::Supply { volts: 10.0, ramp: Nanos::millis(10) });
    assert_near(chip.micros(9_800).look().switching, 0.0);
    assert_near(chip.micros(100).look().switching, 700e3);
}

#[test]
fn standby_stops_the_switch_and_draws_three_milliamps() {
    let seen = running(&board("sc446")).low("pwm").watch(1);
    assert_near(seen.switching, 0.0);
    assert_near(seen.supply_current, 3e-3);
}

#[test]
fn an_open_string_hiccups_and_stays_off_until_a_thermal_shutdown() {
    let mut chip = running(&board("sc446"));
    // SS takes 200 ms to fall from 2.5 V to 0.5 V at 1 µA.
    assert_eq!(chip.fault(0, Fault::Open).millis(1).mend(0).millis(190).lit(), "...");
    assert_eq!(chip.millis(200).lit(), ".**");
    assert_eq!(chip.heat(151.0).heat(121.0).millis(1_000).lit(), "...");
    assert_eq!(chip.heat(119.0).millis(100).lit(), "***");
}

#[test]
fn a_short_latches_outside_the_blanking_until_a_hiccup() {
    let mut chip = running(&board("sc446"));
    assert_eq!(chip.low("pwm").pin("pwm", pwm(100, 1)).fault(1, Fault::Short(1)).millis(10).lit(), "***");
    assert_eq!(chip.high("pwm").millis(1).mend(1).millis(HOUR).lit(), "*.*");
    assert_eq!(chip.fault(2, Fault::Open).millis(1_000).lit(), "**.");
}

#[test]
fn a_control_voltage_dims_linearly() {
    let mut chip = running(&fitted(with_option(board("sc446"), "dimming", "linear"), "r_dim", 43.2e3));
    assert_near(chip.pin("ioset", Drive::Volts(0.5)).look().strings[0].current, 0.261 / 4.32);
    assert_near(chip.pin("ioset", Drive::Volts(3.0)).look().strings[0].current, 0.261 / 4.32 / 2.0);
}
