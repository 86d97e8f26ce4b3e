#![no_main]

use backlight_drivers::sgm3756::{PWM_HERTZ, Sgm3756};
use ledproof::{Fuzzer, Suite, hal::Driver};

thread_local! {
    static FUZZER: Fuzzer = Fuzzer::driver(Suite::load("sgm3756").unwrap().save_cases("ledproof-cases"), || {
        let driver = Driver::new(|wiring| Sgm3756::new(wiring.pwm("ctrl", PWM_HERTZ, 4_000), wiring.delay()));
        driver.on(Sgm3756::on).off(Sgm3756::off).level(u8::MAX, Sgm3756::set_level)
    }).unwrap();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FUZZER.with(|fuzzer| fuzzer.check(bytes)));
