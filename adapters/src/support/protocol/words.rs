//! Words, and the fixed units of the numbers among them.

use std::iter::Peekable;
use std::str::{FromStr, SplitAsciiWhitespace};

use ledproof_oracle::{Nanos, PinName};
use ledproof_spec::Interval;

use super::error::ProtocolError;

/// How many counts on the wire make one base SI unit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale(f64);

impl Scale {
    pub(crate) const WHOLE: Self = Self(1.0);
    pub(crate) const MILLI: Self = Self(1e3);
    pub(crate) const MICRO: Self = Self(1e6);
    pub(crate) const NANO: Self = Self(1e9);

    /// Up to here every count survives the trip through an `f64`. It also stands for "no bound".
    const LARGEST: i64 = 1_000_000_000_000_000;

    pub(crate) fn count(self, value: f64) -> i64 {
        ((value * self.0).round() as i64).clamp(-Self::LARGEST, Self::LARGEST)
    }

    pub(crate) fn value(self, count: i64) -> f64 {
        count.clamp(-Self::LARGEST, Self::LARGEST) as f64 / self.0
    }
}

/// Whether a line is blank or a comment.
pub(crate) fn is_remark(line: &str) -> bool {
    matches!(line.trim_start().as_bytes().first(), None | Some(b'#'))
}

/// A cursor over one line, whose errors quote the line.
pub(crate) struct Words<'a> {
    line: &'a str,
    rest: Peekable<SplitAsciiWhitespace<'a>>,
    latest: Option<&'a str>,
}

impl<'a> Words<'a> {
    pub(crate) fn new(line: &'a str) -> Self {
        Self { line, rest: line.split_ascii_whitespace().peekable(), latest: None }
    }

    /// The line's first word. `error`, which may take the place of any line, is returned as one.
    pub(crate) fn verb(&mut self) -> Result<&'a str, ProtocolError> {
        match self.word("a word")? {
            "error" => Err(ProtocolError::GaveUp(self.rest.by_ref().collect::<Vec<_>>().join(" "))),
            verb => Ok(verb),
        }
    }

    pub(crate) fn peek(&mut self) -> Option<&'a str> {
        self.rest.peek().copied()
    }

    pub(crate) fn word(&mut self, expected: &'static str) -> Result<&'a str, ProtocolError> {
        self.latest = self.rest.next();
        self.latest.ok_or_else(|| self.unexpected(expected))
    }

    /// The next word, if `read` makes something of it.
    pub(crate) fn read<T>(
        &mut self,
        expected: &'static str,
        read: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<T, ProtocolError> {
        read(self.word(expected)?).ok_or_else(|| self.unexpected(expected))
    }

    pub(crate) fn number<T: FromStr>(&mut self, expected: &'static str) -> Result<T, ProtocolError> {
        self.read(expected, |word| word.parse().ok())
    }

    pub(crate) fn scaled(&mut self, scale: Scale) -> Result<f64, ProtocolError> {
        Ok(scale.value(self.number("a whole number")?))
    }

    /// A count that cannot be negative.
    pub(crate) fn size(&mut self, scale: Scale) -> Result<f64, ProtocolError> {
        self.read("a whole number, 0 or more", |word| word.parse().ok().filter(|&count| count >= 0))
            .map(|count| scale.value(count))
    }

    pub(crate) fn range(&mut self, scale: Scale) -> Result<Interval, ProtocolError> {
        let (lo, hi) = (self.scaled(scale)?, self.scaled(scale)?);
        if lo <= hi { Ok(Interval::new(lo, hi)) } else { Err(self.unexpected("a maximum no less than the minimum")) }
    }

    pub(crate) fn time(&mut self) -> Result<Nanos, ProtocolError> {
        self.number("a time in whole nanoseconds").map(Nanos)
    }

    pub(crate) fn pin(&mut self) -> Result<PinName, ProtocolError> {
        self.read("a pin's name", PinName::new)
    }

    /// Succeeds at the end of the line, or where only optional words are left.
    pub(crate) fn finish(&mut self) -> Result<(), ProtocolError> {
        self.latest = self.rest.next();
        match self.latest {
            Some(word) if !word.starts_with('?') => Err(self.unexpected("the end of the line")),
            _ => Ok(()),
        }
    }

    /// Whether another word of a list follows.
    pub(crate) fn has_more(&mut self) -> bool {
        self.peek().is_some_and(|word| !word.starts_with('?'))
    }

    /// Blames the word that was read last.
    pub(crate) fn unexpected(&self, expected: &'static str) -> ProtocolError {
        ProtocolError::Unexpected { expected, found: self.latest.map(str::to_owned), line: self.line.to_owned() }
    }
}
