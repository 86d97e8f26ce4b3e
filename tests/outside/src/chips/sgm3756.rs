//! SGM3756: one string, whose current follows the filtered duty of CTRL.

use crate::board::Board;
use crate::chip::{Chip, Drive, Interface};
use crate::corner::Corner;
use crate::fault::{Injected, faults};
use crate::leds::LedString;
use crate::logic::{Input, Schmitt, Timer};
use crate::output::{Boost, Line, Stage};
use crate::pins::Pin;
use crate::sense::Sense;
use crate::time::{MS, Ns, US, nanoseconds};
use crate::wave::Wave;
use Fault::*;

faults! {
    ReferenceHigh LowDutyOffset MidDutyDroop ReferenceFollowsLogicLevel PulsesLoseTime CurrentChopped
    OscillatorSlowWhenCold OvpHigh OvpLate OpenLatchRetries OpenLatchSurvivesCtrl OvpWorksOnce ShutdownEarly
    ShutdownLate ShutdownCurrentHigh UvloHigh UvloNoHysteresis CtrlThresholdHigh SoftStartOnlyOnce StartFlash
    StartOvershoot FilterSlow ThermalLatches ThermalTripsLate
}

const CTRL: usize = 0;
/// The datasheet gives no length for the soft start.
const SOFT_START_SECONDS: f64 = 3e-3;
const FILTER_SECONDS: f64 = 0.1e-3;
/// Where the switch would avalanche.
const BREAKDOWN_VOLTS: f64 = 46.0;
/// Drawn on top of the quiescent current while switching; not printed.
const GATE_DRIVE_AMPS: f64 = 0.5e-3;

pub struct Sgm3756 {
    fault: Injected<Fault>,
    /// The feedback voltage at some duties (Electrical Characteristics, VREF).
    reference: [(f64, f64); 5],
    hertz: f64,
    trip: f64,
    rise: f64,
    soft_start_slope: f64,
    quiescent: f64,
    shutdown_current: f64,
    ctrl: Input,
    uvlo: Schmitt,
    thermal: Schmitt,
    state: State,
}

/// What a loss of supply clears.
#[derive(Default)]
struct State {
    awake: bool,
    started: Option<Ns>,
    starts: u64,
    tripped: Option<Ns>,
    has_tripped: bool,
    overheated: bool,
    overvoltage: Timer,
}

impl Chip for Sgm3756 {
    type Fault = Fault;

    fn interface(_: &Board) -> Result<Interface, String> {
        // Far below the dimming range the filter no longer averages.
        let ctrl = Pin { averaged_up_to: 200 * US, ..Pin::dimming("ctrl", 6.0) };
        Ok(Interface { channels: 1, max_supply: 6.0, pins: vec![ctrl], has_fault_pin: false, has_i2c: false })
    }

    fn new(board: &Board, corner: &mut Corner, fault: Injected<Fault>) -> Result<(Self, Stage), String> {
        let r_set = corner.inverse(board.part("r_set")?);
        let stage = Stage::new(board, LedString::all(board, corner, 0.2 / r_set, r_set), None)?;
        let rise = stage.slew(0.05).min(50e3);
        let threshold = fault.choose(CtrlThresholdHigh, 1.7, Input::threshold(corner, 0.4, 1.5));
        let uvlo = fault.choose(UvloHigh, 2.66, corner.pick(2.25, 2.3, 2.5));
        let chip = Self {
            fault,
            reference: [
                (0.0, 0.52e-3),
                (0.002, 0.92e-3),
                (0.01, fault.choose(LowDutyOffset, 4.2e-3, corner.pick(1.65e-3, 2.5e-3, 3.25e-3))),
                (0.1, fault.choose(MidDutyDroop, 16.5e-3, corner.pick(18.5e-3, 20.3e-3, 22.5e-3))),
                (1.0, fault.choose(ReferenceHigh, 0.218, corner.pick(0.1935, 0.2, 0.2053))),
            ],
            hertz: corner.pick(0.9e6, 1.2e6, 1.45e6),
            // The top of the range leaves room for the climb during the eight cycles.
            trip: fault.choose(OvpHigh, 42.0, corner.pick(36.0, 38.0, 39.05)),
            rise,
            soft_start_slope: stage.strings[0].forward / SOFT_START_SECONDS,
            quiescent: corner.pick(0.15e-3, 0.2e-3, 0.35e-3),
            shutdown_current: fault.choose(ShutdownCurrentHigh, 3e-6, corner.pick(0.05e-6, 0.3e-6, 1e-6)),
            ctrl: Input::new(CTRL, threshold).ignoring_pulses_under(15),
            uvlo: Schmitt::new(uvlo, fault.choose(UvloNoHysteresis, 0.0, 0.1)),
            thermal: Schmitt::new(fault.choose(ThermalTripsLate, 195.0, 160.0), 20.0),
            state: State::default(),
        };
        Ok((chip, stage))
    }

