//! The result of a score, as text and as JSON.

use std::collections::BTreeMap;
use std::fmt;

use indexmap::IndexMap;
use ledproof_spec::text::printable;
use serde::Serialize;

use super::aside::Reason;
use super::operators::Operator;
use crate::report::Level;

/// What became of every mutant.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Scorecard {
    /// The version of the JSON form.
    pub format: u32,
    /// The seed of every run.
    pub seed: u64,
    /// How many mutants were tested, which leaves out those set aside.
    pub mutants: usize,
    /// How many of those drew a finding.
    pub caught: usize,
    /// The names of those that were not caught.
    pub survivors: Vec<String>,
    /// Of the shrunk cases; the longer of two in the middle.
    pub median_steps: Option<usize>,
    /// How many mutants could not be told from a legal part, for each reason.
    pub set_aside: BTreeMap<Reason, usize>,
    /// Every mutant, with those set aside, in the order in which they were derived.
    pub results: Vec<Mutant>,
}

/// One change to one chip's spec.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Mutant {
    /// The name of the chip whose spec was changed.
    pub chip: String,
    /// The kind of fault.
    pub operator: Operator,
    /// What was changed, in words, such as `led_current is doubled`.
    pub change: String,
    /// What the suite made of it.
    #[serde(flatten)]
    pub fate: Fate,
    /// The rule that sets it aside. On one that was caught in an [audit](super::Score::audit), that rule is wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aside: Option<Reason>,
}

/// What the suite made of a mutant.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "fate", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fate {
    /// A run drew a finding, in a case that the part without the change passes.
    Caught {
        /// The id of the rule that was broken.
        rule: String,
        /// Whether the finding fails a run that is not strict, or only warns.
        level: Level,
        /// The shrunk case, as a case file spells it.
        steps: Vec<String>,
        /// The case shows it only through a reading that the changed spec leaves undefined.
        undefined: bool,
    },
    /// No run drew a finding.
    Survived,
    /// Its case also accuses the part without the change, so it proves nothing. It counts as a survivor.
    Confounded {
        /// The id of the rule that both parts break.
        rule: String,
        /// The shrunk case, as a case file spells it.
        steps: Vec<String>,
    },
    /// No test could tell it from a legal part; [`Mutant::aside`] says why.
    SetAside,
}

pub(super) fn name(chip: &str, operator: Operator, change: &str) -> String {
    format!("{chip} {}: {change}", <&str>::from(operator))
}

impl Mutant {
    /// Such as `sc446 drop: power: running → hiccup is missing`.
    pub fn name(&self) -> String {
        name(&self.chip, self.operator, &self.change)
    }

    fn steps(&self) -> Option<usize> {
        if let Fate::Caught { steps, .. } = &self.fate { Some(steps.len()) } else { None }
    }

    fn survived(&self) -> bool {
        matches!(self.fate, Fate::Survived | Fate::Confounded { .. })
    }
}

impl Scorecard {
    pub(super) fn new(seed: u64, results: Vec<Mutant>) -> Self {
        let mut steps: Vec<usize> = results.iter().filter_map(Mutant::steps).collect();
        steps.sort_unstable();
        let survivors: Vec<String> = results.iter().filter(|it| it.survived()).map(Mutant::name).collect();
        let mut set_aside = BTreeMap::new();
        for reason in results.iter().filter(|it| it.fate == Fate::SetAside).filter_map(|it| it.aside) {
            *set_aside.entry(reason).or_default() += 1;
        }
        let (caught, median_steps) = (steps.len(), steps.get(steps.len() / 2).copied());
        Self { format: 1, seed, mutants: caught + survivors.len(), caught, survivors, median_steps, set_aside, results }
    }

    /// From 0 to 1; `None` if there were no mutants to catch.
    pub fn share_caught(&self) -> Option<f64> {
        (self.mutants > 0).then(|| self.caught as f64 / self.mutants as f64)
    }

    /// What `score --format json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>, title: &str, key: fn(&Mutant) -> &str) -> fmt::Result {
        let mut rows: IndexMap<&str, Vec<Mutant>> = IndexMap::new();
        self.results.iter().for_each(|it| rows.entry(key(it)).or_default().push(it.clone()));
        writeln!(f, "{title:<12} mutants  caught  set aside")?;
        for (name, results) in rows {
            let Self { mutants, caught, set_aside, .. } = Self::new(self.seed, results);
            let set_aside: usize = set_aside.values().sum();
            writeln!(f, "{:<12} {mutants:>7} {caught:>7} {set_aside:>10}", printable(name).to_string())?;
        }
        writeln!(f)
    }
}

impl fmt::Display for Scorecard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(share) = self.share_caught() else {
            return writeln!(f, "no mutants to test ({} set aside)", self.results.len());
        };
        self.write_table(f, "operator", |mutant| mutant.operator.into())?;
        self.write_table(f, "chip", |mutant| &mutant.chip)?;
        for mutant in &self.results {
            let remark = match (&mutant.fate, mutant.aside) {
                (Fate::Survived, _) => "survived".to_owned(),
                (Fate::Confounded { rule, .. }, _) => format!("survived, as the unchanged part breaks {rule} too"),
                (Fate::Caught { .. }, Some(reason)) => format!("caught, though {}", <&str>::from(reason)),
                _ => continue,
            };
            writeln!(f, "{}", printable(&format!("{remark}: {}", mutant.name())))?;
        }
        for (reason, count) in &self.set_aside {
            writeln!(f, "set aside as {}: {count}", <&str>::from(*reason))?;
        }
        // Rounded down, so that a miss never reads as 100 %.
        write!(f, "caught {} of {} ({:.1} %)", self.caught, self.mutants, (share * 1000.0).floor() / 10.0)?;
        match self.median_steps {
            Some(steps) => writeln!(f, "; the median case has {steps} steps"),
            None => writeln!(f),
        }
    }
}
