//! The rules by which a mutant is set aside. Each is decided from the specs alone, before any case runs.

use std::sync::Arc;

use ledproof_oracle::{Model, ModelError, RuleDigest};
use ledproof_spec::expr::Node;
use ledproof_spec::{Board, Spec};
use serde::Serialize;

use super::pairs;
use super::tree::{rewrite_behaviour, set_levels};

/// Why no test could tell a mutant from a legal part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(into = "&str")]
#[non_exhaustive]
pub enum Reason {
    /// Every device rule compiles to the same program as before, with all that it rests on.
    Unreached,
    /// It misses a transition that a legal part need never take.
    Optional,
    /// It goes straight to a state that a legal part may reach in no time.
    Transient,
    /// It is in another state than a legal part only while the rules ask the same of both, or nothing.
    Silent,
    /// Whatever the inputs do, it does what some legal part would.
    Equivalent,
}

impl From<Reason> for &str {
    fn from(reason: Reason) -> Self {
        match reason {
            Reason::Unreached => "unreached",
            Reason::Optional => "optional",
            Reason::Transient => "transient",
            Reason::Silent => "silent",
            Reason::Equivalent => "equivalent",
        }
    }
}

/// What an operator knows of a mutant that may lead to a [`Reason`].
#[derive(Clone, Debug)]
pub(super) enum Excuse {
    Optional,
    Transient,
    /// While a legal part's machine is in the state `legal`, the mutant's is in one of `mutant`.
    Silent {
        machine: String,
        legal: String,
        mutant: Vec<String>,
    },
    /// Only the transitions of this machine have changed.
    Rewired(String),
}

/// Why `changed` cannot be told from `legal`, if it cannot.
pub(super) fn reason(legal: &Model, changed: &Board, excuses: &[Excuse]) -> Result<Option<Reason>, ModelError> {
    let (digests, mutant) = (legal.rule_digests(), Model::new(changed)?);
    if mutant.rule_digests() == digests {
        return Ok(Some(Reason::Unreached));
    }
    if let Some(relaxed) = with_legal_levels(legal, &mutant)
        && Model::new(&relaxed)?.rule_digests() == digests
    {
        return Ok(Some(Reason::Equivalent));
    }
    for excuse in excuses {
        match excuse {
            Excuse::Optional => return Ok(Some(Reason::Optional)),
            Excuse::Transient => return Ok(Some(Reason::Transient)),
            Excuse::Silent { machine, legal: state, mutant } => {
                if asks_no_more(legal.board(), machine, state, mutant)? {
                    return Ok(Some(Reason::Silent));
                }
            }
            Excuse::Rewired(machine) => {
                if is_equivalent(legal.board(), &changed.spec, machine)? {
                    return Ok(Some(Reason::Equivalent));
                }
            }
        }
    }
    Ok(None)
}

/// The mutant's board with the legal levels back on an input, if that input still switches between them.
fn with_legal_levels(legal: &Model, mutant: &Model) -> Option<Board> {
    let (wide, _) = legal.inputs().iter().zip(mutant.inputs()).find(|(wide, narrow)| {
        [wide.low, narrow.low, narrow.high, wide.high].is_sorted() && narrow.high - narrow.low < wide.high - wide.low
    })?;
    let mut board = mutant.board().clone();
    set_levels(Arc::make_mut(&mut board.spec), wide.name, [wide.low, wide.high]);
    Some(board)
}

/// Whether each check that can apply in `state` is the same in all of `others`.
fn asks_no_more(board: &Board, machine: &str, state: &str, others: &[String]) -> Result<bool, ModelError> {
    let (asked, usual) = (digests_in(board, machine, state)?, Model::new(board)?.rule_digests());
    // A machine that no rule reads acts only through other machines, so those must be the same too.
    let is_read = !asked.iter().map(|rule| rule.own).eq(usual.iter().map(|rule| rule.own));
    for other in others {
        let kept = digests_in(board, machine, other)?;
        if !asked.iter().all(|rule| kept.iter().any(|it| it == rule || is_read && it.own == rule.own)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_equivalent(board: &Board, changed: &Spec, machine: &str) -> Result<bool, ModelError> {
    let Some(pairs) = pairs::differing(&board.spec, changed, machine) else { return Ok(false) };
    for [legal, mutant] in pairs {
        let (asked, kept) = (digests_in(board, machine, legal)?, digests_in(board, machine, mutant)?);
        if !asked.iter().all(|rule| kept.iter().any(|it| it.own == rule.own)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn digests_in(board: &Board, machine: &str, state: &str) -> Result<Vec<RuleDigest>, ModelError> {
    let mut held = board.clone();
    rewrite_behaviour(Arc::make_mut(&mut held.spec), |_, node| match node {
        Node::Is(name, label) if name.eq_ignore_ascii_case(machine) => {
            Some(Node::Truth(Some(label.eq_ignore_ascii_case(state))))
        }
        _ => None,
    });
    Ok(Model::new(&held)?.rule_digests())
}
