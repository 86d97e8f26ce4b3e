//! What carries the lines.

use super::error::ProtocolError;
use crate::support::error::AdapterError;

/// A way to exchange lines.
pub(crate) trait Link {
    /// Queues whole lines. It must not wait for the other end to read them, as that end may be waiting to write.
    fn send(&mut self, lines: String) -> Result<(), AdapterError>;

    /// Starts the wait for an answer.
    fn expect(&mut self);

    /// The next line, without its ending; an error once the wait that [`Link::expect`] started is over.
    fn receive(&mut self) -> Result<String, AdapterError>;

    /// Gives up on the other end, and adds to `error` whatever helps to explain it.
    fn abandon(&mut self, error: ProtocolError) -> AdapterError;
}
