//! The way in: a board, a budget, and something to test.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use ledproof_adapters::hal::Firmware;
use ledproof_adapters::host::{Host, InProcess};
use ledproof_adapters::{AdapterError, AdapterSource, Device, sim};
use ledproof_oracle::Model;
use ledproof_spec::{Board, Spec};

use crate::case_file::SavedCase;
use crate::derived::{DerivedRun, OpenOn};
use crate::device::DeviceSubject;
use crate::error::Error;
use crate::host::HostSubject;
use crate::report::{Level, Report};
#[cfg(feature = "hw")]
use crate::rig;
use crate::run::{Open, Progress, Run, Settings, Subject};
use crate::shard::Shard;

/// The conformance suite for one board.
///
/// The same seed and number of cases give the same report, for any number of jobs.
#[derive(Clone, Debug)]
pub struct Suite {
    model: Model,
    settings: Settings,
    opens_any_board: bool,
}

impl Suite {
    /// For a board file, or for a chip's reference board by the chip's name.
    pub fn load(board: &str) -> Result<Self, Error> {
        Self::new(&Board::load(board)?)
    }

    /// Fails if the board's spec is larger than the oracle can follow.
    pub fn new(board: &Board) -> Result<Self, Error> {
        let model = Model::new(board).map_err(|cause| Error::of_model(board, cause))?;
        Ok(Self { model, settings: Settings { jobs: 1, ..Settings::default() }, opens_any_board: false })
    }

    /// The spec, compiled for the board.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// 0 unless set.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Unless set, the adapter decides.
    #[must_use]
    pub fn cases(mut self, cases: u64) -> Self {
        self.settings.cases = Some(cases);
        self
    }

    /// Runs a campaign of this length. Its corpus is kept with the [saved cases](Self::save_cases).
    #[must_use]
    pub fn duration(mut self, duration: Duration) -> Self {
        self.settings.duration = Some(duration);
        self
    }

    /// Runs only one part of the cases. [`merge`](crate::merge) joins the parts' reports.
    #[must_use]
    pub fn shard(mut self, shard: Shard) -> Self {
        self.settings.shard = Some(shard);
        self
    }

    /// How many copies of the adapter run at once; 1 unless set.
    #[must_use]
    pub fn jobs(mut self, jobs: NonZero<usize>) -> Self {
        self.settings.jobs = jobs.get();
        self
    }

    /// Whether warnings fail.
    #[must_use]
    pub fn strict(mut self, strict: bool) -> Self {
        self.settings.strict = strict;
        self
    }

    /// Generates no more cases once one has broken a rule that is not waived. With several jobs, the report may then
    /// vary.
    #[must_use]
    pub fn stop_at_first_finding(mut self) -> Self {
        self.settings.stop_at = Some(Level::Warn);
        self
    }

    /// As [`stop_at_first_finding`](Self::stop_at_first_finding), but it goes on after a warning.
    #[must_use]
    pub fn stop_at_first_failure(mut self) -> Self {
        self.settings.stop_at = Some(Level::Fail);
        self
    }

    /// Leaves the cases of a failed run as they were found. This is for measuring what is caught, where no one reads
    /// them. A run that has only warnings still shrinks those, since one may then turn out to be a failure.
    #[doc(hidden)]
    #[must_use]
    pub fn without_shrinking(mut self) -> Self {
        self.settings.skips_shrinking = true;
        self
    }

    /// Saves each finding's case under `folder`, and runs the cases already there first. Unless set, nothing is saved.
    #[must_use]
    pub fn save_cases(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.folder = Some(folder.into());
        self
    }

    /// Calls `tell` after each case, from any job, with the share of the run that is done: from 0 to 1.
    #[must_use]
    pub fn on_progress(mut self, tell: impl Fn(f64) + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(Progress(Arc::new(tell)));
        self
    }

    /// Says that the `open` of [`test_device_with`](Self::test_device_with) models whatever board it is given. A default
    /// run then also calls it for the boards that the spec derives from this one.
    #[must_use]
    pub fn on_any_board(mut self) -> Self {
        self.opens_any_board = true;
        self
    }

    /// Tests the device behind an adapter, as `ledproof test --device` does.
    pub fn test_device(&self, adapter: &AdapterSource) -> Result<Report, Error> {
        #[cfg(feature = "hw")]
        if let Some(rig) = adapter.rig() {
            return Ok(rig::test_device(&self.model, &self.settings, adapter)?.noting(rig.notes()));
        }
        let report = self.run(Some(adapter), &|| self.open_device(adapter)).test()?;
        let open: OpenOn = &|board| Ok(adapter.open_device(board)?);
        self.add_derived_boards(report, Some(adapter), open)
    }

