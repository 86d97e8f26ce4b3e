//! Comparators, inputs and timers that all the chips are built from.

use crate::corner::Corner;
use crate::sense::{Sense, Watched};
use crate::time::{LONGEST, NEVER, Ns, after, seconds};
use crate::wave::Wave;

/// A comparator with hysteresis.
pub struct Schmitt {
    rising: f64,
    hysteresis: f64,
    high: bool,
}

impl Schmitt {
    pub fn new(rising: f64, hysteresis: f64) -> Self {
        Self { rising, hysteresis, high: false }
    }

    fn threshold(&self) -> f64 {
        if self.high { self.rising - self.hysteresis } else { self.rising }
    }

    /// For a value that changes only in steps.
    pub fn compare(&mut self, value: f64) -> bool {
        self.high = value >= self.threshold();
        self.high
    }

    /// What it senses has been switched off, and must pass the rising threshold again.
    pub fn discharge(&mut self) {
        self.high = false;
    }

    pub fn watch(&mut self, voltage: &mut Watched) -> bool {
        self.compare(voltage.volts);
        voltage.above(self.threshold())
    }
}

/// A logic input.
pub struct Input {
    pin: usize,
    comparator: Schmitt,
    narrowest: Ns,
    wave: Wave,
    low_since: Ns,
}

impl Input {
    /// A rising threshold that keeps both thresholds between the printed low and high levels.
    pub fn threshold(corner: &mut Corner, low: f64, high: f64) -> f64 {
        corner.pick(low + 0.15, (low + high) / 2.0, high - 0.02)
    }

    /// `pin` is an index into the chip's pins.
    pub fn new(pin: usize, threshold: f64) -> Self {
        Self { pin, comparator: Schmitt::new(threshold, 0.1), narrowest: 0, wave: Wave::Low, low_since: -LONGEST }
    }

    pub fn ignoring_pulses_under(self, narrowest: Ns) -> Self {
        Self { narrowest, ..self }
    }

    pub fn read(&mut self, sense: &mut Sense) -> Wave {
        let (wave, volts) = sense.pin(self.pin);
        let wave = if self.comparator.compare(volts) && wave.on_time() >= self.narrowest { wave } else { Wave::Low };
        if self.wave.is_active() && !wave.is_active() {
            // A pulse train may have been low for a while already. A period that starts just now never began.
            let last_fall = self.wave.last_rise(sense.now - 1).map_or(NEVER, |rise| rise + self.wave.on_time());
            self.low_since = last_fall.min(sense.now);
        }
        self.wave = wave;
        wave
    }

    /// Whether, when last read, it had been low for this long.
    pub fn low_for(&self, sense: &mut Sense, time: Ns) -> bool {
        !self.wave.is_active() && sense.reached(self.low_since + time)
    }
}

/// Tells when a condition has lasted.
#[derive(Clone, Copy, Default)]
pub struct Timer(Option<Ns>);

impl Timer {
    pub fn held(&mut self, sense: &mut Sense, condition: bool, delay: Ns) -> bool {
        self.held_during(sense, condition, Wave::High, delay)
    }

    /// The delay must fit within one pulse of `gate`.
    pub fn held_during(&mut self, sense: &mut Sense, condition: bool, gate: Wave, delay: Ns) -> bool {
        let due = if condition { gate.first_held(sense.now, delay) } else { NEVER };
        self.0 = (due != NEVER).then(|| self.0.map_or(due, |earlier| earlier.min(due)));
        self.0.is_some_and(|due| sense.reached(due))
    }
}

/// A quantity that moves at a set rate between 0 and a top, like the voltage on a soft-start capacitor.
pub struct Integrator {
    top: f64,
    start: f64,
    since: Ns,
    rate: f64,
}

impl Integrator {
    pub fn new(top: f64) -> Self {
        Self { top, start: 0.0, since: 0, rate: 0.0 }
    }

    pub fn value(&self, now: Ns) -> f64 {
        (self.start + self.rate * seconds(now - self.since)).clamp(0.0, self.top)
    }

    /// Sets the value and stops it there.
    pub fn hold_at(&mut self, value: f64) {
        (self.start, self.rate) = (value, 0.0);
    }

    pub fn run(&mut self, now: Ns, rate: f64) {
        if rate != self.rate {
            (self.start, self.since, self.rate) = (self.value(now), now, rate);
        }
    }

    pub fn above(&self, sense: &mut Sense, level: f64) -> bool {
        let value = self.value(sense.now);
        let above = value >= level;
        if self.rate != 0.0 && above == (self.rate < 0.0) {
            sense.wake_at(after(sense.now, (level - value) / self.rate));
        }
        above
    }
}
