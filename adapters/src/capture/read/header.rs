//! What the reader of each format gives back.

use super::error::Result;
use super::player::Player;
use super::signal::Signal;

/// What a reader learns on opening a file.
pub(super) struct Header {
    pub signals: Vec<Signal>,
    /// In nanoseconds; zero if the times are exact.
    pub sample_period: f64,
    /// The file's own time at our zero, in seconds.
    pub origin: f64,
    pub body: Box<dyn Body>,
}

/// The values of a file, which are read anew each time that they are played.
pub(super) trait Body: Send + Sync {
    fn play(&self, player: &mut Player<'_>) -> Result<()>;
}
