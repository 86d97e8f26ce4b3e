//! The SC5012's LED PWM Dimming Control: the duty extractor, the PLL and the generator.

use ledproof_oracle::Nanos;

use super::fade::{Fade, Pace};
use super::part::{Part, Quirk};
use super::pins::{PWMI, SYNC};
use super::registers::{Control, Registers};
use crate::device::sim::blocks::Timer;
use crate::device::sim::signal::Wave;
use crate::device::sim::surroundings::Surroundings;

const FULL: u32 = 1023;
/// A level that outlasts the slowest legal period, 10 ms, is taken as 0 % or 100 %.
const STUCK: Nanos = Nanos::millis(11);
/// Above 10 kHz the extractor resolves only nine bits.
const SHORTEST_TEN_BIT_PERIOD: Nanos = Nanos::micros(100);
/// The PLL's range and lock time are not printed.
const PLL_RANGE: std::ops::RangeInclusive<f64> = 5e6..=22e6;
const LOCK_PERIODS: u64 = 4;

pub(super) struct Dimming {
    powered: Nanos,
    /// The duty last extracted from PWMI, on ten bits.
    extracted: u32,
    lock: Timer,
    pub locked: bool,
    frequency: f64,
    fade: Fade,
}

impl Dimming {
    pub fn new(now: Nanos) -> Self {
        Self {
            powered: now,
            extracted: 0,
            lock: Timer::default(),
            locked: false,
            frequency: 0.0,
            fade: Fade::default(),
        }
    }

    pub fn update(&mut self, part: &Part, registers: &Registers, outside: &Surroundings) {
        self.extract(registers, outside);
        self.frequency = self.system_clock(part, registers, outside) / f64::from(registers.dimming_divider());
        let jumps = part.has(Quirk::NoFade) || part.has(Quirk::NoLinearFade) && registers.fades_linearly();
        let periods = f64::from(registers.fade_interval()) * if part.has(Quirk::SlowFade) { 8.0 } else { 1.0 };
        let pace = (registers.fades() && !jumps).then(|| Pace {
            interval: Nanos::from_seconds(periods / self.frequency),
            multiplier: registers.fade_multiplier(),
            linear: registers.fades_linearly(),
        });
        let target = if registers.is_set(Control::IntDuty) { registers.duty() } else { self.extracted };
        self.fade.aim(outside.now, target, pace);
    }

    /// What gates the sinks, as of now. During a fade this changes with no update.
    pub fn wave(&self, registers: &Registers, outside: &Surroundings) -> Wave {
        if !registers.is_set(Control::IntPwm) {
            return outside.pins[PWMI].wave;
        }
        let dropped = registers.dropped_bits();
        let duty = f64::from(self.fade.code(outside.now) >> dropped) / f64::from(FULL >> dropped);
        Wave::generated(self.powered, self.frequency, duty)
    }

    /// Asks for updates often enough to add up the on-time of a fade: at times that grow by an eighth.
    pub fn sample_fade(&self, outside: &Surroundings) {
        let end = self.fade.reaches(self.fade.target);
        if end > outside.now {
            outside
                .wake_at(end.min(outside.now + Nanos((outside.now - self.fade.start).0 / 8).max(Nanos::micros(500))));
        }
    }

    /// Asks for an update when a fade takes the pulses past `width`, either way.
    pub fn watch_width(&self, registers: &Registers, outside: &Surroundings, width: Nanos) {
        let dropped = registers.dropped_bits();
        let steps = (width.seconds() * self.frequency * f64::from(FULL >> dropped)).ceil() as u32;
        let wide_enough = steps.clamp(1, FULL) << dropped;
        outside.wake_at(self.fade.reaches(wide_enough - u32::from(self.fade.target < wide_enough)));
    }

    /// Whether PWMI pulses too slowly to be measured.
    pub fn blinks(outside: &Surroundings) -> bool {
        outside.pins[PWMI].wave.pulses().is_some_and(|pulses| pulses.high.max(pulses.width(false)) >= STUCK)
    }

    /// PWM Indirect Control: two successive equal duties replace the saved one, if they are outside its window.
    fn extract(&mut self, registers: &Registers, outside: &Surroundings) {
        let pin = &outside.pins[PWMI];
        let edges = pin.edges(outside.now);
        let high = pin.wave.is_high(outside.now);
        match pin.wave.pulses() {
            Some(pulses) if !Self::blinks(outside) => {
                // From the third rising edge on, every period repeats the last.
                if outside.now < pin.since.max(self.powered) + pulses.period + pulses.period + pulses.period {
                    outside.wake_at(pulses.next_rise(outside.now));
                }
            }
            _ => {
                outside.wake_at(pin.wave.next_edge(outside.now));
                if outside.due(edges[0].max(self.powered) + STUCK) {
                    self.extracted = if high { FULL } else { 0 };
                    return;
                }
            }
        }

        let [end, fall, middle, earlier_fall, start] = std::array::from_fn(|index| edges[index + usize::from(!high)]);
        if start < self.powered || outside.now - end > end - middle {
            return;
        }
        let dropped = registers.dropped_bits();
        if let Some(code) = measure(middle, fall, end, dropped)
            && measure(start, earlier_fall, middle, dropped) == Some(code)
            && (code >> dropped).abs_diff(self.extracted >> dropped) > registers.window()
        {
            self.extracted = code;
        }
    }

    /// PLL Control Registers: a multiple of SYNC once locked to it, or else free-running.
    fn system_clock(&mut self, part: &Part, registers: &Registers, outside: &Surroundings) -> f64 {
        let pin = &outside.pins[SYNC];
        let tracked =
            pin.wave.pulses().filter(|_| registers.is_set(Control::SyncEn) && registers.is_set(Control::IntPwm));
        let (clock, period) = tracked
            .map_or((0.0, Nanos::ZERO), |sync| (sync.frequency * f64::from(registers.pll_divider() + 2), sync.period));
        let settled = |since: Nanos| since.max(pin.since) + Nanos(period.0 * LOCK_PERIODS);
        self.locked = self.lock.expired(outside, PLL_RANGE.contains(&clock), settled);
        if self.locked { clock } else { part.dimming_clock }
    }
}

/// One period's duty on ten bits; `None` if it is too long to count.
fn measure(rise: Nanos, fall: Nanos, end: Nanos, dropped: u32) -> Option<u32> {
    let (high, period) = (fall - rise, end - rise);
    if period == Nanos::ZERO || high.max(end - fall) >= STUCK {
        return None;
    }
    let nine_bits = dropped > 0 || period < SHORTEST_TEN_BIT_PERIOD;
    let code = (high.0 as f64 / period.0 as f64 * f64::from(FULL >> u32::from(nine_bits)) + 0.5) as u32;
    // Repeating the top bit at the bottom stretches 511 to 1023.
    Some(if nine_bits { code << 1 | code >> 8 } else { code })
}
