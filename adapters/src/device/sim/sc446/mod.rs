//! Semtech SC446: three sinks under direct PWM, with a soft start and a hiccup timed by one capacitor.

mod part;
mod pins;

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::blocks::{CLIMB, Comparator, Detector, Slew, blend};
use super::harness::{Chip, Outputs, Package, chooses};
use super::sinks::Light;
use super::strings::Set;
use super::surroundings::Surroundings;
use super::tolerance::Draw;
use part::{Part, Quirk};
use pins::{EN, IOSET, PINS, PWM};

/// Voltages of the SS pin: its end value, and where a hiccup may retry.
const SS_END: f64 = 2.5;
const SS_RETRY: f64 = 0.5;
/// Where SS stops clamping COMP, so that the strings regulate. The datasheet gives no figure.
const SS_REGULATING: f64 = 1.5;

/// PWM Dimming: neither latch acts this soon after a rising edge.
const BLANKING: Nanos = Nanos::micros(2);
const SHORT_DELAY: Nanos = Nanos::micros(1);
/// The shortest time between two looks at an output that is chasing a falling supply.
const DRAIN_SAMPLING: Nanos = Nanos::micros(100);

pub(super) struct Sc446 {
    part: Part,
    /// `None` in shutdown.
    active: Option<Active>,
    latches: Latches,
}

#[derive(Default)]
struct Latches {
    open: Set,
    shorted: Set,
}

struct Active {
    thermal: Comparator,
    ss: Slew,
    /// The output, as the pull-down drains it during a hiccup.
    hiccup: Option<Slew>,
    /// What the last hiccup left on the output, if that was more than the supply.
    residue: f64,
    open_detector: Detector,
    short_detector: Detector,
}

impl Chip for Sc446 {
    const FAULTS: &[&str] = part::FAULTS;

    fn package(board: &Board) -> Package {
        let pins = if chooses(board, "dimming", "linear") { PINS } else { &PINS[..IOSET] };
        Package { supply: 30.0, pins, sinks: 3, i2c: false }
    }

    fn new(board: &Board, draw: &mut Draw, fault: Option<&str>) -> Option<Self> {
        let mut part = Part::draw(board, draw)?;
        part.seed(fault.unwrap_or_default());
        Some(Self { part, active: None, latches: Latches::default() })
    }

    fn threshold(&self, _: usize, _: bool) -> f64 {
        self.part.logic_threshold
    }

    fn update(&mut self, outside: &Surroundings) {
        self.part.glitch.iter_mut().for_each(|glitch| glitch.update(outside));
        let powered = self.part.uvlo.sense_supply(outside, 0.0);
        let (part, latches) = (&self.part, &mut self.latches);
        if !powered || !outside.is_high(EN) {
            self.active = None;
            if !(powered && part.has(Quirk::LatchesSurviveEnable)) {
                *latches = Latches::default();
            }
            return;
        }
        let active = self.active.get_or_insert_with(|| Active {
            thermal: part.thermal,
            ss: Slew::resting(0.0),
            hiccup: None,
            residue: 0.0,
            open_detector: Detector::default(),
            short_detector: Detector::default(),
        });

        let hot = active.thermal.sense(outside.temperature);
        let held = hot || !outside.overload && outside.supply_above(part.ovp);
        if held {
            active.begin_hiccup(part, outside, active.aim(part, latches, outside));
        }
        if hot && !part.has(Quirk::ThermalKeepsOpenLatch) {
            latches.open = Set::EMPTY;
        }
        if !held && active.has_drained(part, outside) {
            let left = active.hiccup.take().map(|output| output.volts(outside.now));
            active.residue = left.filter(|volts| *volts > outside.supply()).unwrap_or(0.0);
            if !part.has(Quirk::HiccupKeepsShortLatch) {
                latches.shorted = Set::EMPTY;
            }
        }
        if active.hiccup.is_none() {
            // Shut Down: PWM has no effect on SS.
            active.ss.aim(outside.now, SS_END, part.charge_rate);
        }
        active.protect(part, latches, outside);
    }

    fn skip(&mut self, outside: &Surroundings, end: Nanos) -> Nanos {
        outside.last_fall(EN, end)
    }

