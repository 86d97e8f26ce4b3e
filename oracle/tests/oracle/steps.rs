//! Steps as text.

use ledproof_oracle::{Drive, Nanos, PinName, Step};

fn step(text: &str) -> Step {
    text.parse().unwrap()
}

#[test]
fn a_step_reads_as_people_type_it() {
    let pwm = Drive::Pwm { period: Nanos(50_000), high: Nanos(12_500) };
    for text in ["pin ctrl pwm 12.5 µs every 50 µs", "PIN CTRL PWM 12,5us  EVERY 0.05ms"] {
        assert_eq!(step(text), Step::Pin(PinName::new("ctrl").unwrap(), pwm));
    }
    assert_eq!(step("supply 3V3 in 2ms"), Step::Supply { volts: 3.3, ramp: Nanos::millis(2) });
    assert_eq!(step("i2c 47 write 1 0xb5"), step("i2c 0x2F write 0x01 0xB5 clock 10 µs"));
}

#[test]
fn a_bad_step_says_what_is_wrong() {
    for (text, message) in [
        ("wait 3 V", "`3 V` is not a time between zero and a year"),
        ("wait -1 s", "`-1 s` is not a time between zero and a year"),
        ("pin en pwm 2 ms every 1 ms", "`2 ms` is not a high time between zero and the period"),
        ("fault 0 open", "`0` is not a string's number, counted from 1"),
        ("i2c 0x5E0", "`0x5E0` is not a 7-bit address"),
        ("i2c 0x2F read", "this step is written `i2c ADDRESS [write BYTE...] [read COUNT] [clock PERIOD]`"),
        ("overload", "this step is written `overload on|off`"),
    ] {
        assert_eq!(text.parse::<Step>().unwrap_err().to_string(), message);
    }
}
