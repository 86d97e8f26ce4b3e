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
    /// A spec, board or case file cannot be read, or is not valid.
    #[error(transparent)]
    Input(#[from] ledproof_spec::Error),
    /// An adapter's name or file is not valid.
    #[error(transparent)]
    Adapter(#[from] ledproof_adapters::SourceError),
    /// The board's spec cannot be compiled for the oracle.
    #[error("{}: {cause}", printable(.board))]
    Model {
        /// The board's name or file.
        board: String,
        /// What the oracle cannot follow.
        cause: ModelError,
    },
    /// A report, case or corpus cannot be written. Any earlier file of that name is left whole.
    #[error("cannot write {}: {cause}", printable(&.path.to_string_lossy()))]
    Write {
        /// The file that was to be written.
        path: PathBuf,
        /// What the operating system said.
        cause: std::io::Error,
    },
    /// The extension of this path names no format that a report can be written in.
    #[error("cannot tell a report's format from {}; end its name in {ENDINGS}", printable(&.0.to_string_lossy()))]
    ReportFormat(PathBuf),
    /// A report or a corpus is not the JSON that ledproof writes.
    #[error("{}:{line}:{column}: {}", printable(&.path.to_string_lossy()), printable(&shortened(.message, 300)))]
    Json {
        /// The file that was being read.
        path: PathBuf,
        /// Where the mistake is, counted from 1.
        line: usize,
        /// Where it is in that line, counted from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// A JSON file was written by a later version of ledproof, in a format that this one does not know.
    #[error(
        "{}: format {format} is newer than this version of ledproof, which reads format {FORMAT}: upgrade ledproof",
        printable(&.path.to_string_lossy())
    )]
    NewerFormat {
        /// The file that was being read.
        path: PathBuf,
        /// The version of the format that the file declares.
        format: u64,
    },
    /// This JSON file is too large to be read.
    #[error("{}: the file is larger than the limit of {} MiB", printable(&.0.to_string_lossy()), MOST_JSON_BYTES >> 20)]
    TooLarge(PathBuf),
    /// This report holds too many boards, rules and findings to be merged.
    #[error("{}: the report holds more than the limit of {MOST_ENTRIES} boards, rules and findings", printable(&.0.to_string_lossy()))]
    TooManyEntries(PathBuf),
    /// Two reports do not belong together.
    #[error("cannot merge {} and {}: {cause}", printable(&.first.to_string_lossy()), printable(&.second.to_string_lossy()))]
    Merge {
        /// The report that was given earlier.
        first: PathBuf,
        /// The report that does not fit with it.
        second: PathBuf,
        /// How they differ, or repeat each other.
        cause: Mismatch,
    },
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
    /// One report was given twice, perhaps under two names.
    #[error("they are the same report")]
    SameReport,
    /// Both reports cover this shard of one run.
    #[error("both are shard {0}")]
    RepeatedShard(Shard),
    /// These two shards are parts of different numbers of shards.
    #[error("shards {0} and {1} divide the run differently")]
    ShardCount(Shard, Shard),
    /// The shards drew their cases from these two seeds, and so are not parts of one run.
    #[error("they are shards with different seeds, {0} and {1}")]
    Seed(u64, u64),
    /// The shards were asked for different numbers of cases, or only one of them was a campaign.
    #[error("they are shards with a different --cases or --for")]
    Budget,
    /// The shards' boards have one name and different values.
    #[error("they are shards whose board has the same name and different values")]
    Board,
    /// These two versions of ledproof made the shards, and a seed gives other cases in each.
    #[error("they are shards from different versions of ledproof, {} and {}", printable(.0), printable(.1))]
    Version(String, String),
}
