//! The line protocol that everything outside this process speaks. `docs/protocol.md` defines it.
//!
//! The codec does no I/O: `Request` is a line from ledproof, and `Declaration` and `Answer` are what a device sends
//! back. `Remote` is ledproof's end of the dialogue, and [`serve`] is the device's end.

mod answer;
mod declaration;
mod remote;
mod request;
mod serve;
#[cfg(test)]
mod tests;

use answer::Answer;
use declaration::Declaration;
pub(crate) use remote::Remote;
use request::Request;
pub use serve::{ServeError, serve};

pub use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::greeting::check_greeting;
use crate::support::protocol::words::is_remark;

/// Puts arbitrary bytes through every decoder, for fuzzing.
///
/// The first error in reading them as a device's side of a dialogue, on a board with `strings` strings, is returned.
///
/// # Panics
///
/// If a request that decodes does not encode to a line that means the same.
#[doc(hidden)]
pub fn decode_bytes(bytes: &[u8], strings: usize) -> Result<(), ProtocolError> {
    let text = String::from_utf8_lossy(bytes);
    for request in text.lines().filter_map(|line| Request::decode(line).ok()) {
        assert_eq!(Request::decode(&request.to_string()).as_ref(), Ok(&request));
    }
    let mut lines = text.lines().filter(|line| !is_remark(line));
    check_greeting(lines.next().unwrap_or_default(), "device")?;
    let mut declaration = Declaration::default();
    for line in lines.by_ref() {
        if declaration.decode(line)?.is_break() {
            break;
        }
    }
    lines.try_for_each(|line| Answer::decode(line, &declaration, strings).map(drop))
}
