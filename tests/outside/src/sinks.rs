//! A bank of current sinks with its open and short detection, as the four multi-string chips have.

use std::ops::Range;

use crate::corner::Corner;
use crate::leds::MAX_STRINGS;
use crate::logic::Timer;
use crate::sense::Sense;
use crate::time::Ns;
use crate::wave::Wave;

/// Below this a sink cannot hold the board's full current.
pub const SATURATION_VOLTS: f64 = 0.4;
/// An output that is held at the overvoltage trip counts as having reached it this far below.
pub const AT_TRIP: f64 = 0.01;
/// The output is back in regulation when it is this close to what the strings need.
const SETTLED: f64 = 0.5;

pub type Flags = [bool; MAX_STRINGS];

pub struct Sinks {
    count: usize,
    /// Each sink's current over the set one.
    pub gains: [f64; MAX_STRINGS],
    pub set: [f64; MAX_STRINGS],
    pub open: Flags,
    pub shorted: Flags,
    pub unused: Flags,
    /// The output is high for another reason than a short, so that a high sink proves nothing.
    pub blanked: bool,
    timers: [Timer; MAX_STRINGS],
}

/// What the strings in service ask of the boost.
#[derive(Clone, Copy)]
pub struct Demand {
    /// The output that gives every connected string its headroom; 0 if there is none.
    pub volts: f64,
    /// Some string cannot be satisfied by any output.
    pub insatiable: bool,
}

impl Demand {
    pub fn exists(self) -> bool {
        self.insatiable || self.volts > 0.0
    }
}

impl Sinks {
    /// Every gain lies between `least` and `most`, and within `matching` of their mean.
    pub fn new(count: usize, corner: &mut Corner, least: f64, most: f64, matching: f64) -> Self {
        let spread = 0.45 * matching;
        let common = corner.pick(least + spread, 1.0, most - spread);
        Self {
            count,
            gains: std::array::from_fn(|index| common + spread * corner.scatter(index)),
            set: Default::default(),
            open: Flags::default(),
            shorted: Flags::default(),
            unused: Flags::default(),
            blanked: true,
            timers: Default::default(),
        }
    }

    pub fn channels(&self) -> Range<usize> {
        0..self.count
    }

    pub fn in_service(&self, index: usize) -> bool {
        index < self.count && !(self.open[index] || self.shorted[index] || self.unused[index])
    }

    pub fn any_open(&self) -> bool {
        self.open.contains(&true)
    }

    pub fn any_shorted(&self) -> bool {
        self.shorted.contains(&true)
    }

    pub fn clear_latches(&mut self) {
        (self.open, self.shorted) = Default::default();
    }

    /// The sinks are off. They may come back on an output that is still charged.
    pub fn rest(&mut self) {
        (self.blanked, self.timers) = (true, Default::default());
    }

    /// A lower current leaves more voltage on the sinks until the output has followed.
    pub fn set_current(&mut self, amps: f64) {
        let set = self.gains.map(|gain| gain * amps);
        self.blanked |= set[0] < self.set[0];
        self.set = set;
    }

    pub fn demand(&self, sense: &Sense, headroom: f64) -> Demand {
        let mut demand = Demand { volts: 0.0, insatiable: false };
        for index in self.channels().filter(|&index| self.in_service(index)) {
            if sense.strings[index].reaches_sink() {
                demand.volts = demand.volts.max(sense.strings[index].output_for(self.set[index], headroom));
            } else {
                demand.insatiable = true;
            }
        }
        demand
    }

    pub fn pin_above(&self, sense: &mut Sense, index: usize, volts: f64) -> bool {
        sense.output.above(sense.strings[index].output_for(self.set[index], volts))
    }

    /// Latches as open every string in service whose sink is below `volts`.
    pub fn drop_open(&mut self, sense: &mut Sense, volts: f64) {
        for index in self.channels() {
            if self.in_service(index) && !self.pin_above(sense, index, volts) {
                self.open[index] = true;
                sense.look_again();
            }
        }
    }

    /// Blanks short detection while the output is `pushed` above the demand, and until it is down again.
    pub fn blank_shorts(&mut self, sense: &mut Sense, pushed: bool, demand: Demand) {
        let settled = demand.volts.max(sense.idle_output()) + SETTLED;
        self.blanked = pushed || (self.blanked && sense.output.above(settled));
    }

    /// Whether this sink has now been above `volts` for `delay` of one pulse.
    pub fn sees_short(&mut self, sense: &mut Sense, index: usize, gate: Wave, volts: f64, delay: Ns) -> bool {
        let high = !self.blanked && self.in_service(index) && self.pin_above(sense, index, volts);
        let seen = self.timers[index].held_during(sense, high, gate, delay);
        if seen {
            sense.look_again();
        }
        seen
    }

    /// `gate` for each string in service, and low for the others.
    pub fn gates(&self, gate: impl Fn(usize) -> Wave) -> [Wave; MAX_STRINGS] {
        std::array::from_fn(|index| if self.in_service(index) { gate(index) } else { Wave::Low })
    }
}
