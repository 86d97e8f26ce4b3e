//! Verilog and VHDL models, in a test bench that is generated around them.
//!
//! 1. The adapter file says what each port is ([`ports`]), and the board fixes which are used ([`wiring`]).
//! 2. The bench ([`verilog`], [`vhdl`]) knows only numbered inputs and probes. It is built once ([`build`]).
//! 3. Each [`case`] becomes a [`script`] of timed changes, with I²C spelled out byte by byte ([`i2c`]).
//! 4. The bench makes the pulses and watches the outputs ([`sighting`]). That becomes a recording ([`device`]).

mod build;
mod case;
mod device;
mod file;
mod i2c;
mod ports;
mod script;
mod sighting;
mod simulator;
mod time;
mod verilog;
mod vhdl;
mod wiring;

pub(crate) use device::HdlDevice;
pub(crate) use file::Hdl;
pub(crate) use simulator::Language;
