//! A file as people really save it reads the same as a clean one.

use std::fs;

use ledproof_spec::yaml::{Document, Kind};
use ledproof_spec::{Board, Spec};

use crate::support::{BOARD, SPEC, board, edited, spec};

fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let latin = crlf.replace('Ω', "ohm").chars().map(|c| u8::try_from(c).unwrap()).collect();
    vec![
        ("UTF-8 with a mark", marked.clone().into_bytes()),
        ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with CRLF", utf16(&crlf, u16::to_le_bytes)),
        ("UTF-16BE", utf16(text, u16::to_be_bytes)),
        ("CR", text.replace('\n', "\r").into_bytes()),
        ("Windows-1252", latin),
        ("UTF-8 with a stray byte", [text.as_bytes(), b"# at 25 \xB0C\n"].concat()),
        ("no-break spaces", text.replace("\n ", "\n\u{a0}").replace(": ", ":\u{a0}").into_bytes()),
        ("numbers in quotes", text.replace("format: 1", "format: '1'").into_bytes()),
    ]
}

#[test]
fn specs_and_boards_read_the_same_in_every_encoding() {
    let folder = tempfile::tempdir().unwrap();
    let (chip_file, board_file) = (folder.path().join("chip.yaml"), folder.path().join("board.yaml"));
    let read = |chip: &[u8], board: &[u8]| {
        fs::write(&chip_file, chip).and_then(|()| fs::write(&board_file, board)).unwrap();
        format!("{:?}", Board::load(board_file.to_str().unwrap()).unwrap_or_else(|error| panic!("{error}")))
    };
    let clean = read(SPEC.as_bytes(), BOARD.as_bytes());
    for ((encoding, chip), (_, board)) in encodings(SPEC).into_iter().zip(encodings(BOARD)) {
        assert_eq!(read(&chip, &board), clean, "{encoding}");
    }
}

#[test]
fn a_board_reads_the_same_in_another_letter_case() {
    let shouted =
        BOARD.replace('µ', "u").to_uppercase().replace("CHIP.YAML", "chip.yaml").replace("VARIANT: B", "Variant: b");
    let shouted = edited(&shouted, "MEASURED ON THE BENCH", "Measured on the bench");
    assert_eq!(board(&shouted).unwrap().to_yaml(), board(BOARD).unwrap().to_yaml());
}

#[test]
fn a_specs_keys_and_words_read_in_another_letter_case() {
    let mixed = SPEC
        .replace("text:", "Text:")
        .replace("min:", "MIN:")
        .replace("role: dim", "Role: DIM")
        .replace("reset-registers", "Reset-Registers");
    assert_eq!(format!("{:?}", Spec::parse(&mixed, "chip.yaml").unwrap()), format!("{:?}", spec()));
}

#[test]
fn a_name_that_refers_to_another_takes_that_ones_spelling() {
    let mixed = [
        ("to: open", "to: Open"),
        ("otherwise: v_wide", "otherwise: V_WIDE"),
        ("component: r_set", "component: R_SET"),
        ("[vcc, 1000]", "[VCC, 1000]"),
        ("prefer: full", "prefer: Full"),
    ]
    .into_iter()
    .fold(SPEC.to_owned(), |text, (old, new)| edited(&text, old, new));
    assert_eq!(format!("{:?}", Spec::parse(&mixed, "chip.yaml").unwrap()), format!("{:?}", spec()));
}

#[test]
fn text_that_looks_like_a_number_stays_as_typed() {
    assert_eq!(spec().source.revision, "1.10");
}

#[test]
fn modest_aliases_and_document_markers_are_fine() {
    let text = edited(&edited(BOARD, "logic: 3.3 V", "logic: &level 3.1 V"), "forward: 3.1 V", "forward: *level");
    assert_eq!(board(&format!("---\n{text}...\n")).unwrap().leds.forward.typ, 3.1);
}

#[test]
fn a_file_is_known_by_its_keys_even_with_one_missing() {
    let kind = |text: &str| Document::parse(text, "file.yaml").unwrap().kind();
    assert_eq!(kind(&edited(SPEC, "channels: 2\n", "")).unwrap(), Kind::Spec);
    assert_eq!(kind(&edited(BOARD, "logic: 3.3 V\n", "kind: panel\n")).unwrap(), Kind::Board);
    assert!(kind("name: other").unwrap_err().to_string().contains("no spec, board, case or adapter file"));
}

#[test]
fn a_file_with_any_line_missing_is_read_or_refused_at_one_of_its_lines() {
    let lines: Vec<&str> = SPEC.lines().collect();
    for missing in 0..lines.len() {
        let text = [&lines[..missing], &lines[missing + 1..]].concat().join("\n");
        if let Err(ledproof_spec::Error::Invalid(faults)) = Spec::parse(&text, "chip.yaml") {
            assert!(faults.iter().all(|fault| (1..=lines.len()).contains(&fault.line)), "without line {missing}");
        }
    }
}
