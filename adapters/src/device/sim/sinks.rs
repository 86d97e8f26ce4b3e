//! What the sinks drive the strings with, and how that reads.

use ledproof_oracle::StringReading;
use ledproof_spec::Interval;

use super::signal::Wave;
use super::strings::Set;
use super::surroundings::Surroundings;

/// The least voltage across a sink that carries its current.
const SATURATION: f64 = 0.2;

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

impl Surroundings {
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
