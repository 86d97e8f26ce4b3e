//! The case that stands for a broken rule, and which of a case's breaches count.

use std::cmp::Reverse;
use std::path::PathBuf;

use ledproof_adapters::AdapterError;
use ledproof_oracle::Case;

use super::subject::Subject;
use crate::judge::Breach;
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
}

impl<Step> Witness<Step> {
    /// Failures first, then by origin.
    pub fn rank(&self) -> (Reverse<Level>, Origin, String) {
        (Reverse(self.breach.level), self.origin.clone(), self.breach.rule.clone())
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

/// The breach like `wanted`, if running `case` shows one first.
pub(super) fn reproduce<S: Subject>(
    subject: &mut S,
    case: &Case<S::Step>,
    wanted: &Breach,
) -> Result<Option<Breach>, AdapterError> {
    Ok(first_of_each_level(&subject.run(case)?).find(|breach| breach.is_like(wanted)).cloned())
}
