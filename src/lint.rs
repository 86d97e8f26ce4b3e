//! Checks any file that a user writes.

use std::path::Path;
use std::sync::Arc;

use ledproof_oracle::design::check_example;
use ledproof_spec::Spec;
use ledproof_spec::yaml::{Document, Kind};

use crate::report::unknown_waivers;
use crate::{AdapterSource, Error, SavedCase, Suite};

/// Checks a spec, board, case or adapter file, told apart by its content. It runs nothing.
///
/// An error means that the file cannot be used. The warnings that it returns tell of a file that can, but may not do
/// what its author meant. Those of a board include those of its own spec, if that is not a bundled one.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let file = folder.path().join("adapter.yaml");
/// std::fs::write(&file, "format: 1\nkind: exec\ncomand: ./model")?;
/// assert!(ledproof::lint(&file).unwrap_err().to_string().contains("did you mean `command`?"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn lint(path: &Path) -> Result<Vec<String>, Error> {
    match Document::read(path)?.kind()? {
        Kind::Spec => return lint_spec(path),
        Kind::Board => return lint_board(path),
        Kind::Case => SavedCase::read(path)?.check()?,
        Kind::Adapter => _ = AdapterSource::parse(&path.to_string_lossy())?,
    }
    Ok(Vec::new())
}

fn lint_board(path: &Path) -> Result<Vec<String>, Error> {
    let suite = Suite::load(&path.to_string_lossy())?;
    let board = suite.model().board();
    let of_spec = board.spec_file.as_deref().map(lint_spec).transpose()?;
    Ok([unknown_waivers(board), of_spec.unwrap_or_default()].concat())
}

/// Loading a spec checks all but its worked examples.
fn lint_spec(path: &Path) -> Result<Vec<String>, Error> {
    let (spec, document) = (&Arc::new(Spec::load(path)?), Document::read(path)?);
    let faults = spec.formulas.iter().enumerate().flat_map(|(place, (name, formula))| {
        formula.examples.iter().enumerate().filter_map(move |(index, example)| {
            let fault = check_example(spec, place, example).err()?;
            Some((["formulas", name, "examples", &index.to_string(), "gives"].map(str::to_owned), fault))
        })
    });
    document.refuse_all(faults)?;
    Ok(spec.warnings(&document).iter().map(ToString::to_string).collect())
}