    /// Tests a device of your own. `open` is called once for each job.
    ///
    /// ```
    /// use ledproof::{Suite, adapters::sim};
    ///
    /// let open = |board: &_| Ok(sim::faulty(board, "reference-high").unwrap());
    /// let report = Suite::load("sgm3756")?.cases(200).test_device_with(open)?;
    /// assert!(report.finding("current.accuracy").is_some());
    /// # Ok::<(), ledproof::Error>(())
    /// ```
    pub fn test_device_with<D: Device + 'static>(
        &self,
        open: impl Fn(&Board) -> Result<D, AdapterError> + Sync,
    ) -> Result<Report, Error> {
        let open: OpenOn = &|board| Ok(Box::new(open(board)?));
        let report = self.run(None, &|| DeviceSubject::new(&self.model, open(self.model.board())?)).test()?;
        if self.opens_any_board { self.add_derived_boards(report, None, open) } else { Ok(report) }
    }

    /// Runs one saved case on this suite's board, as `ledproof replay --device` does.
    pub fn replay_device(&self, case: &SavedCase, adapter: &AdapterSource) -> Result<Report, Error> {
        case.check()?;
        self.run(Some(adapter), &|| self.open_device(adapter)).replay(case)
    }

    /// Tests the firmware behind an adapter, as `ledproof test --host` does.
    pub fn test_host(&self, adapter: &AdapterSource) -> Result<Report, Error> {
        #[cfg(feature = "hw")]
        if let Some(rig) = adapter.rig() {
            return Ok(rig::test_host(&self.model, &self.settings, adapter)?.noting(rig.notes()));
        }
        self.run(Some(adapter), &|| HostSubject::new(&self.model, adapter.open_host()?)).test()
    }

    /// Tests a Rust driver in this process. `describe` is called once for each job.
    ///
    /// ```
    /// use embedded_hal::pwm::SetDutyCycle;
    /// use ledproof::{Suite, hal::Driver};
    ///
    /// let driver = || Driver::new(|wiring| wiring.pwm("ctrl", 20_000, 100)).level(100, SetDutyCycle::set_duty_cycle);
    /// Suite::load("sgm3756")?.test_driver(driver)?.assert_passed();
    /// # Ok::<(), ledproof::Error>(())
    /// ```
    pub fn test_driver<F: Into<Firmware>>(&self, describe: impl Fn() -> F + Sync) -> Result<Report, Error> {
        self.test_host_with(|| Ok(InProcess::new(describe())))
    }

    /// Tests a host of your own. `open` is called once for each job.
    #[doc(hidden)]
    pub fn test_host_with<H: Host + 'static>(
        &self,
        open: impl Fn() -> Result<H, AdapterError> + Sync,
    ) -> Result<Report, Error> {
        self.run(None, &|| HostSubject::new(&self.model, Box::new(open()?))).test()
    }

    /// Runs one saved case on this suite's board, as `ledproof replay --host` does.
    pub fn replay_host(&self, case: &SavedCase, adapter: &AdapterSource) -> Result<Report, Error> {
        self.run(Some(adapter), &|| HostSubject::new(&self.model, adapter.open_host()?)).replay(case)
    }

    /// Runs one saved case on a Rust driver in this process.
    pub fn replay_driver<F: Into<Firmware>>(
        &self,
        case: &SavedCase,
        describe: impl Fn() -> F + Sync,
    ) -> Result<Report, Error> {
        self.run(None, &|| HostSubject::new(&self.model, Box::new(InProcess::new(describe())))).replay(case)
    }

    /// Of shards, the first does this for all.
    fn add_derived_boards(
        &self,
        report: Report,
        adapter: Option<&AdapterSource>,
        open: OpenOn,
    ) -> Result<Report, Error> {
        let (base, settings) = (self.model.board(), &self.settings);
        if !settings.is_default_run() || settings.shard.is_some_and(|shard| shard.index > 1) {
            return Ok(report);
        }
        let takes_any_board = adapter.is_none_or(AdapterSource::is_simulator);
        DerivedRun { base, settings, adapter: adapter.map(ToString::to_string), open, takes_any_board }.extend(report)
    }

    fn open_device(&self, adapter: &AdapterSource) -> Result<DeviceSubject, AdapterError> {
        DeviceSubject::new(&self.model, adapter.open_device(self.model.board())?)
    }

    pub(crate) fn run<'a, S: Subject>(&'a self, adapter: Option<&AdapterSource>, open: Open<'a, S>) -> Run<'a, S> {
        Run { model: &self.model, settings: &self.settings, adapter: adapter.map(ToString::to_string), open }
    }
}

/// Each bundled chip's reference board, then that board with each other variant, and with each other wiring that needs
/// no further component.
pub fn reference_boards() -> Result<Vec<Board>, Error> {
    let mut boards = Vec::new();
    for chip in Spec::bundled_names() {
        let board = Board::load(chip)?;
        boards.push(board.clone());
        for variant in board.spec.variants.keys().filter(|variant| board.variant.as_ref() != Some(variant)) {
            boards.push(board.with_variant(variant)?);
        }
        for (option, choices) in &board.spec.options {
            for choice in choices.keys().filter(|choice| board.options.get(option) != Some(choice)) {
                boards.extend(Some(board.with_option(option, choice)?).filter(|wired| sim::simulator(wired).is_some()));
            }
        }
    }
    Ok(boards)
}
