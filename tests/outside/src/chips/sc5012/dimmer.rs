//! The SC5012's PWM dimming: the PLL, the duty extractor and the generator.

use super::Fault::{self, *};
use super::fade::{Fade, Pace};
use super::registers::Registers;
use crate::fault::Injected;
use crate::logic::Timer;
use crate::sense::Sense;
use crate::time::{MS, Ns, US, nanoseconds};
use crate::wave::Wave;

const SYSTEM_HERTZ: f64 = 11e6;
/// How far the PLL can pull the system clock, and how long that takes at least; neither is printed.
const PLL_RANGE: std::ops::Range<f64> = 7e6..15e6;
const PLL_LOCK_TIME: Ns = MS;
const FULL_LEVEL: f64 = 1023.0;
/// Short-Circuit Protection: narrower pulses are not checked.
pub const PULSED_SHORT_DELAY: Ns = 10 * US;

pub struct Dimmer {
    fault: Injected<Fault>,
    lock: Timer,
    pub locked: bool,
    /// What is on PWMI, and when the extractor will have measured it.
    input: Wave,
    measured_at: Option<Ns>,
    saved_duty: f64,
    origin: Ns,
    period: Ns,
    fade: Fade,
}

/// The largest duty code: 9 bits at the fast frequency and 10 at the slow one.
fn top_code(registers: &Registers) -> f64 {
    if registers.fast_frequency() { 511.0 } else { FULL_LEVEL }
}

impl Dimmer {
    pub fn new(fault: Injected<Fault>) -> Self {
        Self {
            fault,
            lock: Timer::default(),
            locked: false,
            input: Wave::Low,
            measured_at: None,
            saved_duty: 0.0,
            origin: 0,
            period: 0,
            fade: Fade::resting_at(0.0),
        }
    }

    /// The strings are off, and will fade in from nothing.
    pub fn darken(&mut self) {
        self.fade = Fade::resting_at(0.0);
    }

    /// Runs the parts that work whether or not the strings are on.
    pub fn listen(&mut self, sense: &mut Sense, registers: &Registers, pwmi: Wave, sync: Wave) {
        self.extract(sense, registers, pwmi);
        // PLL Control Registers: the system clock is N + 2 times SYNC.
        let divider = registers.pll_divider() & self.fault.choose(PllTopBitsIgnored, 0xffff, u32::MAX);
        let pulled = sync.hertz().map_or(0.0, |hertz| hertz * f64::from(divider + 2));
        let tracks = registers.follows_sync() && registers.internal_pwm() && PLL_RANGE.contains(&pulled);
        self.locked = self.lock.held(sense, tracks, PLL_LOCK_TIME + 2 * sync.period().unwrap_or(0));

        let clock = if self.locked { pulled } else { SYSTEM_HERTZ };
        let frequency = f64::from(registers.frequency());
        let divisor = self.fault.choose(FrequencyDividerOffByOne, frequency.max(1.0), frequency + 1.0);
        let period = nanoseconds((top_code(registers) + 1.0) * divisor / clock);
        if period != self.period {
            self.period = period;
            self.origin = sync.last_rise(sense.now).filter(|_| self.locked).unwrap_or(sense.now);
        }
    }

    /// PWM Indirect Control: a duty is taken after two like periods, if it is outside the window.
    fn extract(&mut self, sense: &mut Sense, registers: &Registers, pwmi: Wave) {
        if (pwmi.period(), pwmi.on_time()) != (self.input.period(), self.input.on_time()) {
            let period = pwmi.period().or(self.input.period()).unwrap_or(50 * US);
            (self.input, self.measured_at) = (pwmi, Some(sense.now + 2 * period));
        }
        if self.measured_at.is_some_and(|time| sense.reached(time)) {
            let code = |duty: f64| (duty * top_code(registers)).round();
            let window = self.fault.choose(DutyWindowIgnored, 0.0, registers.duty_window());
            let outside = (code(pwmi.duty()) - code(self.saved_duty)).abs() > window;
            if outside || window == 0.0 || pwmi.period().is_none() {
                self.saved_duty = pwmi.duty();
                self.measured_at = None;
            }
        }
    }

    /// The 10-bit level that the generator is to reach.
    fn goal(&self, registers: &Registers) -> f64 {
        if registers.internal_duty() {
            return f64::from(registers.duty());
        }
        let top = top_code(registers);
        ((self.saved_duty * top).round() * FULL_LEVEL / top).floor()
    }

    /// The share of the time for which light is asked, as soft start counts it.
    pub fn activity(&self, registers: &Registers, pwmi: Wave) -> f64 {
        if !registers.internal_pwm() {
            return pwmi.duty();
        }
        f64::from(u8::from(if registers.internal_duty() { registers.duty() > 0 } else { pwmi.is_active() }))
    }

    /// The mean duty of a fade that is under way.
    pub fn fading_duty(&self, now: Ns) -> Option<f64> {
        (now < self.fade.time_at(self.fade.goal)).then(|| (self.fade.from + self.fade.goal) / 2.0 / FULL_LEVEL)
    }

    fn pace(&self, registers: &Registers, falls: bool) -> Pace {
        if !registers.fades() || (falls && self.fault.is(FadeOutJumps)) {
            return Pace::jump(self.period);
        }
        let periods = 1 + Ns::from(self.fault.choose(FadeRateIgnored, 0, registers.fade_rate()));
        Pace { tick: self.period * periods, stride: registers.fade_multiplier(), linear: registers.fades_linearly() }
    }

    /// The first string's gate.
    pub fn gate(&mut self, sense: &mut Sense, registers: &Registers, pwmi: Wave) -> Wave {
        if !registers.internal_pwm() {
            self.fade = Fade::resting_at((pwmi.duty() * FULL_LEVEL).round());
            return pwmi;
        }
        let (now, period) = (sense.now, self.period);
        let start_of = |time: Ns| time - (time - self.origin).rem_euclid(period);
        let goal = self.goal(registers);
        let pace = self.pace(registers, goal < self.fade.level(now));
        self.fade.steer(now, start_of(now), goal, pace);

        let end = self.fade.time_at(goal);
        if !sense.reached(end) {
            // Only the last periods of a step can be seen, so only they are made one by one.
            sense.wake_at(start_of(end.min(sense.horizon) - 4 * period).max(start_of(now) + period));
            sense.wake_at(self.fade.time_at(FULL_LEVEL * PULSED_SHORT_DELAY as f64 / period as f64 + 2.0));
        }
        let level = self.fade.level(now);
        let code = if registers.fast_frequency() { level / 2.0 } else { level }.floor();
        Wave::pulses(self.origin, period, (period as f64 * code / top_code(registers)).round() as Ns)
    }
}
