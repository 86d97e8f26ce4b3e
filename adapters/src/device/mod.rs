//! The chip's side of a test: what a device is, and each kind of it that needs no hardware.

pub(crate) mod capabilities;
pub mod exec;
pub(crate) mod extremes;
pub(crate) mod hdl;
pub(crate) mod measurement;
mod model;
pub(crate) mod recording;
pub(crate) mod sampling;
pub mod sim;
pub(crate) mod spice;
pub(crate) mod traits;
pub(crate) mod virtual_part;
pub(crate) mod watch;