    fn read(&self, outside: &Surroundings) -> Outputs {
        let part = &self.part;
        let Some(active) = &self.active else {
            return Outputs {
                strings: outside.read_strings(|_| Light::DARK),
                vout: outside.output(0.0),
                supply_current: part.shutdown_current,
                ..Outputs::default()
            };
        };
        let mut wave = outside.pins[PWM].wave;
        if let Some(pulses) = wave.pulses().filter(|_| part.has(Quirk::HalvesDuty)) {
            wave = pulses.with_duty(pulses.duty / 2.0);
        }
        let started = active.hiccup.is_none() && active.ss.volts(outside.now) >= part.switching_threshold;
        let driven = if started { self.latches.spared(outside) } else { Set::EMPTY };
        let vout = outside.output(active.aim(part, &self.latches, outside));
        let light = |string| Light { current: part.current(string, outside.pin_volts[IOSET]), wave, phase: 0.0 };
        let switches = !driven.is_empty() && (outside.saw_high(wave) || part.has(Quirk::SwitchesInStandby));
        let is_early = !started && active.hiccup.is_none() && part.has(Quirk::LightsBeforeSwitching);
        let mut outputs = Outputs {
            strings: if is_early { outside.read_strings(light) } else { outside.read_sinks(driven, vout, light) },
            vout,
            fault_released: None,
            supply_current: part.quiescent_current,
            switching: if switches { part.frequency } else { 0.0 },
        };
        part.glitch.iter().for_each(|glitch| glitch.distort(&mut outputs));
        outputs
    }
}

impl Latches {
    fn spared(&self, outside: &Surroundings) -> Set {
        outside.strings.all().without(self.open).without(self.shorted)
    }
}

impl Active {
    /// The voltage that the chip holds the output at, if the supply is not higher.
    fn aim(&self, part: &Part, latches: &Latches, outside: &Surroundings) -> f64 {
        if let Some(output) = self.hiccup {
            return output.volts(outside.now);
        }
        let regulated = outside.strings.demand(latches.spared(outside), part.headroom).min(part.ovp);
        let risen =
            (self.ss.volts(outside.now) - part.switching_threshold) / (SS_REGULATING - part.switching_threshold);
        blend(outside.supply().max(self.residue), regulated, risen)
    }

    fn begin_hiccup(&mut self, part: &Part, outside: &Surroundings, aim: f64) {
        self.hiccup.insert(Slew::resting(outside.output(aim))).aim(outside.now, 0.0, part.drain_rate);
        self.ss.aim(outside.now, 0.0, part.discharge_rate);
    }

    /// Whether a hiccup has brought SS below its retry level and the output down to the supply.
    fn has_drained(&mut self, part: &Part, outside: &Surroundings) -> bool {
        let Some(output) = &mut self.hiccup else { return false };
        if outside.overload {
            *output = Slew::resting(0.0);
        }
        let low_enough = if part.has(Quirk::RestartsCharged) { f64::INFINITY } else { outside.supply() };
        let drained = output.falls_to(low_enough).max(self.ss.falls_to(SS_RETRY));
        if drained > outside.now {
            outside.wake_at(drained.max(outside.now + DRAIN_SAMPLING));
        }
        drained <= outside.now
    }

    /// LED Open-Circuit Protection and LED Short-Circuit Protection.
    fn protect(&mut self, part: &Part, latches: &mut Latches, outside: &Surroundings) {
        let gate = &outside.pins[PWM];
        let regulating = self.hiccup.is_none() && outside.due(self.ss.rises_to(SS_REGULATING)) && !outside.overload;
        let demand = outside.strings.demand(latches.spared(outside), part.headroom);
        if part.has(Quirk::ShortNotLatched) {
            latches.shorted = outside.overdriven(latches.shorted, demand, part.short_threshold);
        }
        let watched = if regulating { latches.spared(outside) } else { Set::EMPTY };

        let starved = outside.strings.starved(watched, part.ovp, part.open_threshold);
        let open = self.open_detector.confirm_gated(outside, starved, gate, BLANKING, CLIMB);
        if !open.is_empty() {
            // On the way up to the limit the intact strings latch as shorted, until the hiccup ends.
            latches.shorted.add(outside.overdriven(watched, part.ovp, part.short_threshold));
            latches.open.add(open);
            self.begin_hiccup(part, outside, part.ovp);
            self.has_drained(part, outside);
        }

        let watched = if starved.is_empty() { watched } else { Set::EMPTY };
        let suspects = outside.overdriven(watched, demand.min(part.ovp), part.short_threshold);
        let shorted = self.short_detector.confirm_gated(outside, suspects, gate, BLANKING, SHORT_DELAY);
        latches.shorted.add(if part.has(Quirk::ShortStopsAllStrings) && !shorted.is_empty() {
            watched
        } else {
            shorted
        });
    }
}
