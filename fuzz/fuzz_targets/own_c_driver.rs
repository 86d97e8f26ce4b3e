#![no_main]

use ledproof::{AdapterSource, Fuzzer, Suite};

thread_local! {
    static FUZZER: Fuzzer = Fuzzer::host(
        Suite::load("sc5012").unwrap().save_cases("ledproof-cases"),
        AdapterSource::parse("examples/firmware/c-sc5012/adapter.yaml").unwrap(),
    ).unwrap();
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| FUZZER.with(|fuzzer| fuzzer.check(bytes)));
