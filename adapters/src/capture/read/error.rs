//! Why a capture cannot be read.

use std::fmt;

use ledproof_spec::text::printable;

use super::limit::INFLATED_LIMIT;

/// A capture that cannot be read, and where the trouble is.
#[derive(Debug)]
#[non_exhaustive]
pub struct CaptureError {
    pub file: String,
    /// Counted from 1, in the formats that have lines.
    pub line: Option<u64>,
    pub problem: Problem,
}

impl fmt::Display for CaptureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", printable(&self.file))?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        write!(f, ": {}", printable(&self.problem.to_string()))
    }
}

impl std::error::Error for CaptureError {}

/// What is wrong with a capture.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("the file is empty")]
    Empty,
    #[error("not a capture: expected VCD, FST, a sigrok session (.sr) or a table of times and values")]
    UnknownFormat,
    #[error("this is {0}, which cannot be read as it is; {1}")]
    Unsupported(&'static str, &'static str),
    #[error("the capture does not say how fast it was sampled; add --sample-rate, such as --sample-rate 1MHz")]
    NoSampleRate,
    #[error("the capture has no signals")]
    NoSignals,
    #[error("time runs backwards, from {from} to {to}")]
    TimeRunsBackwards { from: String, to: String },
    #[error("a time lies more than 100 years after the start")]
    TooLong,
    #[error("the file ends before its list of signals does")]
    CutInHeader,
    #[error("expected {expected}, found `{found}`")]
    Expected { expected: &'static str, found: String },
    #[error("no $var declares the identifier `{0}`")]
    Undeclared(String),
    #[error("`{0}` has another decimal mark than the numbers above it; save the table without thousands separators")]
    MixedDecimalMarks(String),
    #[error("a word or line is longer than 1 MiB")]
    Overlong,
    #[error("the contents inflate past the limit of {} GiB; save a shorter capture", INFLATED_LIMIT >> 30)]
    InflatesPastLimit,
    #[error("a pipe may carry at most {} GiB; save the capture to a file", INFLATED_LIMIT >> 30)]
    LongPipe,
    #[error("the zip member `{0}` inflates past its stated size or fails its checksum")]
    DamagedMember(String),
    #[error("the zip has no `{0}`, so it is not a whole sigrok session")]
    MissingMember(String),
    #[error("the zip is damaged: {0}")]
    DamagedZip(Box<dyn std::error::Error + Send + Sync>),
    #[error("the FST file is damaged")]
    DamagedFst,
    #[error("the FST file was cut short, and FST names its signals last; let the simulation finish, or dump a VCD")]
    UnfinishedFst,
}

/// A problem and its line, before the file's name is added.
#[derive(Debug)]
pub(super) struct Located(pub Option<u64>, pub Problem);

pub(super) type Result<T> = std::result::Result<T, Located>;

impl<P: Into<Problem>> From<P> for Located {
    fn from(problem: P) -> Self {
        Self(None, problem.into())
    }
}

impl Located {
    pub fn in_file(self, file: &str) -> CaptureError {
        CaptureError { file: file.to_owned(), line: self.0, problem: self.1 }
    }
}

impl Problem {
    pub(super) fn expected(expected: &'static str, found: impl AsRef<[u8]>) -> Self {
        Self::Expected { expected, found: excerpt(found.as_ref()) }
    }

    pub(super) fn on_line(self, line: u64) -> Located {
        Located(Some(line), self)
    }
}

/// Enough of a word to find it by.
pub(super) fn excerpt(word: &[u8]) -> String {
    String::from_utf8_lossy(word).chars().take(40).collect()
}
