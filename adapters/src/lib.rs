//! Ways to reach an implementation of a chip, or of the firmware that drives one.

mod capabilities;
pub mod capture;
mod device;
mod error;
mod exec;
mod file;
pub mod process;
pub mod protocol;
pub mod sim;

pub use capabilities::{Capabilities, FaultSwitches, PinAbility};
pub use device::{Device, Simulator};
pub use error::AdapterError;
pub use file::AdapterSource;
