//! Gathers a file's faults, so that one run shows them all.

use std::fmt::Display;

use super::document::{Document, Focus};
use crate::{Diagnostic, Error};

const MAX_DIAGNOSTICS: usize = 50;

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

impl Document {
    /// An error that points at the value under each path, unless there are none.
    pub fn refuse_all<const N: usize>(
        &self,
        faults: impl Iterator<Item = ([String; N], impl Display)>,
    ) -> Result<(), Error> {
        let mut report = Report::new(self);
        faults.take(MAX_DIAGNOSTICS).for_each(|(path, fault)| report.at_value(&path, fault));
        report.finish()
    }
}
