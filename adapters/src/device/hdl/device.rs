//! A running test bench, as a device.

use std::time::Duration;

use ledproof_oracle::{Case, Nanos, Observation, Step};
use ledproof_spec::Board;

use super::build::Launch;
use super::file::Hdl;
use super::ports::{Port, Role, Type};
use super::script::Script;
use super::sighting::Sighting;
use super::simulator::Language;
use super::time::picos;
use super::wiring::Wiring;
use super::{case, i2c, verilog, vhdl};
use crate::device::capabilities::Capabilities;
use crate::device::model::Misfit;
use crate::device::recording::Recording;
use crate::device::traits::Device;
use crate::support::error::AdapterError;
use crate::support::process::Process;

/// Starts each line of the bench's own, as the model may print too.
const PREFIX: &str = "@ledproof ";

/// GHDL's time ends after two and a half hours, so a simulator is retired well before.
const LONGEST_LIFE: Nanos = Nanos::millis(3_600_000);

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

pub(crate) struct HdlDevice {
    name: &'static str,
    file: String,
    ports: Vec<Port>,
    launch: Launch,
    timeout: Duration,
    wiring: Wiring,
    capabilities: Capabilities,
    board_values: Vec<String>,
    /// The simulator, and the picoseconds that it has run.
    running: Option<(Process, u64)>,
}

/// All that the bench printed for one case.
#[derive(Default)]
struct Transcript {
    samples: Vec<Option<bool>>,
    sightings: Vec<(usize, Sighting)>,
    marks: usize,
    /// A port, and its width in the model; 0 for a real.
    widths: Vec<(usize, usize)>,
}

impl HdlDevice {
    pub(crate) fn open(hdl: &Hdl, board: &Board, timeout: Duration) -> Result<Self, AdapterError> {
        let wiring = Wiring::new(hdl, board).map_err(|misfit| misfit.of(&hdl.file))?;
        let parameters = hdl.parameters.on(board).map_err(|misfit| misfit.of(&hdl.file))?;
        let bench = match hdl.simulator.language() {
            Language::Verilog => verilog::bench(hdl, &wiring, &parameters),
            Language::Vhdl => vhdl::bench(hdl, &wiring, &parameters),
        };
        let launch = hdl.simulator.build(hdl, &bench)?;
        let capabilities = wiring.capabilities(hdl.budget.capabilities());
        let (name, file, ports) = (hdl.simulator.tool().program, hdl.file.clone(), hdl.ports.clone());
        let board_values = hdl.parameters.board_values().collect();
        Ok(Self { name, file, ports, launch, timeout, wiring, capabilities, board_values, running: None })
    }

    fn check_width(&self, (port, model): (usize, usize)) -> Result<(), AdapterError> {
        let port = self.ports.get(port).ok_or(HdlError::Incomplete)?;
        let given = if port.kind == Type::Real { 0 } else { port.width() };
        if given == model {
            Ok(())
        } else {
            Err(Misfit::Width { port: port.name.clone(), given, model }.of(&self.file))
        }
    }
}

impl Device for HdlDevice {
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
        let Script { text, marks, cursor, .. } = case::script(&self.wiring, case);
        if cursor > picos(LONGEST_LIFE) {
            return Err(HdlError::LongCase.into());
        }
        let (mut process, age) = match self.running.take() {
            Some(running) => running,
            None => (Process::spawn(self.name, &mut self.launch.command(), self.timeout)?, 0),
        };
        process.write(text);
        process.restart_timeout();
        let mut transcript = Transcript::default();
        while transcript.marks < marks {
            let line = process.read_line()?;
            match line.rsplit_once(PREFIX) {
                Some((_, ours)) => {
                    transcript.take(ours).ok_or_else(|| HdlError::Garbled(line.clone()))?;
                    transcript.widths.drain(..).try_for_each(|width| self.check_width(width))?;
                    process.restart_timeout();
                }
                None => process.remember(&line),
            }
        }
        // With no reset, only a new process is sure to be a fresh part.
        if self.wiring.has(Role::Reset) && age + cursor < picos(LONGEST_LIFE) {
            self.running = Some((process, age + cursor));
        }
        Ok(transcript.recording(case, &self.wiring).ok_or(HdlError::Incomplete)?)
    }
}

impl Transcript {
    fn take(&mut self, line: &str) -> Option<()> {
        let words: Vec<_> = line.split_ascii_whitespace().filter(|word| *word != "ps").collect();
        match words[..] {
            ["mark"] => self.marks += 1,
            ["port", index, width] => self.widths.push((index.parse().ok()?, width.parse().ok()?)),
            ["bits", levels] => self.samples.extend(levels.chars().map(|level| level.to_digit(2).map(|bit| bit == 1))),
            ["probe", index, ref seen @ ..] => self.sightings.push((index.parse().ok()?, Sighting::parse(seen)?)),
            _ => return None,
        }
        Some(())
    }

    fn recording(self, case: &Case, wiring: &Wiring) -> Option<Recording> {
        let (mut samples, mut sightings) = (self.samples.into_iter(), self.sightings.into_iter());
        let mut recording = Recording::default();
        for step in case.steps.iter().filter(|step| case::is_watched(step) || step.is_observed()) {
            if let Step::I2c(transfer) = step {
                let reply = Some(i2c::reply(transfer, &mut samples)?);
                recording.observations.push(Observation { reply, ..Observation::default() });
            }
            if case::is_watched(step) {
                let window = one_of_each(&mut sightings, wiring.probes.len())?;
                recording.observations.extend(matches!(step, Step::Observe(_)).then(|| wiring.observation(&window)));
                recording.extremes.extend((step.duration() > Nanos::ZERO).then(|| wiring.extremes(&window)));
            }
        }
        Some(recording)
    }
}

/// The next sighting of each probe, in the order of the probes. They print in whatever order the simulator wakes them.
fn one_of_each(sightings: impl Iterator<Item = (usize, Sighting)>, probes: usize) -> Option<Vec<Sighting>> {
    let mut window = vec![None; probes];
    for (index, sighting) in sightings.take(probes) {
        *window.get_mut(index)? = Some(sighting);
    }
    window.into_iter().collect()
}
