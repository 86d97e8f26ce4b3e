//! Bad input, and files that cannot be written.

use std::path::PathBuf;

use ledproof_oracle::ModelError;
use ledproof_spec::Board;
use ledproof_spec::text::{printable, shortened};
use ledproof_spec::yaml::FORMAT;

use crate::shard::Shard;

/// The size of the largest JSON file that is read.
pub(crate) const MOST_JSON_BYTES: u64 = 64 << 20;
/// The most boards, rules and findings in a report that is merged. Joining takes time as the square of this.
pub(crate) const MOST_ENTRIES: usize = 5_000;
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
    Model { board: String, cause: ModelError },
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
    Merge { first: PathBuf, second: PathBuf, cause: Mismatch },
}

impl Error {
    pub(crate) fn of_model(board: &Board, cause: ModelError) -> Self {
        Self::Model { board: board.name.clone(), cause }
    }
}

/// Why two reports cannot be merged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Mismatch {
    #[error("they are the same report")]
    SameReport,
    #[error("both are shard {0}")]
    RepeatedShard(Shard),
    #[error("shards {0} and {1} divide the run differently")]
    ShardCount(Shard, Shard),
    #[error("they are shards with different seeds, {0} and {1}")]
    Seed(u64, u64),
    #[error("they are shards with a different --cases or --for")]
    Budget,
    #[error("they are shards whose board has the same name and different values")]
    Board,
    #[error("they are shards from different versions of ledproof, {} and {}", printable(.0), printable(.1))]
    Version(String, String),
}
