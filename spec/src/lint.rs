//! Checks a file without being told what kind it is.

use std::path::Path;

use crate::yaml::Document;
use crate::{Board, Error, Spec};

const SPEC_KEYS: [&str; 7] = ["source", "channels", "pins", "components", "parameters", "formulas", "rules"];
const BOARD_KEYS: [&str; 6] = ["supply", "ambient", "logic", "leds", "parts", "waivers"];

#[derive(Debug, thiserror::Error)]
#[error("this is neither a spec, which has `source` and `channels`, nor a board, which has `supply` and `leds`")]
struct UnknownKind;

/// Checks a spec or a board, told apart by its keys, and reports every fault that it finds.
pub fn lint(path: &Path) -> Result<(), Error> {
    let document = Document::read(path)?;
    let count = |keys: &[&str]| keys.iter().filter(|key| document.has_key(key)).count();
    match (count(&SPEC_KEYS), count(&BOARD_KEYS)) {
        (0, 0) => Err(document.error_at(&[], UnknownKind)),
        (spec, board) if spec > board => Spec::from_document(&document).map(drop),
        _ => Board::from_document(&document).map(drop),
    }
}
