//! What goes wrong with a file, and how it is shown.

use std::fmt;
use std::path::PathBuf;

use crate::text::{nearest, printable, shortened};

/// Why a file or a name was refused. The message is complete, and safe to print on a terminal.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read.
    #[error("cannot read {}: {cause}", printable(&path.to_string_lossy()))]
    Read {
        /// The path as it was given.
        path: PathBuf,
        /// What the system answered.
        cause: std::io::Error,
    },
    /// The file was read, and has these faults.
    #[error("{}", .0.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))]
    Invalid(Vec<Diagnostic>),
    /// A name that did not come from a file names nothing.
    #[error(transparent)]
    Unknown(#[from] UnknownName),
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Invalid(vec![diagnostic])
    }
}

/// One fault, at its place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The file's path as it was given, or the name that stands for it.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// What is wrong, without the place. It may hold any character of the file.
    pub message: String,
    pub(crate) source_line: String,
    /// How many characters offend.
    pub(crate) width: usize,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const CONTEXT: usize = 70;
        let Self { file, line, column, message, source_line, width } = self;
        write!(f, "{}:{line}:{column}: {}", printable(file), printable(&shortened(message, 600)))?;
        if source_line.trim().is_empty() {
            return Ok(());
        }
        let piece = |from: usize, count: usize| {
            let text: String = source_line.chars().skip(from).take(count).collect();
            printable(&text.replace('\t', " ")).into_owned()
        };
        let (start, width) = (column.saturating_sub(1), (*width).clamp(1, CONTEXT));
        let hidden = start.saturating_sub(CONTEXT);
        let before = format!("{}{}", if hidden > 0 { "…" } else { "" }, piece(hidden, start - hidden));
        let (offence, after) = (piece(start, width), shortened(&piece(start + width, CONTEXT + 1), CONTEXT));
        let (margin, indent) = (" ".repeat(line.to_string().len()), " ".repeat(before.chars().count()));
        let carets = "^".repeat(offence.chars().count().max(1));
        write!(f, "\n {line} | {before}{offence}{after}\n {margin} | {indent}{carets}")
    }
}

/// A name that is not among those allowed. Its message offers the near name, or else the choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct UnknownName {
    kind: &'static str,
    name: String,
    hint: Hint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Hint {
    Near(String),
    Choices(Vec<String>),
    TooManyToList,
}

impl UnknownName {
    /// `kind` says what was wanted, such as "pin".
    pub fn new<'a, S>(kind: &'static str, name: &str, known: impl IntoIterator<Item = &'a S>) -> Self
    where
        S: AsRef<str> + ?Sized + 'a,
    {
        let known: Vec<&str> = known.into_iter().map(S::as_ref).collect();
        let hint = match nearest(name, known.iter().copied()) {
            Some(near) => Hint::Near(near.to_owned()),
            None if known.len() > 24 => Hint::TooManyToList,
            None => Hint::Choices(known.into_iter().map(str::to_owned).collect()),
        };
        Self { kind, name: shortened(name, 80), hint }
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown {} `{}`", self.kind, printable(&self.name))?;
        match &self.hint {
            Hint::Near(near) => write!(f, "; did you mean `{}`?", printable(near)),
            Hint::Choices(choices) if choices.is_empty() => write!(f, "; there are none to choose from"),
            Hint::Choices(choices) => write!(f, "; choose from {}", printable(&choices.join(", "))),
            Hint::TooManyToList => Ok(()),
        }
    }
}
