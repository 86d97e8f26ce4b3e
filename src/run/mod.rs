//! Runs cases against a device or a host, and turns what breaks into findings.
//!
//! 1. Saved cases run first.
//! 2. Each job takes the next case number. A case depends only on the seed and its number, and all of them run, so the
//!    result is the same for any number of jobs.
//! 3. For each rule and level, the first case that broke it is confirmed, cut at that step, and shrunk.
//! 4. A warning is tried again with waits long enough for any legal part. If it then fails, the failure replaces it.

mod explain;
mod search;
mod shrink;

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use arbitrary::Unstructured;
use indexmap::IndexMap;
use ledproof_adapters::AdapterError;
use ledproof_oracle::{Case, Model, Nanos};

use crate::report::{Diagram, Level, Role, RuleResult, Stats, Target};
use crate::{Error, Report, SavedCase};
use search::Search;

/// A device or a host with its adapter, generator and oracle. Each job opens its own.
pub(crate) trait Subject {
    type Step: Clone + PartialEq + Display + FromStr<Err: Display> + Send + Sync;
    /// What its runs have exercised.
    type Tally: Default + Send;

    const ROLE: Role;

    /// How many cases make a default run.
    fn default_cases(&self) -> u64;

    fn generate(&mut self, choices: &mut Unstructured) -> Case<Self::Step>;

    fn permits(&self, step: &Self::Step) -> bool;

    /// Runs a case on a fresh part, and returns the rules that it broke, in order.
    fn run(&mut self, case: &Case<Self::Step>) -> Result<Vec<Breach>, AdapterError>;

    /// Plainer steps to try in the place of `step`, plainest first. Following them must come to an end.
    fn simpler(&self, step: &Self::Step) -> Vec<Self::Step>;

    /// One step that does what these two do, if there is one.
    fn fuse(&self, _first: &Self::Step, _second: &Self::Step) -> Option<Self::Step> {
        None
    }

    /// The case with waits long enough for every legal part, so that a mere warning may prove to be a failure.
    fn patient(&mut self, _case: &Case<Self::Step>) -> Option<Case<Self::Step>> {
        None
    }

    /// A VCD of `case`, which is the one that ran last.
    fn waveform(&self, _case: &Case<Self::Step>) -> Option<Vec<u8>> {
        None
    }

    /// What led up to `breach` in `case`, which is the one that ran last.
    fn diagram(&mut self, _case: &Case<Self::Step>, _breach: &Breach) -> Option<Diagram> {
        None
    }

    /// Adds what has been exercised since the last call.
    fn tally(&mut self, total: &mut Self::Tally);

    /// Every rule that applies, and anything else that `target` should tell.
    fn results(model: &Model, tally: &Self::Tally, target: &mut Target) -> Vec<RuleResult>;
}

/// One rule broken at one step.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Breach {
    pub rule: String,
    pub level: Level,
    pub step: usize,
    pub at: Nanos,
    pub message: String,
}

impl Breach {
    pub fn new(model: &Model, violation: &ledproof_oracle::Violation) -> Self {
        let rule = model.spec().rules.get_index(violation.rule).map(|(id, _)| id.clone()).unwrap_or_default();
        Self {
            rule,
            level: violation.level.into(),
            step: violation.step,
            at: violation.at,
            message: violation.to_string(),
        }
    }

    fn is_like(&self, other: &Self) -> bool {
        self.rule == other.rule && self.level == other.level
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub seed: u64,
    pub cases: Option<u64>,
    pub duration: Option<Duration>,
    pub jobs: usize,
    pub strict: bool,
    /// Where cases are saved, in a folder for each chip.
    pub folder: Option<PathBuf>,
    pub progress: Option<Progress>,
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

impl<S: Subject> Run<'_, S> {
    /// The saved cases, then generated ones.
    pub fn test(&self) -> Result<Report, Error> {
        let saved = self.saved_cases()?;
        self.conclude(Some(self.settings.seed), |search| {
            let mut subject = (self.open)()?;
            for (file, case) in &saved {
                if case.steps.iter().all(|step| subject.permits(step)) {
                    search.run_saved(&mut subject, file, case)?;
                }
            }
            search.generate(&mut subject, self.open, self.settings)?;
            let mut explained = search.explain(&mut subject, true)?;
            explained.iter_mut().try_for_each(|it| it.draw(&mut subject, self.settings.folder.is_some()))?;
            Ok(Ok(explained))
        })
    }

    /// One saved case, as it stands.
    pub fn replay(&self, saved: &SavedCase) -> Result<Report, Error> {
        if saved.subject() != S::ROLE {
            return Err(
                saved.error_at_subject(format_args!("this case tests a {0}; replay it with --{0}", saved.subject()))
            );
        }
        let case = saved.case::<S::Step>()?;
        self.conclude(None, |search| {
            let mut subject = (self.open)()?;
            if let Some(step) = case.steps.iter().position(|step| !subject.permits(step)) {
                return Ok(Err(
                    saved.error_at_step(step, "the adapter cannot take this step, or it is beyond its limits")
                ));
            }
            search.run_saved(&mut subject, &saved.path, &case)?;
            let mut explained = search.explain(&mut subject, false)?;
            explained.iter_mut().try_for_each(|it| it.draw(&mut subject, false))?;
            Ok(Ok(explained))
        })
    }

    fn conclude(
        &self,
        seed: Option<u64>,
        work: impl FnOnce(&Search<S>) -> Result<Result<Vec<explain::Explained<S::Step>>, Error>, AdapterError>,
    ) -> Result<Report, Error> {
        let (board, started, search) = (self.model.board(), Instant::now(), Search::new());
        let (explained, broken) = match work(&search) {
            Ok(explained) => (explained?, None),
            Err(broken) => (Vec::new(), Some(broken)),
        };
        let findings = explained.into_iter().map(|explained| self.finding(explained)).collect::<Result<_, _>>()?;
        let found = search.finish();
        let mut target = Target { subject: Some(S::ROLE), adapter: self.adapter.clone(), seed, ..Target::new(board) };
        // What a broken adapter seemed to pass is not to be trusted.
        let tally = if broken.is_some() { S::Tally::default() } else { found.tally };
        let rules = S::results(self.model, &tally, &mut target);
        let stats = Some(Stats { cases: found.cases, steps: found.steps, seconds: started.elapsed().as_secs_f64() });
        let report = Report { stats, ..Report::new(board, target, rules, findings) }.strict(self.settings.strict);
        Ok(match broken {
            Some(error) => report.broken(error),
            None => report,
        })
    }

    fn folder(&self) -> Option<PathBuf> {
        Some(self.settings.folder.as_ref()?.join(crate::files::file_safe(&self.model.spec().chip)))
    }

    /// Those in the folder that are for this subject and this board, by name.
    fn saved_cases(&self) -> Result<IndexMap<PathBuf, Case<S::Step>>, Error> {
        let entries = self.folder().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
        let mut files: Vec<PathBuf> =
            entries.map(|entry| entry.path()).filter(|path| path.extension().is_some_and(|it| it == "yaml")).collect();
        files.sort();
        let circuit = |board: &ledproof_spec::Board| {
            let mut board = board.clone();
            board.waivers.clear();
            board.to_yaml()
        };
        let (ours, mut cases) = (circuit(self.model.board()), IndexMap::new());
        for file in files {
            let saved = SavedCase::read(&file)?;
            if saved.subject() == S::ROLE && circuit(saved.board()) == ours {
                cases.insert(file, saved.case()?);
            }
        }
        Ok(cases)
    }
}
