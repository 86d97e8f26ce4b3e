//! Runs cases against a device or a host, and turns what breaks into findings.
//!
//! 1. Saved cases run first.
//! 2. Each job takes its shard's next case number. A case depends only on the seed and its number, and all of them
//!    run, so the result is the same for any number of jobs. A [`campaign`] gives that up, to build on earlier cases.
//! 3. For each rule and level, the first case that broke it is saved at once as a draft. Later it is confirmed, cut at
//!    that step, shrunk, and saved in the draft's place.
//! 4. A warning is tried again with waits long enough for any legal part. If it then fails, the failure replaces it.

mod campaign;
mod corpus;
mod explain;
mod folder;
mod search;
mod shard;
mod shrink;

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_oracle::{Case, Model, Nanos};

use crate::files::fingerprint;
use crate::report::{Diagram, Level, Role, RuleResult, Share, Stats, Target};
use crate::{Error, Report, SavedCase};
use campaign::Campaign;
use corpus::Corpus;
pub(crate) use explain::drop_outweighed;
use folder::{Folder, circuit};
use search::{Origin, Search};
pub use shard::{Shard, ShardError};

/// A device or a host with its adapter, generator and oracle. Each job opens its own.
pub(crate) trait Subject {
    type Step: Clone + PartialEq + Display + FromStr<Err: Display> + Send + Sync;
    /// What its runs have exercised.
    type Tally: Default + Send;

    const ROLE: Role;

    /// How many cases make a default run.
    fn default_cases(&self) -> u64;

    /// The case with this number, if it is one of those that come first and are the same for every seed.
    fn fixed_case(&self, _number: u64) -> Option<Case<Self::Step>> {
        None
    }

    /// Cases that a default run adds, where its number of cases is too small to leave the rules to chance.
    fn tour(&self) -> Result<Vec<Case<Self::Step>>, AdapterError> {
        Ok(Vec::new())
    }

    fn generate(&mut self, choices: &mut Unstructured) -> Case<Self::Step>;

    /// `start` with more steps.
    fn extend(&mut self, mut start: Case<Self::Step>, choices: &mut Unstructured) -> Case<Self::Step> {
        start.steps.extend(self.generate(choices).steps);
        start
    }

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
    fn waveform(&mut self, case: &Case<Self::Step>) -> Option<Vec<u8>>;

    /// What led up to `breach` in `case`, which is the one that ran last.
    fn diagram(&mut self, _case: &Case<Self::Step>, _breach: &Breach) -> Option<Diagram> {
        None
    }

    /// What has been reached since the last [`tally`](Self::tally), as [`ledproof_oracle::Coverage::marks`] gives it.
    fn marks(&self) -> Vec<usize> {
        Vec::new()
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
    pub is_waived: bool,
    pub step: usize,
    pub at: Nanos,
    pub message: String,
}

impl Breach {
    pub fn new(model: &Model, violation: &ledproof_oracle::Violation) -> Self {
        let rule = model.spec().rules.get_index(violation.rule).map(|(id, _)| id.clone()).unwrap_or_default();
        Self {
            is_waived: model.board().waiver(&rule).is_some(),
            rule,
            level: violation.level.into(),
            step: violation.step,
            at: violation.at,
            message: violation.to_string(),
        }
    }

    /// Whether it fails a run, strict or not.
    pub fn is_failure(&self) -> bool {
        self.level == Level::Fail && !self.is_waived
    }

    fn is_like(&self, other: &Self) -> bool {
        self.rule == other.rule && self.level == other.level
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub seed: u64,
    pub cases: Option<u64>,
    pub duration: Option<Duration>,
    pub shard: Option<Shard>,
    pub jobs: usize,
    pub strict: bool,
    pub stop_at_first: bool,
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
        let (started, folder) = (Instant::now(), self.folder()?);
        let saved = folder.as_ref().map(Folder::cases::<S>).transpose()?.unwrap_or_default();
        let mut campaign =
            self.settings.duration.map(|duration| self.campaign(folder.as_ref(), duration)).transpose()?;
        let search = Search::new(self, folder);
        let outcome = (self.open)().and_then(|mut subject| {
            for (file, case) in &saved {
                if case.steps.iter().all(|step| subject.permits(step)) {
                    search.run_saved(&mut subject, file, case)?;
                }
            }
            if self.settings.cases.is_none() && campaign.is_none() {
                search.run_tour(&mut subject)?;
            }
            search.generate(&mut subject, campaign.as_mut().map(Campaign::start))?;
            search.explain(&mut subject, true)
        });
        let Settings { seed, cases, duration, shard, .. } = *self.settings;
        let circuit = fingerprint(circuit(self.model.board()).as_bytes());
        let share = shard.map(|shard| Share { shard, cases, timed: duration.is_some(), circuit });
        let mut target = Target { seed: Some(seed), share, ..self.target() };
        if let Some(mut corpus) = campaign.as_ref().map(Campaign::corpus) {
            target.notes.extend(corpus.save().err().map(|error| error.to_string()));
            target.corpus = Some(corpus.size());
        }
        Ok(self.conclude(search, target, started, outcome))
    }

