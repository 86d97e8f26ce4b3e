//! SC446: three sinks, an external soft-start capacitor, and a hiccup after overvoltage or overheating.

use crate::board::Board;
use crate::chip::{Chip, Drive, Interface};
use crate::corner::Corner;
use crate::fault::{Injected, faults};
use crate::leds::LedString;
use crate::logic::{Input, Integrator, Schmitt};
use crate::output::{Boost, Line, Stage};
use crate::pins::Pin;
use crate::sense::Sense;
use crate::sinks::{Flags, SATURATION_VOLTS, Sinks};
use crate::time::{MS, Ns, US};
use crate::wave::Wave;
use Fault::*;

faults! {
    CurrentHigh ThirdStringLow OscillatorFast UvloHigh LatchesSurviveUvlo ShutdownCurrentAfterRun
    StandbyKeepsSwitching PwmThresholdHigh NarrowPulsesDropped LinearDimmingWeak OvpHigh NoOutputPulldown
    ShortThresholdHigh ShortBlindOnSecondString ShortNotLatched ShortTripsLate ShortStopsAllStrings
    HiccupKeepsShortLatches OpenLatchSurvivesEnable SoftStartFast NoSoftStartAfterThermal PwmLowResetsSoftStart
    DisableLingers ThermalNoHysteresis
}

const EN: usize = 0;
const PWM: usize = 1;
const IOSET: usize = 2;

/// Linear Dimming: the voltage on IOSET.
const IOSET_VOLTS: f64 = 0.5;
/// LED Current Programming: 100 mA at 2.61 kΩ makes this the string current over the IOSET current.
const CURRENT_GAIN: f64 = 261.0 / IOSET_VOLTS;
const MOST_AMPS: f64 = 0.2;
/// Not printed; below the overshoot threshold.
const HEADROOM: f64 = 0.8;
const SS_END: f64 = 2.5;
const SS_RETRY: f64 = 0.5;
/// How far the output may climb for each volt on SS; not printed.
const OUTPUT_PER_SS_VOLT: f64 = 20.0;
const QUIESCENT_AMPS: f64 = 3e-3;

pub struct Sc446 {
    fault: Injected<Fault>,
    r_ioset: f64,
    r_dim: Option<f64>,
    c_ss: f64,
    hertz: f64,
    trip: f64,
    short_volts: f64,
    ss_switching: f64,
    shortest_gap: Ns,
    rise: f64,
    shutdown_current: f64,
    en: Input,
    pwm: Input,
    uvlo: Schmitt,
    thermal: Schmitt,
    sinks: Sinks,
    ss: Integrator,
    /// The output from which soft start climbs.
    ramp_base: Option<f64>,
    hiccup: bool,
    was_hot: bool,
    has_run: bool,
}

/// Linear Dimming: the control voltage takes from, or adds to, the current out of IOSET.
fn string_current(r_ioset: f64, r_dim: Option<f64>, control: f64) -> f64 {
    let through_r_dim = r_dim.map_or(0.0, |ohms| (IOSET_VOLTS - control) / ohms);
    (CURRENT_GAIN * (IOSET_VOLTS / r_ioset + through_r_dim)).clamp(0.0, MOST_AMPS)
}

fn dims_linearly(board: &Board) -> Result<bool, String> {
    Ok(board.option("dimming", &["pwm", "linear"])? == "linear")
}

impl Chip for Sc446 {
    type Fault = Fault;

    fn interface(board: &Board) -> Result<Interface, String> {
        let mut pins = vec![Pin::enable("en", 27.0), Pin::dimming("pwm", 27.0)];
        pins.extend(dims_linearly(board)?.then(|| Pin::analog("ioset", 12.0)));
        Ok(Interface { channels: 3, max_supply: 30.0, pins, has_fault_pin: false, has_i2c: false })
    }

