//! A SPICE subcircuit in the board's circuit, on ngspice: one transient analysis for each case.

mod circuit;
mod device;
mod file;
mod measure;
mod peaks;
mod raw;
mod stimulus;

pub(crate) use device::SpiceDevice;
pub(crate) use file::Spice;
