//! A graph with its values, evaluated on demand, so that a step costs only what it touches.
//!
//! A node that is worked out signs on with the operands that its value rests on: for an `if` the branch taken, and for
//! a false `and` only the operand that made it so. It keeps its value until one of those changes or goes stale.

use ledproof_spec::Interval;
use ledproof_spec::expr::Operator;

use super::deps::Deps;
use super::graph::{Graph, Id, Op, Truth};

#[derive(Clone, Debug)]
pub(super) struct Circuit(Vec<Cell>);

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Cell {
    op: Op,
    value: Interval,
    /// The value as a condition. `None` while the cell is stale.
    truth: Option<Truth>,
    /// The first of the list of those that have signed on. A stale cell has none.
    readers: Link,
    /// For each operand, what follows this cell in that operand's list.
    next: [Link; 3],
}

/// One operand of one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Link(u32);

impl Link {
    const END: Self = Self(u32::MAX);
    /// In `next`, for an operand that the cell has not signed on with.
    const UNLISTED: Self = Self(u32::MAX - 1);

    fn new(reader: Id, operand: usize) -> Self {
        Self(reader.0 << 2 | operand as u32)
    }

    fn reader(self) -> usize {
        (self.0 >> 2) as usize
    }

    fn operand(self) -> usize {
        (self.0 & 3) as usize
    }
}

impl Circuit {
    pub fn new(graph: &Graph) -> Self {
        let mut circuit = Self(Vec::new());
        circuit.catch_up(graph);
        circuit
    }

    /// Takes on the nodes that `graph` has gained.
    pub fn catch_up(&mut self, graph: &Graph) {
        let cell = |(&op, &value): (&Op, &Interval)| Cell {
            op: steadier_first(graph, op),
            value,
            truth: (op == Op::Leaf).then(|| Truth::of(value)),
            readers: Link::END,
            next: [Link::UNLISTED; 3],
        };
        let known = self.0.len();
        self.0.extend(graph.ops()[known..].iter().zip(&graph.initial()[known..]).map(cell));
    }

    /// Takes `other`'s values for the first `leaves`. What they do not change stays worked out.
    pub fn copy_leaves(&mut self, other: &Self, leaves: usize) {
        for (index, cell) in other.0[..leaves].iter().enumerate() {
            self.set(Id::new(index), cell.value);
        }
    }

    /// Returns whether the leaf changed.
    #[inline]
    pub fn set(&mut self, leaf: Id, value: Interval) -> bool {
        let cell = &mut self.0[leaf.index()];
        let before = cell.value;
        // By bits, so that not even the sign of a zero is left over from another case.
        if before.lo.to_bits() == value.lo.to_bits() && before.hi.to_bits() == value.hi.to_bits() {
            return false;
        }
        (cell.value, cell.truth) = (value, Some(Truth::of(value)));
        if cell.readers != Link::END {
            let readers = std::mem::replace(&mut cell.readers, Link::END);
            spoil(&mut self.0, readers);
        }
        before != value
    }

    #[inline(always)]
    pub fn get(&mut self, id: Id) -> Interval {
        truth(&mut self.0, id);
        self.0[id.index()].value
    }

    #[inline(always)]
    pub fn truth(&mut self, id: Id) -> Truth {
        truth(&mut self.0, id)
    }
}

/// The first operand that decides an `and` or an `or` is the only one that its value then rests on.
fn steadier_first(graph: &Graph, op: Op) -> Op {
    let unrest = |id: Id| [Deps::MACHINES, Deps::RAMPS].map(|deps| graph.deps(id).meets(deps));
    match op {
        Op::Binary(operator @ (Operator::And | Operator::Or), a, b) if unrest(b) < unrest(a) => {
            Op::Binary(operator, b, a)
        }
        _ => op,
    }
}

/// Makes the cells of a list stale, and those that have signed on with them.
fn spoil(cells: &mut [Cell], mut link: Link) {
    while link != Link::END {
        let cell = &mut cells[link.reader()];
        link = std::mem::replace(&mut cell.next[link.operand()], Link::UNLISTED);
        cell.truth = None;
        match std::mem::replace(&mut cell.readers, Link::END) {
            Link::END => {}
            readers if link == Link::END => link = readers,
            readers => spoil(cells, readers),
        }
    }
}

#[inline(always)]
fn truth(cells: &mut [Cell], id: Id) -> Truth {
    match cells[id.index()].truth {
        Some(truth) => truth,
        None => work_out(cells, id),
    }
}

/// Signs `reader` on with `source`, which is its operand in that `place`.
#[inline(always)]
fn sign_on(cells: &mut [Cell], reader: Id, place: usize, source: Id) {
    if cells[reader.index()].next[place] == Link::UNLISTED {
        cells[reader.index()].next[place] =
            std::mem::replace(&mut cells[source.index()].readers, Link::new(reader, place));
    }
}

#[inline(always)]
fn read(cells: &mut [Cell], reader: Id, place: usize, source: Id) -> Interval {
    truth(cells, source);
    sign_on(cells, reader, place, source);
    cells[source.index()].value
}

/// Most nodes are an `and` or an `or`, so those have a short path of their own.
#[inline(never)]
fn work_out(cells: &mut [Cell], id: Id) -> Truth {
    let (decisive, a, b) = match cells[id.index()].op {
        Op::Binary(Operator::And, a, b) => (Truth::No, a, b),
        Op::Binary(Operator::Or, a, b) => (Truth::Yes, a, b),
        _ => return calculate(cells, id),
    };
    let (place, source) = match truth(cells, a) {
        first if first == decisive => (0, a),
        _ if truth(cells, b) == decisive => (1, b),
        // Neither decides, so it rests on both, and is the less sure of the two.
        Truth::Maybe => {
            sign_on(cells, id, 1, b);
            (0, a)
        }
        _ => {
            sign_on(cells, id, 0, a);
            (1, b)
        }
    };
    sign_on(cells, id, place, source);
    let value = cells[source.index()].value;
    store(cells, id, value)
}

#[inline(never)]
fn calculate(cells: &mut [Cell], id: Id) -> Truth {
    let value = match cells[id.index()].op {
        Op::If(condition, then, otherwise) => match Truth::of(read(cells, id, 0, condition)) {
            Truth::Yes => read(cells, id, 1, then),
            Truth::No => read(cells, id, 2, otherwise),
            Truth::Maybe => read(cells, id, 1, then).hull(read(cells, id, 2, otherwise)),
        },
        op => {
            let mut place = 0;
            op.apply(
                #[inline(always)]
                |operand| {
                    place += 1;
                    read(cells, id, place - 1, operand)
                },
            )
        }
    };
    store(cells, id, value)
}

#[inline(always)]
fn store(cells: &mut [Cell], id: Id, value: Interval) -> Truth {
    let (cell, truth) = (&mut cells[id.index()], Truth::of(value));
    (cell.value, cell.truth) = (value, Some(truth));
    truth
}
