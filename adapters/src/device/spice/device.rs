//! ngspice, run once for each case, as a device.

use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::PathBuf;
use std::time::Duration;

use ledproof_oracle::{Case, Nanos, Observation};
use ledproof_spec::Board;

use super::circuit::{ALWAYS_PLACED, Circuit};
use super::file::Spice;
use super::measure;
use super::raw::Raw;
use super::stimulus::Stimulus;
use crate::device::capabilities::Capabilities;
use crate::device::recording::Recording;
use crate::device::traits::Device;
use crate::support::error::AdapterError;
use crate::support::process::{Tool, ToolError, excerpt};

const NGSPICE: Tool = Tool { program: "ngspice", package: "ngspice" };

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

pub(crate) struct SpiceDevice {
    circuit: Circuit,
    capabilities: Capabilities,
    board_values: Vec<String>,
    folder: PathBuf,
    timeout: Duration,
}

impl SpiceDevice {
    pub(crate) fn open(spice: &Spice, board: &Board, timeout: Duration) -> Result<Self, AdapterError> {
        let circuit = spice.check_parameters().and_then(|()| Circuit::new(spice, board));
        let circuit = circuit.map_err(|misfit| misfit.of(&spice.file))?;
        let capabilities = circuit.capabilities(spice);
        let placed = ALWAYS_PLACED.map(str::to_owned).into_iter().chain(spice.parts.keys().cloned());
        let board_values = placed.chain(spice.parameters.board_values()).collect();
        let mut device = Self { circuit, capabilities, board_values, folder: spice.folder.clone(), timeout };
        // A model that does not load, or has no operating point, is reported before any case.
        device.run(&Case::default())?;
        Ok(device)
    }
}

impl Device for SpiceDevice {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        Ok(self.record(case)?.observations)
    }

    fn reports_extremes(&self) -> bool {
        true
    }

    fn takes_from_board(&self, value: &str) -> Option<bool> {
        Some(self.board_values.iter().any(|taken| taken.eq_ignore_ascii_case(value)))
    }

    fn record(&mut self, case: &Case) -> Result<Recording, AdapterError> {
        let stimulus = Stimulus::new(&self.circuit, case);
        let scratch = tempfile::tempdir().map_err(SpiceError::Io)?;
        let (netlist, results) = (scratch.path().join("case.cir"), scratch.path().join("case.raw"));
        fs::write(&netlist, self.circuit.netlist(&stimulus, stimulus.end)).map_err(SpiceError::Io)?;

        let spans = u32::try_from(stimulus.end.0 / TIME_PER_TIMEOUT.0 + 1).unwrap_or(u32::MAX);
        let mut command = NGSPICE.command();
        command.arg("-b").arg("-r").arg(&results).arg(&netlist).current_dir(&self.folder);
        let log = match NGSPICE.run(&mut command, self.timeout.saturating_mul(spans)) {
            Err(ToolError::Failed { output, .. }) if diverged(&output) => Err(SpiceError::Convergence(output))?,
            outcome => outcome?,
        };

        let measured = File::open(&results)
            .and_then(|file| Raw::new(BufReader::new(file)))
            .and_then(|raw| measure::recording(raw, &self.circuit, &stimulus));
        match measured {
            Ok(recording) => Ok(recording),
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
