//! The status of each rule, broken or not.

use ledproof_oracle::{Coverage, Model};
use ledproof_spec::Board;
use ledproof_spec::chip::Subject;
use serde::{Deserialize, Serialize};

use super::gaps::{UNTESTED, why_not_exercised};
use super::measured::Measured;
use super::terms::Status;

const IN_DOUBT: &str = "broken only together with another rule: mend that one and run again";

/// How one rule of one chip fared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleResult {
    /// The name of the chip that the rule belongs to.
    pub chip: String,
    /// The name by which findings and waivers know the rule, such as `pwm.frequency`.
    pub id: String,
    /// The worst that came of it in any case.
    pub status: Status,
    /// What the rule demands, in a sentence.
    pub text: String,
    /// The section or table of the datasheet that it comes from, or ledproof's driver contract.
    pub source: String,
    /// How often it could have been broken.
    pub exercised: u64,
    /// Why it is waived or was not exercised.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// It was broken only together with another rule, so it counts as not exercised, whatever other cases showed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub in_doubt: bool,
    /// The value that broke it, or else the one that came nearest to a limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured: Option<Measured>,
}

impl RuleResult {
    /// A rule that passed if it was exercised. `Report::new` sets the status of one that has a finding.
    pub(crate) fn new(board: &Board, id: &str, text: &str, source: &str, exercised: u64) -> Self {
        Self {
            chip: board.spec.chip.clone(),
            id: id.to_owned(),
            status: if exercised > 0 { Status::Pass } else { Status::NotExercised },
            text: text.to_owned(),
            source: source.to_owned(),
            exercised,
            reason: (exercised == 0).then(|| UNTESTED.to_owned()),
            in_doubt: false,
            measured: None,
        }
    }

    /// Of two results for one rule the heavier stands. Doubt outweighs a pass, and yields to a finding.
    fn weight(&self) -> (Status, bool) {
        (if self.in_doubt { Status::Pass } else { self.status }, self.in_doubt)
    }

    pub(super) fn join(&mut self, other: Self) {
        let exercised = self.exercised.saturating_add(other.exercised);
        let rank = |rule: &Self| (rule.weight(), rule.measured.as_ref().map(Measured::strain));
        if rank(&other) > rank(self) {
            *self = other;
        }
        self.exercised = exercised;
    }

    /// The spec's device or host rules that apply to the board, as far as `coverage` exercised them.
    pub(crate) fn of_spec(model: &Model, subject: Subject, coverage: &Coverage) -> Vec<Self> {
        let result = |index| {
            let (id, rule) = model.spec().rules.get_index(index)?;
            let measured = coverage.closest(index).and_then(|sample| Measured::of_sample(sample, rule));
            let result = Self::new(model.board(), id, &rule.text, &rule.source, coverage.exercised(index));
            Some(match coverage.is_in_doubt(index) {
                true => {
                    Self { status: Status::NotExercised, reason: Some(IN_DOUBT.to_owned()), in_doubt: true, ..result }
                }
                false if result.exercised == 0 => {
                    Self { reason: Some(why_not_exercised(rule, coverage.shortfall(index))), ..result }
                }
                false => Self { measured, ..result },
            })
        };
        model.rules(subject).into_iter().filter_map(result).collect()
    }
}
