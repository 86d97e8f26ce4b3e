//! Each example driver against a part. They keep every rule, so even a warning is a find.

#![no_main]

use ledproof::hal::Firmware;
use ledproof::{Board, Fuzzer};
use ledproof_fuzz::{OneOf, strict_suite};

#[path = "../../examples/firmware/rust-max20446c/harness.rs"]
mod max20446c;
#[path = "../../examples/firmware/rust-mc34845/harness.rs"]
mod mc34845;
#[path = "../../examples/firmware/rust-sc446/harness.rs"]
mod sc446;
#[path = "../../examples/firmware/rust-sc5012/harness.rs"]
mod sc5012;
#[path = "../../examples/firmware/rust-sgm3756/harness.rs"]
mod sgm3756;
#[path = "../../examples/firmware/rust-mc34845-single-wire/harness.rs"]
mod single_wire;

const SINGLE_WIRE: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/firmware/rust-mc34845-single-wire/board.yaml");

fn fuzzer<F: Into<Firmware> + 'static>(board: &str, firmware: fn() -> F) -> Fuzzer {
    Fuzzer::driver(strict_suite(&Board::load(board).unwrap()), firmware).unwrap()
}

thread_local! {
    static DRIVERS: OneOf = OneOf(vec![
        fuzzer("max20446c", max20446c::firmware),
        fuzzer("mc34845", mc34845::firmware),
        fuzzer("sc446", sc446::firmware),
        fuzzer("sc5012", sc5012::firmware),
        fuzzer("sgm3756", sgm3756::firmware),
        fuzzer(SINGLE_WIRE, single_wire::firmware),
    ]);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| DRIVERS.with(|drivers| drivers.check(bytes)));
