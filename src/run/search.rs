//! Many cases, on many jobs, with the same result as on one.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::{Breach, Open, Settings, Subject};
use crate::generate::CHOICES_A_CASE;
use crate::report::Level;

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
    /// How many cases broke it.
    pub count: u64,
}

pub(super) struct Found<S: Subject> {
    pub witnesses: Vec<Witness<S::Step>>,
    pub tally: S::Tally,
    pub cases: u64,
    pub steps: u64,
}

pub(super) struct Search<S: Subject> {
    found: Mutex<Found<S>>,
    next: AtomicU64,
    stop: AtomicBool,
}

impl<S: Subject> Search<S> {
    pub fn new() -> Self {
        let found = Found { witnesses: Vec::new(), tally: S::Tally::default(), cases: 0, steps: 0 };
        Self { found: Mutex::new(found), next: AtomicU64::new(0), stop: AtomicBool::new(false) }
    }

    pub fn found(&self) -> MutexGuard<'_, Found<S>> {
        self.found.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn finish(self) -> Found<S> {
        self.found.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn run_saved(&self, subject: &mut S, file: &Path, case: &Case<S::Step>) -> Result<(), AdapterError> {
        self.run(subject, Origin::Saved(file.to_owned()), case)?;
        subject.tally(&mut self.found().tally);
        Ok(())
    }

    pub fn generate(&self, first: &mut S, open: Open<S>, settings: &Settings) -> Result<(), AdapterError> {
        let deadline = settings.duration.and_then(|duration| Instant::now().checked_add(duration));
        let cases =
            settings.cases.unwrap_or(if settings.duration.is_some() { u64::MAX } else { first.default_cases() });
        let started = Instant::now();
        let job = |subject: &mut S| {
            let mut bytes = [0; CHOICES_A_CASE];
            while !self.stop.load(Ordering::Relaxed) && deadline.is_none_or(|deadline| Instant::now() < deadline) {
                let number = self.next.fetch_add(1, Ordering::Relaxed);
                if number >= cases {
                    break;
                }
                fill_choices(&mut bytes, settings.seed, number);
                let case = subject.generate(&mut Unstructured::new(&bytes));
                self.run(subject, Origin::Generated(number), &case)?;
                if let Some(progress) = &settings.progress {
                    let of_time = settings.duration.map_or(0.0, |time| started.elapsed().div_duration_f64(time));
                    progress.0(of_time.max((number + 1) as f64 / cases as f64).min(1.0));
                }
            }
            subject.tally(&mut self.found().tally);
            Ok(())
        };
        let stop_all = |_: &AdapterError| self.stop.store(true, Ordering::Relaxed);
        std::thread::scope(|scope| {
            let others = 1..cases.min(settings.jobs as u64);
            let others: Vec<_> = others
                .map(|_| scope.spawn(|| open().and_then(|mut subject| job(&mut subject)).inspect_err(stop_all)))
                .collect();
            let ours = job(first).inspect_err(stop_all);
            let join = |other: std::thread::ScopedJoinHandle<_>| {
                other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            others.into_iter().map(join).fold(ours, Result::and)
        })
    }

    fn run(&self, subject: &mut S, origin: Origin, case: &Case<S::Step>) -> Result<(), AdapterError> {
        let breaches = subject.run(case)?;
        let mut found = self.found();
        found.cases += 1;
        found.steps += case.steps.len() as u64;
        for breach in first_of_each_level(&breaches) {
            let witness = |count| Witness { origin: origin.clone(), case: case.clone(), breach: breach.clone(), count };
            match found.witnesses.iter_mut().find(|known| known.breach.is_like(breach)) {
                Some(known) if origin < known.origin => *known = witness(known.count + 1),
                Some(known) => known.count += 1,
                None => found.witnesses.push(witness(1)),
            }
        }
        Ok(())
    }
}

/// The breaches at the first step that fails, and at the first that warns before it. Later ones may only follow
/// from those.
pub(super) fn first_of_each_level(breaches: &[Breach]) -> impl Iterator<Item = &Breach> {
    let first = |level| breaches.iter().find(|breach| breach.level == level).map_or(usize::MAX, |breach| breach.step);
    let (failure, warning) = (first(Level::Fail), first(Level::Warn));
    breaches.iter().filter(move |breach| match breach.level {
        Level::Fail => breach.step == failure,
        Level::Warn => breach.step == warning && warning <= failure,
    })
}

fn fill_choices(bytes: &mut [u8], seed: u64, number: u64) {
    let stream = fastrand::Rng::with_seed(seed).u64(..) ^ number.wrapping_mul(0xD134_2543_DE82_EF95);
    fastrand::Rng::with_seed(stream).fill(bytes);
}
