//! Would the suite notice? Faulty parts are derived from a spec, and each is tested against the spec as it stands.
//!
//! 1. The operators are applied on every board. The same change on several boards of a chip is one mutant.
//! 2. On each board, a mutant that cannot be observed there is passed over. One that is passed over on all is set aside.
//! 3. The others get a strict default run on each board that is left, up to the first finding.
//! 4. The finding counts only if the same part without the change passes its case.

mod aside;
mod boards;
mod card;
mod operators;
mod pairs;
mod player;
mod range;
mod tree;

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};

use indexmap::IndexMap;
use ledproof_adapters::{AdapterError, VirtualPart};
use ledproof_oracle::{Case, Model, ModelError};
use ledproof_spec::Board;

use crate::report::Finding;
use crate::{Error, Suite};
pub use aside::Reason;
pub use card::{Fate, Mutant, Scorecard};
pub use operators::Operator;
use operators::{Mutation, mutations};
use player::{Player, breaks, cast};

/// Derives mutants from the specs of some boards, and tests each.
///
/// ```
/// use ledproof::{Board, score::Score};
///
/// let card = Score::new(vec![Board::load("sgm3756")?]).only("led_current is doubled").run()?;
/// assert_eq!((card.mutants, card.caught), (1, 1));
/// # Ok::<(), ledproof::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Score {
    boards: Vec<Board>,
    seed: u64,
    cases: Option<u64>,
    jobs: usize,
    only: Vec<String>,
    audit: bool,
}

/// A board on which mutants are tested.
struct ScoredBoard {
    suite: Suite,
    /// Plays the part without any change.
    unchanged: Model,
    /// Whether it was asked for, rather than made to reach a strap's row.
    is_given: bool,
}

/// One mutant, on each board where its operator fits.
type Sites<'a> = Vec<(&'a ScoredBoard, Mutation<'a>)>;

impl Score {
    /// Boards of one chip must follow each other, since the first of them also serves to reach each strap's rows.
    pub fn new(boards: Vec<Board>) -> Self {
        Self { boards, seed: 0, cases: None, jobs: 1, only: Vec::new(), audit: false }
    }

    /// 0 unless set.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// For each mutant on each board. Unless set, as many as in a default run.
    #[must_use]
    pub fn cases(self, cases: u64) -> Self {
        Self { cases: Some(cases), ..self }
    }

    /// How many mutants are tested at once; 1 unless set. The result does not depend on it.
    #[must_use]
    pub fn jobs(self, jobs: NonZero<usize>) -> Self {
        Self { jobs: jobs.get(), ..self }
    }

    /// Keeps to the mutants whose [name](Mutant::name) contains this text, or that of another call.
    #[must_use]
    pub fn only(mut self, text: impl Into<String>) -> Self {
        self.only.push(text.into());
        self
    }

    /// Also tests the mutants that a rule would set aside, and counts any that is caught. That shows a wrong rule.
    #[must_use]
    pub fn audit(self) -> Self {
        Self { audit: true, ..self }
    }

    /// Tests every mutant, which takes minutes for a whole chip.
    pub fn run(&self) -> Result<Scorecard, Error> {
        self.run_with_progress(|_| {})
    }

