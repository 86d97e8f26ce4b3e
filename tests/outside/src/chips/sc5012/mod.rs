//! SC5012: four sinks with an internal PWM generator, set up over I²C.

mod dimmer;
mod fade;
mod idac;
mod registers;

use crate::board::Board;
use crate::chip::{Chip, Drive, Interface, highest_forward};
use crate::corner::Corner;
use crate::fault::{Injected, faults};
use crate::leds::{Condition, LedString, MAX_STRINGS};
use crate::logic::{Input, Integrator, Schmitt};
use crate::output::{Boost, Line, Stage};
use crate::pins::Pin;
use crate::sense::Sense;
use crate::sinks::{AT_TRIP, SATURATION_VOLTS, Sinks};
use crate::step::Transfer;
use crate::time::{MS, Ns, US};
use crate::wave::Wave;
use Fault::*;
use dimmer::{Dimmer, PULSED_SHORT_DELAY};
use idac::Idac;
use registers::{Registers, Status};

faults! {
    CurrentLow SecondStringHighWhenHot OscillatorFast VccUvloLow ShutdownCurrentHigh OvpHigh ShortThresholdHigh
    ShortTripsLate StatusBitsSwapped ThermalFlagNotLatched FaultEnableIgnored IdacBitStuck IdacWriteGlitch IdacSlow
    RegistersSurviveEnable PointerAutoIncrements PhaseIgnoresStringCount DutyWindowIgnored FadeRateIgnored
    FadeOutJumps FrequencyDividerOffByOne PllTopBitsIgnored SoftStartRunsInStandby NoSoftStartAfterUvlo
}

const EN: usize = 0;
const PWMI: usize = 1;
const SYNC: usize = 2;
const FSYNC: usize = 3;
const VCC: usize = 4;

const HEADROOM: f64 = 0.8;
/// Start-Up: the search for unused strings, and the internal soft start in boost cycles.
const CHECK_TIME: Ns = MS;
const SOFT_START_CYCLES: f64 = 4000.0;
/// The share of the soft start after which the strings are in regulation, which makes 4.4 ms from EN at 1 MHz.
const SOFT_START_REACH: f64 = 0.85;
/// The swing on SS is not printed; this is the chip's reference.
const SS_VOLTS: f64 = 1.23;
/// What the regulator drops at the chip's own load.
const LDO_DROP: f64 = 0.02;

pub struct Sc5012 {
    fault: Injected<Fault>,
    amps: f64,
    programmed_hertz: f64,
    hertz: f64,
    trip: f64,
    /// The sink voltage that means a short, over VLDO; absent if detection is tied off.
    short_ratio: Option<f64>,
    vldo: f64,
    rise: f64,
    soft_start_seconds: f64,
    soft_start_top: f64,
    shutdown_siemens: f64,
    en: Input,
    pwmi: Input,
    sync: Input,
    fsync: Input,
    vldo_uvlo: Schmitt,
    /// Present with an external bias.
    vcc_uvlo: Option<Schmitt>,
    thermal: Schmitt,
    overvoltage: Schmitt,
    sinks: Sinks,
    registers: Registers,
    dimmer: Dimmer,
    idac: Idac,
    /// From 0 to 1.
    soft_start: Integrator,
    active: bool,
    /// The supply has been lost since EN rose.
    dipped: bool,
    began: Option<Ns>,
    checked: bool,
    /// Soft start is over, so the output is held up even with no light.
    regulating: bool,
    overheated: bool,
}

fn has_external_bias(board: &Board) -> Result<bool, String> {
    Ok(board.option("bias", &["vldo", "external"])? == "external")
}

impl Chip for Sc5012 {
    type Fault = Fault;

    fn interface(board: &Board) -> Result<Interface, String> {
        board.option("topology", &["boost"])?;
        let clock = |name| Pin::clock(name, Some(5.5));
        let mut pins = vec![Pin::enable("en", 45.0), Pin::dimming("pwmi", 5.5), clock("sync"), clock("fsync")];
        pins.extend(has_external_bias(board)?.then(|| Pin { high_volts: Some(5.0), ..Pin::analog("vcc", 6.0) }));
        Ok(Interface { channels: 4, max_supply: 48.0, pins, has_fault_pin: true, has_i2c: true })
    }

