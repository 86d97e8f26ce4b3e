//! Many cases, on many jobs, with the same result as on one.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::campaign::Campaign;
use super::search::Search;
use super::subject::Subject;
use super::witness::Origin;
use crate::generate::{CHOICES_A_CASE, Choose};
use crate::judge::Breach;
use crate::shard::Shard;

/// This near the end of a campaign, shrinking waits until the search has had its time.
const LAST_STRETCH: Duration = Duration::from_secs(60);
/// The most steps that a case inherits. Without it, cases would grow with each generation.
const LONGEST_START: usize = 96;

impl<S: Subject> Search<'_, S> {
    /// Runs the generated cases. `first` is the subject of the first job, and each other job opens its own.
    pub fn generate(&self, first: &mut S, campaign: Option<&Campaign<S::Step>>) -> Result<(), AdapterError> {
        let (settings, shard) = (self.run.settings, self.run.settings.shard.unwrap_or(Shard::WHOLE));
        let cases = settings.cases.unwrap_or(if campaign.is_some() { u64::MAX } else { first.default_cases() });
        // A resumed campaign must not draw the same cases again.
        let earlier = campaign.map_or(0, |campaign| campaign.corpus().earlier_campaigns());
        let seed = settings.seed ^ earlier.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let taken = AtomicU64::new(0);
        let job = |subject: &mut S, is_first: bool| {
            let mut bytes = [0; CHOICES_A_CASE];
            let mut checkpoint = campaign.filter(|_| is_first).map(Campaign::next_checkpoint);
            while !self.stop.load(Ordering::Relaxed) && campaign.is_none_or(|it| !it.time_left().is_zero()) {
                let number = shard.case_number(taken.fetch_add(1, Ordering::Relaxed));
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
                    self.record(Origin::Generated(number), &case, &subject.run_generated(number, &case)?, None);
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

    fn explore(
        &self,
        subject: &mut S,
        campaign: &Campaign<S::Step>,
        number: u64,
        choices: &mut Unstructured,
    ) -> Result<(), AdapterError> {
        let case = subject.fixed_case(number).or_else(|| descendant(subject, campaign, choices));
        let case = case.unwrap_or_else(|| subject.generate(choices));
        let breaches = subject.run_generated(number, &case)?;
        self.record(Origin::Generated(number), &case, &breaches, None);
        // Whatever grew from a failing case would fail in the same way, and show nothing more.
        if !breaches.iter().any(Breach::is_failure) {
            let marks = subject.marks();
            campaign.corpus().offer(case, &marks);
        }
        subject.tally(&mut self.found().tally);
        Ok(())
    }

    fn checkpoint(&self, subject: &mut S, campaign: &Campaign<S::Step>) -> Result<(), AdapterError> {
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

fn fill_choices(bytes: &mut [u8], seed: u64, number: u64) {
    let stream = fastrand::Rng::with_seed(seed).u64(..) ^ number.wrapping_mul(0xD134_2543_DE82_EF95);
    fastrand::Rng::with_seed(stream).fill(bytes);
}
