//! A SPICE subcircuit in the board's circuit, on ngspice: one transient analysis for each case.

mod circuit;
mod measure;
mod raw;
mod stimulus;

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::Duration;

use circuit::Circuit;
use indexmap::IndexMap;
use ledproof_oracle::{Case, Nanos, Observation};
use ledproof_spec::{Board, Error, Quantity, Unit};
use raw::Raw;
use serde::Deserialize;
use stimulus::Stimulus;

use super::capabilities::Capabilities;
use super::model::{self, Budget, Misfit, Parameters};
use super::traits::Device;
use crate::support::adapter_file::AdapterFile;
use crate::support::error::AdapterError;
use crate::support::process::{Tool, ToolError, excerpt};

const NGSPICE: Tool = Tool { program: "ngspice", package: "ngspice" };
const BUDGET: Budget = Budget { cases: 40, case_time: Some(Nanos::millis(50)) };

/// ngspice says nothing until it ends, so it is given the timeout once more for each such span of the case.
const TIME_PER_TIMEOUT: Nanos = Nanos::millis(10);

/// A transient analysis that gave no usable result.
#[derive(Debug, thiserror::Error)]
enum SpiceError {
    #[error("ngspice failed to converge, so there is no verdict:\n{0}")]
    Convergence(String),
    #[error("ngspice stopped before the end of the case:\n{0}")]
    Unfinished(String),
    #[error("cannot exchange files with ngspice: {0}")]
    Io(#[from] io::Error),
}

impl From<SpiceError> for AdapterError {
    fn from(error: SpiceError) -> Self {
        Self::new(error)
    }
}

/// A checked adapter file of kind `spice`.
#[derive(Clone, Debug)]
pub(crate) struct Spice {
    file: String,
    folder: PathBuf,
    sources: Vec<PathBuf>,
    subcircuit: String,
    nodes: Vec<String>,
    parts: IndexMap<String, (String, String)>,
    parameters: Parameters,
    without: Vec<Feature>,
    longest_step: Nanos,
    shortest_period: Nanos,
    budget: Budget,
}

/// What the board's circuit always has, but a model may not be ready for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Feature {
    Supply,
    Volts,
    Open,
    Short,
    Ground,
    Overload,
    Vout,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    sources: Vec<PathBuf>,
    subcircuit: String,
    nodes: Vec<String>,
    #[serde(default)]
    parts: IndexMap<String, (String, String)>,
    #[serde(default)]
    parameters: Parameters,
    #[serde(default)]
    without: Vec<Feature>,
    step: Option<Quantity>,
    fastest: Option<Quantity>,
    cases: Option<NonZeroU64>,
    case_time: Option<Quantity>,
}

impl Spice {
    pub(crate) fn read(file: &AdapterFile) -> Result<Self, Error> {
        let keys: Keys = file.keys()?;
        keys.check(file)?;
        let fastest = keys.fastest.map_or(Ok(100e3), |fastest| file.positive(&["fastest"], fastest, Unit::HERTZ))?;
        let lower = |(name, (from, to)): (&String, &(String, String))| {
            (name.to_lowercase(), (from.to_lowercase(), to.to_lowercase()))
        };
        Ok(Self {
            file: file.document.name().to_owned(),
            folder: file.folder.clone(),
            nodes: keys.nodes.iter().map(|node| node.to_lowercase()).collect(),
            parts: keys.parts.iter().map(lower).collect(),
            longest_step: keys.step.map_or(Ok(Nanos::micros(20)), |step| model::time(file, &["step"], step))?,
            shortest_period: Nanos::from_seconds(1.0 / fastest),
            budget: BUDGET.read(file, keys.cases, keys.case_time)?,
            sources: keys.sources,
            without: keys.without,
            subcircuit: keys.subcircuit,
            parameters: keys.parameters,
        })
    }

