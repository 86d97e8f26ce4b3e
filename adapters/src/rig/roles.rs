//! The `host` and the `emulation` of a rig file, checked.

use std::path::PathBuf;
use std::time::Duration;

use ledproof_oracle::Nanos;
use probe_rs::probe::DebugProbeSelector;

use crate::host::hal::Claims;
use crate::host::mcu::uart::Uart;

#[derive(Clone, Debug)]
pub(super) struct HostRig {
    pub flash: Option<Flash>,
    pub serial: String,
    pub baud: u32,
    pub uart: Uart,
    pub claims: Claims,
    pub startup: Duration,
    /// How long each request is left to show on the pins.
    pub dwell: Duration,
    /// For sigrok-cli.
    pub arguments: Vec<String>,
    /// Each pin of the chip that is recorded, and the analyzer's channel.
    pub channels: Vec<(String, String)>,
}

#[derive(Clone, Debug)]
pub(super) struct Flash {
    pub probe: DebugProbeSelector,
    pub chip: String,
    pub firmware: PathBuf,
}

/// What the rig file asks to have go wrong, so that it can be rehearsed.
#[derive(Clone, Debug)]
pub(super) struct Emulation {
    /// A seeded fault of the chip.
    pub fault: Option<&'static str>,
    pub loose: Vec<String>,
    /// It happens when the strings are next lit, once `after` has passed.
    pub mishap: Option<Mishap>,
    pub after: Nanos,
    /// Where each change to the chip's inputs is written.
    pub log: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mishap {
    CutLink,
    CorruptReply,
    MuteInstrument,
}
