//! MAX20446C: six phase-shifted sinks, a staged start-up, and a slow digital headroom loop.

mod channels;
mod settings;

use crate::board::Board;
use crate::chip::{Chip, Drive, Interface};
use crate::corner::Corner;
use crate::fault::{Injected, faults};
use crate::leds::{Condition, LedString};
use crate::logic::{Input, Schmitt, Timer};
use crate::output::{Boost, Line, Stage};
use crate::pins::Pin;
use crate::sense::Sense;
use crate::sinks::{AT_TRIP, SATURATION_VOLTS, Sinks};
use crate::time::{MS, Ns, US, nanoseconds, seconds};
use crate::wave::Wave;
use Fault::*;
use channels::{Channels, STEADY_TICK};
use settings::Settings;

faults! {
    CurrentHigh SixthStringLow LowRangeIgnored IrefIgnored OscillatorSlow SyncIgnored UvloFallingHigh
    StandbyCurrentHigh StartDelayLong NoSoftStartAfterThermal StringsFlashInSoftStart GroundCheckOnlyOnce
    UndervoltageLate UndervoltageNotLatched DutyChangeGlitch OvpHigh OpenFlagNotLatched ShortThresholdHigh
    ShortLatches ShortSeenInLowDim PhaseIgnoresStringCount HybridCrossoverDoubled NarrowPulsesDropped
    ThermalHysteresisWide
}

const EN: usize = 0;
const DIM: usize = 1;
const RT: usize = 2;

/// Equation 2: stages 1 and 2 together.
const STAGES_1_AND_2: Ns = 26 * MS;
/// Voltages on BSTMON: where stage 2 ends, what it must reach, the DAC's floor, and its step in Equation 2.
const RAMP_TOP: f64 = 1.2;
const RAMP_CHECK: f64 = 0.93;
const DAC_FLOOR: f64 = 0.6;
const DAC_STEP: f64 = 0.01;

/// Startup Sequence.
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Off,
    Checking,
    /// Stages 1 and 2.
    Ramping,
    /// Stage 3 and after.
    Running,
    Grounded,
    Undervoltage,
}

pub struct Max20446c {
    fault: Injected<Fault>,
    settings: Settings,
    /// The output over BSTMON.
    gain: f64,
    hertz: f64,
    trip: f64,
    undervoltage: f64,
    headroom: f64,
    open_volts: f64,
    rise: f64,
    check_time: Ns,
    pgate_delay: Ns,
    blanking: Ns,
    undervoltage_delay: Ns,
    quiescent: f64,
    standby_current: f64,
    en: Input,
    dim: Input,
    rt: Input,
    uvlo: Schmitt,
    thermal: Schmitt,
    sinks: Sinks,
    has_checked: bool,
    state: State,
}

/// What shutdown clears.
#[derive(Default)]
struct State {
    phase: Phase,
    began: Ns,
    /// The start-up was cut short, and the output has yet to reach the strings.
    rushing: bool,
    /// Where the DAC stands while DIM is low.
    held_output: Option<f64>,
    low_output: Timer,
    channels: Channels,
}

impl Chip for Max20446c {
    type Fault = Fault;

    fn interface(board: &Board) -> Result<Interface, String> {
        board.option("topology", &["boost"])?;
        let pins = vec![Pin::enable("en", 36.0), Pin::dimming("dim", 5.5), Pin::clock("rt", None)];
        Ok(Interface { channels: 6, max_supply: 52.0, pins, has_fault_pin: true, has_i2c: false })
    }

