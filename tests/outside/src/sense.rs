//! What a chip can sense at one instant. Each question also notes when its answer could change.

use crate::leds::{LedString, MAX_STRINGS};
use crate::pins::Applied;
use crate::time::Ns;
use crate::wave::Wave;

/// The rectifier's drop, by which an idle boost's output is below its supply.
pub const DIODE: f64 = 0.4;

/// A voltage, with the nearest levels on either side that anything has been compared with.
pub struct Watched {
    pub volts: f64,
    pub lower: f64,
    pub upper: f64,
}

impl Watched {
    pub fn new(volts: f64) -> Self {
        Self { volts, lower: f64::NEG_INFINITY, upper: f64::INFINITY }
    }

    pub fn above(&mut self, level: f64) -> bool {
        let above = self.volts >= level;
        if above {
            self.lower = self.lower.max(level);
        } else {
            self.upper = self.upper.min(level);
        }
        above
    }
}

pub struct Sense<'a> {
    pub now: Ns,
    /// The end of the present step. Something that moves a little in every period need only be exact near it.
    pub horizon: Ns,
    /// The earliest time at which anything has asked to be evaluated again.
    pub wake: Ns,
    pub supply: Watched,
    pub output: Watched,
    pub temperature: f64,
    pub overload: bool,
    pub strings: &'a [LedString; MAX_STRINGS],
    pub pins: &'a [Applied],
}

impl Sense<'_> {
    pub fn wake_at(&mut self, time: Ns) {
        if time > self.now {
            self.wake = self.wake.min(time);
        }
    }

    /// Asks for another look at once, after a change of state that earlier questions did not see.
    pub fn look_again(&mut self) {
        self.wake_at(self.now + 1);
    }

    pub fn reached(&mut self, time: Ns) -> bool {
        self.wake_at(time);
        self.now >= time
    }

    /// The signal on a pin, and its voltage while that is high.
    pub fn pin(&mut self, index: usize) -> (Wave, f64) {
        let (wave, next_edge) = self.pins[index].shown(self.now);
        self.wake_at(next_edge);
        (wave, if wave.is_active() { self.pins[index].volts } else { 0.0 })
    }

    /// The output of a boost that is not switching.
    pub fn idle_output(&self) -> f64 {
        self.supply.volts - DIODE
    }
}
