//! Ways to reach an implementation of a chip, or of the firmware that drives one.

mod capabilities;
pub mod capture;
mod device;
mod error;
mod exec;
mod file;
pub mod hal;
mod hdl;
pub mod host;
mod mcu;
mod model;
pub mod process;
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
pub use hdl::HdlError;
pub use model::{Misfit, MisfitError};
pub use real_time::{Measurement, Moment, Printed};
pub use spice::SpiceError;
pub use virtual_part::VirtualPart;
