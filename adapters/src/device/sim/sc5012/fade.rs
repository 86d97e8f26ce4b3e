//! The SC5012's fade from one ten-bit duty to another, in closed form.
//!
//! Each duty has a position along the fade, counted in half moves, so that a fade is motion at constant speed.
//! Table 2 takes two moves for each code up to 511, one up to 767, and half a move above that.

use ledproof_oracle::Nanos;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pace {
    /// The time between moves. Never zero.
    pub interval: Nanos,
    pub multiplier: u32,
    /// One code a move throughout. The datasheet gives no law for this mode.
    pub linear: bool,
}

impl Pace {
    fn position(&self, code: u32) -> u64 {
        u64::from(match code {
            _ if self.linear => 2 * code,
            0..512 => 4 * code,
            512..768 => 2048 + 2 * (code - 512),
            _ => 2560 + (code - 768),
        })
    }

    /// The highest code at or before `position`.
    fn code(&self, position: u64) -> u32 {
        (match position {
            _ if self.linear => position / 2,
            0..2048 => position / 4,
            2048..2560 => 512 + (position - 2048) / 2,
            _ => 768 + (position - 2560),
        }) as u32
    }

    fn stride(&self) -> u64 {
        2 * u64::from(self.multiplier)
    }
}

#[derive(Default)]
pub(super) struct Fade {
    from: u32,
    pub start: Nanos,
    pub target: u32,
    /// `None` jumps.
    pace: Option<Pace>,
}

impl Fade {
    /// A new target or pace carries on from the present duty.
    pub fn aim(&mut self, now: Nanos, target: u32, pace: Option<Pace>) {
        if (target, pace) != (self.target, self.pace) {
            *self = Self { from: self.code(now), start: now, target, pace };
        }
    }

    pub fn code(&self, now: Nanos) -> u32 {
        let Some(pace) = self.pace else { return self.target };
        let moved = ((now - self.start).0 / pace.interval.0).saturating_mul(pace.stride());
        let (from, to) = (pace.position(self.from), pace.position(self.target));
        if moved >= from.abs_diff(to) {
            self.target
        } else if from < to {
            pace.code(from + moved)
        } else {
            pace.code(from - moved - 1) + 1
        }
    }

    /// When the fade reaches `code`, or ends if that is not on its way.
    pub fn reaches(&self, code: u32) -> Nanos {
        let Some(pace) = self.pace else { return self.start };
        let code = code.clamp(self.from.min(self.target), self.from.max(self.target));
        let moves = pace.position(self.from).abs_diff(pace.position(code)).div_ceil(pace.stride());
        self.start + Nanos(moves.saturating_mul(pace.interval.0))
    }
}