    fn new(board: &Board, corner: &mut Corner, fault: Injected<Fault>) -> Result<(Self, Stage), String> {
        let amps = 4146.0 * 1.23 / corner.inverse(board.part("r_iset")?);
        let divider = corner.ovp_divider(board)?;
        let stage = Stage::new(board, LedString::all(board, corner, amps, SATURATION_VOLTS / amps), Some(divider))?;
        let mut sinks = Sinks::new(board.strings, corner, 0.98, 1.02, 0.01);
        if fault.is(CurrentLow) {
            sinks.gains.fill(0.9);
        }
        let programmed_hertz = 1e11 / corner.inverse(board.part("r_fset")?);
        let hertz = programmed_hertz * fault.choose(OscillatorFast, 1.12, corner.pick(0.95, 1.0, 1.05));
        let trip = divider.gain * fault.choose(OvpHigh, 1.35, corner.pick(1.17, 1.22, 1.27));
        let short_gain = fault.choose(ShortThresholdHigh, 16.0, corner.pick(8.5, 10.0, 11.5));
        let external_seconds = board.optional_part("c_ss").map_or(0.0, |part| corner.direct(part) * SS_VOLTS / 10e-6);
        let vcc_threshold = fault.choose(VccUvloLow, 3.5, corner.pick(4.0, 4.15, 4.3));
        let chip = Self {
            fault,
            amps,
            programmed_hertz,
            hertz,
            trip,
            short_ratio: corner.divider(board, "r_scp_top", "r_scp_bottom").map(|divider| short_gain / divider.gain),
            vldo: corner.pick(4.875, 5.0, 5.125),
            rise: stage.slew(0.5),
            soft_start_seconds: external_seconds.max(SOFT_START_CYCLES / hertz),
            soft_start_top: (highest_forward(&stage.strings[..board.strings]) + HEADROOM) / SOFT_START_REACH,
            shutdown_siemens: fault.choose(ShutdownCurrentHigh, 20e-6, corner.pick(5e-6, 6e-6, 10e-6)) / 12.0,
            en: Input::new(EN, Input::threshold(corner, 0.4, 1.4)),
            pwmi: Input::new(PWMI, Input::threshold(corner, 0.8, 2.1)),
            sync: Input::new(SYNC, Input::threshold(corner, 0.8, 2.1)),
            fsync: Input::new(FSYNC, Input::threshold(corner, 0.8, 2.1)),
            vldo_uvlo: Schmitt::new(corner.pick(4.0, 4.15, 4.3 - LDO_DROP) + LDO_DROP, 0.18),
            vcc_uvlo: has_external_bias(board)?.then(|| Schmitt::new(vcc_threshold, 0.18)),
            thermal: Schmitt::new(150.0, 10.0),
            overvoltage: Schmitt::new(trip - AT_TRIP, 0.01 * divider.gain),
            sinks,
            registers: Registers::default(),
            dimmer: Dimmer::new(fault),
            idac: Idac::default(),
            soft_start: Integrator::new(1.0),
            active: false,
            dipped: false,
            began: None,
            checked: false,
            regulating: false,
            overheated: false,
        };
        Ok((chip, stage))
    }

    fn update(&mut self, sense: &mut Sense) -> Drive {
        let powered = self.vldo_uvlo.watch(&mut sense.supply)
            & self.vcc_uvlo.as_mut().is_none_or(|uvlo| uvlo.compare(sense.pin(VCC).1));
        let enabled = self.en.read(sense).is_active();
        let hot = self.thermal.compare(sense.temperature);
        let over = self.overvoltage.watch(&mut sense.output);
        let (pwmi, sync, fsync) = (self.pwmi.read(sense), self.sync.read(sense), self.fsync.read(sense));
        self.dipped = enabled && (self.dipped || (self.active && !powered));
        self.active = powered && enabled;
        if !enabled {
            // Start-Up: VLDO is off until EN rises.
            self.vldo_uvlo.discharge();
        }
        if !self.active {
            self.reset(powered);
            // Shutdown: in suspend the reference and the oscillator stay on.
            return Drive::idle(if enabled { 0.5e-3 } else { self.shutdown_siemens * sense.supply.volts });
        }
        self.dimmer.listen(sense, &self.registers, pwmi, sync);
        self.set_current(sense);
        self.overheated = hot || (self.overheated && !self.fault.is(ThermalFlagNotLatched));

        let mut drive = Drive::idle(2e-3);
        if hot {
            self.stop();
        } else if self.has_checked_strings(sense) {
            self.run(sense, pwmi, fsync, over, &mut drive);
        }
        let (open, shorted) = (self.sinks.any_open(), self.sinks.any_shorted());
        let (open, shorted) = self.fault.choose(StatusBitsSwapped, (shorted, open), (open, shorted));
        let status = Status {
            fsync_seen: fsync.period().is_some(),
            pll_ready: self.dimmer.locked,
            shorted,
            open,
            sync_seen: sync.period().is_some(),
            overheated: self.overheated,
            overvoltage: over,
        };
        self.registers.show(&status);
        drive.fault_pin_low = status.is_fault();
        drive
    }

    fn transfer(&mut self, transfer: &Transfer) -> Option<Vec<u8>> {
        let increment = self.fault.choose(PointerAutoIncrements, 1, 0);
        if self.active { self.registers.transfer(transfer, increment) } else { None }
    }
}

