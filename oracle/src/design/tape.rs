//! An expression as a list of operations, with its range and its slopes over a box of inputs.

use ledproof_spec::Interval;
use ledproof_spec::expr::Relation;

/// The position of an operation on the tape. Operands come before the operations that use them.
pub(super) type Slot = usize;

pub(super) const FALSE: Interval = Interval::ZERO;
pub(super) const TRUE: Interval = Interval::point(1.0);
pub(super) const MAYBE: Interval = Interval::new(0.0, 1.0);

/// Values this close, relative to their size, are equal: limits are inclusive, and rounding must not break that.
pub(super) const SLACK: f64 = 1e-9;

/// A condition is a number too: [`FALSE`], [`TRUE`] or [`MAYBE`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Constant(Interval),
    Input(usize),
    Add(Slot, Slot),
    Subtract(Slot, Slot),
    Multiply(Slot, Slot),
    Divide(Slot, Slot),
    Power(Slot, Slot),
    Min(Slot, Slot),
    Max(Slot, Slot),
    Negate(Slot),
    Abs(Slot),
    Sqrt(Slot),
    Floor(Slot),
    AtMost(Slot, Slot),
    If(Slot, Slot, Slot),
}

impl Op {
    pub fn range(self, values: &[Interval], inputs: &[Interval]) -> Interval {
        let v = values;
        match self {
            Self::Constant(value) => value,
            Self::Input(input) => inputs[input],
            Self::Add(a, b) => v[a] + v[b],
            Self::Subtract(a, b) => v[a] - v[b],
            Self::Multiply(a, b) => v[a] * v[b],
            Self::Divide(a, b) => v[a] / v[b],
            Self::Power(a, b) => v[a].pow(v[b]),
            Self::Min(a, b) => v[a].min(v[b]),
            Self::Max(a, b) => v[a].max(v[b]),
            Self::Negate(a) => -v[a],
            Self::Abs(a) => v[a].abs(),
            Self::Sqrt(a) => v[a].sqrt(),
            Self::Floor(a) => v[a].floor(),
            Self::AtMost(a, b) if at_most(v[a].hi, v[b].lo) => TRUE,
            Self::AtMost(a, b) if !at_most(v[a].lo, v[b].hi) => FALSE,
            Self::AtMost(..) => MAYBE,
            Self::If(condition, a, _) if v[condition] == TRUE => v[a],
            Self::If(condition, _, b) if v[condition] == FALSE => v[b],
            Self::If(_, a, b) => v[a].hull(v[b]),
        }
    }

    /// Calls `each` with every operand and the slope of `result` along it. A jump has an unbounded slope.
    fn slopes(self, result: Interval, v: &[Interval], mut each: impl FnMut(Slot, Interval)) {
        const ONE: Interval = Interval::point(1.0);
        // As good as unbounded, but it still tells the search which input sways a condition most.
        const STEEP: Interval = Interval::new(0.0, 1e100);
        let mut both = |a, along_a, b, along_b| {
            each(a, along_a);
            each(b, along_b);
        };
        // How much of the first operand the smaller of two is.
        let share = |a: Interval, b: Interval| match (a.hi <= b.lo, b.hi <= a.lo) {
            (true, _) => TRUE,
            (_, true) => FALSE,
            _ => MAYBE,
        };
        match self {
            Self::Constant(_) | Self::Input(_) => {}
            Self::Add(a, b) => both(a, ONE, b, ONE),
            Self::Subtract(a, b) => both(a, ONE, b, -ONE),
            Self::Multiply(a, b) => both(a, v[b], b, v[a]),
            // Across a pole, a slope of one sign does not make a function monotonic.
            Self::Divide(a, b) if meets_zero(v[b]) => both(a, Interval::ALL, b, Interval::ALL),
            Self::Power(a, b) if meets_zero(v[a]) && v[b].lo < 0.0 => both(a, Interval::ALL, b, Interval::ALL),
            Self::Divide(a, b) => both(a, ONE / v[b], b, -(result / v[b])),
            Self::Power(a, b) => {
                let logarithm = if v[a].lo > 0.0 { Interval::new(v[a].lo.ln(), v[a].hi.ln()) } else { Interval::ALL };
                both(a, v[b] * v[a].pow(v[b] - ONE), b, result * logarithm);
            }
            Self::Min(a, b) => both(a, share(v[a], v[b]), b, ONE - share(v[a], v[b])),
            Self::Max(a, b) => both(b, share(v[a], v[b]), a, ONE - share(v[a], v[b])),
            Self::Negate(a) => each(a, -ONE),
            Self::Abs(a) => each(a, ONE - Interval::point(2.0) * share(v[a], Interval::ZERO)),
            Self::Sqrt(a) if v[a].lo > 0.0 => each(a, Interval::point(0.5) / result),
            Self::Sqrt(_) | Self::Floor(_) | Self::AtMost(..) if result.is_point() => {}
            Self::Sqrt(a) | Self::Floor(a) => each(a, Interval::POSITIVE),
            Self::AtMost(a, b) => both(a, -STEEP, b, STEEP),
            Self::If(condition, a, b) => {
                both(a, v[condition], b, ONE - v[condition]);
                if v[condition] == MAYBE {
                    each(condition, v[a] - v[b]);
                }
            }
        }
    }
}

