//! Recordings: what they hold, and whether both ends kept the rules in them.

mod decode;
mod error;
mod registers;
mod survey;

pub use decode::Decoding;
pub use error::{Hint, Names, TraceError};
