//! Watches a device all through a case, and not only where the case observes it.
//!
//! 1. [`cut`] replaces each wait by observations that follow each other without a gap. They grow longer by a ratio,
//!    from a microsecond after the last stimulus. A supply ramp becomes a row of short ramps, each observed at its end.
//! 2. The device runs the steps so cut. One that sees a whole waveform adds each reading's extremes in each of them.
//! 3. [`tell`] turns the answers into a history for the oracle. An extreme that the observations did not show becomes
//!    an observation at its own time, and most observations that show nothing new are dropped.

mod cut;
mod draw;
mod tell;

use ledproof_oracle::{Case, Observation, Oracle, Violation};
use ledproof_spec::Board;

use super::recording::Recording;
use super::traits::Device;
use crate::support::error::AdapterError;
use cut::Cut;

/// A case that a device was watched through, from its first instant to its last.
///
/// ```
/// use ledproof_adapters::{Device, Watched, sim};
/// use ledproof_oracle::{Case, Corner, Model, Oracle};
///
/// let board = ledproof_spec::Board::load("sgm3756")?;
/// let mut device = sim::faulty(&board, "reference-high").unwrap();
/// let mut oracle = Oracle::new(&Model::new(&board)?, device.capabilities().oracle_options());
/// // No step observes it.
/// let case = Case { corner: Corner::Typ, steps: vec!["pin ctrl high".parse()?, "wait 1 s".parse()?] };
/// assert!(!Watched::run(&mut device, &board, &case)?.judge(&mut oracle).is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Watched {
    cut: Cut,
    /// Of the steps as they were cut, with a history that counts the steps of the case.
    recording: Recording,
}

impl Watched {
    /// Runs `case` on `device`, which is on `board`. The case's corner decides at which moments it is sampled.
    pub fn run(device: &mut dyn Device, board: &Board, case: &Case) -> Result<Self, AdapterError> {
        let cut = Cut::of(case, board.supply.typ, device.capabilities(), device.sampling());
        let mut recording = device.record(&cut.case)?.answering(&cut.case)?;
        let mut history = recording.history.take().unwrap_or_else(|| tell::history(&cut, &recording, board.supply.typ));
        history.iter_mut().for_each(|moment| moment.index = cut.origins[moment.index].step);
        Ok(Self { cut, recording: Recording { history: Some(history), ..recording } })
    }

    /// The rules that the device broke, each at the step of the case in which it did. It starts `oracle` afresh.
    pub fn judge(&self, oracle: &mut Oracle) -> Vec<Violation> {
        self.recording.judge(&self.cut.case, oracle)
    }

    /// The steps that the device was really given, and its answer to each that is observed.
    #[doc(hidden)]
    pub fn as_run(&self) -> (&Case, &[Observation]) {
        (&self.cut.case, &self.recording.observations)
    }

    /// For each of the steps [as they were run](Self::as_run), the step of the case that it is part of.
    #[doc(hidden)]
    pub fn origins(&self) -> impl Iterator<Item = usize> {
        self.cut.origins.iter().map(|origin| origin.step)
    }
}
