//! Maxim MAX20446C: six sinks set by straps, behind a series pMOSFET and a staged start-up.

mod part;
mod pins;
mod regulator;

use ledproof_oracle::Nanos;
use ledproof_spec::Board;

use super::blocks::{Comparator, Timer, blend};
use super::glitch::GlitchTimer;
use super::harness::{Chip, Outputs, Package};
use super::signal::Wave;
use super::sinks::Light;
use super::strings::Set;
use super::surroundings::Surroundings;
use super::tolerance::Draw;
use part::{Part, Quirk};
use pins::{EN, PINS, RT};
use regulator::Regulator;

/// A clock of 3 V is enough to synchronise.
const SYNC_THRESHOLD: f64 = 2.9;
/// Stage 2: how long the reference ramps.
const RAMP: Nanos = Nanos::millis(25);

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
    /// As of the last update.
    temperature: f64,
    glitch: GlitchTimer,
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
            temperature: outside.temperature,
            glitch: GlitchTimer::default(),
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
                vout: if part.has(Quirk::PumpsInShutdown) { outside.output(part.ovp) } else { 0.0 },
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
                let progress = (outside.now - *from).seconds() / RAMP.seconds();
                let start = if part.has(Quirk::NoSoftStart) { ramp_end(part) } else { 0.0 };
                (outside.output(blend(start, ramp_end(part), progress)), true)
            }
            Stage::Regulating(regulator) => {
                (outside.output(regulator.output(outside)), regulator.switches(part, outside))
            }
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
        let mut outputs = Outputs {
            strings,
            vout,
            fault_released: Some(!faulted),
            supply_current: part.quiescent_current,
            switching: if switches && vout <= part.ovp { external.unwrap_or(part.frequency) } else { 0.0 },
        };
        if active.glitch.is_on(outside) {
            show_glitch(part, outside, &mut outputs);
        }
        outputs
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
        self.time_glitch(part, outside);
    }

    fn time_glitch(&mut self, part: &Part, outside: &Surroundings) {
        let is_heated = std::mem::replace(&mut self.temperature, outside.temperature) < outside.temperature;
        let triggered = match (part.quirk, &self.stage) {
            (Some(Quirk::FlashAtEnable), _) => outside.now == self.since,
            (Some(Quirk::CurrentSpikeAtStart), Stage::Regulating(regulator)) => outside.now == regulator.since,
            (Some(Quirk::DropoutWhenHeated | Quirk::OvershootWhenHeated), Stage::Regulating(_)) => is_heated,
            _ => false,
        };
        self.glitch.update(outside, triggered);
    }
}

fn ramp_end(part: &Part) -> f64 {
    part.ramp_end.min(part.ovp)
}

fn show_glitch(part: &Part, outside: &Surroundings, outputs: &mut Outputs) {
    let lit = |share: f64| {
        outside.read_strings(|string| Light { current: share * part.currents[string], wave: Wave::High, phase: 0.0 })
    };
    match part.quirk {
        Some(Quirk::FlashAtEnable) => outputs.strings = lit(1.0),
        Some(Quirk::CurrentSpikeAtStart) => outputs.strings = lit(2.0),
        Some(Quirk::DropoutWhenHeated) => outputs.strings = lit(0.0),
        Some(Quirk::OvershootWhenHeated) => outputs.vout = outside.output(part.ovp),
        _ => {}
    }
}
