//! Backlight drivers on embedded-hal. They know nothing of ledproof.
//!
//! Each starts off. A level is kept while the light is off, and level 0 is dark.

#![no_std]

mod dimmer;
mod enabled;
pub mod max20446c;
pub mod mc34845;
pub mod sc446;
pub mod sc5012;
pub mod sgm3756;

pub use enabled::Enabled;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    Pin,
    Bus,
}

fn pin<T, E>(result: Result<T, E>) -> Result<T, Error> {
    result.map_err(|_| Error::Pin)
}
