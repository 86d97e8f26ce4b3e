//! The cases that reached something new, and the file that keeps them from one campaign to the next.
//!
//! Each mark (see [`Coverage::marks`]) is held by the shortest case that has reached it, and a case that holds none is
//! dropped. So there are never more cases than marks. The file stores steps and no marks: a resumed case has to win
//! its place again, against today's spec and adapter.

use std::collections::{HashMap, VecDeque};
use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Arc;

use arbitrary::Unstructured;
use indexmap::{IndexMap, IndexSet};
use ledproof_oracle::{Case, Coverage};
use ledproof_spec::yaml::FORMAT;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::files;
use crate::generate::Choose;
use crate::report::CorpusSize;
use crate::shard::Shard;

/// The most cases that are resumed.
const MOST_CASES: usize = Coverage::MARKS;

#[derive(Serialize, Deserialize)]
struct Stored {
    format: u32,
    /// How many campaigns have led up to it.
    campaigns: u64,
    cases: Vec<StoredCase>,
}

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
struct StoredCase {
    corner: String,
    steps: Vec<String>,
}

struct Entry<Step> {
    case: Arc<Case<Step>>,
    marks_held: usize,
}

pub(super) struct Corpus<Step> {
    entries: IndexMap<u64, Entry<Step>>,
    /// For each mark, the key of its entry.
    holders: HashMap<usize, u64>,
    next_key: u64,
    /// Resumed, and not yet run again.
    waiting: VecDeque<Case<Step>>,
    resumed: usize,
    earlier_campaigns: u64,
    file: Option<PathBuf>,
    has_changed: bool,
}

impl<Step: Display + FromStr> Corpus<Step> {
    /// One that is kept only in memory.
    pub fn new() -> Self {
        Self {
            entries: IndexMap::new(),
            holders: HashMap::new(),
            next_key: 0,
            waiting: VecDeque::new(),
            resumed: 0,
            earlier_campaigns: 0,
            file: None,
            has_changed: true,
        }
    }

    /// Reads what every shard has left in `folder` under `name`, its own first. It writes only its own file.
    pub fn resume(folder: &Path, name: &str, shard: Shard) -> Result<Self, Error> {
        let own = folder.join(format!("{name}-{}-of-{}.json", shard.index, shard.count));
        let mut files = files::listed(folder, |file| file.starts_with(name) && file.ends_with(".json"));
        files.sort_by_key(|file| *file != own);
        let (mut cases, mut earlier_campaigns) = (IndexSet::new(), 0);
        for file in files {
            let stored: Stored = files::read_json(&file)?;
            earlier_campaigns = stored.campaigns.max(earlier_campaigns);
            cases.extend(stored.cases);
            cases.truncate(MOST_CASES);
        }
        // A step that this version no longer has costs only its case.
        let waiting: VecDeque<_> = cases.iter().filter_map(StoredCase::parse).collect();
        let mut corpus = Self { resumed: waiting.len(), waiting, earlier_campaigns, file: Some(own), ..Self::new() };
        // A folder that cannot be written is better found now than in eight hours.
        corpus.save().map(|()| corpus)
    }

    pub fn earlier_campaigns(&self) -> u64 {
        self.earlier_campaigns
    }

    pub fn next_waiting(&mut self) -> Option<Case<Step>> {
        self.waiting.pop_front().inspect(|_| self.has_changed = true)
    }

    pub fn pick(&self, choices: &mut Unstructured) -> Option<Arc<Case<Step>>> {
        let (_, entry) = self.entries.get_index(choices.below(self.entries.len() as u32) as usize)?;
        Some(entry.case.clone())
    }

    /// Keeps `case` if it is the first, or the shortest, to reach one of `marks`.
    pub fn offer(&mut self, case: Case<Step>, marks: &[usize]) {
        let (key, mut marks_held) = (self.next_key, 0);
        for mark in marks {
            if let Some(holder) = self.holders.get(mark) {
                let longer = self.entries.get_mut(holder).filter(|entry| entry.case.steps.len() > case.steps.len());
                let Some(longer) = longer else { continue };
                longer.marks_held -= 1;
                if longer.marks_held == 0 {
                    self.entries.swap_remove(holder);
                }
            }
            self.holders.insert(*mark, key);
            marks_held += 1;
        }
        if marks_held > 0 {
            self.entries.insert(key, Entry { case: Arc::new(case), marks_held });
            (self.next_key, self.has_changed) = (key + 1, true);
        }
    }

    /// Those still waiting come first, so that a slow adapter gets to each of them over several campaigns.
    fn cases(&self) -> impl Iterator<Item = &Case<Step>> {
        let waiting = self.waiting.iter().take(MOST_CASES.saturating_sub(self.entries.len()));
        waiting.chain(self.entries.values().map(|entry| &*entry.case))
    }

    pub fn save(&mut self) -> Result<(), Error> {
        if let Some(file) = self.file.as_ref().filter(|_| self.has_changed) {
            let cases = self.cases().map(StoredCase::of).collect();
            let stored = Stored { format: FORMAT, campaigns: self.earlier_campaigns.saturating_add(1), cases };
            files::write_whole(file, &serde_json::to_vec(&stored).unwrap_or_default())?;
            self.has_changed = false;
        }
        Ok(())
    }

    pub fn size(&self) -> CorpusSize {
        CorpusSize { resumed: self.resumed, cases: self.cases().count(), marks: self.holders.len() }
    }
}

impl StoredCase {
    fn of(case: &Case<impl Display>) -> Self {
        Self { corner: case.corner.to_string(), steps: case.steps.iter().map(ToString::to_string).collect() }
    }

    fn parse<Step: FromStr>(&self) -> Option<Case<Step>> {
        let steps = self.steps.iter().map(|step| step.parse().ok()).collect::<Option<_>>()?;
        Some(Case { corner: self.corner.parse().ok()?, steps })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn case(steps: &[u32]) -> Case<u32> {
        Case { steps: steps.to_vec(), ..Case::default() }
    }

    fn kept(corpus: &Corpus<u32>) -> Vec<Vec<u32>> {
        let mut cases: Vec<_> = corpus.cases().map(|case| case.steps.clone()).collect();
        cases.sort();
        cases
    }

    #[test]
    fn a_case_is_kept_while_it_is_the_shortest_to_reach_some_mark() {
        let mut corpus = Corpus::new();
        corpus.offer(case(&[1, 1]), &[10, 11]);
        corpus.offer(case(&[2, 2]), &[10]);
        corpus.offer(case(&[3]), &[10, 10]);
        assert_eq!(kept(&corpus), [vec![1, 1], vec![3]]);
        corpus.offer(case(&[4]), &[11]);
        assert_eq!(kept(&corpus), [[3], [4]]);
    }

    #[test]
    fn it_stays_bounded_over_campaigns_that_never_get_to_their_resumed_cases() {
        let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
        for campaign in 0..3 {
            let mut corpus = Corpus::resume(folder.path(), "name", Shard::new(campaign + 1, 3).unwrap()).unwrap();
            assert_eq!(corpus.earlier_campaigns(), u64::from(campaign));
            for number in 0..20_000 {
                let steps = vec![number * 3 + campaign; random.usize(1..6)];
                corpus.offer(case(&steps), &[random.usize(..Coverage::MARKS)]);
            }
            corpus.save().unwrap();
            assert!(corpus.entries.len() + corpus.waiting.len() <= 2 * MOST_CASES);
            assert!((MOST_CASES / 2..=MOST_CASES).contains(&corpus.size().cases));
        }
    }
}
