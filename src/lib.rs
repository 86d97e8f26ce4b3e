pub mod describe;
#[cfg(feature = "captures")]
pub mod trace;
