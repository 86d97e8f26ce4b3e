//! How an adapter breaks.

/// A reason that the adapter cannot go on. It ends the run with no verdict, and is never blamed on the chip.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct AdapterError(Box<dyn std::error::Error + Send + Sync>);

impl AdapterError {
    /// Wraps the error of an adapter of your own.
    pub fn new(cause: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self(Box::new(cause))
    }

    /// What was given to [`new`](Self::new), if it is a `T`.
    pub fn cause<T: std::error::Error + 'static>(&self) -> Option<&T> {
        self.0.downcast_ref()
    }
}
