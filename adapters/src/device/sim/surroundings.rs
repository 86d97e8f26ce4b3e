//! Everything outside the chip: the clock, the supply, the pins and the load.

use std::cell::Cell;

use ledproof_oracle::Nanos;

use super::signal::Signal;
use super::strings::Strings;

const MOST_PINS: usize = 5;
pub(super) const ROOM_TEMPERATURE: f64 = 25.0;

/// When a case begins: late enough that every input has been low for longer than any timeout.
const START: Nanos = Nanos::millis(1_000);

/// What a chip sees.
///
/// Asking a question whose answer is going to change by itself sets the alarm for that moment. So a chip is updated
/// whenever anything that it looked at last time has changed, and at no other time.
pub(super) struct Surroundings {
    pub now: Nanos,
    /// When the step in progress began.
    pub step_start: Nanos,
    pub temperature: f64,
    pub pins: [Signal; MOST_PINS],
    /// Each pin's mean voltage.
    pub pin_volts: [f64; MOST_PINS],
    pub strings: Strings,
    pub overload: bool,
    /// Whether the supply reaches the output through the diode, as in a boost and not in a SEPIC or coupled inductor.
    pub feeds_through: bool,
    supply: Ramp,
    alarm: Cell<Nanos>,
}

struct Ramp {
    from: f64,
    to: f64,
    start: Nanos,
    length: Nanos,
}

impl Surroundings {
    pub fn new(supply: f64, strings: Strings) -> Self {
        Self {
            now: START,
            step_start: START,
            temperature: ROOM_TEMPERATURE,
            pins: Default::default(),
            pin_volts: Default::default(),
            strings,
            overload: false,
            feeds_through: true,
            supply: Ramp { from: supply, to: supply, start: START, length: Nanos::ZERO },
            alarm: Cell::new(Nanos::NEVER),
        }
    }

    pub fn alarm(&self) -> Nanos {
        self.alarm.get()
    }

    pub fn clear_alarm(&self) {
        self.alarm.set(Nanos::NEVER);
    }

    /// Asks for an update at `time`, if that is still to come.
    pub fn wake_at(&self, time: Nanos) {
        if time > self.now {
            self.alarm.set(self.alarm().min(time));
        }
    }

    /// Whether `time` has come.
    pub fn due(&self, time: Nanos) -> bool {
        self.wake_at(time);
        time <= self.now && time != Nanos::NEVER
    }

    pub fn is_high(&self, pin: usize) -> bool {
        let wave = self.pins[pin].wave;
        self.wake_at(wave.next_edge(self.now));
        wave.is_high(self.now)
    }

    /// The last falling edge of a pulsing pin before `end`, or else now.
    pub fn last_fall(&self, pin: usize, end: Nanos) -> Nanos {
        self.pins[pin].last_low(Nanos::ZERO, self.now, end).unwrap_or(self.now)
    }

    pub fn move_supply(&mut self, to: f64, length: Nanos) {
        self.supply = Ramp { from: self.supply(), to, start: self.now, length };
    }

    /// The supply's voltage. This sets no alarm.
    pub fn supply(&self) -> f64 {
        let Ramp { from, to, start, length } = self.supply;
        if self.now >= start + length { to } else { from + (to - from) * (self.now - start).0 as f64 / length.0 as f64 }
    }

    pub fn supply_above(&self, volts: f64) -> bool {
        let Ramp { from, to, start, length } = self.supply;
        if self.now >= start + length || (from > volts) == (to > volts) {
            return to > volts;
        }
        // Deciding by the time, not by the voltage, makes each threshold one event however slow the ramp.
        let crossing = start + Nanos(((volts - from) / (to - from) * length.0 as f64).ceil() as u64).min(length);
        (if self.due(crossing) { to } else { from }) > volts
    }

    /// The output of a boost that aims at `volts`: the diode keeps it from going below the supply.
    pub fn output(&self, volts: f64) -> f64 {
        if self.overload { 0.0 } else { volts.max(if self.feeds_through { self.supply() } else { 0.0 }) }
    }
}
