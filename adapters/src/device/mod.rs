//! The chip's side of a test: what a device is, and each kind of it that needs no hardware.

pub(crate) mod capabilities;
pub mod exec;
pub(crate) mod hdl;
mod model;
pub(crate) mod real_time;
pub(crate) mod recording;
pub mod sim;
pub(crate) mod spice;
pub(crate) mod traits;
pub(crate) mod virtual_part;
