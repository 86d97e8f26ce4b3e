//! Expressions as one shared graph over intervals.
//!
//! A condition is an interval too: 0 is false, 1 is true, and 0 to 1 is maybe.

use ledproof_spec::Interval;
use ledproof_spec::expr::{Operator, Relation};
use rustc_hash::FxHashMap;

use super::deps::Deps;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Id(pub(super) u32);

impl Id {
    #[inline]
    pub(super) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Truth {
    No,
    Maybe,
    Yes,
}

impl Truth {
    #[inline]
    pub fn of(value: Interval) -> Self {
        Self::new(value.lo > 0.0, value.hi <= 0.0)
    }

    #[inline]
    pub fn new(surely: bool, surely_not: bool) -> Self {
        match (surely, surely_not) {
            (true, _) => Self::Yes,
            (_, true) => Self::No,
            _ => Self::Maybe,
        }
    }

    #[inline]
    pub fn interval(self) -> Interval {
        Interval::new(f64::from(self == Self::Yes), f64::from(self != Self::No))
    }
}

impl From<bool> for Truth {
    fn from(value: bool) -> Self {
        Self::new(value, !value)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// An input, a piece of state, or a constant.
    Leaf,
    Negate(Id),
    Not(Id),
    Abs(Id),
    Sqrt(Id),
    Floor(Id),
    Least(Id),
    Most(Id),
    Min(Id, Id),
    Max(Id, Id),
    Binary(Operator, Id, Id),
    Compare(Relation, Id, Id),
    If(Id, Id, Id),
}

impl Op {
    pub(super) fn operands(self) -> impl Iterator<Item = Id> {
        match self {
            Self::Leaf => [None; 3],
            Self::Negate(a)
            | Self::Not(a)
            | Self::Abs(a)
            | Self::Sqrt(a)
            | Self::Floor(a)
            | Self::Least(a)
            | Self::Most(a) => [Some(a), None, None],
            Self::Min(a, b) | Self::Max(a, b) | Self::Binary(_, a, b) | Self::Compare(_, a, b) => {
                [Some(a), Some(b), None]
            }
            Self::If(a, b, c) => [Some(a), Some(b), Some(c)],
        }
        .into_iter()
        .flatten()
    }

    pub(super) fn with_operands(self, mut new: impl FnMut(Id) -> Id) -> Self {
        match self {
            Self::Leaf => self,
            Self::Negate(a) => Self::Negate(new(a)),
            Self::Not(a) => Self::Not(new(a)),
            Self::Abs(a) => Self::Abs(new(a)),
            Self::Sqrt(a) => Self::Sqrt(new(a)),
            Self::Floor(a) => Self::Floor(new(a)),
            Self::Least(a) => Self::Least(new(a)),
            Self::Most(a) => Self::Most(new(a)),
            Self::Min(a, b) => Self::Min(new(a), new(b)),
            Self::Max(a, b) => Self::Max(new(a), new(b)),
            Self::Binary(operator, a, b) => Self::Binary(operator, new(a), new(b)),
            Self::Compare(relation, a, b) => Self::Compare(relation, new(a), new(b)),
            Self::If(a, b, c) => Self::If(new(a), new(b), new(c)),
        }
    }

