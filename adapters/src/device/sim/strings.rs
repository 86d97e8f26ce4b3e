//! The LED strings, and what a meter on them reads.

use ledproof_oracle::{Fault, StringReading};
use ledproof_spec::{Board, Interval};

use super::bench::Bench;
use super::signal::Wave;
use super::tolerance::Draw;

pub(super) const MOST_STRINGS: usize = 6;

/// The least voltage across a sink that carries its current.
const SATURATION: f64 = 0.2;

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

    fn filter(self, keep: impl Fn(usize) -> bool) -> Self {
        Self(self.members().filter(|&string| keep(string)).fold(0, |bits, string| bits | 1 << string))
    }
}

pub(super) struct Strings {
    count: usize,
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

/// What one string is driven with.
pub(super) struct Light {
    pub current: f64,
    pub wave: Wave,
    /// The fraction of a period by which it follows `wave`.
    pub phase: f64,
}

impl Light {
    pub const DARK: Self = Self { current: 0.0, wave: Wave::Low, phase: 0.0 };
}

impl Bench {
    /// Those of `set` whose sinks have more than `threshold` across them while the boost aims at `volts`.
    pub fn overdriven(&self, set: Set, volts: f64, threshold: f64) -> Set {
        set.filter(|string| {
            let trip = self.strings.forward(string) + threshold;
            !self.overload && (volts > trip || self.feeds_through && self.supply_above(trip))
        })
    }

    /// Reads sinks, of which those in `set` are driven and conduct if `vout` is enough for them.
    pub fn read_sinks(&self, set: Set, vout: f64, light: impl Fn(usize) -> Light) -> Vec<StringReading> {
        let lit = set.without(self.strings.starved(set, vout, SATURATION));
        self.read_strings(|string| if lit.contains(string) { light(string) } else { Light::DARK })
    }

    /// Reads every string over the step in progress.
    pub fn read_strings(&self, light: impl Fn(usize) -> Light) -> Vec<StringReading> {
        let mut first_phase = None;
        let read = |string| {
            let Light { current, wave, phase } = light(string);
            let wave = if current > 0.0 { wave.delayed(phase) } else { Wave::Low };
            let whole = wave.pulses().filter(|it| self.now - self.step_start >= it.age(self.now) + it.period);
            if string == 0 {
                first_phase = whole.map(|_| phase);
            }
            let (current, duty, frequency) = match whole {
                Some(pulses) => (current, pulses.duty, pulses.frequency),
                None if wave.is_high(self.now) => (current, 1.0, 0.0),
                None if self.saw_high(wave) => (current, 0.0, 0.0),
                None => (0.0, 0.0, 0.0),
            };
            StringReading {
                current: Some(Interval::point(current)),
                duty: Some(Interval::point(duty)),
                frequency: Some(Interval::point(frequency)),
                phase: whole.and(first_phase).map(|first| Interval::point(phase - first)),
            }
        };
        (0..self.strings.count).map(read).collect()
    }

    /// Whether `wave` has been high during the step in progress.
    pub fn saw_high(&self, wave: Wave) -> bool {
        wave.was_high(self.step_start, self.now)
    }
}
