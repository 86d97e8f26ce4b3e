//! Verilog and VHDL models, in a test bench that is generated around them.
//!
//! 1. The adapter file says what each port is ([`ports`]), and the board fixes which are used ([`wiring`]).
//! 2. The bench ([`verilog`], [`vhdl`]) knows only numbered inputs and probes. It is built once ([`simulator`]).
//! 3. Each case becomes a [`script`] of timed changes, with I²C spelled out byte by byte ([`i2c`]).
//! 4. The bench makes the pulses and times the edges, and its report becomes observations ([`device`]).

mod device;
mod i2c;
mod ports;
mod script;
mod simulator;
mod verilog;
mod vhdl;
mod wiring;

use std::env;
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::Duration;

use device::HdlDevice;
use indexmap::IndexMap;
use ledproof_oracle::Nanos;
use ledproof_spec::{Board, Error, Quantity, Unit, UnknownName};
use ports::{Active, Port, PortKeys, Role};
use serde::Deserialize;
use simulator::Simulator;

use super::model::{self, Budget, Parameters};
use crate::support::adapter_file::AdapterFile;
use crate::support::error::AdapterError;

const BUDGET: Budget = Budget { cases: 200, case_time: None };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Verilog,
    Vhdl,
}

/// A test bench that could not be run or understood, through no failure of the simulator.
#[derive(Debug, thiserror::Error)]
enum HdlError {
    #[error("the test bench printed a line that makes no sense: {0:?}")]
    Garbled(String),
    #[error("the test bench left out some of its readings")]
    Incomplete,
    #[error("the case lasts more than an hour, which is more than an HDL simulator is given")]
    LongCase,
}

impl From<HdlError> for AdapterError {
    fn from(error: HdlError) -> Self {
        Self::new(error)
    }
}

/// A checked adapter file of kind `verilog` or `vhdl`.
#[derive(Clone, Debug)]
pub(crate) struct Hdl {
    file: String,
    folder: PathBuf,
    simulator: Simulator,
    sources: Vec<PathBuf>,
    include: Vec<PathBuf>,
    defines: IndexMap<String, String>,
    flags: Vec<String>,
    top: String,
    parameters: Parameters,
    /// With the clock and the reset.
    ports: Vec<Port>,
    /// In picoseconds.
    clock_period: Option<u64>,
    reset_time: Nanos,
    settle: Nanos,
    budget: Budget,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    simulator: Option<Simulator>,
    sources: Vec<PathBuf>,
    #[serde(default)]
    include: Vec<PathBuf>,
    #[serde(default)]
    defines: IndexMap<String, String>,
    #[serde(default)]
    flags: Vec<String>,
    top: String,
    #[serde(default)]
    parameters: Parameters,
    clock: Option<Clock>,
    reset: Option<Reset>,
    settle: Option<Quantity>,
    ports: IndexMap<String, PortKeys>,
    cases: Option<NonZeroU64>,
    case_time: Option<Quantity>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Clock {
    port: String,
    frequency: Quantity,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Reset {
    port: String,
    #[serde(default)]
    active: Active,
    #[serde(rename = "for")]
    time: Option<Quantity>,
}

impl Hdl {
    pub(crate) fn read(file: &AdapterFile, language: Language) -> Result<Self, Error> {
        let keys: Keys = file.keys()?;
        keys.check_build(file, language)?;

        let mut ports = Vec::new();
        let mut clock_period = None;
        if let Some(Clock { port, frequency }) = &keys.clock {
            model::check_identifier(file, &["clock", "port"], port)?;
            let hertz = file.positive(&["clock", "frequency"], *frequency, Unit::HERTZ)?;
            if !(1.0..=1e10).contains(&hertz) {
                return Err(file.document.error_at(&["clock", "frequency"], "must be from 1 Hz to 10 GHz"));
            }
            clock_period = Some((1e12 / hertz).round() as u64);
            ports.push(Port::logic(port, Role::Clock, Active::High));
        }
        let mut reset_time = Nanos::ZERO;
        if let Some(Reset { port, active, time }) = &keys.reset {
            model::check_identifier(file, &["reset", "port"], port)?;
            let four_clocks = Nanos(clock_period.unwrap_or(0) * 4 / script::PICOS_PER_NANO);
            let time = time.map(|time| model::time(file, &["reset", "for"], time)).transpose()?;
            reset_time = time.unwrap_or(four_clocks.max(Nanos::micros(1)));
            ports.push(Port::logic(port, Role::Reset, *active));
        }
        for (name, port) in &keys.ports {
            ports.push(port.check(file, name, language)?);
        }
        ports::check_together(file, &ports)?;

        Ok(Self {
            file: file.document.name().to_owned(),
            folder: file.folder.clone(),
            simulator: choose(keys.simulator, language)?,
            settle: keys.settle.map_or(Ok(Nanos::ZERO), |time| model::time(file, &["settle"], time))?,
            budget: BUDGET.read(file, keys.cases, keys.case_time)?,
            sources: keys.sources,
            include: keys.include,
            defines: keys.defines,
            flags: keys.flags,
            top: keys.top,
            parameters: keys.parameters,
            ports,
            clock_period,
            reset_time,
        })
    }

    pub(crate) fn open_device(&self, board: &Board, timeout: Duration) -> Result<HdlDevice, AdapterError> {
        HdlDevice::open(self, board, timeout)
    }
}

impl Keys {
    fn check_build(&self, file: &AdapterFile, language: Language) -> Result<(), Error> {
        let refuse = |key, complaint| Err(file.document.error_at(&[key], complaint));
        if self.simulator.is_some_and(|simulator| simulator.language() != language) {
            return refuse("simulator", "this simulator is for the other language");
        } else if self.ports.is_empty() {
            return refuse("ports", "list at least one port");
        } else if language == Language::Vhdl && !self.defines.is_empty() {
            return refuse("defines", "VHDL has no macros: use `parameters`");
        }
        file.sources(&self.sources)?;
        file.all_existing("include", &self.include)?;
        model::check_identifier(file, &["top"], &self.top)?;
        self.defines.keys().try_for_each(|name| model::check_identifier(file, &["defines", name], name))?;
        self.parameters.check(file)
    }
}

/// The environment overrides the file, so that one file can be run on both Verilog simulators.
fn choose(named: Option<Simulator>, language: Language) -> Result<Simulator, UnknownName> {
    match env::var("LEDPROOF_VERILOG").unwrap_or_default().to_lowercase().as_str() {
        _ if language == Language::Vhdl => Ok(Simulator::Ghdl),
        "" => Ok(named.unwrap_or(Simulator::Icarus)),
        "icarus" => Ok(Simulator::Icarus),
        "verilator" => Ok(Simulator::Verilator),
        other => Err(UnknownName::new("simulator in LEDPROOF_VERILOG", other, ["icarus", "verilator"])),
    }
}
