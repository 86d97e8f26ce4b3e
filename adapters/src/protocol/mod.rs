//! The line protocol that everything outside this process speaks. `docs/protocol.md` defines it.
//!
//! The codec does no I/O: [`Request`] is a line from ledproof, and [`Declaration`] and [`Answer`] are what a device
//! sends back. [`Remote`] is ledproof's end of the dialogue over any [`Link`], and [`serve`] is the device's end.

mod answer;
mod declaration;
mod error;
mod greeting;
mod remote;
mod request;
mod serve;
#[cfg(test)]
mod tests;
mod words;

pub use answer::Answer;
pub use declaration::{Accuracy, Declaration, Reading};
pub use error::ProtocolError;
pub(crate) use greeting::{check_greeting, introduction};
pub use remote::{Link, Remote};
pub use request::Request;
pub use serve::{ServeError, serve};
pub(crate) use words::Words;

/// The version that both ends name in their first line.
pub const VERSION: u32 = 1;

/// The most bytes that a line may hold.
pub const LONGEST_LINE: usize = 4096;

/// Puts arbitrary bytes through every decoder, for fuzzing.
///
/// The first error in reading them as a device's side of a dialogue, on a board with `strings` strings, is returned.
///
/// # Panics
///
/// If a request that decodes does not encode to a line that means the same.
pub fn decode_bytes(bytes: &[u8], strings: usize) -> Result<Vec<Answer>, ProtocolError> {
    let text = String::from_utf8_lossy(bytes);
    for request in text.lines().filter_map(|line| Request::decode(line).ok()) {
        assert_eq!(Request::decode(&request.to_string()).as_ref(), Ok(&request));
    }
    let mut lines = text.lines().filter(|line| !words::is_remark(line));
    check_greeting(lines.next().unwrap_or_default(), "device")?;
    let mut declaration = Declaration::default();
    for line in lines.by_ref() {
        if declaration.decode(line)?.is_break() {
            break;
        }
    }
    lines.map(|line| Answer::decode(line, &declaration, strings)).collect()
}