impl Sc5012 {
    /// Shutdown and suspend lose everything.
    fn reset(&mut self, powered: bool) {
        self.stop();
        self.sinks.clear_latches();
        (self.dimmer, self.idac, self.overheated) = (Dimmer::new(self.fault), Idac::default(), false);
        if !(powered && self.fault.is(RegistersSurviveEnable)) {
            self.registers = Registers::default();
        }
    }

    /// Back to the top of the start-up sequence.
    fn stop(&mut self) {
        (self.began, self.checked, self.regulating) = (None, false, false);
        self.soft_start.hold_at(0.0);
        self.dimmer.darken();
        self.sinks.rest();
    }

    fn set_current(&mut self, sense: &mut Sense) {
        self.sinks.set_current(self.amps * self.idac.share(sense, self.registers.idac(), self.fault));
        if self.fault.is(SecondStringHighWhenHot) && sense.temperature > 70.0 {
            self.sinks.set[1] *= 1.11;
        }
    }

    /// Unused Strings: a sink that is grounded at start-up is left out, and that is no fault.
    fn has_checked_strings(&mut self, sense: &mut Sense) -> bool {
        let began = *self.began.get_or_insert(sense.now);
        if !self.checked && sense.reached(began + CHECK_TIME) {
            self.checked = true;
            self.sinks.unused = sense.strings.map(|string| string.condition == Condition::Grounded);
            if std::mem::take(&mut self.dipped) && self.fault.is(NoSoftStartAfterUvlo) {
                self.soft_start.hold_at(1.0);
            }
        }
        self.checked
    }

    fn run(&mut self, sense: &mut Sense, pwmi: Wave, fsync: Wave, over: bool, drive: &mut Drive) {
        // Start-Up: soft start stands still, with everything off, while no light is asked for.
        let activity = self.dimmer.activity(&self.registers, pwmi);
        let counts = if activity == 0.0 && self.fault.is(SoftStartRunsInStandby) { 1.0 } else { activity };
        let rate = counts / self.soft_start_seconds;
        self.soft_start.run(sense.now, rate);
        let starting = !self.soft_start.above(sense, 1.0);
        let gate = self.dimmer.gate(sense, &self.registers, pwmi);
        self.regulating |= !starting && activity > 0.0;
        if activity == 0.0 && !self.regulating {
            return;
        }

        // Phase-Shift PWM Dimming: the strings found at start-up share the period, once soft start is over.
        let (sinks, shifts) = (&self.sinks, self.registers.shifts_phase() && !starting);
        let used_before = |index: usize| sinks.unused[..index].iter().filter(|&&unused| !unused).count();
        let slots = self.fault.choose(PhaseIgnoresStringCount, 4, used_before(sinks.channels().len()));
        let gates = sinks.gates(|index| if shifts { gate.shifted(used_before(index), slots) } else { gate });

        let checks = self.registers.checks_faults() || self.fault.is(FaultEnableIgnored);
        if checks && over && activity > 0.0 {
            self.sinks.drop_open(sense, 0.2);
        }
        let demand = self.sinks.demand(sense, HEADROOM);
        let pushed = demand.insatiable && activity > 0.0;
        self.sinks.blank_shorts(sense, pushed, demand);
        self.latch_shorts(sense, if checks { gates } else { Default::default() });

        drive.gates = self.sinks.gates(|index| gates[index]);
        drive.set = std::array::from_fn(|index| if self.sinks.in_service(index) { self.sinks.set[index] } else { 0.0 });
        drive.mean_duty = self.dimmer.fading_duty(sense.now);
        if demand.exists() && !sense.output.above(self.trip + AT_TRIP) {
            // FSYNC: a clock within a tenth of the free-running one takes over.
            let near =
                |hertz: &f64| [self.hertz, self.programmed_hertz].iter().any(|own| (hertz / own - 1.0).abs() < 0.115);
            let hertz = fsync.hertz().filter(near).unwrap_or(self.hertz);
            let top = self.soft_start_top;
            let ramp = Line { volts: top * self.soft_start.value(sense.now), slope: top * rate };
            drive.boost = Some(Boost {
                burst: if starting && !self.registers.internal_pwm() { pwmi } else { Wave::High },
                soft_start: starting.then_some(ramp),
                ..Boost::new(hertz, if pushed { self.trip } else { demand.volts.min(self.trip) }, self.rise)
            });
        }
    }

    /// Short-Circuit Protection, on the strings whose `gates` are given.
    fn latch_shorts(&mut self, sense: &mut Sense, gates: [Wave; MAX_STRINGS]) {
        let Some(ratio) = self.short_ratio else { return };
        let volts = ratio * self.vldo.min(sense.supply.volts - LDO_DROP);
        for index in self.sinks.channels() {
            let delay = if gates[index] == Wave::High { US } else { PULSED_SHORT_DELAY };
            let delay = self.fault.choose(ShortTripsLate, MS, delay);
            self.sinks.shorted[index] |= self.sinks.sees_short(sense, index, gates[index], volts, delay);
        }
    }
}
