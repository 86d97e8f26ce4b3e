//! MC34845: six sinks under direct PWM, enabled by EN or by the PWM signal itself.

use crate::board::Board;
use crate::chip::{Chip, Drive, Interface, highest_forward};
use crate::corner::Corner;
use crate::fault::{Injected, faults};
use crate::leds::LedString;
use crate::logic::{Input, Schmitt, Timer};
use crate::output::{Boost, Line, Stage};
use crate::pins::Pin;
use crate::sense::Sense;
use crate::sinks::{AT_TRIP, SATURATION_VOLTS, Sinks};
use crate::time::{MS, Ns, US, nanoseconds};
use crate::wave::Wave;
use Fault::*;

faults! {
    CurrentLow CurrentOffset FifthStringHigh LineRegulationPoor HeadroomHigh PulsesStretched OscillatorIgnoresVariant
    UvloLow EnableThresholdHigh OperatingCurrentHigh OvpReferenceHigh InternalOvpHigh ShortThresholdLow
    ShortSeenOnNarrowPulses OpenTripsHealthyStrings OpenStaysAtOvp FailSilentOnShort FailSurvivesEnable
    OvercurrentTimeoutLong OvercurrentNotLatched WakeTimeoutShort SoftStartLostOnThirdEnable FlashAtEnable
    ThermalTripsEarly
}

const PWM: usize = 0;
const EN: usize = 1;

const CHANNELS: usize = 6;
const SOFT_START_SECONDS: f64 = 3e-3;
/// Table 3: the narrowest pulses that start the part, with EN and without.
const ENABLE_START_PULSE: Ns = 400;
const WAKE_START_PULSE: Ns = 1_600;
/// Boost Converter: the headroom loop cannot work with narrower pulses.
const HEADROOM_PULSE: Ns = 400;

pub struct Mc34845 {
    fault: Injected<Fault>,
    amps: f64,
    hertz: f64,
    trip: f64,
    headroom: f64,
    open_volts: f64,
    short_volts: f64,
    rise: f64,
    soft_start_slope: f64,
    operating_current: f64,
    shutdown_current: f64,
    /// Present in single-wire control, where `enable` is the WAKE pin.
    wake_timeout: Option<Ns>,
    enable: Input,
    pwm: Input,
    uvlo: Schmitt,
    thermal: Schmitt,
    sinks: Sinks,
    state: State,
}

/// What a loss of supply clears.
#[derive(Default)]
struct State {
    woken: Option<Ns>,
    wakes: u64,
    started: Option<Ns>,
    overcurrent: bool,
    overload: Timer,
    has_failed: bool,
}

fn is_single_wire(board: &Board) -> Result<bool, String> {
    Ok(board.option("control", &["enable", "single-wire"])? == "single-wire")
}

/// Table 1.
fn typical_hertz(board: &Board) -> Result<f64, String> {
    match board.variant.as_deref() {
        None | Some("base" | "c") => Ok(600e3),
        Some("a") => Ok(1200e3),
        Some("b" | "d") => Ok(300e3),
        Some(other) => Err(format!("variant {other} is not modelled")),
    }
}

impl Chip for Mc34845 {
    type Fault = Fault;

    fn interface(board: &Board) -> Result<Interface, String> {
        let mut pins = vec![Pin::dimming("pwm", 5.5)];
        pins.extend((!is_single_wire(board)?).then(|| Pin::enable("en", 21.0)));
        Ok(Interface { channels: CHANNELS, max_supply: 24.0, pins, has_fault_pin: true, has_i2c: false })
    }

    fn new(board: &Board, corner: &mut Corner, fault: Injected<Fault>) -> Result<(Self, Stage), String> {
        let amps = 153.0 / corner.inverse(board.part("r_iset")?);
        let divider = corner.divider(board, "r_ovp_top", "r_ovp_bottom");
        let stage = Stage::new(board, LedString::all(board, corner, amps, SATURATION_VOLTS / amps), divider)?;
        // The datasheet has no way to mark a channel unused, so one without a string is found open.
        let mut sinks = Sinks::new(CHANNELS, corner, 0.98, 1.02, 0.02);
        if fault.is(CurrentLow) {
            sinks.gains.fill(0.92);
        }
        sinks.gains[4] *= fault.choose(FifthStringHigh, 1.09, 1.0);
        let reference = fault.choose(OvpReferenceHigh, 8.1, corner.pick(6.3, 6.9, 7.5));
        let internal_trip = fault.choose(InternalOvpHigh, 69.0, corner.pick(56.0, 60.0, 64.0));
        let timeout = fault.choose(WakeTimeoutShort, 22e-3, corner.pick(27e-3, 30e-3, 33e-3));
        let wake_timeout = is_single_wire(board)?.then(|| nanoseconds(timeout));
        let threshold = Input::threshold(corner, 0.5, 2.1);
        let chip = Self {
            fault,
            amps: amps + fault.choose(CurrentOffset, 0.3e-3, 0.0),
            hertz: fault.choose(OscillatorIgnoresVariant, 600e3, typical_hertz(board)?) * corner.pick(0.9, 1.0, 1.1),
            trip: divider.map_or(internal_trip, |divider| internal_trip.min(reference * divider.gain)),
            headroom: fault.choose(HeadroomHigh, 1.6, corner.pick(0.675, 0.75, 0.825)),
            open_volts: corner.pick(0.4, 0.45, 0.55),
            short_volts: fault.choose(ShortThresholdLow, 5.5, corner.pick(6.5, 7.0, 7.5)),
            rise: stage.slew(0.1),
            soft_start_slope: (highest_forward(&stage.strings[..board.strings]) + 0.75) / SOFT_START_SECONDS,
            operating_current: fault.choose(OperatingCurrentHigh, 8e-3, corner.pick(4.5e-3, 5e-3, 6.5e-3)),
            shutdown_current: corner.pick(1e-6, 2e-6, 10e-6),
            wake_timeout,
            enable: match wake_timeout {
                Some(_) => Input::new(PWM, threshold).ignoring_pulses_under(150),
                None => Input::new(EN, fault.choose(EnableThresholdHigh, 2.5, threshold)),
            },
            pwm: Input::new(PWM, Input::threshold(corner, 0.5, 1.5)).ignoring_pulses_under(150),
            uvlo: Schmitt::new(fault.choose(UvloLow, 3.6, corner.pick(4.0, 4.2, 4.4)), 0.25),
            thermal: Schmitt::new(fault.choose(ThermalTripsEarly, 138.0, corner.pick(150.0, 165.0, 168.0)), 25.0),
            sinks,
            state: State::default(),
        };
        Ok((chip, stage))
    }

