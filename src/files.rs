//! Writing files whole, or not at all.

use std::io::Write;
use std::path::Path;

use crate::Error;

/// Writes beside `path` and then renames, so that a full disk or a kill leaves any earlier file as it was.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let write = || {
        // A device or a pipe cannot be replaced, only written to.
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return std::fs::write(path, bytes);
        }
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let open = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().prefix(".ledproof-").suffix(".part").make_in(folder, open)?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|cause| Error::Write { path: path.to_owned(), cause })
}

/// A name for `bytes` that is the same on every machine and in every version (FNV-1a).
pub(crate) fn fingerprint(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01B3))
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
