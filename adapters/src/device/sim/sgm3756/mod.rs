//! SG Micro SGM3756: one string on a sense resistor, dimmed by the filtered duty of CTRL.

mod part;
mod pins;

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::blocks::{CLIMB, Comparator, Timer, blend};
use super::harness::{Chip, Outputs, Package};
use super::signal::Wave;
use super::sinks::Light;
use super::surroundings::Surroundings;
use super::tolerance::Draw;
use part::{Part, Quirk};
use pins::{CTRL, PINS};

/// The reference filter passes a longer period than this almost unchanged.
const SLOWEST_FILTERED: Nanos = Nanos::millis(1);
/// Where an output that nothing limits breaks the switch down.
const BREAKDOWN: f64 = 45.0;
/// How far above its string a seeded fault holds the output in shutdown.
const EXCESS_BOOST: f64 = 5.0;

pub(super) struct Sgm3756 {
    part: Part,
    /// `None` in shutdown.
    active: Option<Active>,
    open_latched: bool,
}

struct Active {
    thermal: Comparator,
    /// When the soft start began; `None` while the switch is held off.
    started: Option<Nanos>,
    duty: Filter,
    overvoltage: Timer,
}

/// The first-order low pass behind CTRL.
#[derive(Default)]
struct Filter {
    from: f64,
    since: Nanos,
    to: f64,
}

impl Filter {
    fn value(&self, now: Nanos, time_constant: f64) -> f64 {
        let constants = (now - self.since).seconds() / time_constant;
        if constants > 40.0 { self.to } else { self.to + (self.from - self.to) * (-constants).exp() }
    }
}

impl Chip for Sgm3756 {
    const FAULTS: &[&str] = part::FAULTS;

    fn package(_: &Board) -> Package {
        Package { supply: 6.0, pins: PINS, sinks: 0, i2c: false }
    }

    fn new(board: &Board, draw: &mut Draw, fault: Option<&str>) -> Option<Self> {
        let mut part = Part::draw(board, draw)?;
        part.seed(fault.unwrap_or_default());
        Some(Self { part, active: None, open_latched: false })
    }

    fn threshold(&self, _: usize, _: bool) -> f64 {
        self.part.logic_threshold
    }

    fn update(&mut self, outside: &Surroundings) {
        self.part.glitch.iter_mut().for_each(|glitch| glitch.update(outside));
        let part = &mut self.part;
        let powered = part.uvlo.sense_supply(outside, 0.0);
        if !part.enable.is_awake(outside, CTRL, powered) {
            self.active = None;
            self.open_latched &= powered && part.quirk == Some(Quirk::OpenLatchSurvivesShutdown);
            return;
        }
        let active = self.active.get_or_insert_with(|| Active {
            thermal: part.thermal,
            started: None,
            duty: Filter::default(),
            overvoltage: Timer::default(),
        });

        let duty = outside.pins[CTRL].wave.duty();
        if duty != active.duty.to {
            active.duty =
                Filter { from: active.duty.value(outside.now, part.filter_time), since: outside.now, to: duty };
        }

        let hot = active.thermal.sense(outside.temperature);
        let started = active.started.unwrap_or(outside.now);
        // Open LED Protection: eight switching cycles above the threshold shut the chip down.
        let open = outside.strings.forward(0) + part.feedback(duty) > part.ovp;
        self.open_latched &= open || part.quirk != Some(Quirk::OpenRetries);
        let runaway = open && !hot && !self.open_latched && !outside.overload;
        let trip =
            |since: Nanos| since.max(started + part.soft_start) + CLIMB + Nanos::from_seconds(8.0 / part.frequency);
        self.open_latched |= active.overvoltage.expired(outside, runaway, trip);
        active.started = (!hot && !self.open_latched).then_some(started);
    }

    fn skip(&mut self, outside: &Surroundings, end: Nanos) -> Nanos {
        self.part.enable.skip(outside, CTRL, end)
    }

    fn read(&self, outside: &Surroundings) -> Outputs {
        let part = &self.part;
        let forward = outside.strings.forward(0);
        let mut outputs = Outputs { supply_current: part.shutdown_current, ..Outputs::default() };
        let (mut aim, mut wave) = (0.0, Wave::High);
        if let Some(active) = self.active.as_ref().filter(|_| !self.open_latched) {
            outputs.supply_current = part.quiescent_current;
            if let Some(started) = active.started {
                let ctrl = outside.pins[CTRL].wave;
                let mut duty = active.duty.value(outside.now, part.filter_time);
                if ctrl.pulses().is_some_and(|pulses| pulses.period > SLOWEST_FILTERED) {
                    duty = f64::from(ctrl.is_high(outside.now));
                }
                if part.quirk == Some(Quirk::ChopsCurrent) {
                    (duty, wave) = (1.0, ctrl);
                }
                let regulated = (forward + part.feedback(duty)).min(part.ovp).min(BREAKDOWN);
                aim = blend(outside.supply(), regulated, (outside.now - started).seconds() / part.soft_start.seconds());
                outputs.switching = part.frequency;
            }
        }
        outputs.vout = outside.output(aim);
        // Shutdown: with too few LEDs the supply lights them through the inductor, switching or not.
        let current = (outputs.vout - forward).max(0.0) / part.r_set;
        outputs.strings = outside.read_strings(|_| Light { current, wave, phase: 0.0 });
        if part.quirk == Some(Quirk::StaysBoosted) && self.active.is_none() && forward.is_finite() {
            outputs.vout = forward + EXCESS_BOOST;
        }
        part.glitch.iter().for_each(|glitch| glitch.distort(&mut outputs));
        outputs
    }
}
