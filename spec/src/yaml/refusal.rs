//! The limits of a file, and why one is refused before its content is looked at.

/// The `format` that this version reads and writes.
pub const FORMAT: u32 = 1;
/// The size of the largest file that is read. The scanner may hold 300 times as much while it looks ahead.
pub const MAX_BYTES: usize = 512 << 10;
pub(super) const MAX_DEPTH: usize = 32;
pub(super) const MAX_NODES: usize = 100_000;

#[derive(Debug, thiserror::Error)]
pub(super) enum Refusal {
    #[error("the file is larger than the limit of {} KiB", MAX_BYTES >> 10)]
    TooLarge,
    #[error("the file holds nothing")]
    Empty,
    #[error("control character U+{:04X}; is this a text file?", u32::from(*.0))]
    Control(char),
    #[error("not valid YAML: {0}")]
    Syntax(String),
    #[error("the file nests deeper than the limit of {}", MAX_DEPTH)]
    TooDeep,
    #[error("the file holds more than the limit of {} keys and values", MAX_NODES)]
    TooMany,
    #[error("aliases expand the file beyond its limits")]
    AliasExpansion,
    #[error("`{key}` is repeated; it is first given on line {first}")]
    RepeatedKey { key: String, first: usize },
    #[error("a key must be plain text")]
    ComplexKey,
    #[error("a second YAML document starts here; a file holds only one")]
    SecondDocument,
    #[error("format {0} is newer than this version of ledproof, which reads format {FORMAT}: upgrade ledproof")]
    NewerFormat(String),
    #[error("unknown format; write `format: {FORMAT}`")]
    UnknownFormat,
}
