use ledproof_spec::{Board, Error};

use crate::support::{BOARD, assert_refusals, board, edited};

fn refuses(name: &str, edits: &[(&'static str, &str, &str)]) {
    assert_refusals(name, edits.iter().map(|&(title, old, new)| (title, board(&edited(BOARD, old, new)))));
}

#[test]
fn bad_parts_are_refused() {
    refuses(
        "board_parts",
        &[
            ("misspelt required part", "r_iset", "r_isett"),
            ("part repeated in another case", "r_set: 20k", "r_set: 20k\n  R_SET: 10k"),
            ("wrong dimension", "4.7 µF", "4.7 µH"),
            ("negative", "4.7 µF", "-4.7 µF"),
            ("ambiguous comma", "12k", "12,000"),
            ("tolerance with no percent sign", "±1%", "±1"),
            ("tolerance of everything", "±1%", "±100%"),
            ("unknown tie", "r_set: 20k", "r_set: gnd"),
            ("word where there are no ties", "4.7 µF", "open"),
            ("value between a strap's rows", "r_set: 20k", "r_set: 20.3k"),
            ("no value", " 4.7 µF", ""),
        ],
    );
}

#[test]
fn bad_ranges_are_refused() {
    refuses(
        "board_ranges",
        &[
            ("typ above max", "typ: 12 V", "typ: 18 V"),
            ("min above max", "min: -40 °C", "min: 90 °C"),
            ("missing side", ", max: 16 V", ""),
            ("slipped prefix", "3.3 V", "3.3 mV"),
            ("decimal comma between braces", "min: 9 V", "min: 9,5 V"),
            ("too many strings and no LEDs", "strings: 2\n  per_string: 8", "strings: 3\n  per_string: 0"),
        ],
    );
}

#[test]
fn bad_choices_are_refused() {
    refuses(
        "board_choices",
        &[
            ("chip", "chip.yaml", "sc5021"),
            ("variant", "variant: B", "variant: C"),
            ("option", "control:", "contrl:"),
            ("choice", "single-wire", "single_wire"),
            ("erratum", "level_reset", "reset"),
            ("reading", "zero", "half"),
            ("waiver with no reason", "Measured on the bench", ""),
        ],
    );
}

#[test]
fn bad_arguments_are_refused() {
    let board = board(BOARD).unwrap();
    assert_refusals(
        "board_arguments",
        [
            ("chip", Board::load("sgm3765")),
            ("variant", board.with_variant("Z")),
            ("choice", board.with_option("control", "wire")),
        ],
    );
    assert!(matches!(Board::load("missing.yaml"), Err(Error::Read { .. })));
}

#[test]
fn a_missing_spec_is_reported_at_the_line_that_names_it() {
    let message = board(&edited(BOARD, "chip.yaml", "gone.yaml")).unwrap_err().to_string();
    assert!(message.contains("board.yaml:2:7: cannot read ") && message.contains("gone.yaml"), "{message}");
}
