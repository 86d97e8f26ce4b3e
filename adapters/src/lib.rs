//! Ways to reach an implementation of a chip, or of the firmware that drives one.

mod capabilities;
pub mod capture;
mod device;
mod error;
pub mod sim;

pub use capabilities::{Capabilities, FaultSwitches, PinAbility};
pub use device::{Device, Simulator};
pub use error::AdapterError;
