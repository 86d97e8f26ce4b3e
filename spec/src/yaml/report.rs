//! Gathers a file's faults, so that one run shows them all.

use std::fmt::Display;

use super::Document;
use crate::{Diagnostic, Error};

pub(super) const MAX_DIAGNOSTICS: usize = 50;

/// What the carets stand under.
#[derive(Clone, Copy)]
pub(crate) enum Focus<'a> {
    Key,
    Value,
    /// This word of the value.
    Word(&'a str),
}

pub(crate) struct Report<'a> {
    document: &'a Document,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Report<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, diagnostics: Vec::new() }
    }

    pub fn add(&mut self, path: &[impl AsRef<str>], focus: Focus<'_>, fault: impl Display) {
        if !self.is_full() {
            self.diagnostics.push(self.document.diagnostic(path, focus, fault));
        }
    }

    pub fn at_value(&mut self, path: &[impl AsRef<str>], fault: impl Display) {
        self.add(path, Focus::Value, fault);
    }

    pub fn at_key(&mut self, path: &[impl AsRef<str>], fault: impl Display) {
        self.add(path, Focus::Key, fault);
    }

    pub fn is_full(&self) -> bool {
        self.diagnostics.len() >= MAX_DIAGNOSTICS
    }

    /// The faults in the file's order, if there are any.
    pub fn finish(mut self) -> Result<(), Error> {
        self.diagnostics.sort_by_key(|diagnostic| (diagnostic.line, diagnostic.column));
        self.diagnostics.dedup();
        if self.diagnostics.is_empty() { Ok(()) } else { Err(Error::Invalid(self.diagnostics)) }
    }
}
