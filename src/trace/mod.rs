//! Recordings: what they hold, and whether both ends kept the rules in them.
//!
//! A capture is judged in one stream:
//!
//! 1. `mapping` ties its signals to the board's pins, and `channel` surveys the analog ones.
//! 2. `events` turns each change into levels, PWM, transfers (`bus`) and outputs, filed on a `timeline`.
//! 3. `replay` hands those to the referee that live firmware has too, with observations made from the outputs
//!    (`readings`), and with the extremes and bounds that they had in between (`watch`).

mod ahead;
mod bus;
mod channel;
mod decode;
mod doubts;
mod error;
mod events;
mod history;
mod judge;
mod lookup;
mod mapping;
mod readings;
mod registers;
mod replay;
mod survey;
mod timeline;
mod watch;

#[doc(hidden)]
pub use decode::Decoding;
pub use error::{Hint, Names, TraceError};
pub use judge::Trace;
