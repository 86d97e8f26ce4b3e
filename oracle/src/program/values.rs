//! The graph, evaluated on demand. A node keeps its value until a change can reach it, so a step costs only what it
//! touches.

use ledproof_spec::Interval;
use ledproof_spec::expr::Operator;

use super::{Graph, Id, Op, Truth};

/// A machine with more states than this is treated as any other leaf.
const MOST_PAIRED_STATES: usize = 16;

/// One bit for each node.
#[derive(Clone, Debug, Default)]
pub(crate) struct NodeSet(Box<[u64]>);

impl NodeSet {
    fn of(graph: &Graph, mut has: impl FnMut(&Self, usize, Op) -> bool) -> Self {
        let mut set = Self(vec![0; graph.ops().len().div_ceil(64)].into());
        for (index, op) in graph.ops().iter().enumerate() {
            let bit = u64::from(has(&set, index, *op));
            set.0[index / 64] |= bit << (index % 64);
        }
        set
    }

    #[inline]
    fn has(&self, id: Id) -> bool {
        self.0[id.index() / 64] >> (id.index() % 64) & 1 == 1
    }
}

/// The nodes that each change makes stale.
#[derive(Debug)]
pub(crate) struct Reach {
    of_leaf: Vec<NodeSet>,
    /// For each machine, each state that it leaves and each that it enters. Most of what reads a machine asks only
    /// whether it is in some set of states, and so is the same before and after.
    of_move: Vec<Vec<Vec<NodeSet>>>,
}

impl Reach {
    /// `machines` gives each machine's leaf and its number of states.
    pub fn new(graph: &Graph, machines: impl Iterator<Item = (Id, usize)>) -> Self {
        let of_leaf = |leaf: Id| {
            let set = NodeSet::of(graph, |set, _, op| op.operands().any(|id| id == leaf || set.has(id)));
            if set.0.iter().all(|word| *word == 0) { NodeSet::default() } else { set }
        };
        let of_moves = |(leaf, states): (Id, usize)| {
            let states = if states > MOST_PAIRED_STATES { 0 } else { states };
            let fixed: Vec<_> = (0..states).map(|state| fixed_by(graph, leaf, state)).collect();
            fixed.iter().map(|from| fixed.iter().map(|to| stale_between(graph, leaf, from, to)).collect()).collect()
        };
        Self {
            of_leaf: (0..graph.leaves()).map(Id::new).map(of_leaf).collect(),
            of_move: machines.map(of_moves).collect(),
        }
    }

    #[inline]
    pub fn of_leaf(&self, leaf: Id) -> &NodeSet {
        &self.of_leaf[leaf.index()]
    }

    #[inline]
    pub fn of_move(&self, machine: usize, from: u8, to: u8) -> Option<&NodeSet> {
        self.of_move[machine].get(usize::from(from))?.get(usize::from(to))
    }
}

/// The value of each node that one machine's state alone decides.
fn fixed_by(graph: &Graph, leaf: Id, state: usize) -> Vec<Option<Interval>> {
    let mut fixed: Vec<Option<Interval>> = Vec::with_capacity(graph.ops().len());
    for (index, op) in graph.ops().iter().enumerate() {
        let truth = |id: Id| fixed[id.index()].map_or(Truth::Maybe, Truth::of);
        fixed.push(match *op {
            Op::Leaf if index == leaf.index() => Some(Interval::point(state as f64)),
            Op::Leaf => graph.as_constant(Id::new(index)),
            Op::Binary(Operator::And, a, b) if truth(a) == Truth::No || truth(b) == Truth::No => {
                Some(Truth::No.interval())
            }
            Op::Binary(Operator::Or, a, b) if truth(a) == Truth::Yes || truth(b) == Truth::Yes => {
                Some(Truth::Yes.interval())
            }
            Op::If(condition, then, _) if truth(condition) == Truth::Yes => fixed[then.index()],
            Op::If(condition, _, otherwise) if truth(condition) == Truth::No => fixed[otherwise.index()],
            op if op.operands().all(|id| fixed[id.index()].is_some()) => {
                Some(op.apply(|id| fixed[id.index()].unwrap_or(Interval::ALL)))
            }
            _ => None,
        });
    }
    fixed
}

fn stale_between(graph: &Graph, leaf: Id, from: &[Option<Interval>], to: &[Option<Interval>]) -> NodeSet {
    NodeSet::of(graph, |set, index, op| {
        let same = |index: usize| from[index].filter(|_| from[index] == to[index]);
        let is_stale = |id: Id| id == leaf || set.has(id);
        match op {
            _ if same(index).is_some() => false,
            Op::If(condition, then, otherwise) => match same(condition.index()).map(Truth::of) {
                Some(Truth::Yes) => is_stale(then),
                Some(Truth::No) => is_stale(otherwise),
                _ => op.operands().any(is_stale),
            },
            _ => op.operands().any(is_stale),
        }
    })
}

/// The present value of each leaf of a graph, and of the nodes worked out since.
#[derive(Clone, Debug)]
pub(crate) struct Values {
    values: Box<[Interval]>,
    stale: NodeSet,
}

impl Values {
    pub fn new(graph: &Graph) -> Self {
        Self { values: graph.initial().into(), stale: NodeSet::of(graph, |_, _, op| op != Op::Leaf) }
    }

    pub fn restore(&mut self, other: &Self) {
        self.values.copy_from_slice(&other.values);
        self.stale.0.copy_from_slice(&other.stale.0);
    }

    /// Returns whether the leaf changed. If so, the nodes in `reach` become stale.
    #[inline]
    pub fn set<'a>(&mut self, leaf: Id, value: Interval, reach: impl FnOnce() -> &'a NodeSet) -> bool {
        let changed = self.values[leaf.index()] != value;
        if changed {
            self.values[leaf.index()] = value;
            self.stale.0.iter_mut().zip(&reach().0).for_each(|(stale, reached)| *stale |= reached);
        }
        changed
    }

    #[inline(always)]
    pub fn get(&mut self, graph: &Graph, id: Id) -> Interval {
        if self.stale.has(id) { self.work_out(graph, id) } else { self.values[id.index()] }
    }

    fn work_out(&mut self, graph: &Graph, id: Id) -> Interval {
        let value = graph.op(id).apply(
            #[inline(always)]
            |operand| self.get(graph, operand),
        );
        self.values[id.index()] = value;
        self.stale.0[id.index() / 64] &= !(1 << (id.index() % 64));
        value
    }
}
