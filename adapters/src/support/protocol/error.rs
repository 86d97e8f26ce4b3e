//! How the other end breaks the protocol.

use ledproof_spec::text::shortened;

use super::limits::VERSION;

const MOST_SHOWN: usize = 120;

/// A line that cannot be understood, or that does not belong where it came.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProtocolError {
    #[error("expected {expected}, found {}, in the line {:?}", found_or_end(.found), shortened(.line, MOST_SHOWN))]
    Unexpected { expected: &'static str, found: Option<String>, line: String },
    #[error("the other end speaks version {0} of the protocol, and this ledproof speaks version {VERSION}")]
    Version(u32),
    #[error("the other end gave up: {}", .0.escape_debug())]
    GaveUp(String),
    #[error("`{0}` was sent, but not declared with `reads {0}`")]
    Undeclared(&'static str),
    #[error("`{0}` was declared, but is missing from a `seen` line (send `-` for a value that was not measured)")]
    Missing(&'static str),
    #[error("the number of values in `{reading}` is {found}, and should be {expected}")]
    Count { reading: &'static str, expected: usize, found: usize },
    #[error("the pin `{pin}` was declared, but the {chip} has none of that name")]
    UnknownPin { pin: String, chip: String },
    #[error("a fault on string {string} was declared, but the {chip} has no such channel: strings count from 0")]
    UnknownString { string: usize, chip: String },
    #[error("the handshake went on for more than {0} lines without `ready`")]
    EndlessHandshake(usize),
    #[error("more than {0} bytes of remarks came before an answer")]
    EndlessRemarks(usize),
    #[error("`{0}` is a step that the device did not declare")]
    NotPermitted(String),
}

fn found_or_end(found: &Option<String>) -> String {
    found.as_ref().map_or_else(|| "nothing".to_owned(), |word| format!("{:?}", shortened(word, MOST_SHOWN)))
}
