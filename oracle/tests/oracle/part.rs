//! The spec at one point.

use ledproof_oracle::{Corner, Part};

use crate::*;

fn last_seen(chip: &str, corner: Corner, steps: &str) -> Observation {
    let mut part = Part::new(&Model::new(&Board::load(chip).unwrap()).unwrap(), corner).unwrap();
    steps.split(';').filter_map(|step| part.apply(&step.parse().unwrap())).last().unwrap()
}

fn assert_near(seen: Option<Interval>, expected: f64, share: f64) {
    assert!(seen.is_some_and(|seen| (seen.lo / expected - 1.0).abs() <= share), "{seen:?} is not {expected}");
}

#[test]
fn a_part_has_the_values_of_its_corner() {
    let current = |corner| last_seen("sgm3756", corner, "pin ctrl high; wait 1 s; observe").strings[0].current;
    assert_near(current(Corner::Min), 0.1935 / 9.9, 1e-9);
    assert_near(current(Corner::Typ), 0.02, 1e-9);
    assert_near(current(Corner::Max), 0.2053 / 10.1, 1e-9);
}

#[test]
fn a_part_shows_nothing_where_the_datasheet_is_silent() {
    let seen = last_seen("sgm3756", Corner::Typ, "pin ctrl pwm 1 ms every 2 ms; wait 1 s; observe");
    assert_eq!(seen.strings[0].current, None);
}

#[test]
fn a_part_shuts_down_at_its_typical_temperature_and_restarts_a_hysteresis_lower() {
    let after = |steps| {
        last_seen("sgm3756", Corner::Typ, &format!("pin ctrl high; wait 1 s; {steps}; wait 1 s; observe")).switching
    };
    assert_eq!(after("temperature 161"), Some(Interval::ZERO));
    assert_eq!(after("temperature 161; wait 1 s; temperature 141"), Some(Interval::ZERO));
    assert_near(after("temperature 161; wait 1 s; temperature 25"), 1.2e6, 1e-9);
}

#[test]
fn a_fade_from_a_tenth_to_nine_tenths_takes_the_1151_cycles_of_the_worked_example() {
    let duty_after = |cycles: f64| {
        let steps = format!(
            "pin en high; wait 10 ms; i2c 0x2F write 0x01 0x17; i2c 0x2F write 0x04 0x66; wait 1 s; \
             i2c 0x2F write 0x03 0x03; i2c 0x2F write 0x04 0x9A; wait {} s; observe",
            cycles * 1024.0 / 11e6
        );
        last_seen("sc5012", Corner::Typ, &steps).strings[0].duty
    };
    assert_near(duty_after(818.0), 511.0 / 1023.0, 0.01);
    assert_near(duty_after(818.0 + 256.0), 767.0 / 1023.0, 0.01);
    assert_near(duty_after(1160.0), 922.0 / 1023.0, 1e-6);
}

#[test]
fn four_strings_are_11_6_microseconds_apart() {
    let seen = last_seen("sc5012", Corner::Typ, "pin en high; pin pwmi pwm 1 ms every 2 ms; wait 1 s; observe");
    let second = seen.strings[1];
    assert_near(Some(second.phase.unwrap() / second.frequency.unwrap()), 11.6e-6, 0.005);
}
