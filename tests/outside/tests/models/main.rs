//! Tests that talk to the models through the protocol.

mod datasheets;
mod faults;
mod robustness;
mod script;
