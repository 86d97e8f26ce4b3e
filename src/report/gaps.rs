//! What a run left untested, in words.

use ledproof_oracle::{Shortfall, describe_reading};
use ledproof_spec::chip::{Rule, Subject};

/// For a rule that no more can be said of.
pub(super) const UNTESTED: &str = "nothing in this run could have broken it";

/// Why a rule of the spec was not exercised. `shortfall` is `None` if it never applied.
pub(super) fn why_not_exercised(rule: &Rule, shortfall: Option<Shortfall>) -> String {
    let name = |reading| describe_reading(reading).0;
    match (shortfall, &rule.when) {
        (None, Some(when)) if rule.subject == Subject::Host => {
            format!("no step was sure to meet its condition, `{when}`, with a value known closely enough")
        }
        (None, Some(when)) => format!("the chip was never observed while `{when}` was sure to hold"),
        (None, None) => UNTESTED.to_owned(),
        (Some(Shortfall::NotAsked), _) => "no transfer was of the kind that it judges".to_owned(),
        (Some(Shortfall::Unsettled), _) => "the chip was never observed for long enough after it applied".to_owned(),
        (Some(Shortfall::StateUnknown), _) => "the readings never showed for sure that it applied".to_owned(),
        (Some(Shortfall::Unmeasured(reading)), _) => format!("the {} was not measured", name(reading)),
        (Some(Shortfall::NoExtremes(reading)), _) => {
            format!("the {} was only sampled, so its peak may have been missed", name(reading))
        }
        (Some(Shortfall::Vague(reading)), _) => {
            format!("the {} was too uncertain to tell a good part from a bad one", name(reading))
        }
    }
}
