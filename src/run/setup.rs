//! What is to be run, and how much of it.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use ledproof_adapters::AdapterError;
use ledproof_oracle::Model;

use crate::report::Level;
use crate::shard::Shard;

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub seed: u64,
    pub cases: Option<u64>,
    pub duration: Option<Duration>,
    pub shard: Option<Shard>,
    pub jobs: usize,
    pub strict: bool,
    /// The least level of a breach at which no more cases are generated.
    pub stop_at: Option<Level>,
    /// Once the run has failed, findings keep the case that first showed them, and are not traced to a cause.
    pub skips_shrinking: bool,
    /// Rules that an earlier part of the run has a finding for. Only a failure that is not waived adds to those.
    pub told: Vec<String>,
    /// Where cases are saved, in a folder for each chip.
    pub folder: Option<PathBuf>,
    pub progress: Option<Progress>,
}

impl Settings {
    /// Whether the adapter sets the length of the run, which then takes in every fixed case too.
    pub fn is_default_run(&self) -> bool {
        self.cases.is_none() && self.duration.is_none()
    }
}

/// Is told what share of a run's cases, or of its time, has been used.
#[derive(Clone)]
pub(crate) struct Progress(pub Arc<dyn Fn(f64) + Send + Sync>);

impl std::fmt::Debug for Progress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Progress")
    }
}

/// Makes a subject for a job.
pub(crate) type Open<'a, S> = &'a (dyn Fn() -> Result<S, AdapterError> + Sync);

/// One board with one adapter.
pub(crate) struct Run<'a, S> {
    pub model: &'a Model,
    pub settings: &'a Settings,
    /// As the command line names it; `None` for one that lives in the caller's code.
    pub adapter: Option<String>,
    pub open: Open<'a, S>,
}
