//! Where in their tolerances a part's parameters and the board's components lie.

use crate::board::{Board, Part};

/// Corners stop just short of a limit, so that rounding cannot carry them over it.
const REACH: f64 = 0.98;

#[derive(Clone, Copy)]
pub enum Corner {
    Min,
    Typ,
    Max,
    /// Holds the state of the random generator.
    Mixed(u64),
}

/// A resistor divider.
#[derive(Clone, Copy)]
pub struct Divider {
    /// The input voltage over the tap's.
    pub gain: f64,
    pub ohms: f64,
}

impl Corner {
    /// The next parameter's place, from -1 at its minimum to 1 at its maximum.
    pub fn position(&mut self) -> f64 {
        match self {
            Self::Min => -REACH,
            Self::Typ => 0.0,
            Self::Max => REACH,
            Self::Mixed(state) => {
                // SplitMix64.
                *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
                let bits = (*state ^ (*state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
                let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
                REACH * ((bits ^ (bits >> 31)) as i64 as f64 / i64::MAX as f64)
            }
        }
    }

    pub fn pick(&mut self, min: f64, typ: f64, max: f64) -> f64 {
        let position = self.position();
        typ + position * if position < 0.0 { typ - min } else { max - typ }
    }

    /// One string's place among its neighbours, from -1 to 1.
    pub fn scatter(&mut self, string: usize) -> f64 {
        self.position() * if string.is_multiple_of(2) { 1.0 } else { -1.0 }
    }

    /// A component whose effect grows with its value.
    pub fn direct(&mut self, part: Part) -> f64 {
        part.value * (1.0 + self.position() * part.tolerance)
    }

    /// A component whose effect shrinks as its value grows.
    pub fn inverse(&mut self, part: Part) -> f64 {
        part.value * (1.0 - self.position() * part.tolerance)
    }

    /// The divider of the parts `top` and `bottom`, if the board has both.
    pub fn divider(&mut self, board: &Board, top: &str, bottom: &str) -> Option<Divider> {
        let (top, bottom) = (self.direct(board.optional_part(top)?), self.inverse(board.optional_part(bottom)?));
        Some(Divider { gain: 1.0 + top / bottom, ohms: top + bottom })
    }

    pub fn ovp_divider(&mut self, board: &Board) -> Result<Divider, String> {
        self.divider(board, "r_ovp_top", "r_ovp_bottom").ok_or_else(|| "the board needs an overvoltage divider".into())
    }
}
