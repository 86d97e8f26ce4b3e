//! Datasheets and boards as checked data. `docs/spec-format.md` describes the files.

pub mod board;
pub mod chip;
pub mod expr;
mod interval;
mod quantity;
pub mod symbol;

pub use board::Board;
pub use chip::Spec;
pub use interval::Interval;
pub use quantity::{Quantity, Unit};
