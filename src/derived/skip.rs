//! Why a derived board was left out.

use ledproof_adapters::AdapterError;

#[derive(Debug, thiserror::Error)]
pub(super) enum Skip {
    #[error("the run had already ended")]
    Ended,
    #[error("made from this board, it would fail the design rule {0}")]
    Unsound(String),
    #[error("the adapter cannot take all of its steps, or has too little time for them")]
    Steps,
    #[error("the device does not take the changed values from the board")]
    Ignored,
    #[error("the device's answers vary, so it cannot be told whether it takes its values from the board")]
    Noisy,
    #[error("the adapter refused it: {}", .0.to_string().lines().next().unwrap_or_default())]
    Refused(#[from] AdapterError),
}
