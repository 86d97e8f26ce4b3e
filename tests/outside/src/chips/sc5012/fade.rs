//! The SC5012's fade between two 10-bit duty levels, in closed form.

use crate::time::Ns;

#[derive(Clone, Copy, PartialEq)]
pub struct Pace {
    /// The time from one step to the next.
    pub tick: Ns,
    /// How far along the curve each step goes.
    pub stride: f64,
    pub linear: bool,
}

impl Pace {
    /// Any change is made in one step.
    pub fn jump(tick: Ns) -> Self {
        Self { tick, stride: 2048.0, linear: true }
    }

    /// The steps from 0 to `level`. Table 2: two for each level up to 512, one up to 768, and a half above.
    fn position(self, level: f64) -> f64 {
        if self.linear { level } else { (2.0 * level).min(level + 512.0).min(level / 2.0 + 896.0) }
    }

    fn level(self, position: f64) -> f64 {
        if self.linear { position } else { (position / 2.0).max(position - 512.0).max(2.0 * (position - 896.0)) }
    }
}

pub struct Fade {
    pub from: f64,
    pub goal: f64,
    start: Ns,
    pace: Pace,
}

impl Fade {
    pub fn resting_at(level: f64) -> Self {
        Self { from: level, goal: level, start: 0, pace: Pace::jump(1) }
    }

    /// Heads for `goal` from wherever the fade has got to. Steps are counted from `period_start`.
    pub fn steer(&mut self, now: Ns, period_start: Ns, goal: f64, pace: Pace) {
        if goal != self.goal || pace != self.pace {
            *self = Self { from: self.level(now), goal, start: period_start, pace };
        }
    }

    pub fn level(&self, now: Ns) -> f64 {
        let travelled = ((now - self.start) / self.pace.tick) as f64 * self.pace.stride;
        let (from, goal) = (self.pace.position(self.from), self.pace.position(self.goal));
        self.pace.level(from + (goal - from).clamp(-travelled, travelled))
    }

    /// When the fade gets as far from its start as `level` is.
    pub fn time_at(&self, level: f64) -> Ns {
        let distance = (self.pace.position(level) - self.pace.position(self.from)).abs();
        self.start + (distance / self.pace.stride).ceil() as Ns * self.pace.tick
    }
}
