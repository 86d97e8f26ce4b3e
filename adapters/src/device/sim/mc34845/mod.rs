//! Freescale MC34845: six sinks under direct PWM, enabled by EN or by the PWM itself.

mod part;
mod pins;

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::blocks::{CLIMB, Comparator, Detector, Timer, blend};
use super::harness::{Chip, Outputs, Package, chooses};
use super::signal::Wave;
use super::sinks::Light;
use super::strings::Set;
use super::surroundings::Surroundings;
use super::tolerance::Draw;
use part::{Part, Quirk};
use pins::{EN, PINS, PWM};

/// The sinks do not answer a shorter pulse.
const SHORTEST_PULSE: Nanos = Nanos(200);
const SHORT_DELAY: Nanos = Nanos::micros(1);

pub(super) struct Mc34845 {
    part: Part,
    /// `None` in shutdown.
    active: Option<Active>,
    latches: Latches,
}

#[derive(Default)]
struct Latches {
    open: Set,
    shorted: Set,
    overcurrent: bool,
}

struct Active {
    thermal: Comparator,
    first_pulse: Timer,
    /// When the soft start began; `None` while the boost is stopped.
    started: Option<Nanos>,
    overcurrent: Timer,
    open_detector: Detector,
    short_detector: Detector,
}

impl Chip for Mc34845 {
    const FAULTS: &[&str] = part::FAULTS;

    fn package(board: &Board) -> Package {
        let pins = if chooses(board, "control", "single-wire") { &PINS[..EN] } else { PINS };
        Package { supply: 24.0, pins, sinks: 6, i2c: false }
    }

    fn new(board: &Board, draw: &mut Draw, fault: Option<&str>) -> Option<Self> {
        let mut part = Part::draw(board, draw)?;
        part.seed(fault.unwrap_or_default());
        Some(Self { part, active: None, latches: Latches::default() })
    }

    fn threshold(&self, pin: usize, _: bool) -> f64 {
        if pin == EN { self.part.enable_threshold } else { self.part.pwm_threshold }
    }

    fn update(&mut self, outside: &Surroundings) {
        self.part.glitch.iter_mut().for_each(|glitch| glitch.update(outside));
        let powered = self.part.uvlo.sense_supply(outside, 0.0);
        let enabled = match &mut self.part.wake {
            Some(wake) => wake.is_awake(outside, PWM, powered),
            None => powered && outside.is_high(EN),
        };
        let (part, latches) = (&self.part, &mut self.latches);
        if !enabled {
            self.active = None;
            if !(powered && part.has(Quirk::LatchesSurviveEnable)) {
                *latches = Latches::default();
            }
            return;
        }
        let active = self.active.get_or_insert_with(|| Active {
            thermal: part.thermal,
            first_pulse: Timer::default(),
            started: None,
            overcurrent: Timer::default(),
            open_detector: Detector::default(),
            short_detector: Detector::default(),
        });
        active.sequence(part, latches, outside);
        active.protect(part, latches, outside);
    }

    fn skip(&mut self, outside: &Surroundings, end: Nanos) -> Nanos {
        match &mut self.part.wake {
            Some(wake) => wake.skip(outside, PWM, end),
            None => outside.last_fall(EN, end),
        }
    }

    fn read(&self, outside: &Surroundings) -> Outputs {
        let (part, latches) = (&self.part, &self.latches);
        let open = !latches.open.is_empty() && !part.has(Quirk::OpenLeavesFail);
        let failed = open || !latches.shorted.is_empty() || latches.overcurrent;
        let started = self.active.as_ref().and_then(|active| active.started);

        let pwm = outside.pins[PWM].wave;
        let wave = match pwm.pulses() {
            Some(pulses) if pulses.high < SHORTEST_PULSE => Wave::Low,
            Some(pulses) => pulses.with_duty(pulses.duty + part.duty_error * pulses.duty.min(1.0 - pulses.duty)),
            None => pwm,
        };
        let driven = if started.is_some() { latches.spared(outside) } else { Set::EMPTY };
        // Boost Converter: without the headroom control the output rises to its limit.
        let uncontrolled = pwm.pulses().is_some_and(|pulses| pulses.high <= part.headroom_pulse);
        let regulated =
            if uncontrolled { part.ovp } else { outside.strings.demand(driven, part.headroom).min(part.ovp) };
        let risen = started.map_or(0.0, |started| (outside.now - started).seconds() / part.soft_start.seconds());
        let vout = outside.output(blend(outside.supply(), regulated, risen));

        let mut outputs = Outputs {
            strings: outside.read_sinks(driven, vout, |string| Light {
                current: part.currents[string],
                wave,
                phase: 0.0,
            }),
            vout,
            // FAIL is pulled low while all is well, which takes a chip that is awake.
            fault_released: Some(self.active.is_none() || failed != part.has(Quirk::FailInverted)),
            supply_current: if self.active.is_some() { part.operating_current } else { part.shutdown_current },
            switching: if driven.is_empty() { 0.0 } else { part.frequency },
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
    /// Starts the boost on the first pulse, and stops it for heat or a lasting over-current.
    fn sequence(&mut self, part: &Part, latches: &mut Latches, outside: &Surroundings) {
        latches.overcurrent &= outside.overload || !part.has(Quirk::OvercurrentRetries);
        let allowed = !self.thermal.sense(outside.temperature) && !latches.overcurrent;
        let waiting = allowed && self.started.is_none();
        // Under single-wire control the pulse that woke the chip was the first.
        let pulse =
            |since| if part.wake.is_some() { since } else { outside.pins[PWM].holds(true, part.first_pulse, since) };
        if self.first_pulse.expired(outside, waiting, pulse) {
            (self.started, self.first_pulse) = (Some(outside.now), Timer::default());
        }
        let limiting = allowed && self.started.is_some() && outside.overload;
        latches.overcurrent |= self.overcurrent.expired(outside, limiting, |since| since + part.overcurrent_timeout);
        self.started = self.started.filter(|_| allowed && !latches.overcurrent);
    }

    /// LED Error Detect.
    fn protect(&mut self, part: &Part, latches: &mut Latches, outside: &Surroundings) {
        let gate = &outside.pins[PWM];
        let regulating =
            self.started.is_some_and(|started| outside.due(started + part.soft_start)) && !outside.overload;
        let watched = if regulating { latches.spared(outside) } else { Set::EMPTY };

        let starved = outside.strings.starved(watched, part.ovp, part.open_threshold);
        latches.open.add(self.open_detector.confirm_gated(outside, starved, gate, SHORTEST_PULSE, CLIMB));

        // The other strings outlive an open one, so the climb to the limit cannot count as a short on them.
        let watched = watched.without(latches.open);
        let demand = outside.strings.demand(watched, part.headroom);
        let suspects =
            if demand > part.ovp { Set::EMPTY } else { outside.overdriven(watched, demand, part.short_threshold) };
        latches.shorted.add(self.short_detector.confirm_gated(
            outside,
            suspects,
            gate,
            part.short_blanking,
            SHORT_DELAY,
        ));
    }
}
