//! Checks any file that a user writes.

use std::path::Path;
use std::sync::Arc;

use ledproof_oracle::design::check_example;
use ledproof_spec::Spec;
use ledproof_spec::yaml::{Document, Kind};

use crate::{AdapterSource, Error, SavedCase, Suite};

/// Checks a spec, board, case or adapter file, told apart by its content. It runs nothing.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let file = folder.path().join("adapter.yaml");
/// std::fs::write(&file, "format: 1\nkind: exec\ncomand: ./model")?;
/// assert!(ledproof::lint(&file).unwrap_err().to_string().contains("did you mean `command`?"));
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn lint(path: &Path) -> Result<(), Error> {
    match Document::read(path)?.kind()? {
        Kind::Spec => lint_spec(path),
        Kind::Board => {
            Suite::load(&path.to_string_lossy())?.model().board().spec_file.as_deref().map_or(Ok(()), lint_spec)
        }
        Kind::Case => SavedCase::read(path)?.check(),
        Kind::Adapter => Ok(AdapterSource::parse(&path.to_string_lossy()).map(drop)?),
    }
}

/// Loading a spec checks all but its worked examples.
fn lint_spec(path: &Path) -> Result<(), Error> {
    let (spec, document) = (&Arc::new(Spec::load(path)?), Document::read(path)?);
    let faults = spec.formulas.iter().enumerate().flat_map(|(place, (name, formula))| {
        formula.examples.iter().enumerate().filter_map(move |(index, example)| {
            let fault = check_example(spec, place, example).err()?;
            Some((["formulas", name, "examples", &index.to_string(), "gives"].map(str::to_owned), fault))
        })
    });
    Ok(document.refuse_all(faults)?)
}
