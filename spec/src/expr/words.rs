//! Plain words for doubt and delay. Each is short for an expression of the simpler forms, and parses as that.
//!
//! None of them is a keyword, so a spec may still use any of them as a name.

use super::tree::{Node, Operator};
use crate::{Quantity, Unit};

/// The shortest time that the oracle tells from none, in seconds.
pub(crate) const INSTANT: f64 = 1e-9;

/// Pairs of words that stand for a value.
pub(super) const PHRASES: [([&str; 2], Meaning); 2] = [
    (["any", "time"], || join(seconds(0.0), Operator::Range, seconds(f64::INFINITY))),
    (["an", "instant"], || seconds(INSTANT)),
];

type Meaning = fn() -> Node;

/// A word that is written as a function.
#[derive(Clone, Copy)]
pub(super) enum Word {
    Perhaps,
    Unreliably,
    Stretched,
}

impl Word {
    pub const NAMES: [(&str, Self); 3] =
        [("perhaps", Self::Perhaps), ("unreliably", Self::Unreliably), ("stretched", Self::Stretched)];

    /// What it is short for. The error says which arguments it takes.
    pub fn expand(self, arguments: &[Node]) -> Result<Node, &'static str> {
        let maybe = Node::Truth(None);
        match (self, arguments) {
            (Self::Perhaps, [condition]) => Ok(join(condition.clone(), Operator::And, maybe)),
            // Most virtual parts take a `maybe` as true, so with its opposite they keep their host waiting.
            (Self::Unreliably, [condition]) => Ok(join(condition.clone(), Operator::And, Node::Not(maybe.into()))),
            (Self::Stretched, [time, share]) => Ok(join(time.clone(), Operator::Divide, share.clone())),
            (Self::Perhaps | Self::Unreliably, _) => Err("one argument"),
            (Self::Stretched, _) => Err("two arguments: a time, and the share of time in which it runs"),
        }
    }
}

fn seconds(value: f64) -> Node {
    Node::Number(Quantity::new(value, Unit::SECOND))
}

fn join(a: Node, operator: Operator, b: Node) -> Node {
    Node::Binary(operator, a.into(), b.into())
}
