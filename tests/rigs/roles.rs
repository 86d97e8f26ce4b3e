//! A rig finds the chip's supply range by its role, and never goes without it.

use std::fs;

use ledproof::Board;
use ledproof::spec::Spec;

use crate::support::{PROBE, RigFile, SERIAL};

/// An example rig, whose chip's spec is a user's own with each of `edits` made.
fn with_own_spec(example: &str, chip: &str, edits: &[(&str, &str)]) -> RigFile {
    let file = RigFile::new(example, &[(&format!("board: {chip}"), "board: board.yaml")], "");
    let spec = edits.iter().fold(Spec::bundled_text(chip).unwrap().to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{chip} has no `{old}`");
        text.replacen(old, new, 1)
    });
    let board = Board::reference_text(chip).unwrap().replace(&format!("chip: {chip}"), "chip: mine.yaml");
    fs::write(file.folder.path().join("mine.yaml"), spec).unwrap();
    fs::write(file.folder.path().join("board.yaml"), board).unwrap();
    file
}

const ROLE: &str = "  supply_range: supply_range\n";

#[test]
fn an_adjustable_supply_stays_below_the_parameter_in_the_role() {
    let narrow = "parameters:\n  v_in: { text: Supply, min: 5 V, max: 14 V, table: text, use: reference, source: x }\n";
    let file = with_own_spec(PROBE, "sc5012", &[(ROLE, "  supply_range: v_in\n"), ("parameters:\n", narrow)]);
    let highest = file.parse().unwrap().rig().unwrap().capabilities().supply.unwrap().hi;
    // The board and the rig file both allow 16 V, and the source is good to 20 mV.
    assert!((highest - 13.98).abs() < 1e-9, "{highest}");
}

#[test]
fn with_no_supply_range_only_a_rig_with_a_fixed_supply_opens() {
    let refusal = with_own_spec(PROBE, "sc5012", &[(ROLE, "")]).parse().unwrap_err().to_string();
    assert!(refusal.contains("rig.yaml:") && refusal.contains("set `supply_range` to a parameter"), "{refusal}");
    assert!(with_own_spec(SERIAL, "sgm3756", &[(ROLE, "")]).parse().is_ok());
}