    fn new(board: &Board, corner: &mut Corner, fault: Injected<Fault>) -> Result<(Self, Stage), String> {
        let settings = Settings::read(board, corner, fault)?;
        let divider = corner.ovp_divider(board)?;
        let strings = LedString::all(board, corner, settings.amps, SATURATION_VOLTS / settings.amps);
        let stage = Stage::new(board, strings, Some(divider))?;
        let mut sinks = Sinks::new(board.strings, corner, 0.98, 1.037, 0.02);
        if fault.is(CurrentHigh) {
            sinks.gains.fill(1.1);
        }
        sinks.gains[5] *= fault.choose(SixthStringLow, 0.91, 1.0);
        // Undervoltage Lockout: the regulator's lockout is the higher of the two, so it decides.
        let rising = fault.choose(UvloFallingHigh, 4.44, corner.pick(4.05, 4.2, 4.35));
        let falling = fault.choose(UvloFallingHigh, 4.42, corner.pick(3.75, 3.9, 4.0));
        let chip = Self {
            fault,
            gain: divider.gain,
            hertz: settings.hertz * fault.choose(OscillatorSlow, 0.83, corner.pick(0.9, 1.0, 1.1)),
            trip: divider.gain * fault.choose(OvpHigh, 1.36, corner.pick(1.18, 1.23, 1.28)),
            undervoltage: divider.gain * corner.pick(0.4, 0.43, 0.46),
            // Inside all three of the windows that the datasheet gives.
            headroom: corner.pick(0.78, 0.82, 0.85),
            open_volts: corner.pick(0.25, 0.3, 0.365),
            rise: stage.slew(0.3),
            check_time: nanoseconds(fault.choose(StartDelayLong, 5e-3, corner.pick(1e-3, 1.2e-3, 1.8e-3))),
            pgate_delay: nanoseconds(corner.pick(1.9e-3, 2e-3, 2.2e-3)),
            blanking: nanoseconds(corner.pick(23.5e-3, 26e-3, 28.5e-3)),
            undervoltage_delay: fault.choose(UndervoltageLate, 200 * US, nanoseconds(corner.pick(4e-6, 10e-6, 18e-6))),
            quiescent: corner.pick(9e-3, 10e-3, 15e-3),
            standby_current: fault.choose(StandbyCurrentHigh, 5e-6, corner.pick(0.05e-6, 0.1e-6, 1e-6)),
            en: Input::new(EN, Input::threshold(corner, 0.8, 2.1)),
            dim: Input::new(DIM, Input::threshold(corner, 0.8, 2.1)).ignoring_pulses_under(fault.choose(
                NarrowPulsesDropped,
                2 * US,
                200,
            )),
            rt: Input::new(RT, corner.pick(2.3, 2.6, 3.0)),
            uvlo: Schmitt::new(rising, rising - falling),
            thermal: Schmitt::new(165.0, fault.choose(ThermalHysteresisWide, 55.0, 15.0)),
            settings,
            sinks,
            has_checked: false,
            state: State::default(),
        };
        Ok((chip, stage))
    }

    fn update(&mut self, sense: &mut Sense) -> Drive {
        let powered = self.uvlo.watch(&mut sense.supply);
        let hot = self.thermal.compare(sense.temperature);
        let (enabled, dim) = (self.en.read(sense).is_active(), self.dim.read(sense));
        if !(powered && enabled) {
            // Enable: the regulator is off until EN rises.
            self.uvlo.discharge();
            self.has_checked &= powered;
            self.state = State::default();
            self.sinks.clear_latches();
            return Drive::idle(self.standby_current);
        }
        self.sequence(sense, hot);
        let mut drive = Drive::idle(self.quiescent);
        match self.state.phase {
            Phase::Ramping => self.ramp(sense, &mut drive),
            Phase::Running => self.run(sense, dim, &mut drive),
            _ => {}
        }
        // Overvoltage Protection: the switch is held off above the trip.
        if sense.output.above(self.trip + AT_TRIP) {
            drive.boost = None;
        }
        drive.fault_pin_low = hot
            || matches!(self.state.phase, Phase::Grounded | Phase::Undervoltage)
            || self.state.channels.any_shorted()
            || self.flags_open(sense);
        drive
    }
}

impl Max20446c {
    fn flags_open(&self, sense: &Sense) -> bool {
        let latches = !self.fault.is(OpenFlagNotLatched);
        self.sinks.channels().any(|index| self.sinks.open[index] && (latches || !sense.strings[index].reaches_sink()))
    }

