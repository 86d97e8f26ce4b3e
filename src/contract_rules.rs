//! The driver contract: rules that are ledproof's own, and in no datasheet.

use ledproof_oracle::Model;
use ledproof_spec::chip::Level;

/// How the id of each of these rules starts.
pub(crate) const PREFIX: &str = "contract.";
pub(crate) const SOURCE: &str = "ledproof's driver contract, not the vendor's";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rule {
    Crash,
    Hang,
    Accepts,
    Dark,
    Lit,
    Rising,
    Repeatable,
    FullScale,
    Smooth,
    Defined,
    Fault,
    Recovery,
    Nack,
}

/// Each rule's id and text.
const RULES: &[(Rule, &str, &str)] = &[
    (Rule::Crash, "contract.crash", "The firmware does not crash, panic or restart."),
    (Rule::Hang, "contract.hang", "Every request is answered."),
    (Rule::Accepts, "contract.accepts", "A request does not fail while the chip and the bus are sound."),
    (Rule::Dark, "contract.dark", "Off is dark, and so is level 0."),
    (Rule::Lit, "contract.lit", "Every string is lit at every level above 0."),
    (
        Rule::Rising,
        "contract.rising",
        "A higher level never gives less light, and the highest gives more than any in the lower half.",
    ),
    (Rule::Repeatable, "contract.repeatable", "A level gives the same light each time."),
    (Rule::FullScale, "contract.full-scale", "The highest level gives the claimed share of the board's LED current."),
    (Rule::Smooth, "contract.smooth", "There is no flash or drop-out between two levels."),
    (Rule::Defined, "contract.defined", "The light comes to rest in a state that the datasheet describes."),
    (Rule::Fault, "contract.fault", "A service reports a fault that the chip signals, and none on a sound chip."),
    (Rule::Recovery, "contract.recovery", "Once a fault has gone, the light comes back at the level last asked for."),
    (Rule::Nack, "contract.nack", "A transfer that is not acknowledged is made again, or reported as an error."),
];

impl Rule {
    /// Each rule that can be broken on this chip, with its id and text.
    pub(crate) fn of_chip(model: &Model) -> impl Iterator<Item = &'static (Self, &'static str, &'static str)> {
        RULES.iter().filter(|(rule, ..)| match rule {
            Self::Fault => model.spec().fault_pin().is_some(),
            Self::Nack => model.spec().i2c.is_some(),
            _ => true,
        })
    }

    pub(crate) fn id(self) -> &'static str {
        RULES[self as usize].1
    }

    /// Whether only firmware that works the chip can exercise it. The others ask no more than an answer.
    pub(crate) fn needs_the_chip(self) -> bool {
        !matches!(self, Self::Crash | Self::Hang | Self::Accepts)
    }

    pub(crate) fn level(self) -> Level {
        if self == Self::Defined { Level::Warn } else { Level::Fail }
    }
}

pub(crate) fn rule_ids() -> impl Iterator<Item = &'static str> {
    RULES.iter().map(|(_, id, _)| *id)
}
