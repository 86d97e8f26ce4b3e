//! Builds go in a cache, outside the user's sources.

mod cache;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

pub(crate) use cache::built;
use ledproof_spec::Error;
use ledproof_spec::text::printable;

use super::adapter_file::AdapterFile;
use super::error::AdapterError;
use super::process::Tool;

pub(crate) const LONGEST_BUILD: Duration = Duration::from_secs(600);

#[derive(Debug, thiserror::Error)]
#[error("cannot use {}: {cause}", printable(&.path.to_string_lossy()))]
pub(crate) struct FileError {
    pub path: PathBuf,
    pub cause: io::Error,
}

impl FileError {
    pub fn at(path: &Path) -> impl FnOnce(io::Error) -> AdapterError {
        move |cause| AdapterError::new(Self { path: path.to_owned(), cause })
    }
}

/// The C or C++ that an adapter file asks to have compiled.
#[derive(Clone, Debug)]
pub(crate) struct Sources {
    /// Where the compiler runs.
    pub folder: PathBuf,
    pub files: Vec<PathBuf>,
    pub flags: Vec<String>,
}

impl Sources {
    pub fn read(file: &AdapterFile, files: &[PathBuf], flags: Vec<String>) -> Result<Self, Error> {
        Ok(Self { folder: file.folder.clone(), files: file.sources(files)?, flags })
    }

    /// Compiles and links a program. `before` comes ahead of the files, and `after` ahead of the user's flags.
    ///
    /// It is built again when the preprocessed sources change, or a file that a flag names, such as a linker script.
    pub fn build(&self, compiler: Tool, before: &[OsString], after: &[OsString]) -> Result<PathBuf, AdapterError> {
        let command = || {
            let mut command = compiler.command();
            command.current_dir(&self.folder).args(before).args(&self.files).args(after).args(&self.flags);
            command
        };
        let version = compiler.run(compiler.command().arg("--version"), LONGEST_BUILD)?;
        let preprocessed = compiler.run(command().arg("-E"), LONGEST_BUILD)?;
        let words = self.flags.iter().flat_map(|flag| flag.split([',', '='])).map(|word| word.trim_start_matches("-T"));
        let named = words.map(|word| self.folder.join(word)).chain(self.files.iter().cloned());
        let contents: Vec<_> = named.filter(|path| path.is_file()).map(|path| fs::read(path).ok()).collect();
        let folder = built((version, preprocessed, before, after, &self.flags, contents), |folder| {
            compiler.run(command().arg("-o").arg(folder.join("firmware")), LONGEST_BUILD)?;
            Ok(())
        })?;
        Ok(folder.join("firmware"))
    }
}

/// Writes each named text into `folder`.
pub(crate) fn unpack(folder: &Path, files: &[(&str, &str)]) -> Result<(), AdapterError> {
    files.iter().try_for_each(|(name, text)| {
        let path = folder.join(name);
        let parent = path.parent().map_or(Ok(()), fs::create_dir_all);
        parent.and_then(|()| fs::write(&path, text)).map_err(FileError::at(&path))
    })
}
