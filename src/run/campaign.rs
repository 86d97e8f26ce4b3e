//! A run against the clock, guided by a corpus.
//!
//! 1. Half of the cases are new. The rest are resumed cases while any wait, and then corpus cases with more steps.
//! 2. A case that keeps the rules is offered to the corpus.
//! 3. Now and then one job writes the corpus, and shrinks and saves what has been found.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::corpus::Corpus;
use super::search::{Origin, Search};
use super::{Breach, Subject};
use crate::generate::Choose;

/// The time between checkpoints doubles from the first to the second, since a corpus grows fastest when it is new.
const CHECKPOINTS: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(30)];
/// This near the end, shrinking waits until the search has had its time.
const LAST_STRETCH: Duration = Duration::from_secs(60);
/// The most steps that a case inherits. Without it, cases would grow with each generation.
const LONGEST_START: usize = 96;

pub(super) struct Campaign<Step> {
    corpus: Mutex<Corpus<Step>>,
    started: Instant,
    duration: Duration,
}

impl<Step> Campaign<Step> {
    pub fn new(corpus: Corpus<Step>, duration: Duration) -> Self {
        Self { corpus: Mutex::new(corpus), started: Instant::now(), duration }
    }

    /// The time that an adapter takes to start, and to run the saved cases, is not the campaign's.
    pub fn start(&mut self) -> &Self {
        self.started = Instant::now();
        self
    }

    pub fn corpus(&self) -> MutexGuard<'_, Corpus<Step>> {
        self.corpus.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn time_left(&self) -> Duration {
        self.duration.saturating_sub(self.started.elapsed())
    }

    pub fn share_done(&self) -> f64 {
        self.started.elapsed().div_duration_f64(self.duration)
    }

    /// When the checkpoint after one that ends now is due.
    pub fn next_checkpoint(&self) -> Instant {
        Instant::now() + self.started.elapsed().clamp(CHECKPOINTS[0], CHECKPOINTS[1])
    }
}

impl<S: Subject> Search<'_, S> {
    pub(super) fn explore(
        &self,
        subject: &mut S,
        campaign: &Campaign<S::Step>,
        number: u64,
        choices: &mut Unstructured,
    ) -> Result<(), AdapterError> {
        let case = subject.fixed_case(number).or_else(|| descendant(subject, campaign, choices));
        let case = case.unwrap_or_else(|| subject.generate(choices));
        let breaches = subject.run(&case)?;
        self.record(Origin::Generated(number), &case, &breaches, None);
        // Whatever grew from a failing case would fail in the same way, and show nothing more.
        if !breaches.iter().any(Breach::is_failure) {
            let marks = subject.marks();
            campaign.corpus().offer(case, &marks);
        }
        subject.tally(&mut self.found().tally);
        Ok(())
    }

    pub(super) fn checkpoint(&self, subject: &mut S, campaign: &Campaign<S::Step>) -> Result<(), AdapterError> {
        // If this fails, the next one tries again, and the last one is reported.
        _ = campaign.corpus().save();
        if campaign.time_left() > LAST_STRETCH {
            self.explain(subject, true)?;
            subject.tally(&mut S::Tally::default());
        }
        Ok(())
    }
}

/// A case from the corpus, half of the time.
fn descendant<S: Subject>(
    subject: &mut S,
    campaign: &Campaign<S::Step>,
    choices: &mut Unstructured,
) -> Option<Case<S::Step>> {
    if choices.one_in(2) {
        return None;
    }
    let waiting = campaign.corpus().next_waiting();
    if let Some(case) = waiting {
        return case.steps.iter().all(|step| subject.permits(step)).then_some(case);
    }
    let parent = campaign.corpus().pick(choices)?;
    let whole = parent.steps.len().min(LONGEST_START);
    let length = if choices.one_in(2) { whole } else { choices.below(whole as u32) as usize };
    Some(subject.extend(Case { corner: parent.corner, steps: parent.steps[..length].to_vec() }, choices))
}
