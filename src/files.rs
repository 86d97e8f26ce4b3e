//! Writing files whole, or not at all, and finding and reading what was written.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use ledproof_spec::yaml::FORMAT;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use tempfile::NamedTempFile;

use crate::error::{Error, MOST_JSON_BYTES};

/// How the name of a file that is about to be renamed starts and ends.
const PART: [&str; 2] = [".ledproof-", ".part"];

/// Writes beside `path` and then renames, so that a full disk or a kill leaves any earlier file as it was.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let write = || {
        // A device or a pipe cannot be replaced, only written to.
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return std::fs::write(path, bytes);
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let part = named_when_whole(folder, bytes).or_else(|_| {
            let part = part_in(folder, |part| File::create_new(part))?;
            fill(part.as_file().try_clone()?, bytes).map(|_| part)
        })?;
        part.persist(path).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|cause| Error::Write { path: path.to_owned(), cause })
}

fn part_in(folder: &Path, make: impl FnMut(&Path) -> io::Result<File>) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(PART[0]).suffix(PART[1]).make_in(folder, make)
}

fn fill(mut file: File, bytes: &[u8]) -> io::Result<File> {
    // The lock tells `remove_leftovers` that its writer is alive.
    _ = file.lock();
    file.write_all(bytes)?;
    file.sync_all().map(|()| file)
}

/// A file that has no name while it is written, so that a kill leaves nothing of it. Not every file system can.
#[cfg(target_os = "linux")]
fn named_when_whole(folder: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    use rustix::fs::{AtFlags, CWD, Mode, OFlags};
    use std::os::fd::AsRawFd;

    let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
    let file = fill(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into(), bytes)?;
    part_in(folder, |part| {
        rustix::fs::linkat(CWD, format!("/proc/self/fd/{}", file.as_raw_fd()), CWD, part, AtFlags::SYMLINK_FOLLOW)?;
        file.try_clone()
    })
}

#[cfg(not(target_os = "linux"))]
fn named_when_whole(_: &Path, _: &[u8]) -> io::Result<NamedTempFile> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Removes what a writer that was killed before its rename has left in `folder`.
pub(crate) fn remove_leftovers(folder: &Path) {
    for part in listed(folder, |name| name.starts_with(PART[0]) && name.ends_with(PART[1])) {
        if File::open(&part).is_ok_and(|file| file.try_lock().is_ok()) {
            _ = std::fs::remove_file(part);
        }
    }
}

/// The entries of `folder` whose names are `wanted`, in order; none if there is no such folder.
pub(crate) fn listed(folder: &Path, wanted: impl Fn(&str) -> bool) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<_> =
        entries.filter(|entry| wanted(&entry.file_name().to_string_lossy())).map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Reads one of our JSON files, in any encoding that a shell may have saved it in.
pub(crate) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    #[derive(Deserialize)]
    #[serde(expecting = "an object with a `format`")]
    struct Head {
        format: std::num::NonZero<u64>,
    }

    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(MOST_JSON_BYTES).read_to_end(&mut bytes)) {
        Ok(length) if (length as u64) < MOST_JSON_BYTES => {}
        Ok(_) => return Err(Error::TooLarge(path.to_owned())),
        Err(cause) => return Err(unreadable(path, cause)),
    }
    let text = ledproof_spec::text::decode(&bytes);
    let invalid = |error: serde_json::Error| {
        let (line, column) = (error.line(), error.column());
        let message = error.to_string().replace(&format!(" at line {line} column {column}"), "");
        Error::Json { path: path.to_owned(), line, column: column.max(1), message }
    };
    if !text.trim_start().starts_with('{') {
        let message = "this is not a JSON report; write one with --report FILE.json".to_owned();
        return Err(Error::Json { path: path.to_owned(), line: 1, column: 1, message });
    }
    // This comes first, since a newer file may be wrong by today's rules in any way.
    let format = serde_json::from_str::<Head>(&text).map_err(invalid)?.format.get();
    if format > FORMAT.into() {
        return Err(Error::NewerFormat { path: path.to_owned(), format });
    }
    serde_json::from_str(&text).map_err(invalid)
}

pub(crate) fn unreadable(path: &Path, cause: io::Error) -> Error {
    ledproof_spec::Error::Read { path: path.to_owned(), cause }.into()
}

/// A name for `bytes` that is the same on every machine and in every version (the top half of FNV-1a).
pub(crate) fn fingerprint(bytes: &[u8]) -> String {
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01B3);
    // Four more bytes carry a change in the last one up into that half.
    format!("{:08x}", bytes.iter().chain(&[0; 4]).fold(0xCBF2_9CE4_8422_2325, mix) >> 32)
}

/// `text` as part of a file's name.
pub(crate) fn file_safe(text: &str) -> String {
    let plain = |c: char| c.is_ascii_alphanumeric() || c == '-' || c == '.';
    text.trim_start_matches('.').chars().take(60).map(|c| if plain(c) { c } else { '_' }).collect()
}

/// `word` as one argument of a shell command.
pub(crate) fn shell_word(word: &str) -> String {
    let plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "_-./:=+,@".contains(c));
    if plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