    pub(crate) fn open_device(&self, board: &Board, timeout: Duration) -> Result<SpiceDevice, AdapterError> {
        let circuit = self.check_parameters().and_then(|()| Circuit::new(self, board));
        let circuit = circuit.map_err(|misfit| misfit.of(&self.file))?;
        let capabilities = circuit.capabilities(self);
        let mut device = SpiceDevice { circuit, capabilities, folder: self.folder.clone(), timeout };
        // A model that does not load, or has no operating point, is reported before any case.
        device.run(&Case::default())?;
        Ok(device)
    }

    /// ngspice ignores a parameter that the subcircuit lacks. One that the sources never mention is surely such,
    /// unless they include others.
    fn check_parameters(&self) -> Result<(), Misfit> {
        let read = |source| fs::read(self.folder.join(source)).unwrap_or_default();
        let text =
            String::from_utf8_lossy(&self.sources.iter().map(read).collect::<Vec<_>>().join(&b'\n')).to_lowercase();
        let code = || text.lines().map(str::trim_start).filter(|line| !line.starts_with('*'));
        if code().any(|line| line.starts_with(".inc") || line.starts_with(".lib")) {
            return Ok(());
        }
        let words = || code().flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let unknown = self.parameters.names().find(|name| !words().any(|word| word.eq_ignore_ascii_case(name)));
        unknown.map_or(Ok(()), |name| Err(Misfit::NoParameter(name.clone())))
    }
}

impl Keys {
    fn check(&self, file: &AdapterFile) -> Result<(), Error> {
        // A netlist has no way to escape these.
        let unsafe_letter = |letter: char| letter.is_control() || "\"';$".contains(letter);
        if let Some(index) = self.sources.iter().position(|path| path.to_string_lossy().contains(unsafe_letter)) {
            let complaint = "ngspice cannot include a path with a quote, `;` or `$` in it";
            return Err(file.document.error_at(&["sources", &index.to_string()], complaint));
        }
        file.sources(&self.sources)?;
        model::check_identifier(file, &["subcircuit"], &self.subcircuit)?;
        for (index, node) in self.nodes.iter().enumerate() {
            model::check_identifier(file, &["nodes", &index.to_string()], node)?;
        }
        for (name, (from, to)) in &self.parts {
            [name, from, to].iter().try_for_each(|word| model::check_identifier(file, &["parts", name], word))?;
        }
        self.parameters.check(file)
    }
}

pub(crate) struct SpiceDevice {
    circuit: Circuit,
    capabilities: Capabilities,
    folder: PathBuf,
    timeout: Duration,
}

impl Device for SpiceDevice {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let stimulus = Stimulus::new(&self.circuit, case);
        let scratch = tempfile::tempdir().map_err(SpiceError::Io)?;
        let (netlist, results) = (scratch.path().join("case.cir"), scratch.path().join("case.raw"));
        fs::write(&netlist, self.circuit.netlist(&stimulus)).map_err(SpiceError::Io)?;

        let spans = u32::try_from(stimulus.end.0 / TIME_PER_TIMEOUT.0 + 1).unwrap_or(u32::MAX);
        let mut command = NGSPICE.command();
        command.arg("-b").arg("-r").arg(&results).arg(&netlist).current_dir(&self.folder);
        let log = match NGSPICE.run(&mut command, self.timeout.saturating_mul(spans)) {
            Err(ToolError::Failed { output, .. }) if diverged(&output) => Err(SpiceError::Convergence(output))?,
            outcome => outcome?,
        };

        let measured = File::open(&results)
            .and_then(|file| Raw::new(BufReader::new(file)))
            .and_then(|raw| measure::observations(raw, &self.circuit, &stimulus));
        match measured {
            Ok(observations) => Ok(observations),
            Err(_) if diverged(&log) => Err(SpiceError::Convergence(excerpt(&log)).into()),
            Err(error) if matches!(error.kind(), io::ErrorKind::UnexpectedEof | io::ErrorKind::NotFound) => {
                Err(SpiceError::Unfinished(excerpt(&log)).into())
            }
            Err(error) => Err(SpiceError::Io(error).into()),
        }
    }
}

fn diverged(log: &str) -> bool {
    let log = log.to_lowercase();
    ["timestep too small", "singular matrix", "iteration limit"].iter().any(|symptom| log.contains(symptom))
}
