//! Datasheets and boards as checked data. `docs/spec-format.md` and `docs/board-format.md` describe the files.

pub mod board;
mod bundled;
pub mod chip;
mod error;
pub mod expr;
mod interval;
mod quantity;
mod resolve;
pub mod schema;
pub mod symbol;
pub mod text;
mod typing;
mod validate;
pub mod yaml;

pub use board::Board;
pub use chip::Spec;
pub use error::{Diagnostic, Error, UnknownName};
pub use interval::Interval;
pub use quantity::{Quantity, QuantityError, Unit};
#[doc(hidden)]
pub use validate::Reliance;
