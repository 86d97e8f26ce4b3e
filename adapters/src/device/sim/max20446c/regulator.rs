//! The MAX20446C from Stage 3 on: the headroom loop, dimming, and the checks on the strings.

use ledproof_oracle::Nanos;

use super::part::{Part, Quirk};
use super::pins::DIM;
use crate::device::sim::blocks::{Slew, Timer};
use crate::device::sim::signal::{Signal, Wave};
use crate::device::sim::sinks::Light;
use crate::device::sim::strings::Set;
use crate::device::sim::surroundings::Surroundings;

/// At BSTMON: the DAC's lowest output, and how far it moves at each update (Equation 2).
const DAC_FLOOR: f64 = 0.6;
const DAC_STEP: f64 = 0.01;
/// With DIM held high, the time between updates of the DAC, and between scans for shorted LEDs.
const SCAN: Nanos = Nanos::millis(10);
const SHORT_DELAY: Nanos = Nanos::micros(9);
const LOW_DIMMING_HYSTERESIS: Nanos = Nanos::micros(1);

pub(super) struct Regulator {
    pub since: Nanos,
    /// The output that the DAC asks for.
    output: Slew,
    /// What chops the sinks, and the fraction of full-scale current that they carry.
    gate: Signal,
    level: f64,
    low_dimming: bool,
    pub shorted: Set,
    short_check: Timer,
}

impl Regulator {
    pub fn new(now: Nanos, output: f64) -> Self {
        Self {
            since: now,
            output: Slew::resting(output),
            gate: Signal::default(),
            level: 1.0,
            low_dimming: false,
            shorted: Set::EMPTY,
            short_check: Timer::default(),
        }
    }

    /// Adds to `open` the strings that it finds so.
    pub fn update(&mut self, part: &Part, outside: &Surroundings, open: &mut Set) {
        let was_held = self.gate.wave == Wave::High;
        self.dim(part, outside);
        if part.has(Quirk::OpenNotLatched) {
            *open = outside.strings.starved(*open, part.ovp, part.open_threshold);
        }
        let driven = outside.strings.all().without(*open);
        let starved = outside.strings.starved(driven, part.ovp, part.open_threshold);
        let intact = driven.without(starved);
        let pulse_ended = was_held && self.gate.wave == Wave::Low;

        // Open-LED Management: an open string takes the output up to the limit, and is dropped there.
        if starved.is_empty() || self.low_dimming {
            self.steer(part, outside, self.settled(part, outside, intact), pulse_ended);
        } else {
            self.steer(part, outside, part.ovp, pulse_ended);
            if outside.due(self.gate.holds(true, Nanos::ZERO, self.output.rises_to(part.ovp))) {
                open.add(starved);
                self.steer(part, outside, self.settled(part, outside, intact), false);
            }
        }
        self.check_shorts(part, outside, intact);
    }

    /// Hybrid Dimming and Low-Dimming Mode.
    fn dim(&mut self, part: &Part, outside: &Surroundings) {
        let mut wave = outside.pins[DIM].wave;
        self.level = 1.0;
        if let (Some(threshold), Some(pulses)) = (part.hybrid_threshold, wave.pulses()) {
            self.level = pulses.duty.max(threshold);
            wave = pulses.with_duty(pulses.duty / threshold);
        }
        self.gate.follow(wave, outside.now);

        let leaving = part.low_dimming + LOW_DIMMING_HYSTERESIS;
        let [last, before, ..] = self.gate.edges(outside.now);
        let on_time = match wave {
            Wave::Pulses(pulses) => Some(pulses.high),
            Wave::High => outside.due(last + leaving + Nanos(1)).then_some(Nanos::NEVER),
            Wave::Low => (before > self.since).then_some(last - before),
        };
        if let Some(on_time) = on_time {
            self.low_dimming = on_time < part.low_dimming || self.low_dimming && on_time <= leaving;
        }
    }

    /// Where the output comes to rest: as soon as the lowest of `strings` is inside the window.
    fn settled(&self, part: &Part, outside: &Surroundings, strings: Set) -> f64 {
        let [low, high] = part.headroom.map(|headroom| outside.strings.demand(strings, headroom));
        self.output(outside).max(low).min(high).max(DAC_FLOOR * part.monitor_gain).min(part.ovp)
    }

    /// The DAC moves once a pulse, and once a scan within a long one. Its steps are smoothed into a line.
    fn steer(&mut self, part: &Part, outside: &Surroundings, target: f64, pulse_ended: bool) {
        let step = DAC_STEP * part.monitor_gain;
        if pulse_ended {
            let output = self.output(outside);
            self.output = Slew::resting(target.max(output - step).min(output + step));
        }
        let wave = self.gate.wave;
        let updates = (wave.duty() / SCAN.seconds()).max(wave.pulses().map_or(0.0, |pulses| pulses.frequency));
        self.output.aim(outside.now, target, step * updates);
    }

    /// Short-LED Detection. It goes by where the output will rest, so that the DAC's travels raise no false alarm.
    fn check_shorts(&mut self, part: &Part, outside: &Surroundings, intact: Set) {
        if self.low_dimming {
            (self.shorted, self.short_check) = (Set::EMPTY, Timer::default());
            return;
        }
        let mut found =
            outside.overdriven(intact, self.settled(part, outside, intact), part.short_threshold(outside.supply()));
        if part.has(Quirk::ShortLatches) {
            found.add(self.shorted);
        }
        let check = |since: Nanos| match self.probes().pulses().filter(|_| self.gate.wave == Wave::High) {
            Some(scans) => scans.next_rise(since.max(self.gate.since) - Nanos(1)) + SHORT_DELAY,
            None => self.gate.holds(true, SHORT_DELAY, since),
        };
        let mut timer = self.short_check;
        if timer.expired(outside, found != self.shorted, check) {
            (self.shorted, timer) = (found, Timer::default());
        }
        self.short_check = timer;
    }

    /// A shorted string is on only until the comparator trips, in each cycle or scan.
    fn probes(&self) -> Wave {
        match self.gate.wave {
            Wave::Low => Wave::Low,
            Wave::High => Wave::timed(self.gate.since, SCAN, SHORT_DELAY),
            Wave::Pulses(pulses) => pulses.with_duty(SHORT_DELAY.seconds() * pulses.frequency),
        }
    }

    pub fn output(&self, outside: &Surroundings) -> f64 {
        self.output.volts(outside.now)
    }

    pub fn switches(&self, part: &Part, outside: &Surroundings) -> bool {
        self.low_dimming || outside.saw_high(self.gate.wave) || part.has(Quirk::SwitchesWhileDimLow)
    }

    pub fn light(&self, part: &Part, outside: &Surroundings, string: usize) -> Light {
        Light {
            current: part.currents[string] * self.level,
            wave: if self.shorted.contains(string) { self.probes() } else { self.gate.wave },
            phase: if part.phase_shift { outside.strings.all().slot(string) } else { 0.0 },
        }
    }
}
