//! Finds the lowest value of a tape over a box of inputs, by branch and bound.
//!
//! Plain interval arithmetic is sound but loose: it lets an input that appears twice take two values at once. So:
//!
//! 1. Take the slope along each input over the whole box. Where it has one sign, fix that input at its worse end, and
//!    repeat. Most formulas end here, at one exact corner.
//! 2. Bound what is left by the best of plain interval arithmetic, the mean value theorem, and (under an `if` that
//!    goes both ways) the lower of the two branches' own bounds. Try the box's middle as a candidate.
//! 3. Halve the box with the lowest bound, along the input that matters most, and go back to 1.
//! 4. Stop when the lowest bound is within the tolerance of the best candidate. The bound is sound whenever we stop.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use ledproof_spec::Interval;

use super::tape::{FALSE, Op, Slot, TRUE, gradient, ranges, ranges_at};

/// A tight bound lies within this fraction of the formula's size of a value that it really takes.
pub const TOLERANCE: f64 = 1e-5;

const MAX_SPLITS: usize = 4000;
/// A box halved this often and still unresolved holds a pole or a jump, which more halving will not bound better.
const MAX_DEPTH: usize = 120;
const MAX_FORCED_BRANCHES: usize = 3;

pub(super) struct Minimum {
    /// No point of the box is lower.
    pub bound: f64,
    /// The lowest value found, and where.
    pub value: f64,
    pub at: Vec<f64>,
}

impl Minimum {
    pub fn is_close(&self, scale: f64) -> bool {
        let Self { bound, value, .. } = *self;
        bound >= value || (value.is_finite() && value - bound <= TOLERANCE * scale.max(value.abs()))
    }
}

pub(super) struct Search<'a> {
    tape: &'a [Op],
    domain: &'a [Interval],
    best: Minimum,
}

struct Region {
    bound: f64,
    depth: usize,
    inputs: Vec<Interval>,
    slopes: Vec<Interval>,
}

impl<'a> Search<'a> {
    /// Searches for the least value of the last operation. `start` is a point of `domain`.
    pub fn new(tape: &'a [Op], domain: &'a [Interval], start: &[f64]) -> Self {
        let best = Minimum { bound: f64::NEG_INFINITY, value: f64::INFINITY, at: start.to_vec() };
        let mut search = Self { tape, domain, best };
        search.try_point(start);
        search
    }

    /// The tolerance is relative to `scale`, or to the result if that is larger. With a `threshold`, the search also
    /// goes on until it knows on which side of that the minimum lies.
    pub fn run(mut self, scale: f64, threshold: Option<f64>) -> Minimum {
        let mut regions = BinaryHeap::from([self.region(self.domain.to_vec(), &[], 0)]);
        for splits in 0.. {
            let Some(region) = regions.pop() else { break };
            let found = self.best.value;
            self.best.bound = region.bound.min(found);
            let is_close = self.best.is_close(scale);
            let straddles = threshold.is_some_and(|threshold| region.bound < threshold && threshold <= found);
            if (is_close && !straddles) || splits == MAX_SPLITS || region.depth == MAX_DEPTH {
                break;
            }
            let Some(input) = self.input_to_halve(&region) else { break };
            for half in halves(region.inputs[input]) {
                let mut inputs = region.inputs.clone();
                inputs[input] = half;
                let child = self.region(inputs, &[], region.depth + 1);
                regions.push(Region { bound: child.bound.max(region.bound), ..child });
            }
        }
        self.best
    }

    fn result(&self, values: &[Interval]) -> Interval {
        values[self.tape.len() - 1]
    }

    fn try_point(&mut self, point: &[f64]) {
        let value = self.result(&ranges_at(self.tape, point, &[])).hi;
        if value < self.best.value {
            self.best.value = value;
            self.best.at = point.to_vec();
        }
    }

    /// Steps 1 and 2.
    fn region(&mut self, mut inputs: Vec<Interval>, forced: &[(Slot, Interval)], depth: usize) -> Region {
        let (plain, gradient) = loop {
            let values = ranges(self.tape, &inputs, forced);
            let gradient = gradient(self.tape, &values, inputs.len());
            if !self.fix_monotonic(&mut inputs, &gradient.slopes) {
                break (self.result(&values), gradient);
            }
        };
        let middle: Vec<f64> = inputs.iter().map(|range| range.at(0.5)).collect();
        self.try_point(&middle);
        let mean_value = (inputs.iter().zip(&middle).zip(&gradient.slopes))
            .filter(|((range, _), _)| !range.is_point())
            .map(|((&range, &middle), &slope)| slope * (range - Interval::point(middle)))
            .fold(self.result(&ranges_at(self.tape, &middle, forced)), |sum, change| sum + change);
        // `max` drops a NaN, so a formula that is undefined here has no bound at all.
        let mut bound = f64::NEG_INFINITY.max(plain.lo).max(mean_value.lo);
        if let Some(condition) = gradient.undecided.filter(|_| forced.len() < MAX_FORCED_BRANCHES) {
            let [a, b] = [TRUE, FALSE]
                .map(|truth| self.region(inputs.clone(), &[forced, &[(condition, truth)]].concat(), depth).bound);
            bound = bound.max(a.min(b));
        }
        Region { bound, depth, inputs, slopes: gradient.slopes }
    }

    /// Returns whether it fixed any input.
    fn fix_monotonic(&self, inputs: &mut [Interval], slopes: &[Interval]) -> bool {
        let mut fixed = false;
        for (range, slope) in inputs.iter_mut().zip(slopes).filter(|(range, _)| range.lo < range.hi) {
            *range = Interval::point(match (slope.lo >= 0.0, slope.hi <= 0.0) {
                (true, true) => range.at(0.5),
                (true, false) => range.lo,
                (false, true) => range.hi,
                (false, false) => continue,
            });
            fixed = true;
        }
        fixed
    }

    /// The input that moves the result most; among those of unbounded slope, the one halved least.
    fn input_to_halve(&self, region: &Region) -> Option<usize> {
        let weight = |input: usize| {
            let width = |range: Interval| (range.hi - range.lo).min(f64::MAX);
            let span = width(region.inputs[input]);
            (span * region.slopes[input].abs().hi, span / width(self.domain[input]))
        };
        (0..region.inputs.len())
            .filter(|&input| region.inputs[input].lo < region.inputs[input].hi)
            .max_by(|&a, &b| weight(a).partial_cmp(&weight(b)).unwrap_or(Ordering::Equal))
    }
}

fn halves(range: Interval) -> [Interval; 2] {
    let cut = match (range.lo.is_finite(), range.hi.is_finite()) {
        (true, false) => range.lo + range.lo.abs().max(1.0),
        (false, true) => range.hi - range.hi.abs().max(1.0),
        _ => range.at(0.5),
    };
    [Interval::new(range.lo, cut), Interval::new(cut, range.hi)]
}

/// The heap yields the lowest bound first, and of equal bounds the deepest.
impl Ord for Region {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound).then(self.depth.cmp(&other.depth))
    }
}

impl PartialOrd for Region {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Region {}
