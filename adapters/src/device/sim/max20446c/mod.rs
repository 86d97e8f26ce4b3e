//! Maxim MAX20446C: six sinks set by straps, behind a series pMOSFET and a staged start-up.

mod part;
mod pins;
mod regulator;

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::blocks::{Comparator, Timer, blend};
use super::harness::{Chip, Outputs, Package};
use super::sinks::Light;
use super::strings::Set;
use super::surroundings::Surroundings;
use super::tolerance::Draw;
use part::{Part, Quirk};
use pins::{EN, PINS, RT};
use regulator::Regulator;

/// A clock of 3 V is enough to synchronise.
const SYNC_THRESHOLD: f64 = 2.9;
/// Stage 2: how long the reference ramps, and how far at BSTMON.
const RAMP: Nanos = Nanos::millis(25);
const RAMP_END: f64 = 1.2;

pub(super) struct Max20446c {
    part: Part,
    /// `None` in shutdown.
    active: Option<Active>,
}

struct Active {
    thermal: Comparator,
    hot: bool,
    stage: Stage,
    /// When this attempt to start began.
    since: Nanos,
    open: Set,
    undervoltage: Timer,
}

/// Startup Sequence.
enum Stage {
    Checking,
    /// Stage 1: the pMOSFET turns on.
    Connecting {
        until: Nanos,
    },
    /// Stage 2.
    Ramping {
        from: Nanos,
    },
    /// Stage 3, and normal operation.
    Regulating(Regulator),
    /// Latched off by a grounded sink or a low output.
    Halted,
}

impl Chip for Max20446c {
    const FAULTS: &[&str] = part::FAULTS;

    fn package(_: &Board) -> Package {
        Package { supply: 52.0, pins: PINS, sinks: 6, i2c: false }
    }

    fn new(board: &Board, draw: &mut Draw, fault: Option<&str>) -> Option<Self> {
        let mut part = Part::draw(board, draw)?;
        part.seed(fault.unwrap_or_default());
        Some(Self { part, active: None })
    }

    fn threshold(&self, pin: usize, _: bool) -> f64 {
        if pin == RT { SYNC_THRESHOLD } else { self.part.logic_threshold }
    }

    fn update(&mut self, outside: &Surroundings) {
        let part = &mut self.part;
        // Enable: the regulator runs only with EN high and IN above its own lockout.
        let regulator_on = part.input_uvlo.sense_supply(outside, 0.0) && outside.is_high(EN);
        if !(if regulator_on { part.vcc_uvlo.sense_supply(outside, part.dropout) } else { part.vcc_uvlo.sense(0.0) }) {
            self.active = None;
            return;
        }
        let fresh = || Active {
            thermal: part.thermal,
            hot: false,
            stage: Stage::Checking,
            since: outside.now,
            open: Set::EMPTY,
            undervoltage: Timer::default(),
        };
        self.active.get_or_insert_with(fresh).update(part, outside);
    }

    fn skip(&mut self, outside: &Surroundings, end: Nanos) -> Nanos {
        outside.last_fall(EN, end)
    }

    fn read(&self, outside: &Surroundings) -> Outputs {
        let part = &self.part;
        let Some(active) = &self.active else {
            return Outputs {
                strings: outside.read_strings(|_| Light::DARK),
                fault_released: Some(true),
                supply_current: part.standby_current,
                ..Outputs::default()
            };
        };
        let mut faulted = active.hot && !part.has(Quirk::ThermalLeavesFaultPin) || !active.open.is_empty();
        let (vout, switches) = match &active.stage {
            // The pMOSFET cuts the output off from the supply.
            Stage::Checking | Stage::Halted => (0.0, false),
            Stage::Connecting { .. } => (outside.output(0.0), false),
            Stage::Ramping { from } => {
                (outside.output(blend(0.0, ramp_end(part), (outside.now - *from).seconds() / RAMP.seconds())), true)
            }
            Stage::Regulating(regulator) => (outside.output(regulator.output(outside)), regulator.switches(outside)),
        };
        let strings = if let Stage::Regulating(regulator) = &active.stage {
            faulted |= !regulator.shorted.is_empty();
            outside
                .read_sinks(outside.strings.all().without(active.open), vout, |at| regulator.light(part, outside, at))
        } else {
            faulted |= matches!(active.stage, Stage::Halted);
            outside.read_strings(|_| Light::DARK)
        };
        // The dither is symmetrical, so it leaves the mean frequency alone.
        let clock = outside.pins[RT].wave.pulses().map(|pulses| pulses.frequency);
        let external = clock.filter(|clock| part.sync_range.contains(&(clock / part.frequency)));
        Outputs {
            strings,
            vout,
            fault_released: Some(!faulted),
            supply_current: part.quiescent_current,
            switching: if switches && vout <= part.ovp { external.unwrap_or(part.frequency) } else { 0.0 },
        }
    }
}

impl Active {
    fn update(&mut self, part: &Part, outside: &Surroundings) {
        let now = outside.now;
        let was_hot = std::mem::replace(&mut self.hot, self.thermal.sense(outside.temperature));
        let retries = part.has(Quirk::UndervoltageRetries) && !outside.overload;
        // Thermal Shutdown: the latches stay, and the start-up runs again.
        let restarts = if matches!(self.stage, Stage::Halted) { retries } else { self.hot || was_hot };
        if restarts {
            (self.stage, self.since, self.undervoltage) = (Stage::Checking, now, Timer::default());
        }
        if self.hot {
            return;
        }

        if matches!(self.stage, Stage::Checking) && outside.due(self.since + part.start_delay) {
            let clear = outside.strings.grounded().is_empty() || part.has(Quirk::NoGroundCheck);
            self.stage = if clear { Stage::Connecting { until: now + part.gate_delay } } else { Stage::Halted };
        }
        if let Stage::Connecting { until } = self.stage
            && outside.due(until)
        {
            self.stage = Stage::Ramping { from: now };
        }
        if let Stage::Ramping { from } = self.stage
            && outside.due(from + RAMP)
        {
            self.stage =
                if outside.overload { Stage::Halted } else { Stage::Regulating(Regulator::new(now, ramp_end(part))) };
        }

        // The DAC's floor is above the undervoltage threshold, so only an overload gets below it.
        let unblanked = self.since + part.undervoltage_blanking;
        if self.undervoltage.expired(outside, outside.overload, |since| since.max(unblanked) + part.undervoltage_delay)
        {
            self.stage = Stage::Halted;
        }
        if let Stage::Regulating(regulator) = &mut self.stage {
            regulator.update(part, outside, &mut self.open);
        }
    }
}

fn ramp_end(part: &Part) -> f64 {
    (RAMP_END * part.monitor_gain).min(part.ovp)
}