    fn update(&mut self, sense: &mut Sense) -> Drive {
        let fault = self.fault;
        let powered = self.uvlo.watch(&mut sense.supply);
        let hot = self.thermal.compare(sense.temperature);
        let pwm = self.pwm.read(sense);
        let awake = self.is_awake(sense) && powered;
        if !awake {
            let kept = State { wakes: self.state.wakes, has_failed: self.state.has_failed, ..State::default() };
            self.state = if powered { kept } else { State::default() };
            self.sinks.clear_latches();
            self.sinks.rest();
            return Drive { fault_pin_low: powered && !self.fails(), ..Drive::idle(self.shutdown_current) };
        }
        self.state.wakes += u64::from(self.state.woken.is_none());
        let woken = *self.state.woken.get_or_insert(sense.now);
        let pwm = if fault.is(FlashAtEnable) && !sense.reached(woken + 5 * MS) { Wave::High } else { pwm };

        let mut drive = Drive::idle(self.operating_current);
        match self.start_time(sense, pwm, hot) {
            Some(started) => self.run(sense, pwm, started, &mut drive),
            None => self.sinks.rest(),
        }
        // Fail Pin: it is pulled low while all is well.
        self.state.has_failed = self.fails();
        drive.fault_pin_low = !self.state.has_failed && !hot;
        drive
    }
}

impl Mc34845 {
    /// Wake Operation: a wide enough pulse wakes the part, and a long low puts it to sleep.
    fn is_awake(&mut self, sense: &mut Sense) -> bool {
        let enable = self.enable.read(sense);
        match self.wake_timeout {
            None => enable.is_active(),
            Some(timeout) if self.state.woken.is_some() => !self.enable.low_for(sense, timeout),
            Some(_) => enable.on_time() >= WAKE_START_PULSE,
        }
    }

    fn fails(&self) -> bool {
        self.state.overcurrent
            || self.sinks.any_open()
            || (self.sinks.any_shorted() && !self.fault.is(FailSilentOnShort))
            || (self.state.has_failed && self.fault.is(FailSurvivesEnable))
    }

    /// When the boost started, if it is running. It waits for a first pulse, and a lasting overload latches it off.
    fn start_time(&mut self, sense: &mut Sense, pwm: Wave, hot: bool) -> Option<Ns> {
        let state = &mut self.state;
        state.overcurrent &= sense.overload || !self.fault.is(OvercurrentNotLatched);
        if !hot && state.started.is_none() && pwm.on_time() >= ENABLE_START_PULSE {
            state.started = Some(sense.now);
        }
        let limiting = sense.overload && state.started.is_some() && !hot;
        let timeout = self.fault.choose(OvercurrentTimeoutLong, 100 * MS, 10 * MS);
        state.overcurrent |= state.overload.held(sense, limiting, timeout);
        if hot || state.overcurrent {
            state.started = None;
        }
        state.started
    }

    fn run(&mut self, sense: &mut Sense, pwm: Wave, started: Ns, drive: &mut Drive) {
        let (fault, sinks) = (self.fault, &mut self.sinks);
        let line_error = fault.choose(LineRegulationPoor, 0.008, 0.0) * (sense.supply.volts - 12.0);
        sinks.set_current(self.amps * (1.0 + line_error));
        let gate = pwm.with_width(|high| high + fault.choose(PulsesStretched, 15 * US, 0));

        // LED Error Detect: a string that is still starved at the overvoltage level is dropped.
        if pwm.is_active() && sense.output.above(self.trip - AT_TRIP) {
            sinks.drop_open(sense, self.open_volts);
        }
        let demand = sinks.demand(sense, self.headroom);
        let pushed = (pwm.is_active() && (demand.insatiable || pwm.on_time() < HEADROOM_PULSE))
            || (fault.is(OpenStaysAtOvp) && sinks.any_open());
        sinks.blank_shorts(sense, pushed && !fault.is(OpenTripsHealthyStrings), demand);
        let delay = if fault.is(ShortSeenOnNarrowPulses) && pwm.on_time() < 10 * US { 500 } else { 10 * US };
        for index in sinks.channels() {
            sinks.shorted[index] |= sinks.sees_short(sense, index, gate, self.short_volts, delay);
        }

        (drive.gates, drive.set) = (sinks.gates(|_| gate), sinks.set);
        if demand.exists() && !sense.output.above(self.trip + AT_TRIP) {
            let target = if pushed { self.trip } else { demand.volts.min(self.trip) };
            let skips_soft_start = fault.is(SoftStartLostOnThirdEnable) && self.state.wakes >= 3;
            let soft_start = (!skips_soft_start).then(|| Line::ramp(self.soft_start_slope, sense.now - started));
            drive.boost = Some(Boost { soft_start, ..Boost::new(self.hertz, target, self.rise) });
        }
    }
}