    fn update(&mut self, sense: &mut Sense) -> Drive {
        let ctrl = self.ctrl.read(sense);
        self.sequence(sense, ctrl);
        let mut drive = Drive::idle(if self.state.awake { self.quiescent } else { self.shutdown_current });
        // Shutdown: there is no sink, so the string conducts whenever the output allows.
        (drive.gates[0], drive.set[0]) = (Wave::High, f64::INFINITY);
        if let Some(started) = self.state.started {
            drive.boost = Some(self.boost(sense, ctrl, started));
            drive.supply_current += GATE_DRIVE_AMPS;
            if self.fault.is(CurrentChopped) && ctrl.is_active() {
                drive.gates[0] = ctrl;
            }
        }
        drive
    }
}

impl Sgm3756 {
    fn hertz(&self, sense: &Sense) -> f64 {
        if self.fault.is(OscillatorSlowWhenCold) && sense.temperature < -10.0 { 0.8e6 } else { self.hertz }
    }

    /// Decides whether the boost runs.
    fn sequence(&mut self, sense: &mut Sense, ctrl: Wave) {
        let trip_cycles = self.fault.choose(OvpLate, 300.0, 8.0);
        let trip_delay = nanoseconds(trip_cycles / self.hertz(sense));
        let (fault, state) = (self.fault, &mut self.state);
        let hot = self.thermal.compare(sense.temperature);
        if !self.uvlo.watch(&mut sense.supply) {
            *state = State::default();
            return;
        }
        let timeout = fault.choose(ShutdownEarly, 1_500 * US, fault.choose(ShutdownLate, 25 * MS, 2_500 * US));
        state.awake = ctrl.is_active() || (state.awake && !self.ctrl.low_for(sense, timeout));
        state.overheated = hot || (state.overheated && state.awake && fault.is(ThermalLatches));

        // Open LED Protection: a lasting overvoltage latches the part off until it has been shut down.
        let armed = state.started.is_some() && !(state.has_tripped && fault.is(OvpWorksOnce));
        let over = armed && sense.output.above(self.trip);
        if state.overvoltage.held(sense, over, trip_delay) {
            (state.tripped, state.has_tripped) = (Some(sense.now), true);
        }
        let retry = fault.is(OpenLatchRetries) && state.tripped.is_some_and(|time| sense.reached(time + 100 * MS));
        if retry || (!state.awake && !fault.is(OpenLatchSurvivesCtrl)) {
            state.tripped = None;
        }

        if !state.awake || state.overheated || state.tripped.is_some() {
            (state.started, state.overvoltage) = Default::default();
        } else if state.started.is_none() {
            state.started = Some(sense.now);
            state.starts += 1;
            sense.look_again();
        }
    }

    /// LED Brightness Dimming: the feedback voltage, joined up between the printed points.
    fn feedback_volts(&self, sense: &mut Sense, ctrl: Wave, started: Ns) -> f64 {
        let fault = self.fault;
        let full = fault.is(CurrentChopped) || (fault.is(StartFlash) && !sense.reached(started + 6 * MS));
        let duty = if full { 1.0 } else { ctrl.with_width(|high| high - fault.choose(PulsesLoseTime, 300, 0)).duty() };
        let upper = self.reference[1..].iter().position(|&(at, _)| duty <= at).map_or(4, |index| index + 1);
        let ((duty_0, volts_0), (duty_1, volts_1)) = (self.reference[upper - 1], self.reference[upper]);
        let mut volts = volts_0 + (volts_1 - volts_0) * (duty - duty_0) / (duty_1 - duty_0);
        if fault.is(ReferenceFollowsLogicLevel) && ctrl.period().is_some() {
            volts *= sense.pin(CTRL).1 / sense.supply.volts;
        }
        if fault.is(StartOvershoot) && !sense.reached(started + 4_200 * US) {
            volts *= 1.6;
        }
        volts
    }

    fn boost(&self, sense: &mut Sense, ctrl: Wave, started: Ns) -> Boost {
        let string = &sense.strings[0];
        let target = match (ctrl.is_active(), string.reaches_sink()) {
            (true, true) => string.output_for(f64::INFINITY, self.feedback_volts(sense, ctrl, started)),
            (true, false) => BREAKDOWN_VOLTS,
            // With no reference the loop lets the output sink to just below conduction.
            (false, true) => string.output_for(0.0, 0.0) - 0.05,
            (false, false) => 0.0,
        };
        let skips_soft_start = self.fault.is(SoftStartOnlyOnce) && self.state.starts > 1;
        Boost {
            settling: if self.fault.is(FilterSlow) && string.reaches_sink() { 3e-3 } else { FILTER_SECONDS },
            soft_start: (!skips_soft_start).then(|| Line::ramp(self.soft_start_slope, sense.now - started)),
            ..Boost::new(self.hertz(sense), target.min(BREAKDOWN_VOLTS), self.rise)
        }
    }
}
