//! A report as JSON, and as a file in the format that its name asks for.

use std::path::Path;

use ledproof_spec::text::steers;

use super::contents::Report;
use crate::error::Error;
use crate::files;

impl Report {
    /// As `--format json` prints it.
    pub fn to_json(&self) -> String {
        let mut json = String::new();
        // JSON lets some characters stand that would steer a terminal.
        for c in serde_json::to_string_pretty(self).unwrap_or_default().chars() {
            if c >= '\x7f' && steers(c) { json += &format!("\\u{:04x}", u32::from(c)) } else { json.push(c) }
        }
        json + "\n"
    }

    /// Fails unless [`write`](Self::write) knows the format that `path` asks for.
    pub fn check_path(path: &Path) -> Result<(), Error> {
        Self::renderer(path).map(drop)
    }

    /// Writes it in the format that the file's extension names: `.json` or, with the feature `reports`, `.xml` or
    /// `.html`. If that fails, any earlier file is left whole.
    pub fn write(&self, path: &Path) -> Result<(), Error> {
        files::write_whole(path, Self::renderer(path)?(self).as_bytes())
    }

    fn renderer(path: &Path) -> Result<fn(&Self) -> String, Error> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("json") => Ok(Self::to_json),
            #[cfg(feature = "reports")]
            Some("xml") => Ok(Self::to_junit),
            #[cfg(feature = "reports")]
            Some("html" | "htm") => Ok(Self::to_html),
            _ => Err(Error::ReportFormat(path.to_owned())),
        }
    }
}
