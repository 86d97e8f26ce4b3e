//! Where test benches, firmware and emulators are kept between runs.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{self, Path, PathBuf};
use std::{env, io};

use crate::support::error::AdapterError;

#[derive(Debug, thiserror::Error)]
#[error("cannot write {path:?}: {error}; LEDPROOF_CACHE can name another folder for builds")]
struct CacheError {
    path: PathBuf,
    error: io::Error,
}

/// The folder for `key`, which `build` has filled, now or in an earlier run.
///
/// Jobs and other runs that want the same build wait for the first. One that was interrupted is built again.
pub(crate) fn built(
    key: impl Hash,
    build: impl FnOnce(&Path) -> Result<(), AdapterError>,
) -> Result<PathBuf, AdapterError> {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    let root = root();
    let broken = |error| AdapterError::new(CacheError { path: root.clone(), error });
    let folder = path::absolute(root.join(format!("{:016x}", hasher.finish()))).map_err(broken)?;
    let stamp = folder.join("built");

    fs::create_dir_all(&root).map_err(broken)?;
    let lock = File::create(folder.with_extension("lock")).map_err(broken)?;
    lock.lock().map_err(broken)?;
    if !stamp.exists() {
        match fs::remove_dir_all(&folder) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(broken(error)),
            _ => fs::create_dir(&folder).map_err(broken)?,
        }
        build(&folder)?;
        File::create(stamp).map_err(broken)?;
    }
    Ok(folder)
}

fn root() -> PathBuf {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    variable("LEDPROOF_CACHE").unwrap_or_else(|| {
        let caches = variable("XDG_CACHE_HOME").or_else(|| env::home_dir().map(|home| home.join(".cache")));
        caches.unwrap_or_default().join("ledproof")
    })
}
