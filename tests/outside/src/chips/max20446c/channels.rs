//! The MAX20446C's sinks: dimming, and the search for shorted LEDs.

use super::Fault::{self, *};
use super::settings::Settings;
use crate::fault::Injected;
use crate::leds::MAX_STRINGS;
use crate::logic::Timer;
use crate::sense::Sense;
use crate::sinks::{Flags, Sinks};
use crate::time::{MS, Ns, US};
use crate::wave::Wave;

const SHORT_DELAY: Ns = 9 * US;
/// With no edges on DIM, the loop and the scan for shorts run at 100 Hz.
pub const STEADY_TICK: Ns = 10 * MS;

#[derive(Default)]
pub struct Channels {
    dim: Wave,
    glitch_until: Ns,
    /// Low-Dimming Mode.
    pub low_dim: bool,
    /// Strings that are cut off in each period. They still take part in the headroom loop.
    shorted: Flags,
    timers: [Timer; MAX_STRINGS],
}

impl Channels {
    pub fn any_shorted(&self) -> bool {
        self.shorted.contains(&true)
    }

    /// Sets the current that `dim` asks for, and returns the first string's gate.
    pub fn dim(
        &mut self,
        sense: &mut Sense,
        dim: Wave,
        sinks: &mut Sinks,
        settings: &Settings,
        fault: Injected<Fault>,
    ) -> Wave {
        if let (Some(_), Some(period)) = (self.dim.period(), dim.period())
            && fault.is(DutyChangeGlitch)
            && dim.duty() != self.dim.duty()
        {
            self.glitch_until = sense.now + 2 * period;
        }
        self.dim = dim;
        self.low_dim = dim.on_time() < if self.low_dim { 51 * US } else { 50 * US };
        let dim = if dim.is_active() && !sense.reached(self.glitch_until) { Wave::High } else { dim };
        // Hybrid Dimming: the current falls with the duty down to the crossover, and is chopped below it.
        let level = settings.crossover.map_or(1.0, |crossover| dim.duty().max(crossover));
        sinks.set_current(settings.amps * level);
        dim.with_width(|high| (high as f64 / level).round() as Ns)
    }

    /// Each string's gate. Short-LED Detection tries a string whenever it turns on, and nothing is latched.
    pub fn gates(
        &mut self,
        sense: &mut Sense,
        gate: Wave,
        sinks: &Sinks,
        settings: &Settings,
        fault: Injected<Fault>,
    ) -> [Wave; MAX_STRINGS] {
        let slots = fault.choose(PhaseIgnoresStringCount, MAX_STRINGS, sinks.channels().len());
        let mut gates = sinks.gates(|index| if settings.phase_shifts { gate.shifted(index, slots) } else { gate });
        let Some(short_volts) = settings.short_volts else { return gates };
        let disabled = self.low_dim && gate.is_active() && !fault.is(ShortSeenInLowDim);
        for index in sinks.channels() {
            let trial =
                if gates[index] == Wave::High { Wave::pulses(0, STEADY_TICK, SHORT_DELAY) } else { gates[index] };
            let shorted = &mut self.shorted[index];
            let stuck = *shorted && fault.is(ShortLatches);
            let high = sinks.pin_above(sense, index, short_volts) && (*shorted || !sinks.blanked);
            let changes = high != *shorted && !disabled && !stuck;
            if self.timers[index].held_during(sense, changes, trial, SHORT_DELAY) {
                (*shorted, self.timers[index]) = (high, Timer::default());
                sense.look_again();
            }
            *shorted &= stuck || (!disabled && sinks.in_service(index));
            if *shorted {
                gates[index] = trial.with_width(|high| high.min(SHORT_DELAY));
            }
        }
        gates
    }
}