    fn new(board: &Board, corner: &mut Corner, fault: Injected<Fault>) -> Result<(Self, Stage), String> {
        let r_ioset = corner.inverse(board.part("r_ioset")?);
        let r_dim = if dims_linearly(board)? { Some(corner.inverse(board.part("r_dim")?)) } else { None };
        let full = string_current(r_ioset, r_dim, 0.0);
        let divider = corner.ovp_divider(board)?;
        let stage = Stage::new(board, LedString::all(board, corner, full, SATURATION_VOLTS / full), Some(divider))?;
        let mut sinks = Sinks::new(board.strings, corner, 0.93, 1.07, 0.03);
        if fault.is(CurrentHigh) {
            sinks.gains.fill(1.14);
        }
        sinks.gains[2] = fault.choose(ThirdStringLow, 0.91 * sinks.gains[0], sinks.gains[2]);
        let pwm_threshold = fault.choose(PwmThresholdHigh, 2.4, Input::threshold(corner, 0.4, 2.0));
        let chip = Self {
            fault,
            r_ioset,
            r_dim,
            c_ss: corner.direct(board.part("c_ss")?),
            hertz: fault.choose(OscillatorFast, 0.92e6, corner.pick(0.56e6, 0.7e6, 0.84e6)),
            trip: divider.gain * fault.choose(OvpHigh, 1.7, corner.pick(1.43, 1.52, 1.58)),
            short_volts: fault.choose(ShortThresholdHigh, 4.6, corner.pick(2.2, 2.35, 2.55)),
            ss_switching: corner.pick(0.5, 0.7, 0.85),
            shortest_gap: corner.pick(150.0, 200.0, 300.0) as Ns,
            rise: stage.slew(0.15),
            shutdown_current: corner.pick(0.05e-6, 0.2e-6, 1e-6),
            en: Input::new(EN, Input::threshold(corner, 0.4, 2.0)),
            pwm: Input::new(PWM, pwm_threshold).ignoring_pulses_under(fault.choose(NarrowPulsesDropped, 8 * US, US)),
            uvlo: Schmitt::new(fault.choose(UvloHigh, 4.75, corner.pick(4.2, 4.3, 4.45)), 0.25),
            thermal: Schmitt::new(150.0, fault.choose(ThermalNoHysteresis, 1.0, 30.0)),
            sinks,
            ss: Integrator::new(SS_END),
            ramp_base: None,
            hiccup: false,
            was_hot: false,
            has_run: false,
        };
        Ok((chip, stage))
    }

    fn update(&mut self, sense: &mut Sense) -> Drive {
        let powered = self.uvlo.watch(&mut sense.supply);
        let hot = self.thermal.compare(sense.temperature);
        let enabled =
            self.en.read(sense).is_active() || (self.fault.is(DisableLingers) && !self.en.low_for(sense, 2 * MS));
        // PWM Dimming: a gap shorter than the minimum off time is lost.
        let pwm = self.pwm.read(sense);
        let gap_lost = pwm.period().is_some_and(|period| period - pwm.on_time() < self.shortest_gap);
        let pwm = if gap_lost { Wave::High } else { pwm };
        if !(powered && enabled) {
            return self.shut_down(sense, powered, enabled);
        }
        self.has_run = true;
        let amps = self.current(sense);
        self.sinks.set_current(amps);
        if self.in_hiccup(sense, hot) {
            self.sinks.rest();
            return Drive { pulldown: self.fault.choose(NoOutputPulldown, 0.0, 0.9e-3), ..Drive::idle(QUIESCENT_AMPS) };
        }
        self.run(sense, pwm)
    }
}

impl Sc446 {
    fn current(&self, sense: &mut Sense) -> f64 {
        let control = if self.r_dim.is_some() { sense.pin(IOSET).1 } else { 0.0 };
        let r_dim = self.r_dim.map(|ohms| ohms * self.fault.choose(LinearDimmingWeak, 2.0, 1.0));
        string_current(self.r_ioset, r_dim, control)
    }

    /// Shut Down: everything stops, SS is emptied and the latches clear.
    fn shut_down(&mut self, sense: &mut Sense, powered: bool, enabled: bool) -> Drive {
        let open = self.sinks.open;
        if !(self.fault.is(LatchesSurviveUvlo) && enabled && sense.supply.above(1.0)) {
            self.sinks.clear_latches();
        }
        if self.fault.is(OpenLatchSurvivesEnable) && powered {
            self.sinks.open = open;
        }
        self.sinks.rest();
        self.ss.hold_at(0.0);
        (self.hiccup, self.was_hot) = (false, false);
        self.has_run &= powered;
        Drive::idle(if self.has_run && self.fault.is(ShutdownCurrentAfterRun) { 40e-6 } else { self.shutdown_current })
    }

