//! The SC5012's current DAC (LED Analog Dimming Control).

use super::Fault::{self, *};
use crate::fault::Injected;
use crate::sense::Sense;
use crate::time::{MS, Ns, US};

/// The move to a new code is drawn as this many stairs.
const STAIRS: Ns = 16;

#[derive(Default)]
pub struct Idac {
    code: Option<u8>,
    from: f64,
    goal: f64,
    changed: Option<Ns>,
}

impl Idac {
    /// The share of the full current that the sinks are set to.
    pub fn share(&mut self, sense: &mut Sense, code: u8, fault: Injected<Fault>) -> f64 {
        if self.code != Some(code) {
            self.from = self.settling_share(sense, fault);
            self.goal = f64::from(code | fault.choose(IdacBitStuck, 8, 0)) / 255.0;
            self.changed = self.code.replace(code).map(|_| sense.now);
        }
        let glitches = fault.is(IdacWriteGlitch) && self.changed.is_some_and(|time| !sense.reached(time + 300 * US));
        if glitches { 1.0 } else { self.settling_share(sense, fault) }
    }

    fn settling_share(&self, sense: &mut Sense, fault: Injected<Fault>) -> f64 {
        let stair = fault.choose(IdacSlow, 5 * MS, 160 * US) / STAIRS;
        let Some(changed) = self.changed.filter(|&time| sense.now < time + STAIRS * stair) else { return self.goal };
        let climbed = (sense.now - changed) / stair;
        sense.wake_at(changed + (climbed + 1) * stair);
        self.from + (self.goal - self.from) * climbed as f64 / STAIRS as f64
    }
}
