//! How the other end breaks the protocol.

use ledproof_spec::text::shortened;

use super::limits::VERSION;

const MOST_SHOWN: usize = 120;

/// A line that cannot be understood, or that does not belong where it came.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProtocolError {
    /// A word is not one that may come at its place, or the line ends too soon.
    #[error("expected {expected}, found {}, in the line {:?}", found_or_end(.found), shortened(.line, MOST_SHOWN))]
    Unexpected {
        /// What may come there, in words.
        expected: &'static str,
        /// The word that came; `None` at the end of the line.
        found: Option<String>,
        /// The whole line that was read.
        line: String,
    },
    /// The other end's greeting names this version, which ledproof does not speak.
    #[error("the other end speaks version {0} of the protocol, and this ledproof speaks version {VERSION}")]
    Version(u32),
    /// The other end sent `error`, with this reason.
    #[error("the other end gave up: {}", .0.escape_debug())]
    GaveUp(String),
    /// A `seen` line holds this reading, which the handshake did not declare.
    #[error("`{0}` was sent, but not declared with `reads {0}`")]
    Undeclared(&'static str),
    /// A `seen` line lacks this reading, which the handshake declared.
    #[error("`{0}` was declared, but is missing from a `seen` line (send `-` for a value that was not measured)")]
    Missing(&'static str),
    /// An answer has too many values, or too few.
    #[error("the number of values in `{reading}` is {found}, and should be {expected}")]
    Count {
        /// The reading that they belong to, or `ack` for the bytes of a transfer.
        reading: &'static str,
        /// How many were due: one, or one for each string, or one for each byte read.
        expected: usize,
        /// How many the line held.
        found: usize,
    },
    /// The handshake declared a pin that the chip's spec does not have.
    #[error("the pin `{pin}` was declared, but the {chip} has none of that name")]
    UnknownPin {
        /// The name that was declared.
        pin: String,
        /// The chip on the board.
        chip: String,
    },
    /// The handshake declared a fault on a string for which the chip has no channel.
    #[error("a fault on string {string} was declared, but the {chip} has no such channel: strings count from 0")]
    UnknownString {
        /// The number that was declared, counted from 0.
        string: usize,
        /// The chip on the board.
        chip: String,
    },
    /// This many lines of declarations came with no `ready`.
    #[error("the handshake went on for more than {0} lines without `ready`")]
    EndlessHandshake(usize),
    /// This many bytes of comments and blank lines came where an answer was due.
    #[error("more than {0} bytes of remarks came before an answer")]
    EndlessRemarks(usize),
    /// The device was sent this line, which is a step beyond its capabilities.
    #[error("`{0}` is a step that the device did not declare")]
    NotPermitted(String),
}

fn found_or_end(found: &Option<String>) -> String {
    found.as_ref().map_or_else(|| "nothing".to_owned(), |word| format!("{:?}", shortened(word, MOST_SHOWN)))
}
