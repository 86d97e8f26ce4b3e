//! Bad input, and files that cannot be written.

use std::path::PathBuf;

use ledproof_spec::text::{printable, shortened};
use ledproof_spec::yaml::FORMAT;

use crate::files::MOST_JSON_BYTES;
use crate::merge::MOST_ENTRIES;

const ENDINGS: &str = if cfg!(feature = "reports") {
    ".json, .xml (JUnit) or .html"
} else {
    ".json, or turn on the feature `reports` for .xml and .html"
};

/// What stops a command before or after its run. A broken adapter is not among these: it gives a
/// [`Report`](crate::Report) with no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error(transparent)]
    Input(#[from] ledproof_spec::Error),
    #[error(transparent)]
    Adapter(#[from] ledproof_adapters::SourceError),
    #[error("{}: {cause}", printable(.board))]
    Model { board: String, cause: ledproof_oracle::ModelError },
    #[error("cannot write {}: {cause}", printable(&.path.to_string_lossy()))]
    Write { path: PathBuf, cause: std::io::Error },
    #[error("cannot tell a report's format from {}; end its name in {ENDINGS}", printable(&.0.to_string_lossy()))]
    ReportFormat(PathBuf),
    #[error("{}:{line}:{column}: {}", printable(&.path.to_string_lossy()), printable(&shortened(.message, 300)))]
    Json { path: PathBuf, line: usize, column: usize, message: String },
    #[error(
        "{}: format {format} is newer than this version of ledproof, which reads format {FORMAT}: upgrade ledproof",
        printable(&.path.to_string_lossy())
    )]
    NewerFormat { path: PathBuf, format: u64 },
    #[error("{}: the file is larger than the limit of {} MiB", printable(&.0.to_string_lossy()), MOST_JSON_BYTES >> 20)]
    TooLarge(PathBuf),
    #[error("{}: the report holds more than the limit of {MOST_ENTRIES} boards, rules and findings", printable(&.0.to_string_lossy()))]
    TooManyEntries(PathBuf),
    #[error("cannot merge {} and {}: {cause}", printable(&.first.to_string_lossy()), printable(&.second.to_string_lossy()))]
    Merge { first: PathBuf, second: PathBuf, cause: crate::Mismatch },
}
