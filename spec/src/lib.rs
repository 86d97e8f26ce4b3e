//! Datasheets and boards as checked data. `docs/spec-format.md` and `docs/board-format.md` describe the files.
//!
//! ```
//! let board = ledproof_spec::Board::load("sc5012")?;
//! assert_eq!((board.spec.channels, board.supply.typ), (4, 12.0));
//! assert!(board.component("l").unwrap().contains(10e-6));
//! # Ok::<(), ledproof_spec::Error>(())
//! ```

#![warn(missing_docs)]

pub mod board;
mod bundled;
#[doc(hidden)]
pub mod chip;
mod error;
#[doc(hidden)]
pub mod expr;
mod interval;
mod load;
mod quantity;
mod resolve;
mod roles;
#[doc(hidden)]
pub mod schema;
#[doc(hidden)]
pub mod symbol;
#[doc(hidden)]
pub mod text;
mod typing;
mod validate;
#[doc(hidden)]
pub mod yaml;

pub use board::Board;
#[doc(inline)]
pub use chip::Spec;
pub use error::{Diagnostic, Error, UnknownName};
pub use interval::Interval;
pub use quantity::{Quantity, QuantityError, Unit};
#[doc(hidden)]
pub use validate::Reliance;
