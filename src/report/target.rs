//! What a run was made on, and how much of it the run reached.

use indexmap::IndexMap;
use ledproof_oracle::{Coverage, Model, TransitionInfo};
use ledproof_spec::Board;
use serde::{Deserialize, Serialize};

use super::derived::Derived;
use super::terms::Role;
use crate::describe::transition_label;
use crate::shard::Shard;

/// One board, and what was put to the test on it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    /// The chip's name, as its spec gives it.
    pub chip: String,
    /// The board's name or file.
    pub board: String,
    /// The board as a file.
    #[serde(default)]
    pub board_text: String,
    /// The variant of the chip that the board fits; `None` if the spec has no variants.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The board's choice for each of the spec's wiring options.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub options: IndexMap<String, String>,
    /// `None` for a capture, which tests both sides, and for `design`, which tests neither.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subject: Option<Role>,
    /// The adapter, or the capture's file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub adapter: Option<String>,
    /// What the cases were generated from; `None` if none were, or if merged shards had different seeds.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// Present in the report of one shard, until it is merged.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<Share>,
    /// Present after a campaign, until its shards are merged.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corpus: Option<CorpusSize>,
    /// Every transition of the spec, for a device that was given cases; otherwise empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub transitions: Vec<Transition>,
    /// Present for a device that was given generated cases.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub light: Option<LightSeen>,
    /// For a default run on a device: the boards that were made from this one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub derived: Vec<Derived>,
    /// For a capture: how it was read, and what it did not record.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// What a run saw of a device's light. Without both, it has no verdict but a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LightSeen {
    /// Some string was seen on.
    pub on: bool,
    /// All the strings were seen off together.
    pub off: bool,
}

/// Which part of which run a shard did, for `merge` to check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    /// The part of the run that this report covers.
    pub shard: Shard,
    /// The number of cases that was asked for, over all the shards.
    pub cases: Option<u64>,
    /// Whether the run was a campaign against the clock.
    pub timed: bool,
    /// A fingerprint of the board's values.
    pub circuit: String,
}

/// A campaign's corpus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CorpusSize {
    /// The cases that it started with.
    pub resumed: usize,
    /// The cases that it ended with.
    pub cases: usize,
    /// The rules, transitions and combinations of states that this campaign reached.
    pub marks: usize,
}

/// A transition of the spec, and whether the device is known to have taken it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transition {
    /// The name of the state machine or comparator in the spec.
    pub machine: String,
    /// `None` for one that leaves every state.
    pub from: Option<String>,
    /// The state that it enters.
    pub to: String,
    /// Its guard and delay, as the spec writes them.
    #[serde(default)]
    pub when: String,
    /// A legal part on this board need never take it.
    pub optional: bool,
    /// Its machine is no part of the chip, and only stands for a doubt that the datasheet leaves.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub allowance: bool,
    /// Whether the observations leave no doubt that the device took it.
    pub taken: bool,
}

impl Target {
    pub(crate) fn new(board: &Board) -> Self {
        let (chip, variant, options) = (board.spec.chip.clone(), board.variant.clone(), board.options.clone());
        Self { chip, board: board.name.clone(), board_text: board.to_yaml(), variant, options, ..Self::default() }
    }
}

impl LightSeen {
    pub(crate) fn of(coverage: &Coverage) -> Self {
        Self { on: coverage.light.on, off: coverage.light.off }
    }

    pub(crate) fn join(self, other: Self) -> Self {
        Self { on: self.on || other.on, off: self.off || other.off }
    }

    /// What was never seen, in words.
    pub(super) fn gap(self) -> Option<&'static str> {
        match (self.on, self.off) {
            (true, true) => None,
            (true, false) => Some("the light was never seen off"),
            (false, true) => Some("the light was never seen on"),
            (false, false) => {
                Some("the light was never seen on or off; the adapter must read each string's current or duty")
            }
        }
    }
}

impl Transition {
    /// Every transition of the spec, as far as `coverage` took them.
    pub(crate) fn of_spec(model: &Model, coverage: &Coverage) -> Vec<Self> {
        let spec = model.spec();
        let crossings = spec.comparators.values().flat_map(|it| {
            let below = it.hysteresis.as_ref().map(|hysteresis| format!("{} - {hysteresis}", it.rising));
            let falling = it.falling.as_ref().map(ToString::to_string).or(below).unwrap_or_default();
            [format!("{} > {}", it.input, it.rising), format!("{} < {falling}", it.input)]
        });
        let exits = spec.machines.values().flat_map(|it| it.always.iter().chain(it.states.values().flatten()));
        let labels = crossings.chain(exits.map(transition_label));
        let transition = |(index, (it, when)): (usize, (TransitionInfo, String))| Self {
            allowance: spec.machines.get(&it.machine).is_some_and(|machine| machine.is_allowance),
            machine: it.machine,
            from: it.from,
            to: it.to,
            when: when.split_whitespace().collect::<Vec<_>>().join(" "),
            optional: it.optional,
            taken: coverage.took(index),
        };
        model.transitions().iter().cloned().zip(labels).enumerate().map(transition).collect()
    }
}
