//! The adapter kinds `verilog` and `vhdl`.

use std::num::NonZeroU64;
use std::path::PathBuf;

use indexmap::IndexMap;
use ledproof_oracle::Nanos;
use ledproof_spec::{Error, Quantity, Unit};
use serde::Deserialize;

use super::ports::{self, Active, Port, PortKeys, Role};
use super::simulator::{Language, Simulator, choose};
use super::time::PICOS_PER_NANO;
use crate::device::model::{self, Budget, Parameters};
use crate::support::adapter_file::AdapterFile;

const BUDGET: Budget = Budget { cases: 200, case_time: None };

/// A checked adapter file of kind `verilog` or `vhdl`.
#[derive(Clone, Debug)]
pub(crate) struct Hdl {
    pub(super) file: String,
    pub(super) folder: PathBuf,
    pub(super) simulator: Simulator,
    pub(super) sources: Vec<PathBuf>,
    pub(super) include: Vec<PathBuf>,
    pub(super) defines: IndexMap<String, String>,
    pub(super) flags: Vec<String>,
    pub(super) top: String,
    pub(super) parameters: Parameters,
    /// With the clock and the reset.
    pub(super) ports: Vec<Port>,
    /// In picoseconds.
    pub(super) clock_period: Option<u64>,
    pub(super) reset_time: Nanos,
    pub(super) settle: Nanos,
    pub(super) budget: Budget,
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
            let four_clocks = Nanos(clock_period.unwrap_or(0) * 4 / PICOS_PER_NANO);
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
