//! Watches one string during an `observe`.

use crate::time::Ns;
use crate::wave::Wave;

/// Less than this is the tail of a string going dark.
const FADED: f64 = 1e-6;
/// Less than this would be reported as 0.
const NOTHING: f64 = 0.5e-9;

/// From one turn-on to the next.
#[derive(Clone, Copy)]
pub struct Period {
    pub start: Ns,
    pub length: Ns,
    pub on_time: Ns,
}

#[derive(Clone, Copy, Default)]
pub struct Recorder {
    on: bool,
    last_rise: Option<Ns>,
    /// Since `last_rise`.
    on_time: Ns,
    latest_current: f64,
    peak_current: f64,
    pub last_period: Option<Period>,
}

impl Recorder {
    /// `on` is the string's state just before the window.
    pub fn new(on: bool) -> Self {
        Self { on, ..Self::default() }
    }

    pub fn is_on(&self) -> bool {
        self.on
    }

    /// The current when the string was last on, or its peak in the window if it has faded away since.
    pub fn current(&self) -> f64 {
        if self.on || self.latest_current > FADED { self.latest_current } else { self.peak_current }
    }

    /// Takes in a span with one gate, in which the string either can conduct or cannot. It may have no length.
    pub fn record(&mut self, from: Ns, to: Ns, gate: Wave, current_at: impl Fn(Ns) -> f64) {
        let conducts = current_at(from + (to - from) / 2) > NOTHING;
        match if conducts { gate } else { Wave::Low } {
            Wave::Low => self.on = false,
            Wave::High => {
                if !self.on {
                    self.rise(from);
                }
                self.light(from, to, &current_at);
            }
            Wave::Pulses { origin, period, high } => {
                // Only the last three periods can matter.
                let start_of = |time: Ns| time - (time - origin).rem_euclid(period);
                let last_instant = from.max(to - 1);
                let last = start_of(last_instant);
                let mut rise = start_of(from).max(last - 2 * period);
                while rise <= last {
                    if rise >= from {
                        self.rise(rise);
                    }
                    if rise + high > from {
                        self.light(rise.max(from), (rise + high).min(to), &current_at);
                    }
                    rise += period;
                }
                self.on = gate.is_high(last_instant);
            }
        }
    }

    fn rise(&mut self, time: Ns) {
        if let Some(start) = self.last_rise.filter(|&start| start < time) {
            self.last_period = Some(Period { start, length: time - start, on_time: self.on_time });
        }
        (self.last_rise, self.on_time) = (Some(time), 0);
    }

    fn light(&mut self, from: Ns, to: Ns, current_at: impl Fn(Ns) -> f64) {
        self.on = true;
        self.on_time += to - from;
        // A pulse that begins as the window closes does not outweigh those inside it.
        if to > from || self.peak_current == 0.0 {
            self.latest_current = current_at(to);
        }
        self.peak_current = self.peak_current.max(current_at(from)).max(self.latest_current);
    }
}
