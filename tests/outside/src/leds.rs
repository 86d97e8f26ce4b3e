//! An LED string with the sink or sense resistor below it.

use crate::board::Board;
use crate::corner::Corner;

pub const MAX_STRINGS: usize = 6;
/// The share of its forward voltage at which an LED starts to conduct. Above it the LED is a resistor.
const KNEE: f64 = 0.94;

#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Healthy,
    Open,
    /// This many LEDs are bridged.
    Shorted(u32),
    Grounded,
}

#[derive(Clone, Copy)]
pub struct LedString {
    pub condition: Condition,
    /// The healthy string's voltage at `full_current`.
    pub forward: f64,
    leds: u32,
    full_current: f64,
    /// The sense resistor, or the sink when it has too little voltage to regulate.
    sink_ohms: f64,
}

/// A current that is linear in the output voltage.
#[derive(Clone, Copy, Default)]
pub struct Load {
    pub amps: f64,
    pub siemens: f64,
}

impl LedString {
    /// The board's strings, then open ones for the channels that it leaves unused.
    pub fn all(board: &Board, corner: &mut Corner, full_current: f64, sink_ohms: f64) -> [Self; MAX_STRINGS] {
        let [min, typ, max] = board.forward.map(|volts| volts * f64::from(board.leds));
        let middle = corner.pick(min, typ, max);
        std::array::from_fn(|index| Self {
            condition: if index < board.strings { Condition::Healthy } else { Condition::Open },
            forward: (middle + corner.scatter(index) * board.mismatch / 2.0).max(min).min(max),
            leds: board.leds,
            full_current,
            sink_ohms,
        })
    }

    /// Whether the output can raise the sink pin at all.
    pub fn reaches_sink(&self) -> bool {
        !matches!(self.condition, Condition::Open | Condition::Grounded)
    }

    fn working_forward(&self) -> f64 {
        match self.condition {
            Condition::Shorted(count) => {
                self.forward * f64::from(self.leds.saturating_sub(count)) / f64::from(self.leds)
            }
            _ => self.forward,
        }
    }

    fn led_ohms(&self) -> f64 {
        self.working_forward() * (1.0 - KNEE) / self.full_current
    }

    /// The output voltage that puts `sink_volts` on a sink that is set to `set` amperes.
    pub fn output_for(&self, set: f64, sink_volts: f64) -> f64 {
        if !self.reaches_sink() {
            return f64::INFINITY;
        }
        self.working_forward() * KNEE + self.led_ohms() * set.min(sink_volts / self.sink_ohms) + sink_volts
    }

    /// What the sink carries while it is on.
    pub fn current(&self, set: f64, vout: f64) -> f64 {
        if !self.reaches_sink() {
            return 0.0;
        }
        ((vout - self.working_forward() * KNEE) / (self.led_ohms() + self.sink_ohms)).max(0.0).min(set)
    }

    /// The mean load on the output. `above` tells whether the output is above a voltage at which the law changes.
    pub fn load(&self, set: f64, duty: f64, mut above: impl FnMut(f64) -> bool) -> Load {
        let knee = self.working_forward() * KNEE;
        let resistor = |siemens: f64| Load { amps: -knee * siemens, siemens };
        let ohms = self.led_ohms() + self.sink_ohms;
        if self.condition == Condition::Open || !above(knee) {
            Load::default()
        } else if self.condition == Condition::Grounded {
            resistor(1.0 / self.led_ohms())
        } else if above(knee + set * ohms) {
            Load { amps: set * duty, siemens: 0.0 }
        } else {
            resistor(duty / ohms)
        }
    }
}