    /// Calls `tell` after each mutant, from any job, with the share that is done: from 0 to 1.
    pub fn run_with_progress(&self, tell: impl Fn(f64) + Sync) -> Result<Scorecard, Error> {
        let scored_boards = self.scored_boards()?;
        let mut mutants: IndexMap<String, Sites> = IndexMap::new();
        for scored in &scored_boards {
            let model = scored.suite.model();
            for mutation in mutations(model) {
                let name = card::name(&model.spec().chip, mutation.operator, &mutation.change);
                if self.only.is_empty() || self.only.iter().any(|text| name.contains(text)) {
                    mutants.entry(name).or_default().push((scored, mutation));
                }
            }
        }
        let (taken, done) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let job = || {
            let places = std::iter::repeat_with(|| taken.fetch_add(1, Ordering::Relaxed));
            let tried = places.map_while(|place| Some((place, self.try_mutant(mutants.get_index(place)?.1))));
            tried
                .inspect(|_| tell((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / mutants.len() as f64))
                .collect::<Vec<_>>()
        };
        let mut tried: Vec<_> = std::thread::scope(|scope| {
            let jobs: Vec<_> = (0..self.jobs.min(mutants.len())).map(|_| scope.spawn(job)).collect();
            let joined = jobs.into_iter().map(|job| job.join().unwrap_or_else(|it| std::panic::resume_unwind(it)));
            joined.flatten().collect()
        });
        tried.sort_by_key(|(place, _)| *place);
        Ok(Scorecard::new(self.seed, tried.into_iter().map(|(_, mutant)| mutant).collect::<Result<_, _>>()?))
    }

    fn scored_boards(&self) -> Result<Vec<ScoredBoard>, Error> {
        let mut firsts: Vec<&Board> = self.boards.iter().collect();
        firsts.dedup_by_key(|board| board.spec.chip.clone());
        let strapped = firsts.into_iter().flat_map(boards::strapped).map(|board| (board, false));
        let scored = |(board, is_given): (Board, bool)| {
            let board = boards::without_transients(board);
            let suite = Suite::new(&board)?.seed(self.seed).strict(true).stop_at_first_finding();
            let unchanged = cast(&board).map_err(|cause| Error::Model { board: board.name.clone(), cause })?;
            Ok(ScoredBoard { suite: self.cases.into_iter().fold(suite, Suite::cases), unchanged, is_given })
        };
        self.boards.iter().map(|board| (board.clone(), true)).chain(strapped).map(scored).collect()
    }

    fn try_mutant(&self, sites: &Sites) -> Result<Mutant, Error> {
        let (mut reason, mut survived) = (Reason::Unreached, false);
        let mutant = |fate, aside| {
            let (scored, Mutation { operator, change, .. }) = &sites[0];
            Mutant {
                chip: scored.suite.model().spec().chip.clone(),
                operator: *operator,
                change: change.clone(),
                fate,
                aside,
            }
        };
        for (scored, mutation) in sites {
            // The boards made for straps come last, and serve only a mutant that no other board can show.
            if survived && !scored.is_given {
                break;
            }
            let (legal, changed) = (scored.suite.model(), mutation.applied(scored.suite.model().board()));
            let uncompiled = |cause: ModelError| Error::Model { board: changed.name.clone(), cause };
            let aside = aside::reason(legal, &changed, &mutation.excuses).map_err(uncompiled)?;
            reason = reason.max(aside.unwrap_or(reason));
            if aside.is_none() || self.audit && scored.is_given {
                match scored.test(&cast(&changed).map_err(uncompiled)?)? {
                    Fate::Survived => survived |= aside.is_none(),
                    Fate::Confounded { .. } if aside.is_some() => {}
                    fate => return Ok(mutant(fate, aside)),
                }
            }
        }
        Ok(if survived { mutant(Fate::Survived, None) } else { mutant(Fate::SetAside, Some(reason)) })
    }
}

impl ScoredBoard {
    fn test(&self, changed: &Model) -> Result<Fate, Error> {
        let model = self.suite.model();
        let report = self.suite.test_device_with(|_| Ok(Player::new(changed)))?;
        let Some(finding) = report.findings.iter().chain(&report.waived).next() else { return Ok(Fate::Survived) };
        let (rule, steps) = (finding.rule.clone(), finding.steps.clone().unwrap_or_default());
        let replay = |case: Case| {
            Ok::<_, AdapterError>(if breaks(model, Player::new(&self.unchanged), &case)? {
                Fate::Confounded { rule, steps }
            } else {
                let undefined = !breaks(model, VirtualPart::new(changed), &case)?;
                Fate::Caught { rule, level: finding.level, steps, undefined }
            })
        };
        Ok(case_of(finding).and_then(|case| replay(case).ok()).unwrap_or(Fate::Survived))
    }
}

fn case_of(finding: &Finding) -> Option<Case> {
    let steps = finding.steps.as_ref()?.iter().map(|step| step.parse().ok()).collect::<Option<_>>()?;
    Some(Case { corner: finding.corner.as_ref()?.parse().ok()?, steps })
}
