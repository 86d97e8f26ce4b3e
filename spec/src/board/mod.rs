//! A chip with the components, supply and LEDs around it.

mod change;
mod checked;
mod file;
mod read;
mod write;

#[doc(hidden)]
pub use change::Change;
pub use checked::{Board, Fitted, Leds, Spread};
pub(crate) use file::BoardFile;
