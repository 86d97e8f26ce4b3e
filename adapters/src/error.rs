//! How an adapter breaks.

/// A reason that the adapter cannot go on. It ends the run with no verdict, and is never blamed on the chip.
///
/// Each kind of adapter has an error enum of its own: see [`AdapterError::cause`].
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct AdapterError(Box<dyn std::error::Error + Send + Sync>);

impl AdapterError {
    pub fn new(cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self(Box::new(cause))
    }

    /// The adapter's own error, if it is a `T`.
    pub fn cause<T: std::error::Error + 'static>(&self) -> Option<&T> {
        self.0.downcast_ref()
    }
}
