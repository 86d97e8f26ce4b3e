#![no_main]

thread_local!(static BOARDS: ledproof_fuzz::OneOf = ledproof_fuzz::simulators("sgm3756"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| BOARDS.with(|boards| boards.check(bytes)));
