#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| ledproof_fuzz::parsers::fst(bytes));
