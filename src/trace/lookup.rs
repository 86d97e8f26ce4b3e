//! From a name to the one signal of a capture that it means.

use ledproof_adapters::capture::{Capture, Probe};

use super::error::{Names, TraceError};
use crate::files::shell_word;

/// The signal that `name` means, if there is one. `flag` shows how to name one of several.
pub(super) fn look_up(
    capture: &Capture,
    name: &str,
    flag: impl FnOnce(&str) -> String,
) -> Result<Option<(String, Probe)>, TraceError> {
    let mut found = capture.find(name);
    if found.len() < 2 {
        return Ok(found.pop());
    }
    let flag = flag(&shell_word(&found[0].0));
    let candidates = Names(found.into_iter().map(|(name, _)| name).collect());
    Err(TraceError::Ambiguous { name: name.to_owned(), candidates, flag })
}

/// As [`look_up`], for a name that the user gave.
pub(super) fn require(
    capture: &Capture,
    name: &str,
    flag: impl FnOnce(&str) -> String,
) -> Result<(String, Probe), TraceError> {
    look_up(capture, name, flag)?.ok_or_else(|| {
        let (file, signals) = (capture.file().to_owned(), Names::of_signals(capture));
        TraceError::NoSuchSignal { file, name: name.to_owned(), hint: signals.hint(name), signals }
    })
}
