//! Gathers a file's faults, so that one run shows them all.

use std::fmt::Display;

use super::document::{Document, Focus};
use crate::{Diagnostic, Error};

const MAX_DIAGNOSTICS: usize = 50;

pub(crate) struct Report<'a> {
    document: &'a Document,
    diagnostics: Vec<Diagnostic>,
    other_parent: Option<&'static str>,
}

impl<'a> Report<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self { document, diagnostics: Vec::new(), other_parent: None }
    }

    /// Where a path's section and item are not at the top of the file, looks for them under the key `parent`.
    pub fn also_under(self, parent: &'static str) -> Self {
        Self { other_parent: Some(parent), ..self }
    }

    pub fn add(&mut self, path: &[impl AsRef<str>], focus: Focus<'_>, fault: impl Display) {
        if self.is_full() {
            return;
        }
        let mut path: Vec<&str> = path.iter().map(AsRef::as_ref).collect();
        if let (Some(parent), &[section, item, ..]) = (self.other_parent, &path[..])
            && !self.document.has_path(&[section, item])
            && self.document.has_path(&[parent, section, item])
        {
            path.insert(0, parent);
        }
        self.diagnostics.push(self.document.diagnostic(&path, focus, fault));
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

    /// The faults, in the file's order.
    pub fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| (diagnostic.line, diagnostic.column));
        self.diagnostics.dedup();
        self.diagnostics
    }

    /// The faults as an error, if there are any.
    pub fn finish(self) -> Result<(), Error> {
        let diagnostics = self.into_diagnostics();
        if diagnostics.is_empty() { Ok(()) } else { Err(Error::Invalid(diagnostics)) }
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
