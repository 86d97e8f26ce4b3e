//! Many cases, on many jobs, with the same result as on one.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::campaign::Campaign;
use super::folder::{Folder, is_draft};
use super::{Breach, Run, Shard, Subject, drop_outweighed};
use crate::Error;
use crate::generate::CHOICES_A_CASE;
use crate::report::{Finding, Level};

/// Where a case came from. Of two that break the same rule, the lesser is reported.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Saved(PathBuf),
    Generated(u64),
}

/// The first case that broke one rule at one level.
#[derive(Clone)]
pub(super) struct Witness<Step> {
    pub origin: Origin,
    pub case: Case<Step>,
    pub breach: Breach,
}

/// All that is known of one rule broken at one level.
pub(super) struct Broken<Step> {
    pub witness: Witness<Step>,
    /// How many cases broke it.
    pub count: u64,
    /// Files to remove once its shrunk case is saved.
    pub drafts: Vec<PathBuf>,
    pub is_explained: bool,
    /// `None` also for one that another finding has explained.
    pub finding: Option<Finding>,
}

pub(super) struct Found<S: Subject> {
    /// It only grows, so a place in it is a lasting name.
    pub broken: Vec<Broken<S::Step>>,
    /// A file that cannot be written must not cost the findings, so this is told beside them.
    pub unsaved: Option<Error>,
    pub tally: S::Tally,
    pub cases: u64,
    pub steps: u64,
}

impl<S: Subject> Found<S> {
    pub fn kept<T>(&mut self, saved: Result<T, Error>) -> Option<T> {
        saved.map_err(|error| self.unsaved = Some(error)).ok()
    }

    /// In an order that does not depend on which job was first.
    pub fn findings(&mut self) -> Vec<Finding> {
        self.broken.sort_by_key(|broken| broken.witness.rank());
        let counted = |broken: &mut Broken<S::Step>| Some(Finding { count: broken.count, ..broken.finding.take()? });
        let mut findings = self.broken.iter_mut().filter_map(counted).collect();
        drop_outweighed(&mut findings);
        findings
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let drafts = self.broken.iter().flat_map(|broken| &broken.drafts);
        let drafts = drafts.map(|draft| format!("a case that broke a rule is kept, unshrunk, in {}", draft.display()));
        self.unsaved.iter().map(ToString::to_string).chain(drafts)
    }
}

impl<Step> Witness<Step> {
    /// Failures first, then by origin.
    pub fn rank(&self) -> (Reverse<Level>, Origin, String) {
        (Reverse(self.breach.level), self.origin.clone(), self.breach.rule.clone())
    }
}

pub(super) struct Search<'a, S: Subject> {
    pub run: &'a Run<'a, S>,
    pub folder: Option<Folder>,
    found: Mutex<Found<S>>,
    /// How many generated cases the jobs have taken.
    taken: AtomicU64,
    stop: AtomicBool,
}

impl<'a, S: Subject> Search<'a, S> {
    pub fn new(run: &'a Run<'a, S>, folder: Option<Folder>) -> Self {
        let found = Found { broken: Vec::new(), unsaved: None, tally: S::Tally::default(), cases: 0, steps: 0 };
        Self { run, folder, found: Mutex::new(found), taken: AtomicU64::new(0), stop: AtomicBool::new(false) }
    }

    pub fn found(&self) -> MutexGuard<'_, Found<S>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn finish(self) -> Found<S> {
        self.found.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn run_saved(&self, subject: &mut S, file: &Path, case: &Case<S::Step>) -> Result<(), AdapterError> {
        let breaches = subject.run(case)?;
        if self.folder.is_some() && is_draft(file) {
            self.record(Origin::Generated(0), case, &breaches, Some(file));
        } else {
            self.record(Origin::Saved(file.to_owned()), case, &breaches, None);
        }
        subject.tally(&mut self.found().tally);
        Ok(())
    }