/// Zero itself counts as positive, so only a range that reaches it from below has a jump.
fn meets_zero(range: Interval) -> bool {
    range.lo < 0.0 && range.hi >= 0.0
}

fn at_most(a: f64, b: f64) -> bool {
    a <= b || a - b <= SLACK * a.abs().min(b.abs())
}

/// A relation as the ways that its sides must be ordered: whether the left is the lower, and whether strictly.
pub(super) fn orderings(relation: Relation) -> &'static [(bool, bool)] {
    match relation {
        Relation::Less => &[(true, true)],
        Relation::AtMost => &[(true, false)],
        Relation::AtLeast => &[(false, false)],
        Relation::Greater => &[(false, true)],
        Relation::Equal | Relation::In => &[(false, false), (true, false)],
    }
}

/// The range of every operation, with the `forced` conditions taken as given.
pub(super) fn ranges(tape: &[Op], inputs: &[Interval], forced: &[(Slot, Interval)]) -> Vec<Interval> {
    let mut values = Vec::with_capacity(tape.len());
    for (slot, op) in tape.iter().enumerate() {
        let given = forced.iter().find(|(condition, _)| *condition == slot);
        values.push(given.map_or_else(|| op.range(&values, inputs), |&(_, truth)| truth));
    }
    values
}

pub(super) fn ranges_at(tape: &[Op], point: &[f64], forced: &[(Slot, Interval)]) -> Vec<Interval> {
    ranges(tape, &point.iter().copied().map(Interval::point).collect::<Vec<_>>(), forced)
}

/// The slopes of the tape's last operation.
pub(super) struct Gradient {
    /// Along each input.
    pub slopes: Vec<Interval>,
    /// A condition that picks a branch of the result, and is true in only part of the box.
    pub undecided: Option<Slot>,
}

/// Applies the chain rule backwards along the tape, from the `values` that [`ranges`] gave.
pub(super) fn gradient(tape: &[Op], values: &[Interval], inputs: usize) -> Gradient {
    let mut gradient = Gradient { slopes: vec![Interval::ZERO; inputs], undecided: None };
    let mut weights = vec![Interval::ZERO; tape.len()];
    weights[tape.len() - 1] = Interval::point(1.0);
    for (slot, &op) in tape.iter().enumerate().rev() {
        let weight = weights[slot];
        match op {
            _ if weight == Interval::ZERO => continue,
            Op::Input(input) => gradient.slopes[input] = gradient.slopes[input] + weight,
            Op::If(condition, ..) if values[condition] == MAYBE => _ = gradient.undecided.get_or_insert(condition),
            _ => {}
        }
        op.slopes(values[slot], values, |operand, slope| weights[operand] = weights[operand] + weight * slope);
    }
    gradient
}
