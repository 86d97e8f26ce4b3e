//! Checks any file that a user writes.

use std::path::Path;

use ledproof_spec::yaml::Document;

use crate::{AdapterSource, Error, SavedCase, Suite};

/// Checks a spec, board, case or adapter file, told apart by its content. It runs nothing.
pub fn lint(path: &Path) -> Result<(), Error> {
    let document = Document::read(path)?;
    if document.has_key("steps") {
        SavedCase::read(path)?.check()
    } else if document.has_key("kind") {
        Ok(AdapterSource::parse(&path.to_string_lossy()).map(drop)?)
    } else if document.has_key("leds") {
        Suite::load(&path.to_string_lossy()).map(drop)
    } else {
        Ok(ledproof_spec::lint(path)?)
    }
}
