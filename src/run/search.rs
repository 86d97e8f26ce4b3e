//! A run under way: counts each case, and keeps the first one that broke each rule.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::folder::{Folder, Saved, is_draft};
use super::found::{Broken, Found};
use super::setup::Run;
use super::subject::Subject;
use super::witness::{Origin, Witness, first_of_each_level};
use crate::judge::Breach;
use crate::shard::Shard;

pub(super) struct Search<'a, S: Subject> {
    pub run: &'a Run<'a, S>,
    pub folder: Option<Folder>,
    found: Mutex<Found<S>>,
    /// Once this is set, no job takes another case.
    pub stop: AtomicBool,
}

impl<'a, S: Subject> Search<'a, S> {
    pub fn new(run: &'a Run<'a, S>, folder: Option<Folder>) -> Self {
        let found = Found { broken: Vec::new(), unsaved: None, tally: S::Tally::default(), cases: 0, steps: 0 };
        Self { run, folder, found: Mutex::new(found), stop: AtomicBool::new(false) }
    }

    pub fn found(&self) -> MutexGuard<'_, Found<S>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn finish(self) -> Found<S> {
        self.found.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Leaves out those that the adapter cannot take.
    pub fn run_all_saved(&self, subject: &mut S, saved: &Saved<S::Step>) -> Result<(), AdapterError> {
        for (file, case) in saved {
            if case.steps.iter().all(|step| subject.permits(step)) {
                self.run_saved(subject, file, case)?;
            }
        }
        Ok(())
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

    /// Its cases are numbered down from the last, so that shards share them out as they do the others.
    pub fn run_tour(&self, subject: &mut S) -> Result<(), AdapterError> {
        let is_stopped = || self.stop.load(Ordering::Relaxed);
        let tour = if is_stopped() { Vec::new() } else { subject.tour()? };
        let shard = self.run.settings.shard.unwrap_or(Shard::WHOLE);
        let numbers = (0..).map(|taken| shard.case_number(taken)).take_while(|_| !is_stopped());
        for (number, case) in numbers.map_while(|at| Some((at, tour.get(at as usize)?))) {
            self.record(Origin::Generated(u64::MAX - number), case, &subject.run(case)?, None);
        }
        subject.tally(&mut self.found().tally);
        Ok(())
    }

    /// Counts a case that has run. `draft` is its file, if it came from a draft.
    pub fn record(&self, origin: Origin, case: &Case<S::Step>, breaches: &[Breach], draft: Option<&Path>) {
        let stops =
            |breach: &Breach| !breach.is_waived && self.run.settings.stop_at.is_some_and(|it| breach.level >= it);
        if breaches.iter().any(stops) {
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
            found.broken.push(Broken::new(witness, drafts));
        }
    }
}