    /// Open-Circuit Protection and Thermal Shutdown: both drain SS and the output, then start afresh.
    fn in_hiccup(&mut self, sense: &mut Sense, hot: bool) -> bool {
        let over = sense.output.above(self.trip);
        if over && !self.hiccup {
            self.sinks.drop_open(sense, 0.2);
        }
        if hot {
            self.sinks.open = Flags::default();
        } else if self.was_hot && self.fault.is(NoSoftStartAfterThermal) {
            self.ss.hold_at(SS_END);
            self.sinks.clear_latches();
            self.hiccup = false;
        }
        self.was_hot = hot;
        self.hiccup |= over || hot;
        if self.hiccup {
            self.ss.run(sense.now, -1e-6 / self.c_ss);
            self.hiccup = over || hot || self.ss.above(sense, SS_RETRY) || sense.output.above(sense.supply.volts);
            if !self.hiccup && !self.fault.is(HiccupKeepsShortLatches) {
                self.sinks.shorted = Flags::default();
            }
        }
        self.hiccup
    }

    /// Start-Up: SS charges whatever PWM does, and limits the output until it is full.
    fn run(&mut self, sense: &mut Sense, pwm: Wave) -> Drive {
        let ss_rate = self.fault.choose(SoftStartFast, 45e-6, 4.5e-6) / self.c_ss;
        self.ss.run(sense.now, ss_rate);
        if self.fault.is(PwmLowResetsSoftStart) && !pwm.is_active() {
            self.ss.hold_at(0.0);
        }
        let mut drive = Drive::idle(QUIESCENT_AMPS);
        if !self.ss.above(sense, self.ss_switching) {
            self.ramp_base = None;
            return drive;
        }
        let ramp_base = *self.ramp_base.get_or_insert(sense.idle_output());
        self.latch_shorts(sense, pwm);
        (drive.gates, drive.set) = (self.sinks.gates(|_| pwm), self.sinks.set);

        let demand = self.sinks.demand(sense, HEADROOM);
        let burst = if self.fault.is(StandbyKeepsSwitching) && !pwm.is_active() { Wave::High } else { pwm };
        if demand.exists() && burst.is_active() {
            let target = if demand.insatiable && pwm.is_active() { self.trip + 1.0 } else { demand.volts };
            let soft_start = (!self.ss.above(sense, SS_END)).then(|| Line {
                volts: ramp_base + OUTPUT_PER_SS_VOLT * (self.ss.value(sense.now) - self.ss_switching),
                slope: OUTPUT_PER_SS_VOLT * ss_rate,
            });
            let rise = self.rise * burst.duty().max(0.1);
            drive.boost = Some(Boost { burst, soft_start, ..Boost::new(self.hertz, target, rise) });
        }
        drive
    }

    /// Short-Circuit Protection. It stays alert while an open string drives the output up, as the datasheet describes.
    fn latch_shorts(&mut self, sense: &mut Sense, pwm: Wave) {
        let (fault, sinks) = (self.fault, &mut self.sinks);
        sinks.blank_shorts(sense, false, sinks.demand(sense, HEADROOM));
        let delay = fault.choose(ShortTripsLate, 20 * MS, 2 * US);
        for index in sinks.channels() {
            if fault.is(ShortNotLatched) && !sinks.pin_above(sense, index, self.short_volts) {
                sinks.shorted[index] = false;
            }
            let blind = fault.is(ShortBlindOnSecondString) && index == 1;
            if !blind && sinks.sees_short(sense, index, pwm, self.short_volts, delay) {
                sinks.shorted[index] = true;
                if fault.is(ShortStopsAllStrings) && !sinks.demand(sense, HEADROOM).insatiable {
                    sinks.shorted.fill(true);
                }
            }
        }
    }
}