    #[inline(always)]
    pub(super) fn apply(self, mut get: impl FnMut(Id) -> Interval) -> Interval {
        match self {
            Self::Leaf => Interval::ALL,
            Self::Negate(a) => -get(a),
            Self::Not(a) => Interval::point(1.0) - get(a),
            Self::Abs(a) => get(a).abs(),
            Self::Sqrt(a) => get(a).sqrt(),
            Self::Floor(a) => get(a).floor(),
            Self::Least(a) => Interval::point(get(a).lo),
            Self::Most(a) => Interval::point(get(a).hi),
            Self::Min(a, b) => get(a).min(get(b)),
            Self::Max(a, b) => get(a).max(get(b)),
            Self::Compare(relation, a, b) => compare(relation, get(a), get(b)).interval(),
            Self::If(condition, then, otherwise) => match Truth::of(get(condition)) {
                Truth::Yes => get(then),
                Truth::No => get(otherwise),
                Truth::Maybe => get(then).hull(get(otherwise)),
            },
            Self::Binary(operator, a, b) => {
                let a = get(a);
                match operator {
                    Operator::And if a.hi <= 0.0 => a,
                    Operator::Or if a.lo > 0.0 => a,
                    Operator::And => a.min(get(b)),
                    Operator::Or => a.max(get(b)),
                    Operator::Add => a + get(b),
                    Operator::Subtract => a - get(b),
                    Operator::Multiply => a * get(b),
                    Operator::Divide => a / get(b),
                    Operator::Power => a.pow(get(b)),
                    Operator::Range => a.hull(get(b)),
                    Operator::PlusMinus => a + Interval::around(0.0, get(b).abs().hi),
                }
            }
        }
    }
}

/// `a <= b`, where numbers that differ only by rounding are equal: limits are inclusive.
#[inline]
fn at_most(a: f64, b: f64) -> bool {
    a <= b || a - b <= 1e-9 * a.abs().min(b.abs())
}

#[inline(always)]
fn compare(relation: Relation, a: Interval, b: Interval) -> Truth {
    let apart = || !at_most(a.lo, b.hi) || !at_most(b.lo, a.hi);
    match relation {
        Relation::AtMost => Truth::new(at_most(a.hi, b.lo), !at_most(a.lo, b.hi)),
        Relation::AtLeast => Truth::new(at_most(b.hi, a.lo), !at_most(b.lo, a.hi)),
        Relation::Less => Truth::new(!at_most(b.lo, a.hi), at_most(b.hi, a.lo)),
        Relation::Greater => Truth::new(!at_most(a.lo, b.hi), at_most(a.hi, b.lo)),
        Relation::Equal => Truth::new(at_most(a.hi, b.lo) && at_most(b.hi, a.lo), apart()),
        Relation::In => Truth::new(at_most(b.lo, a.lo) && at_most(a.hi, b.hi), apart()),
    }
}

/// Whether some value of `seen` is in `allowed`. An undefined reading is in nothing.
#[inline]
pub(crate) fn admits(allowed: Interval, seen: Interval) -> bool {
    at_most(allowed.lo, seen.hi) && at_most(seen.lo, allowed.hi)
}

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    ops: Vec<Op>,
    deps: Vec<Deps>,
    /// The value of each constant.
    initial: Vec<Interval>,
    leaves: usize,
    nodes: FxHashMap<Op, Id>,
    constants: FxHashMap<[u64; 2], Id>,
}

impl Graph {
    pub fn new(leaves: Vec<Deps>) -> Self {
        Self {
            ops: vec![Op::Leaf; leaves.len()],
            initial: vec![Interval::ZERO; leaves.len()],
            leaves: leaves.len(),
            deps: leaves,
            nodes: FxHashMap::default(),
            constants: FxHashMap::default(),
        }
    }

    pub fn constant(&mut self, value: Interval) -> Id {
        let key = [value.lo.to_bits(), value.hi.to_bits()];
        self.constants.get(&key).copied().unwrap_or_else(|| {
            let id = self.push(Op::Leaf, Deps::NONE, value);
            *self.constants.entry(key).or_insert(id)
        })
    }

    pub fn as_constant(&self, id: Id) -> Option<Interval> {
        (self.deps(id) == Deps::NONE).then(|| self.initial[id.index()])
    }

    /// The node for `op`, folded where its operands allow and shared with any like it.
    pub fn node(&mut self, op: Op) -> Id {
        let truth = |id: Id| self.as_constant(id).map_or(Truth::Maybe, Truth::of);
        match op {
            Op::If(condition, then, _) if truth(condition) == Truth::Yes => return then,
            Op::If(condition, _, otherwise) if truth(condition) == Truth::No => return otherwise,
            Op::Binary(operator @ (Operator::And | Operator::Or), a, b) => {
                let neutral = Truth::from(operator == Operator::And);
                for (one, other) in [(a, b), (b, a)] {
                    if truth(one) != Truth::Maybe {
                        return if truth(one) == neutral { other } else { one };
                    }
                }
            }
            _ => {}
        }
        let deps = op.operands().fold(Deps::NONE, |deps, id| deps | self.deps(id));
        if deps == Deps::NONE {
            return self.constant(op.apply(|id| self.initial[id.index()]));
        }
        self.nodes.get(&op).copied().unwrap_or_else(|| {
            let id = self.push(op, deps, Interval::ALL);
            *self.nodes.entry(op).or_insert(id)
        })
    }

    fn push(&mut self, op: Op, deps: Deps, value: Interval) -> Id {
        self.ops.push(op);
        self.deps.push(deps);
        self.initial.push(value);
        Id::new(self.ops.len() - 1)
    }

    #[inline]
    pub fn deps(&self, id: Id) -> Deps {
        self.deps[id.index()]
    }

    #[inline]
    pub fn op(&self, id: Id) -> Op {
        self.ops[id.index()]
    }

    pub fn ops(&self) -> &[Op] {
        &self.ops
    }

    pub fn leaves(&self) -> usize {
        self.leaves
    }

    pub fn initial(&self) -> &[Interval] {
        &self.initial
    }
}