    fn sequence(&mut self, sense: &mut Sense, hot: bool) {
        let (fault, state) = (self.fault, &mut self.state);
        if state.phase == Phase::Undervoltage && fault.is(UndervoltageNotLatched) && !sense.overload {
            state.phase = Phase::Off;
        }
        if matches!(state.phase, Phase::Grounded | Phase::Undervoltage) {
            return;
        }
        // Thermal Shutdown: the sequence starts over after cooling, and open strings stay dropped.
        if hot {
            *state = State { rushing: fault.is(NoSoftStartAfterThermal), ..State::default() };
            return;
        }
        if state.phase == Phase::Off {
            state.phase = if state.rushing { Phase::Running } else { Phase::Checking };
            state.began = sense.now;
            self.sinks.rest();
        }
        if state.phase == Phase::Checking && sense.reached(state.began + self.check_time) {
            let checks = !(self.has_checked && fault.is(GroundCheckOnlyOnce));
            let grounded = sense.strings.iter().any(|string| string.condition == Condition::Grounded);
            state.phase = if checks && grounded { Phase::Grounded } else { Phase::Ramping };
            self.has_checked = true;
        }
        if state.phase == Phase::Ramping && sense.reached(state.began + self.check_time + STAGES_1_AND_2) {
            state.phase = if sense.output.above(RAMP_CHECK * self.gain) { Phase::Running } else { Phase::Undervoltage };
        }
        let low = matches!(state.phase, Phase::Ramping | Phase::Running)
            && sense.reached(state.began + self.blanking)
            && !sense.output.above(self.undervoltage);
        if state.low_output.held(sense, low, self.undervoltage_delay) {
            *state = State { phase: Phase::Undervoltage, ..State::default() };
        }
    }

    /// External Synchronization: a clock somewhat faster than the programmed one takes over.
    fn clock(&mut self, sense: &mut Sense) -> f64 {
        let captured = |hertz: &f64| (1.1..1.6).contains(&(hertz / self.settings.hertz)) && !self.fault.is(SyncIgnored);
        self.rt.read(sense).hertz().filter(captured).unwrap_or(self.hertz)
    }

    /// Stages 1 and 2: a pause, then the DAC climbs with the sinks off.
    fn ramp(&mut self, sense: &mut Sense, drive: &mut Drive) {
        let start = self.state.began + self.check_time + self.pgate_delay;
        if !sense.reached(start) {
            return;
        }
        let top = RAMP_TOP * self.gain;
        let soft_start = Some(Line::ramp(top / seconds(STAGES_1_AND_2 - self.pgate_delay), sense.now - start));
        drive.boost = Some(Boost { soft_start, ..Boost::new(self.clock(sense), top.min(self.trip), self.rise) });
        if self.fault.is(StringsFlashInSoftStart) {
            self.sinks.set_current(self.settings.amps);
            (drive.gates, drive.set) = (self.sinks.gates(|_| Wave::High), self.sinks.set);
        }
    }

    /// Stage 3 and after: the DAC takes one step in each DIM period.
    fn run(&mut self, sense: &mut Sense, dim: Wave, drive: &mut Drive) {
        let hertz = self.clock(sense);
        let (state, sinks) = (&mut self.state, &mut self.sinks);
        let gate = state.channels.dim(sense, dim, sinks, &self.settings, self.fault);
        if gate.is_active() && sense.output.above(self.trip - AT_TRIP) {
            sinks.drop_open(sense, self.open_volts);
        }
        let demand = sinks.demand(sense, self.headroom);
        sinks.blank_shorts(sense, demand.insatiable, demand);
        drive.gates = state.channels.gates(sense, gate, sinks, &self.settings, self.fault);
        drive.set = sinks.set;

        let (floor, step) = (DAC_FLOOR * self.gain, DAC_STEP * self.gain);
        let in_range = |volts: f64| volts.max(floor).min(self.trip);
        if !gate.is_active() {
            let held = *state.held_output.get_or_insert(sense.output.volts);
            drive.boost = Some(Boost::new(hertz, in_range(held), self.rise));
            return;
        }
        state.held_output = None;
        let target = if demand.insatiable { self.trip } else { in_range(demand.volts) };
        state.rushing = state.rushing && !sense.output.above(target - step);
        let pace = step / seconds(dim.period().unwrap_or(STEADY_TICK));
        // Equation 2 times stage 3 as a climb from the DAC's floor. The way down from stage 2 takes no longer.
        let hurry = ((RAMP_TOP * self.gain - target) / (target - floor).max(step)).max(1.0);
        // The DAC's pace binds only within its range: below it, the analog loop recovers the output.
        let paced = !state.rushing && sense.output.above(floor - step);
        drive.boost = Some(Boost {
            burst: if state.channels.low_dim { Wave::High } else { gate },
            fall: pace * hurry,
            ..Boost::new(hertz, target, if paced { pace.min(self.rise) } else { self.rise })
        });
    }
}
