//! Runs cases against a device or a host, and turns what breaks into findings.
//!
//! 1. Saved cases run first.
//! 2. Each job takes its shard's next case number. A case depends only on the seed and its number, and all of them
//!    run, so the result is the same for any number of jobs. A [`campaign`] gives that up, to build on earlier cases.
//! 3. For each rule and level, the first case that broke it is saved at once as a draft. Later it is confirmed, cut at
//!    that step, shrunk, and saved in the draft's place.
//! 4. A warning is tried again with waits long enough for any legal part. If it then fails, the failure replaces it.
//! 5. A finding whose case passes through a breach of another rule is put down to that [`cause`].

mod campaign;
mod cause;
mod corpus;
mod explain;
mod folder;
mod found;
mod jobs;
mod search;
mod setup;
mod shrink;
mod subject;
mod witness;

use std::time::{Duration, Instant};

use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use crate::case_file::SavedCase;
use crate::error::Error;
use crate::files::fingerprint;
use crate::judge::Breach;
use crate::report::{Level, Report, Share, Stats, Target};
use crate::shard::Shard;
use campaign::Campaign;
use corpus::Corpus;
use folder::{Folder, circuit};
use search::Search;
pub(crate) use setup::{Open, Progress, Run, Settings};
pub(crate) use subject::Subject;
use witness::{Origin, first_of_each_level};

impl<S: Subject> Run<'_, S> {
    /// The saved cases, then generated ones.
    pub fn test(&self) -> Result<Report, Error> {
        let (started, folder) = (Instant::now(), self.folder()?);
        let saved = folder.as_ref().map(Folder::cases::<S>).transpose()?.unwrap_or_default();
        let mut campaign =
            self.settings.duration.map(|duration| self.campaign(folder.as_ref(), duration)).transpose()?;
        let search = Search::new(self, folder);
        let outcome = (self.open)().and_then(|mut subject| {
            search.run_all_saved(&mut subject, &saved)?;
            let has_tour = self.settings.is_default_run();
            // Planning a tour takes longer than a few random cases take to find most faults.
            let is_tour_last = self.settings.stop_at.is_some();
            if has_tour && !is_tour_last {
                search.run_tour(&mut subject)?;
            }
            search.generate(&mut subject, campaign.as_mut().map(Campaign::start))?;
            if has_tour && is_tour_last {
                search.run_tour(&mut subject)?;
            }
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

    /// The saved cases, then `cases`, and none that is generated.
    pub fn test_only(&self, cases: &[Case<S::Step>]) -> Result<Report, Error> {
        let (started, folder) = (Instant::now(), self.folder()?);
        let saved = folder.as_ref().map(Folder::cases::<S>).transpose()?.unwrap_or_default();
        let search = Search::new(self, folder);
        let outcome = (self.open)().and_then(|mut subject| {
            search.run_all_saved(&mut subject, &saved)?;
            for (number, case) in (0..).zip(cases) {
                search.record(Origin::Generated(number), case, &subject.run(case)?, None);
            }
            subject.tally(&mut search.found().tally);
            search.explain(&mut subject, true)
        });
        Ok(self.conclude(search, self.target(), started, outcome))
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
        if breaches.as_ref().is_ok_and(|breaches| !first_of_each_level(breaches).any(fails)) {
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
