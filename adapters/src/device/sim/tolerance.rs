//! Where in their tolerances one part's values lie.

use ledproof_oracle::{Corner, Nanos};
use ledproof_spec::Board;

/// How many strings a value can be drawn for: those of the widest chip.
pub(super) const MOST_STRINGS: usize = 6;

/// A hair short of a limit, so that rounding never carries a value past it.
const EXTREME: f64 = 1.0 - 1e-9;

/// A place in a tolerance: -1 at its minimum, 0 at its typical value, 1 at its maximum.
#[derive(Clone, Copy)]
pub(super) struct Point(f64);

impl Point {
    pub fn of(self, min: f64, typ: f64, max: f64) -> f64 {
        typ + self.0 * if self.0 < 0.0 { typ - min } else { max - typ }
    }

    pub fn between(self, min: f64, max: f64) -> f64 {
        self.of(min, min.midpoint(max), max)
    }
}

/// Hands out one point after another, as a corner dictates.
pub(super) struct Draw(Corner, u64);

impl Draw {
    pub fn new(corner: Corner) -> Self {
        Self(corner, 0)
    }

    pub fn point(&mut self) -> Point {
        Point(match self.0 {
            Corner::Min => -EXTREME,
            Corner::Typ => 0.0,
            Corner::Max => EXTREME,
            Corner::Mixed(seed) => {
                self.1 += 1;
                let unit = (split_mix(u64::from(seed) << 32 | self.1) >> 11) as f64 / (1u64 << 53) as f64;
                // Overshooting puts a third of the points on a limit.
                (3.0 * unit - 1.5).clamp(-EXTREME, EXTREME)
            }
        })
    }

    /// A table row. Give `typ` again for a side that has no printed limit.
    pub fn row(&mut self, min: f64, typ: f64, max: f64) -> f64 {
        self.point().of(min, typ, max)
    }

    /// A row with no typical value, or the band between two logic levels.
    pub fn between(&mut self, min: f64, max: f64) -> f64 {
        self.point().between(min, max)
    }

    /// A row in seconds.
    pub fn time(&mut self, min: f64, typ: f64, max: f64) -> Nanos {
        Nanos::from_seconds(self.row(min, typ, max))
    }

    pub fn component(&mut self, board: &Board, name: &str) -> Option<f64> {
        board.component(name).map(|range| self.between(range.lo, range.hi))
    }

    /// A component that is divided by: largest at the minimum corner, so that the result is at its extreme.
    pub fn divisor(&mut self, board: &Board, name: &str) -> Option<f64> {
        board.component(name).map(|range| self.between(range.hi, range.lo))
    }

    /// The voltage across a divider for each volt at its tap.
    pub fn divider(&mut self, board: &Board, top: &str, bottom: &str) -> Option<f64> {
        Some(1.0 + self.component(board, top)? / self.divisor(board, bottom)?)
    }

    pub fn scatter(&mut self) -> Scatter {
        Scatter { common: self.point(), each: std::array::from_fn(|_| self.point()) }
    }
}

/// The points of one value that every string has: one that they share, and a smaller departure for each.
#[derive(Clone, Copy)]
pub(super) struct Scatter {
    common: Point,
    each: [Point; MOST_STRINGS],
}

impl Scatter {
    /// Values that all lie within the row, no two of them more than `spread` apart.
    pub fn within(&self, [min, typ, max]: [f64; 3], spread: f64) -> [f64; MOST_STRINGS] {
        let (lowest, highest) = (Point(-EXTREME).of(min, typ, max), Point(EXTREME).of(min, typ, max));
        let common = self.common.of(min, typ, max);
        self.each.map(|own| (common + own.0 * spread / 2.0).max(lowest).min(highest))
    }
}

/// The output function of SplitMix64.
fn split_mix(index: u64) -> u64 {
    let mut bits = index.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
