#[cfg(feature = "captures")]
pub mod trace;
