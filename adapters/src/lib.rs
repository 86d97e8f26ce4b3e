//! Ways to reach an implementation of a chip, or of the firmware that drives one.
//!
//! | To reach | Use |
//! |---|---|
//! | Whatever `--device` or `--host` can name | [`AdapterSource`] |
//! | A Rust model of a chip | [`Simulator`], or [`Device`] if it can break |
//! | A Rust driver | [`hal`] |
//! | The built-in simulators | [`sim`] |
//! | A recording | [`capture`] |

#![warn(missing_docs)]

pub mod capture;
mod device;
mod file;
#[doc(hidden)]
pub mod host;
#[cfg(feature = "hw")]
pub mod rig;
mod support;

pub use device::capabilities::{Capabilities, FaultSwitches, Limits, PinAbility};
pub use device::extremes::{Extremes, Swing};
pub use device::measurement::{Measurement, Printed};
pub use device::recording::Recording;
#[doc(hidden)]
pub use device::sampling::Sampling;
pub use device::traits::{Device, Simulator};
pub use device::virtual_part::VirtualPart;
pub use device::watch::Watched;
#[doc(inline)]
pub use device::{exec as protocol, sim};
pub use file::{AdapterSource, SourceError};
#[doc(inline)]
pub use host::hal;
pub use support::error::AdapterError;
#[doc(hidden)]
pub use support::meter;