    /// One saved case, as it stands.
    pub fn replay(&self, saved: &SavedCase) -> Result<Report, Error> {
        if saved.subject() != S::ROLE {
            return Err(
                saved.error_at_subject(format_args!("this case tests a {0}; replay it with --{0}", saved.subject()))
            );
        }
        let (case, started, search) = (saved.case::<S::Step>()?, Instant::now(), Search::new(self, None));
        let subject = (self.open)();
        if let Ok(subject) = &subject
            && let Some(step) = case.steps.iter().position(|step| !subject.permits(step))
        {
            return Err(saved.error_at_step(step, "the adapter cannot take this step, or it is beyond its limits"));
        }
        let outcome = subject.and_then(|mut subject| {
            search.run_saved(&mut subject, &saved.path, &case)?;
            search.explain(&mut subject, false)
        });
        Ok(self.conclude(search, self.target(), started, outcome))
    }

    /// Runs one case, and if that gives a finding that fails the run, shrinks and saves it. `watch` is shown the marks
    /// that the case reached.
    pub fn probe(
        &self,
        subject: &mut S,
        case: &Case<S::Step>,
        watch: impl FnOnce(&[usize]),
    ) -> Result<Option<Report>, Error> {
        let (started, breaches) = (Instant::now(), subject.run(case));
        watch(&subject.marks());
        let fails = |breach: &Breach| (self.settings.strict || breach.level == Level::Fail) && !breach.is_waived;
        if breaches.as_ref().is_ok_and(|breaches| !search::first_of_each_level(breaches).any(fails)) {
            subject.tally(&mut S::Tally::default());
            return Ok(None);
        }
        let search = Search::new(self, self.folder()?);
        let outcome = breaches.and_then(|breaches| {
            search.record(Origin::Generated(0), case, &breaches, None);
            subject.tally(&mut search.found().tally);
            search.explain(subject, true)
        });
        Ok(Some(self.conclude(search, self.target(), started, outcome)))
    }

    fn folder(&self) -> Result<Option<Folder>, Error> {
        self.settings.folder.as_ref().map(|root| Folder::open(root, self.model.board())).transpose()
    }

    /// Each adapter has a corpus of its own, since one's cases may take another hours.
    fn campaign(&self, folder: Option<&Folder>, duration: Duration) -> Result<Campaign<S::Step>, Error> {
        let tested = circuit(self.model.board()) + self.adapter.as_deref().unwrap_or_default();
        let name = format!("{}-{}", S::ROLE, fingerprint(tested.as_bytes()));
        let resume =
            |folder: &Folder| Corpus::resume(&folder.corpus(), &name, self.settings.shard.unwrap_or(Shard::WHOLE));
        Ok(Campaign::new(folder.map(resume).transpose()?.unwrap_or_else(Corpus::new), duration))
    }

    fn target(&self) -> Target {
        Target { subject: Some(S::ROLE), adapter: self.adapter.clone(), ..Target::new(self.model.board()) }
    }

    fn conclude(
        &self,
        search: Search<S>,
        mut target: Target,
        started: Instant,
        outcome: Result<(), AdapterError>,
    ) -> Report {
        let mut found = search.finish();
        let findings = found.findings();
        target.notes.extend(found.notes());
        // What a broken adapter seemed to pass is not to be trusted.
        let tally = if outcome.is_ok() { found.tally } else { S::Tally::default() };
        let rules = S::results(self.model, &tally, &mut target);
        let stats = Some(Stats { cases: found.cases, steps: found.steps, seconds: started.elapsed().as_secs_f64() });
        let report = Report { stats, ..Report::new(self.model.board(), target, rules, findings) };
        let report = report.strict(self.settings.strict);
        match outcome {
            Ok(()) => report,
            Err(error) => report.broken(error),
        }
    }
}
