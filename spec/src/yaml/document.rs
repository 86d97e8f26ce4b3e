//! One file that has been read, and errors that point into it.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde::de::DeserializeOwned;

use super::outline::{self, Node, Span};
use super::refusal::{FORMAT, MAX_BYTES, Refusal};
use super::{any_case, rest};
use crate::{Diagnostic, Error, text};

/// What the carets stand under.
#[derive(Clone, Copy)]
pub(crate) enum Focus<'a> {
    Key,
    Value,
    /// This word of the value.
    Word(&'a str),
}

/// One YAML file that is well formed, within the limits, and of a `format` that this version reads.
#[derive(Debug)]
pub struct Document {
    file: NamedText,
    root: Node,
}

/// A file's decoded text, under the name that errors give it.
#[derive(Debug)]
struct NamedText {
    name: String,
    text: String,
}

/// Text copied from a web page has no-break spaces, which YAML does not take for indentation or after a key.
fn with_plain_spaces(text: &str) -> String {
    let mut before = '\n';
    let plain = |c| {
        before = if c == '\u{a0}' && "\n :-,{[".contains(before) { ' ' } else { c };
        before
    };
    text.chars().map(plain).collect()
}

impl NamedText {
    fn diagnostic(&self, span: Span, message: impl Display) -> Diagnostic {
        Diagnostic {
            file: self.name.clone(),
            line: span.line,
            column: span.column + 1,
            message: message.to_string(),
            source_line: self.text.lines().nth(span.line.saturating_sub(1)).unwrap_or_default().to_owned(),
            width: if span.end_line == span.line { span.end_column.saturating_sub(span.column) } else { usize::MAX },
        }
    }
}

impl Document {
    /// Reads a file in any encoding that [`text::decode`] knows.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|cause| Error::Read { path: path.to_owned(), cause })?;
        Self::from_bytes(&bytes, &path.to_string_lossy())
    }

    /// `name` stands for the file in errors.
    pub fn parse(text: &str, name: &str) -> Result<Self, Error> {
        Self::from_bytes(text.as_bytes(), name)
    }

    fn from_bytes(bytes: &[u8], name: &str) -> Result<Self, Error> {
        let mut file = NamedText { name: name.to_owned(), text: String::new() };
        if bytes.len() > MAX_BYTES {
            return Err(file.diagnostic(Span::point(1, 0), Refusal::TooLarge).into());
        }
        file.text = with_plain_spaces(&text::decode(bytes));
        let root = outline::scan(&file.text).map_err(|(span, refusal)| file.diagnostic(span, refusal))?;
        let document = Self { file, root };
        document.check_format().map_err(|refusal| document.error_at(&["format"], refusal))?;
        Ok(document)
    }

    /// Comes before all else, since a newer file may be wrong by today's rules in any way.
    fn check_format(&self) -> Result<(), Refusal> {
        let Some((_, format)) = self.root.child("format") else { return Ok(()) };
        match format.text().parse::<f64>() {
            Ok(number) if number == f64::from(FORMAT) => Ok(()),
            Ok(number) if number > f64::from(FORMAT) => Err(Refusal::NewerFormat(format.text().to_owned())),
            _ => Err(Refusal::UnknownFormat),
        }
    }

    /// The file's name, as errors show it.
    pub fn name(&self) -> &str {
        &self.file.name
    }

    /// Whether the top level has this key, in any letter case.
    pub fn has_key(&self, key: &str) -> bool {
        self.root.child(key).is_some()
    }

    pub(super) fn has_path(&self, path: &[&str]) -> bool {
        path.iter().try_fold(&self.root, |node, key| Some(node.child(key)?.1)).is_some()
    }

    /// The file's content. A struct's keys and an enum's words match in any letter case, except under serde's
    /// `flatten`, `tag` and `untagged`, which hide the names.
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T, Error> {
        let deserializer = serde_yaml::Deserializer::from_str(&self.file.text);
        any_case::deserialize(deserializer).map_err(|error| self.explain(&error).into())
    }

    /// As [`deserialize`](Self::deserialize), for a struct that has every top-level key but those `taken`.
    pub fn deserialize_rest<T: DeserializeOwned>(&self, taken: &[&str]) -> Result<T, Error> {
        let deserializer = serde_yaml::Deserializer::from_str(&self.file.text);
        any_case::deserialize(rest::Rest::new(deserializer, taken)).map_err(|error| self.explain(&error).into())
    }

    /// Puts serde's error at the offending text, and in the words of YAML rather than of Rust.
    fn explain(&self, error: &serde_yaml::Error) -> Diagnostic {
        const REWORDINGS: [(&str, &str); 10] = [
            ("missing field `format`", "missing key `format`; start the file with `format: 1`"),
            ("missing field", "missing key"),
            ("duplicate field", "repeated key"),
            ("invalid type: unit value,", "there is no value;"),
            ("invalid type: map, expected a string", "expected text; write it with no colon, or in quotes"),
            ("invalid type: string", "found the text"),
            ("invalid type: sequence", "found a list"),
            ("expected a sequence", "expected a list, such as [a, b]"),
            ("expected u8", "expected a whole number from 0 to 255"),
            ("expected usize", "expected a whole number"),
        ];
        let (line, column) = error.location().map_or((1, 1), |location| (location.line(), location.column()));
        let message = error.to_string().replacen(&format!(" at line {line} column {column}"), "", 1);
        let start = Span::point(line, column.saturating_sub(1));
        let span = match message.split_once("duplicate field `") {
            Some((_, key)) => self.root.repeated_key_at(start, key.trim_end_matches('`')),
            None => self.root.scalar_at(start),
        };
        let message = REWORDINGS.into_iter().fold(message, |message, (old, new)| message.replace(old, new));
        self.file.diagnostic(span.unwrap_or(start), message)
    }

    /// An error that points at the value under `path`: keys in any letter case, and list positions from `"0"`.
    /// Where the file has no such value, it points at the nearest key above.
    pub fn error_at(&self, path: &[&str], message: impl Display) -> Error {
        self.diagnostic(path, Focus::Value, message).into()
    }

    pub(super) fn diagnostic(&self, path: &[impl AsRef<str>], focus: Focus<'_>, message: impl Display) -> Diagnostic {
        let (key, value) = self.root.descend(path);
        let span = match (focus, value) {
            (Focus::Value, Some(value)) => value,
            (Focus::Word(word), Some(value)) => value.narrowed(&self.file.text, word).unwrap_or(value),
            _ => key,
        };
        self.file.diagnostic(span, message)
    }
}
