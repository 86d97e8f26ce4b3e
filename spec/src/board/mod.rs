//! A chip with the components, supply and LEDs around it.

mod checked;
mod file;
mod read;
mod write;

pub use checked::{Board, Fitted, Leds, Spread};
pub(crate) use file::BoardFile;
