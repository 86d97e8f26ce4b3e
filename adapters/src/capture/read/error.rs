//! Why a capture cannot be read.

use std::fmt;

use ledproof_spec::text::printable;

use super::limit::INFLATED_LIMIT;

/// A capture that cannot be read, and where the trouble is.
#[derive(Debug)]
#[non_exhaustive]
pub struct CaptureError {
    /// The path as it was given, or `capture` for one that was read from bytes.
    pub file: String,
    /// Counted from 1, in the formats that have lines.
    pub line: Option<u64>,
    /// What is wrong there.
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
    /// The system could not open or read the file.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file holds no bytes at all.
    #[error("the file is empty")]
    Empty,
    /// Its content is that of no format that can be read.
    #[error("not a capture: expected VCD, FST, a sigrok session (.sr) or a table of times and values")]
    UnknownFormat,
    /// It is of a known kind that cannot be read. The first text names the kind, and the second says what to do.
    #[error("this is {0}, which cannot be read as it is; {1}")]
    Unsupported(&'static str, &'static str),
    /// Its samples have no times, and no sample rate was given.
    #[error("the capture does not say how fast it was sampled; add --sample-rate, such as --sample-rate 1MHz")]
    NoSampleRate,
    /// It is well formed, but records nothing.
    #[error("the capture has no signals")]
    NoSignals,
    /// A time is earlier than the one before it.
    #[error("time runs backwards, from {from} to {to}")]
    TimeRunsBackwards {
        /// The time that came first in the file.
        from: String,
        /// The earlier time that followed it.
        to: String,
    },
    /// A time is more than a century after the start, which is taken for damage.
    #[error("a time lies more than 100 years after the start")]
    TooLong,
    /// The file was cut short before its first value.
    #[error("the file ends before its list of signals does")]
    CutInHeader,
    /// A word or a cell is not one that the format allows at its place.
    #[error("expected {expected}, found `{found}`")]
    Expected {
        /// What may come there, in words.
        expected: &'static str,
        /// The first 40 characters of what came.
        found: String,
    },
    /// A VCD gives a value for this identifier, which its header does not list.
    #[error("no $var declares the identifier `{0}`")]
    Undeclared(String),
    /// This cell of a table has a decimal comma where earlier ones had a point, or the reverse.
    #[error("`{0}` has another decimal mark than the numbers above it; save the table without thousands separators")]
    MixedDecimalMarks(String),
    /// A word or a line is too long to be part of any real capture, so it is not held in memory.
    #[error("a word or line is longer than 1 MiB")]
    Overlong,
    /// A compressed capture would unpack to more than ledproof is willing to read.
    #[error("the contents inflate past the limit of {} GiB; save a shorter capture", INFLATED_LIMIT >> 30)]
    InflatesPastLimit,
    /// More came through a pipe than ledproof is willing to keep. A file has no such limit.
    #[error("a pipe may carry at most {} GiB; save the capture to a file", INFLATED_LIMIT >> 30)]
    LongPipe,
    /// This member of a sigrok session's zip is not what the zip's directory says that it is.
    #[error("the zip member `{0}` inflates past its stated size or fails its checksum")]
    DamagedMember(String),
    /// The zip lacks this member, which a sigrok session needs.
    #[error("the zip has no `{0}`, so it is not a whole sigrok session")]
    MissingMember(String),
    /// The zip's own structure cannot be read, for this reason.
    #[error("the zip is damaged: {0}")]
    DamagedZip(Box<dyn std::error::Error + Send + Sync>),
    /// The blocks of an FST file cannot be decoded.
    #[error("the FST file is damaged")]
    DamagedFst,
    /// An FST file lacks the list of signals that a simulator writes when it finishes.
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
