//! The host's steps against its rules.

use ledproof_oracle::Nanos;

use crate::*;

fn host(chip: &str) -> Dialogue {
    Dialogue::on(&Board::load(chip).unwrap(), Options::HOST)
}

#[test]
fn a_pwm_frequency_is_legal_up_to_its_limits() {
    assert_eq!(host("sgm3756").take("pin ctrl pwm 5 µs every 10 µs; pin ctrl pwm 5 µs every 100 µs"), NOTHING);
    assert_eq!(host("sgm3756").take("pin ctrl pwm 5 µs every 9999 ns"), fails("pwm.frequency"));
    assert_eq!(host("sgm3756").take("pin ctrl pwm 5 µs every 100001 ns"), fails("pwm.frequency"));
}

#[test]
fn a_held_pin_is_no_slow_period() {
    let mut blinking = host("sgm3756");
    assert_eq!(blinking.take("pin ctrl high; wait 1 s; pin ctrl low; wait 1 s; pin ctrl high"), NOTHING);
    assert_eq!(blinking.exercised("pwm.frequency"), 0);
}

#[test]
fn a_time_too_coarse_to_judge_leaves_the_rule_not_exercised() {
    let mut options = Options::HOST;
    options.jitter = Nanos(100);
    let mut coarse = Dialogue::on(&Board::load("sgm3756").unwrap(), options);
    assert_eq!(coarse.take("pin ctrl pwm 5 µs every 9950 ns"), NOTHING);
    assert_eq!(coarse.exercised("pwm.frequency"), 0);
    assert_eq!(coarse.take("pin ctrl pwm 5 µs every 9800 ns"), fails("pwm.frequency"));
}

#[test]
fn a_time_that_is_at_its_limit_but_for_rounding_keeps_the_rule() {
    let mut options = Options::HOST;
    options.jitter = Nanos(1);
    let mut exact = Dialogue::on(&Board::load("sgm3756").unwrap(), options);
    assert_eq!(exact.take("pin ctrl pwm 5 µs every 100 µs"), NOTHING);
    assert_eq!(exact.exercised("pwm.frequency"), 1);
}

#[test]
fn only_the_first_pulse_has_to_be_the_longer_one() {
    let pulse = |width| format!("wait 1 ms; pin pwm high; wait {width}; pin pwm low;");
    assert_eq!(host("mc34845").take(&format!("pin en high; {}{}", pulse("400 ns"), pulse("300 ns"))), NOTHING);
    assert_eq!(host("mc34845").take(&format!("pin en high; {}", pulse("399 ns"))), fails("pwm.first-pulse"));
}

#[test]
fn a_supply_that_comes_last_must_rise_within_2_ms() {
    let rise =
        |time| host("mc34845").take(&format!("supply 0; wait 1 s; pin en high; pin pwm high; supply 5 V in {time}"));
    assert_eq!(rise("2 ms"), NOTHING);
    assert_eq!(rise("2.1 ms"), fails("supply.sequence"));
    assert_eq!(
        host("mc34845").take("supply 0; wait 1 s; supply 9 V in 1 s; wait 1 s; pin en high; pin pwm high"),
        NOTHING
    );
}

#[test]
fn a_transfer_moves_one_byte_of_a_mapped_register() {
    let running = |transfer| host("sc5012").take(&format!("pin en high; wait 20 ms; i2c 0x2F {transfer}"));
    assert_eq!(running("write 0x0A 0x01 clock 2.5 µs"), NOTHING);
    assert_eq!(running("write 0x0A 0x01 clock 2499 ns"), fails("i2c.clock"));
    assert_eq!(running("write 0x03 0x01 0xFF"), fails("i2c.auto-increment"));
    assert_eq!(running("write 0x0B 0x01"), fails("i2c.unmapped"));
}

#[test]
fn a_write_is_too_soon_until_the_string_check_can_have_ended() {
    // The check typically takes 1 ms, and the spec assumes at least half of that.
    let after = |wait| host("sc5012").take(&format!("pin en high; wait {wait}; i2c 0x2F write 0x02 0xFF"));
    assert_eq!(after("500 µs"), NOTHING);
    assert_eq!(after("499 µs"), warns("i2c.too-soon"));
}

#[test]
fn the_pll_divider_must_bring_sync_within_a_tenth_of_11_mhz() {
    // At 50 kHz, 12.1 MHz is 242 periods, which NPLL = 240 gives.
    let with = |npll: u8| {
        let mut dialogue = host("sc5012");
        dialogue.take("pin en high; wait 20 ms");
        dialogue.replies(&format!("i2c 0x2F write 0x08 {npll}"), Some(&[]));
        dialogue.replies("i2c 0x2F write 0x01 0xBD", Some(&[]));
        dialogue.take("pin sync pwm 10 µs every 20 µs")
    };
    assert_eq!(with(240), NOTHING);
    assert_eq!(with(241), warns("sync.divider"));
}
