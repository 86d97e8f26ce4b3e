//! What a run left untested, in words.

use ledproof_oracle::{Shortfall, describe_reading};
use ledproof_spec::chip::{Rule, Subject};

/// For a rule that no more can be said of.
pub(super) const UNTESTED: &str = "nothing in this run could have broken it";

/// What follows this in a reason is the rule's `when`.
const CONDITION: &str = ", which is: ";

/// A reason without the condition that it quotes, so that a list can give it once for many rules.
pub(super) fn in_short(reason: &str) -> &str {
    reason.split_once(CONDITION).map_or(reason, |(short, _)| short)
}

/// Why a rule of the spec was not exercised. `shortfall` is `None` if it never applied.
pub(super) fn why_not_exercised(rule: &Rule, shortfall: Option<Shortfall>) -> String {
    let name = |reading| describe_reading(reading).0;
    match (shortfall, &rule.when) {
        (None, Some(when)) if rule.subject == Subject::Host => {
            format!("no step surely met the condition with a value known closely enough{CONDITION}{when}")
        }
        (None, Some(when)) => format!("the chip was never surely in the state that is needed{CONDITION}{when}"),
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
