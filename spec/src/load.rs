//! From a file to a checked spec.

use std::path::Path;

use crate::validate::validate;
use crate::yaml::{Document, Kind};
use crate::{Error, Spec};

impl Spec {
    /// Reads and checks a spec file.
    pub fn load(path: &Path) -> Result<Self, Error> {
        Self::from_document(&Document::read(path)?)
    }

    /// Reads and checks a spec. `file_name` stands for the file in errors.
    pub fn parse(text: &str, file_name: &str) -> Result<Self, Error> {
        Self::from_document(&Document::parse(text, file_name)?)
    }

    fn from_document(document: &Document) -> Result<Self, Error> {
        document.expect(Kind::Spec)?;
        validate(document.deserialize()?, document)
    }
}
