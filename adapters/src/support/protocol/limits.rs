//! The numbers that both ends must agree on.

/// The version that both ends name in their first line.
pub(crate) const VERSION: u32 = 1;

/// The most bytes that a line may hold.
pub(crate) const LONGEST_LINE: usize = 4096;
