//! Numbers with units.

mod parse;
mod unit;
mod value;

pub use parse::QuantityError;
pub use unit::Unit;
pub use value::Quantity;
