//! What every adapter file has, and checks that point at the offending line.

use std::path::{self, Path, PathBuf};
use std::time::Duration;

use ledproof_spec::yaml::{Document, Kind};
use ledproof_spec::{Error, Quantity, Unit, UnknownName};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

const HEADER_KEYS: [&str; 3] = ["format", "kind", "timeout"];

/// What every kind has.
#[derive(Deserialize)]
struct Header {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    kind: String,
    timeout: Option<Quantity>,
}

/// An adapter file of any kind, with `format`, `kind` and `timeout` already read.
pub(crate) struct AdapterFile {
    pub(crate) document: Document,
    /// The absolute path that the file's own paths start from.
    pub(crate) folder: PathBuf,
    header: Header,
}

impl AdapterFile {
    /// Reads the file at `path`, or `adapter.yaml` if that is a folder.
    pub(crate) fn read(path: &Path) -> Result<Self, Error> {
        let path = if path.is_dir() { path.join("adapter.yaml") } else { path.to_owned() };
        let document = Document::read(&path)?;
        document.expect(Kind::Adapter)?;
        let header = document.deserialize()?;
        let mut folder = path::absolute(&path).map_err(|cause| Error::Read { path, cause })?;
        folder.pop();
        Ok(Self { document, folder, header })
    }

    /// The keys of the file's own kind.
    pub(crate) fn keys<T: DeserializeOwned>(&self) -> Result<T, Error> {
        self.document.deserialize_rest(&HEADER_KEYS)
    }

    /// The entry of `kinds` that the file names.
    pub(crate) fn choose<T: Copy>(&self, kinds: &[(&str, T)]) -> Result<T, Error> {
        let kind = &self.header.kind;
        kinds.iter().find(|(name, _)| name.eq_ignore_ascii_case(kind)).map(|(_, entry)| *entry).ok_or_else(|| {
            self.document.error_at(&["kind"], UnknownName::new("kind", kind, kinds.iter().map(|(name, _)| *name)))
        })
    }

    pub(crate) fn timeout(&self) -> Result<Option<Duration>, Error> {
        let Some(timeout) = self.header.timeout else { return Ok(None) };
        let seconds = self.positive(&["timeout"], timeout, Unit::SECOND)?;
        Ok(Some(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
    }

    /// The path under `keys`, made absolute, if something is there.
    pub(crate) fn existing(&self, keys: &[&str], path: &Path) -> Result<PathBuf, Error> {
        let path = self.folder.join(path);
        match path.metadata() {
            Ok(_) => Ok(path),
            Err(cause) => Err(self.document.error_at(keys, Error::Read { path, cause })),
        }
    }

    pub(crate) fn all_existing(&self, key: &str, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
        paths.iter().enumerate().map(|(index, path)| self.existing(&[key, &index.to_string()], path)).collect()
    }

    /// The list under `sources`, which may not be empty.
    pub(crate) fn sources(&self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
        if paths.is_empty() {
            return Err(self.document.error_at(&["sources"], "list at least one file"));
        }
        self.all_existing("sources", paths)
    }

    /// The value of the quantity under `keys`, which must be in `unit`.
    pub(crate) fn value(&self, keys: &[&str], quantity: Quantity, unit: Unit) -> Result<f64, Error> {
        match unit {
            _ if quantity.unit == unit => Ok(quantity.value),
            Unit::NONE => Err(self.document.error_at(keys, "expected a number with no unit")),
            _ if quantity.unit == Unit::NONE => {
                Err(self.document.error_at(keys, format_args!("this needs a unit, such as {unit}")))
            }
            _ => Err(self.document.error_at(keys, format_args!("expected a quantity in {unit}"))),
        }
    }

    pub(crate) fn positive(&self, keys: &[&str], quantity: Quantity, unit: Unit) -> Result<f64, Error> {
        let value = self.value(keys, quantity, unit)?;
        if value > 0.0 { Ok(value) } else { Err(self.document.error_at(keys, "must be more than zero")) }
    }
}
