//! The range that a spec allows an expression, as an expression that a part can work out as it runs.

use ledproof_spec::Board;
use ledproof_spec::chip::Parameter;
use ledproof_spec::expr::{Function, Node, Operator, Relation};
use ledproof_spec::symbol::{BoardValue, Symbol};

use super::tree::{as_number, binary, call, choice, compare, number, rewritten, times};

/// How far outside a range "just outside" is.
pub(super) const MARGIN: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Below,
    Above,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Below, Self::Above];

    pub fn sign(self) -> f64 {
        if self == Self::Above { 1.0 } else { -1.0 }
    }

    pub fn word(self) -> &'static str {
        if self == Self::Above { "high" } else { "low" }
    }
}

/// An expression with every tolerance written out, so that it has the same value at every corner.
#[derive(Clone, Debug)]
pub(super) struct Range(pub Node);

impl Range {
    /// At least all that any legal part may have.
    pub fn of(node: &Node, board: &Board) -> Self {
        Self(widened(node, board, true))
    }

    /// No more than a legal part may have: conditions and ramps stay as they are in the one part.
    pub fn within(node: &Node, board: &Board) -> Self {
        Self(widened(node, board, false))
    }

    pub fn end(&self, side: Side) -> Node {
        call(if side == Side::Above { Function::Possibly } else { Function::Surely }, [self.0.clone()])
    }

    /// Beyond one end by [`MARGIN`] of the width; if there is no width, of the value; and by at least `least`.
    pub fn beyond(&self, side: Side, least: f64) -> Node {
        let (lo, hi) = (self.end(Side::Below), self.end(Side::Above));
        let has_width = compare(lo.clone(), Relation::Less, hi.clone());
        let scale = choice(has_width, binary(hi, Operator::Subtract, lo), call(Function::Abs, [self.end(side)]));
        let margin = call(Function::Max, [times(scale, MARGIN), number(least)]);
        binary(self.end(side), Operator::Add, times(margin, side.sign()))
    }

    /// Whether, as a delay, it has no limit on that side whatever the inputs are. Time goes in whole nanoseconds.
    pub fn is_open(&self, side: Side) -> bool {
        is_open(&self.0, side)
    }
}

fn is_open(node: &Node, side: Side) -> bool {
    let open = |node: &Node| is_open(node, side);
    match node {
        Node::If(_, a, b) => open(a) && open(b),
        Node::Binary(Operator::Add, a, b) if side == Side::Below => open(a) && open(b),
        Node::Binary(Operator::Range | Operator::Add | Operator::Multiply, a, b) => open(a) || open(b),
        Node::Binary(Operator::Divide, a, _) => open(a),
        _ => as_number(node).is_some_and(|time| if side == Side::Above { time.is_infinite() } else { time <= 1e-9 }),
    }
}

fn widened(node: &Node, board: &Board, fully: bool) -> Node {
    let (spec, inner) = (&*board.spec, |node: &Node| widened(node, board, fully));
    rewritten(node, &|node| match node {
        Node::If(condition, a, b) if !fully => Some(choice((**condition).clone(), inner(a), inner(b))),
        Node::Truth(None) => Some(between(0.0, 1.0)),
        Node::Name(name) => match spec.resolve(name)? {
            Symbol::Parameter(index, None) => Some(parameter(&spec.parameters[index], board)),
            Symbol::Formula(index) => Some(inner(&spec.formulas[index].expr.node)),
            Symbol::Signal(index) => Some(inner(&spec.signals[index].expr.node)),
            Symbol::Ramp(index) | Symbol::RampTarget(index) if fully => {
                Some(binary(node.clone(), Operator::Range, inner(&spec.ramps[index].follows.node)))
            }
            Symbol::Component(index) => {
                board.component(spec.components.get_index(index)?.0).map(|range| between(range.lo, range.hi))
            }
            Symbol::Board(BoardValue::Forward) => Some(between(board.leds.forward.min, board.leds.forward.max)),
            _ => None,
        },
        _ => None,
    })
}

fn parameter(written: &Parameter, board: &Board) -> Node {
    let band = |in_conditions| {
        let range = ledproof_oracle::assumed_range(written, in_conditions);
        between(range.lo, range.hi)
    };
    let Some(when) = &written.when else { return band(true) };
    let other = written.otherwise.as_ref().and_then(|name| board.spec.parameters.get(name));
    choice(when.node.clone(), band(true), other.map_or_else(|| band(false), |other| parameter(other, board)))
}

fn between(lo: f64, hi: f64) -> Node {
    binary(number(lo), Operator::Range, number(hi))
}
