//! A run against the clock, guided by a corpus.
//!
//! 1. Half of the cases are new. The rest are resumed cases while any wait, and then corpus cases with more steps.
//! 2. A case that keeps the rules is offered to the corpus.
//! 3. Now and then one job writes the corpus, and shrinks and saves what has been found.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::corpus::Corpus;

/// The time between checkpoints doubles from the first to the second, since a corpus grows fastest when it is new.
const CHECKPOINTS: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(30)];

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