    pub fn generate(&self, first: &mut S, campaign: Option<&Campaign<S::Step>>) -> Result<(), AdapterError> {
        let (settings, shard) = (self.run.settings, self.run.settings.shard.unwrap_or(Shard::WHOLE));
        let cases = settings.cases.unwrap_or(if campaign.is_some() { u64::MAX } else { first.default_cases() });
        // A resumed campaign must not draw the same cases again.
        let earlier = campaign.map_or(0, |campaign| campaign.corpus().earlier_campaigns());
        let seed = settings.seed ^ earlier.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let job = |subject: &mut S, is_first: bool| {
            let mut bytes = [0; CHOICES_A_CASE];
            let mut checkpoint = campaign.filter(|_| is_first).map(Campaign::next_checkpoint);
            while !self.stop.load(Ordering::Relaxed) && campaign.is_none_or(|it| !it.time_left().is_zero()) {
                let number = shard.case_number(self.taken.fetch_add(1, Ordering::Relaxed));
                if number >= cases {
                    break;
                }
                fill_choices(&mut bytes, seed, number);
                let choices = &mut Unstructured::new(&bytes);
                if let Some(campaign) = campaign {
                    self.explore(subject, campaign, number, choices)?;
                    if checkpoint.is_some_and(|due| Instant::now() >= due) {
                        self.checkpoint(subject, campaign)?;
                        checkpoint = Some(campaign.next_checkpoint());
                    }
                } else {
                    let case = subject.fixed_case(number).unwrap_or_else(|| subject.generate(choices));
                    self.record(Origin::Generated(number), &case, &subject.run(&case)?, None);
                }
                if let Some(progress) = &settings.progress {
                    let of_time = campaign.map_or(0.0, Campaign::share_done);
                    progress.0(of_time.max((number + 1) as f64 / cases as f64).min(1.0));
                }
            }
            subject.tally(&mut self.found().tally);
            Ok(())
        };
        let stop_all = |_: &AdapterError| self.stop.store(true, Ordering::Relaxed);
        let other_job = || (self.run.open)().and_then(|mut subject| job(&mut subject, false)).inspect_err(stop_all);
        std::thread::scope(|scope| {
            let jobs = cases.div_ceil(shard.count.into()).min(settings.jobs as u64);
            let others: Vec<_> = (1..jobs).map(|_| scope.spawn(other_job)).collect();
            let ours = job(first, true).inspect_err(stop_all);
            let join = |other: std::thread::ScopedJoinHandle<_>| {
                other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            others.into_iter().map(join).fold(ours, Result::and)
        })
    }

    /// Its cases are numbered down from the last, so that shards share them out as they do the others.
    pub fn run_tour(&self, subject: &mut S) -> Result<(), AdapterError> {
        let (shard, tour) = (self.run.settings.shard.unwrap_or(Shard::WHOLE), subject.tour()?);
        for (number, case) in
            (0..).map(|taken| shard.case_number(taken)).map_while(|at| Some((at, tour.get(at as usize)?)))
        {
            self.record(Origin::Generated(u64::MAX - number), case, &subject.run(case)?, None);
        }
        Ok(())
    }

    /// Counts a case that has run. `draft` is its file, if it came from a draft.
    pub fn record(&self, origin: Origin, case: &Case<S::Step>, breaches: &[Breach], draft: Option<&Path>) {
        if self.run.settings.stop_at_first && breaches.iter().any(|breach| !breach.is_waived) {
            self.stop.store(true, Ordering::Relaxed);
        }
        let found = &mut *self.found();
        found.cases += 1;
        found.steps += case.steps.len() as u64;
        for breach in first_of_each_level(breaches) {
            let witness = || {
                let steps = case.steps.iter().take(breach.step + 1).cloned().collect();
                Witness { origin: origin.clone(), case: Case { corner: case.corner, steps }, breach: breach.clone() }
            };
            let mut drafts = Vec::from_iter(draft.map(Path::to_owned));
            if let Some(known) = found.broken.iter_mut().find(|known| known.witness.breach.is_like(breach)) {
                known.count += 1;
                known.drafts.append(&mut drafts);
                if origin < known.witness.origin {
                    known.witness = witness();
                }
                continue;
            }
            let witness = witness();
            if let (Some(folder), Origin::Generated(_), None) = (&self.folder, &origin, draft) {
                drafts.extend(found.kept(folder.save_draft::<S>(breach, &witness.case)));
            }
            found.broken.push(Broken { witness, count: 1, drafts, is_explained: false, finding: None });
        }
    }
}

/// The breaches at the first step that fails, and at the first that warns before it. Later ones may only follow
/// from those. A waived breach hides nothing, and counts the first time that it comes.
pub(super) fn first_of_each_level(breaches: &[Breach]) -> impl Iterator<Item = &Breach> {
    let first = |level| {
        breaches
            .iter()
            .find(|breach| breach.level == level && !breach.is_waived)
            .map_or(usize::MAX, |breach| breach.step)
    };
    let (failure, warning) = (first(Level::Fail), first(Level::Warn));
    breaches.iter().filter(move |breach| match breach.level {
        _ if breach.is_waived => breaches.iter().find(|first| first.is_like(breach)) == Some(breach),
        Level::Fail => breach.step == failure,
        Level::Warn => breach.step == warning && warning <= failure,
    })
}

fn fill_choices(bytes: &mut [u8], seed: u64, number: u64) {
    let stream = fastrand::Rng::with_seed(seed).u64(..) ^ number.wrapping_mul(0xD134_2543_DE82_EF95);
    fastrand::Rng::with_seed(stream).fill(bytes);
}
