//! One function for each parser. None may panic or hang, and what parses must also be fit for use.
//!
//! `tests/suite/regressions.rs` includes this file, to run the seeds and past finds under plain `cargo test`.

use std::fmt::Display;
use std::io::{self, Cursor, Write};

use ledproof::adapters::capture::{Capture, Format};
use ledproof::adapters::protocol;
use ledproof::oracle::Step;
use ledproof::spec::expr::{Expr, ExprError};
use ledproof::spec::{Quantity, Spec, Unit};
use ledproof::trace::{Decoding, Trace};
use ledproof::{AdapterSource, Board, SavedCase, Suite};

/// The fuzzer's bytes must not choose a file to read, so text that could hold a path loses these.
const SEPARATORS: [char; 2] = ['/', '\\'];
const EXAMPLE_BOARD: &str = include_str!("../../spec/tests/spec/example/board.yaml");

pub fn spec(bytes: &[u8]) {
    if shown(Spec::parse(&String::from_utf8_lossy(bytes), "chip.yaml")).is_none() {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("chip.yaml"), bytes).unwrap();
    if let Some(board) = shown(Board::parse(EXAMPLE_BOARD, &folder.path().join("board.yaml").to_string_lossy())) {
        use_board(&board);
    }
}

pub fn board(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).replace(SEPARATORS, " ");
    let Some(board) = shown(Board::parse(&text, "nowhere/board.yaml")) else { return };
    let written = board.to_yaml();
    assert_eq!(Board::parse(&written, "written.yaml").unwrap().to_yaml(), written);
    use_board(&board);
}

fn use_board(board: &Board) {
    show(ledproof::design(board));
    if let Some(suite) = shown(Suite::new(board)) {
        show(suite.cases(1).test_device(&AdapterSource::parse("sim").unwrap()).unwrap());
    }
}

pub fn case(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).replace(SEPARATORS, " ");
    for step in text.lines().filter_map(|line| line.trim_start_matches([' ', '-']).parse::<Step>().ok()) {
        assert_eq!(step.to_string().parse(), Ok(step));
    }
    let Some(case) = shown(SavedCase::parse(&text, "nowhere/case.yaml")) else { return };
    if let Some(suite) = shown(case.check()).and_then(|()| shown(Suite::new(case.board()))) {
        shown(suite.replay_device(&case, &AdapterSource::parse("sim").unwrap()).map(show));
    }
}

pub fn quantity(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    for unit in [Unit::NONE, Unit::VOLT, Unit::OHM, Unit::SECOND, Unit::CELSIUS] {
        shown(Quantity::parse_with_tolerance(&text, unit));
    }
    if let Some(quantity) = shown(text.parse::<Quantity>()) {
        show(quantity);
        assert_eq!(quantity.exact().parse(), Ok(quantity), "written as {}", quantity.exact());
    }
}

pub fn expression(bytes: &[u8]) {
    if let Some(expr) = shown(String::from_utf8_lossy(bytes).parse::<Expr>()) {
        let written = expr.node.to_string();
        let again = written.parse::<Expr>().map(|again| again.node);
        // The spaces that it gains can take it past the limit on length.
        assert!(again == Ok(expr.node) || again == Err(ExprError::TooLong), "written as {written}: {again:?}");
    }
}

pub fn protocol(bytes: &[u8]) {
    for strings in [1, 4] {
        shown(protocol::decode_bytes(bytes, strings));
    }
}

pub fn vcd(bytes: &[u8]) {
    capture(bytes, Format::Vcd);
}

pub fn fst(bytes: &[u8]) {
    capture(bytes, Format::Fst);
}

pub fn csv(bytes: &[u8]) {
    capture(bytes, Format::Table);
}

/// Mutation hardly ever keeps a zip's checksums right, so bytes that are no zip are made into one: `|` parts the
/// metadata, the logic samples and the analog samples.
pub fn sigrok(bytes: &[u8]) {
    if bytes.starts_with(b"PK") {
        return capture(bytes, Format::Sigrok);
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let names = ["metadata", "logic-1-1", "analog-1-4-1", "logic-1-2", "analog-1-4-2"];
    for (name, contents) in names.into_iter().zip(bytes.split(|byte| *byte == b'|')) {
        archive.start_file(name, stored).unwrap();
        archive.write_all(contents).unwrap();
    }
    capture(archive.finish().unwrap().get_ref(), Format::Sigrok);
}

fn capture(bytes: &[u8], format: Format) {
    thread_local! {
        static TRACE: Trace = Trace::new(&Board::load("sgm3756").unwrap()).unwrap();
    }
    let Some(capture) = shown(Capture::from_bytes(bytes, Some(format), None)) else { return };
    let specs = [Spec::bundled("sc5012").unwrap()];
    let Some(decoding) = shown(Decoding::new(&capture, None, &[], &specs)) else { return };
    shown(decoding.write_text(io::sink()));
    shown(TRACE.with(|trace| trace.judge(&capture)).map(show));
}

/// The value. An error is put into words, since that too must not panic.
fn shown<T>(result: Result<T, impl Display>) -> Option<T> {
    result.map_err(show).ok()
}

fn show(text: impl Display) {
    std::hint::black_box(text.to_string());
}
