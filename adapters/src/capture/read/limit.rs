//! The bound on what a small file can make us read.

/// The most bytes that a compressed capture may hold.
pub(super) const INFLATED_LIMIT: u64 = 4 << 30;
