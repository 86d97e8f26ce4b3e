use super::*;

fn running() -> Dialogue {
    let mut chip = Dialogue::new(&board("sgm3756"));
    chip.high("ctrl").millis(10);
    chip
}

#[test]
fn the_duty_sets_a_steady_current_within_the_tables_limits() {
    let board = fitted(board("sgm3756"), "r_set", 10.0);
    for (corner, milliamps) in
        [(Corner::Min, [19.35, 1.85, 0.165]), (Corner::Typ, [20.0, 2.03, 0.25]), (Corner::Max, [20.53, 2.25, 0.325])]
    {
        let mut chip = Dialogue::at(&board, corner);
        for (drive, milliamps) in [Drive::High, pwm(100, 10), pwm(100, 1)].into_iter().zip(milliamps) {
            let string = chip.pin("ctrl", drive).watch(10).strings[0];
            assert_near(string.current, milliamps * 1e-3);
            assert_near(string.duty, 1.0);
        }
    }
}

#[test]
fn shuts_down_after_more_than_two_and_a_half_milliseconds_low() {
    let mut chip = running();
    assert_near(chip.low("ctrl").micros(2_500).look().switching, 1.2e6);
    let off = chip.micros(1).look();
    assert_near(off.switching, 0.0);
    assert_near(off.vout, 3.6);
    assert!(value(off.supply_current) <= 1e-6);
}

#[test]
fn the_lockout_has_hysteresis() {
    let mut chip = running();
    assert_eq!(chip.supply(2.25).millis(10).lit(), "*");
    assert_eq!(chip.supply(2.15).supply(2.25).millis(10).lit(), ".");
    assert_eq!(chip.supply(2.35).millis(10).lit(), "*");
}

#[test]
fn an_open_string_latches_until_ctrl_is_toggled() {
    let mut chip = running();
    assert_eq!(chip.fault(0, Fault::Open).millis(1).mend(0).millis(HOUR).lit(), ".");
    assert_eq!(chip.cycle("ctrl").millis(10).lit(), "*");
}

#[test]
fn restarts_twenty_degrees_below_thermal_shutdown() {
    let mut chip = running();
    assert_eq!(chip.heat(161.0).heat(141.0).millis(10).lit(), ".");
    assert_eq!(chip.heat(139.0).millis(10).lit(), "*");
}
