//! The last of what a program printed.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

const MOST_BYTES: usize = 4096;
const MOST_LINES: usize = 20;

/// Clones share their contents.
#[derive(Clone, Default)]
pub(super) struct Tail(Arc<Mutex<VecDeque<u8>>>);

impl Tail {
    pub(super) fn push(&self, bytes: &[u8]) {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        kept.extend(bytes);
        let excess = kept.len().saturating_sub(MOST_BYTES);
        kept.drain(..excess);
    }

    pub(super) fn text(&self) -> String {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let text = printable(&String::from_utf8_lossy(kept.make_contiguous()));
        let lines: Vec<_> = text.trim_end().lines().collect();
        lines[lines.len().saturating_sub(MOST_LINES)..].join("\n")
    }
}

/// `text` with no character that a terminal would take as a command.
pub(super) fn printable(text: &str) -> String {
    let plain = |letter: char| match letter {
        '\r' => '\n',
        '\n' | '\t' => letter,
        _ if ledproof_spec::text::steers(letter) => char::REPLACEMENT_CHARACTER,
        _ => letter,
    };
    text.replace("\r\n", "\n").chars().map(plain).collect()
}
