//! Ways to reach an implementation of a chip, or of the firmware that drives one.
//!
//! | To reach | Use |
//! |---|---|
//! | Whatever `--device` or `--host` can name | [`AdapterSource`] |
//! | A Rust model of a chip | [`Simulator`], or [`Device`] if it can break |
//! | A Rust driver | [`hal`] |
//! | The built-in simulators | [`sim`] |
//! | A recording | [`capture`] |

mod build;
mod capabilities;
pub mod capture;
mod device;
mod error;
mod exec;
mod file;
pub mod hal;
mod hdl;
#[doc(hidden)]
pub mod host;
mod mcu;
mod model;
mod process;
pub mod protocol;
mod real_time;
#[cfg(feature = "hw")]
pub mod rig;
pub mod sim;
mod spice;
mod virtual_part;

pub use capabilities::{Capabilities, FaultSwitches, Limits, PinAbility};
pub use device::{Device, Simulator};
pub use error::AdapterError;
pub use file::{AdapterSource, SourceError};
#[doc(hidden)]
pub use real_time::Moment;
pub use real_time::{Measurement, Printed};
pub use virtual_part::VirtualPart;
