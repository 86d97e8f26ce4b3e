//! What a run was made on, and how much of it the run reached.

use indexmap::IndexMap;
use ledproof_oracle::{Coverage, Model, TransitionInfo};
use ledproof_spec::Board;
use serde::{Deserialize, Serialize};

use super::terms::Role;
use crate::describe::transition_label;
use crate::shard::Shard;

/// One board, and what was put to the test on it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Target {
    pub chip: String,
    /// The board's name or file.
    pub board: String,
    /// The board as a file.
    #[serde(default)]
    pub board_text: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub options: IndexMap<String, String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub subject: Option<Role>,
    /// The adapter, or the capture's file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub adapter: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<Share>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub corpus: Option<CorpusSize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub transitions: Vec<Transition>,
    /// For a capture: how it was read, and what it did not record.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// Which part of which run a shard did, for `merge` to check.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Share {
    pub shard: Shard,
    /// The number of cases that was asked for, over all the shards.
    pub cases: Option<u64>,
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
    pub machine: String,
    /// `None` for one that leaves every state.
    pub from: Option<String>,
    pub to: String,
    /// Its guard and delay, as the spec writes them.
    #[serde(default)]
    pub when: String,
    /// A legal part on this board need never take it.
    pub optional: bool,
    pub taken: bool,
}

impl Target {
    pub(crate) fn new(board: &Board) -> Self {
        let (chip, variant, options) = (board.spec.chip.clone(), board.variant.clone(), board.options.clone());
        Self { chip, board: board.name.clone(), board_text: board.to_yaml(), variant, options, ..Self::default() }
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
