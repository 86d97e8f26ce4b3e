//! The LED strings, and what a meter on them reads.

use ledproof_oracle::Fault;
use ledproof_spec::Board;

use super::tolerance::{Draw, MOST_STRINGS};

/// A set of strings, one bit each.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Set(u8);

impl Set {
    pub const EMPTY: Self = Self(0);

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn contains(self, string: usize) -> bool {
        self.0 >> string & 1 == 1
    }

    pub fn add(&mut self, other: Self) {
        self.0 |= other.0;
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Where a member turns on, as a fraction of the period, if the members are spread evenly over it.
    pub fn slot(self, string: usize) -> f64 {
        f64::from((self.0 & ((1 << string) - 1)).count_ones()) / f64::from(self.0.count_ones().max(1))
    }

    fn members(self) -> impl Iterator<Item = usize> {
        (0..MOST_STRINGS).filter(move |&string| self.contains(string))
    }

    pub fn filter(self, keep: impl Fn(usize) -> bool) -> Self {
        Self(self.members().filter(|&string| keep(string)).fold(0, |bits, string| bits | 1 << string))
    }
}

pub(super) struct Strings {
    pub count: usize,
    leds: usize,
    /// The forward voltage of each whole string.
    healthy: [f64; MOST_STRINGS],
    /// The same with its fault; infinite if no current can reach the chip.
    forward: [f64; MOST_STRINGS],
    faults: [Option<Fault>; MOST_STRINGS],
}

impl Strings {
    pub fn draw(board: &Board, draw: &mut Draw) -> Self {
        let leds = board.leds;
        let row = [leds.forward.min, leds.forward.typ, leds.forward.max].map(|volts| volts * leds.per_string as f64);
        let healthy = draw.scatter().within(row, leds.mismatch);
        Self { count: leds.strings, leds: leds.per_string, healthy, forward: healthy, faults: [None; MOST_STRINGS] }
    }

    pub fn set_fault(&mut self, string: usize, fault: Option<Fault>) {
        if string < self.count {
            self.faults[string] = fault;
            self.forward[string] = match fault {
                None => self.healthy[string],
                Some(Fault::Short(leds)) => self.healthy[string] * (1.0 - (leds as f64 / self.leds as f64).min(1.0)),
                Some(Fault::Open | Fault::Ground) => f64::INFINITY,
            };
        }
    }

    pub fn all(&self) -> Set {
        Set((1 << self.count) - 1)
    }

    pub fn forward(&self, string: usize) -> f64 {
        self.forward[string]
    }

    pub fn grounded(&self) -> Set {
        self.all().filter(|string| self.faults[string] == Some(Fault::Ground))
    }

    /// The output voltage that leaves `headroom` on every sink of `set`; zero for none.
    pub fn demand(&self, set: Set, headroom: f64) -> f64 {
        set.members().map(|string| self.forward[string] + headroom).fold(0.0, f64::max)
    }

    /// Those of `set` whose sinks stay below `threshold` with the output at `vout`.
    pub fn starved(&self, set: Set, vout: f64, threshold: f64) -> Set {
        set.filter(|string| vout - self.forward[string] < threshold)
    }
}
