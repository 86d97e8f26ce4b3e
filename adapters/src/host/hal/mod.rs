//! embedded-hal 1.0, blocking and async, on one virtual clock, with a part at the other end of the wires.
//!
//! Describe a driver with [`Driver`]: how to make it from a [`Wiring`], and which of its methods answers each request.
//! Time passes only in delays, transfers and reads of a pin, so a second of it costs nothing.
//!
//! A driver that runs as its own process gets a copy of this folder. It may use nothing else of this crate.

mod driver;
mod executor;
mod i2c;
mod port;
mod terms;
mod wiring;

pub(crate) use driver::Running;
pub use driver::{Driver, Firmware};
pub use executor::block_on;
pub use i2c::I2c;
pub(crate) use port::Port;
pub use terms::{Answer, Claims, Request};
pub use wiring::{Delay, Input, Output, Pwm, Wiring};
