//! Semtech SC5012: four sinks, an I²C target and a PWM generator with phase shift and fading.

mod dimming;
mod fade;
mod part;
mod pins;
mod registers;

use ledproof_oracle::{Nanos, Reply, Transfer};
use ledproof_spec::Board;

use super::bench::Bench;
use super::blocks::{CLIMB, Comparator, Detector, Timer, blend};
use super::harness::{Chip, Outputs, Package, chooses};
use super::signal::{Signal, Wave};
use super::sinks::Light;
use super::strings::Set;
use super::tolerance::Draw;
use dimming::Dimming;
use part::{Part, Quirk, STRING_CHECK};
use pins::{EN, FSYNC, PINS, PWMI, SYNC, VCC};
use registers::{Control, Registers};

const SHORT_DELAY: Nanos = Nanos::micros(1);
const QUIESCENT_CURRENT: f64 = 2e-3;
/// With only the reference and the oscillator running. The datasheet gives no figure.
const SUSPEND_CURRENT: f64 = 0.5e-3;
/// How many periods of a blinking PWMI are played at each end of a long wait. Those between are all alike.
const BLINKS_PLAYED: u64 = 32;

pub(super) struct Sc5012 {
    part: Part,
    /// `None` in shutdown and suspend, which lose the registers and the latches.
    active: Option<Active>,
}

struct Active {
    since: Nanos,
    registers: Registers,
    dimming: Dimming,
    /// The dimming wave as of the last update.
    gate: Signal,
    stage: Stage,
    /// The strings that the check found in use.
    used: Set,
    open: Set,
    shorted: Set,
    overheated: bool,
    overvoltage: bool,
    thermal: Comparator,
    supply_overvoltage: Comparator,
    climb: Timer,
    short_detector: Detector,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Hot,
    Checking {
        until: Nanos,
    },
    /// `left` is the on-time still needed as of `at`.
    SoftStart {
        left: Nanos,
        at: Nanos,
    },
    Running,
}

impl Chip for Sc5012 {
    const FAULTS: &[&str] = part::FAULTS;

    fn package(board: &Board) -> Package {
        let pins = if chooses(board, "bias", "external") { PINS } else { &PINS[..VCC] };
        Package { supply: 48.0, pins, sinks: 4, i2c: true }
    }

    fn new(board: &Board, draw: &mut Draw, fault: Option<&str>) -> Option<Self> {
        let mut part = Part::draw(board, draw)?;
        part.seed(fault.unwrap_or_default());
        Some(Self { part, active: None })
    }

    fn threshold(&self, pin: usize, high: bool) -> f64 {
        match pin {
            EN => self.part.enable_threshold,
            VCC => self.part.vcc_uvlo.threshold(high),
            _ => self.part.logic_threshold,
        }
    }

    fn update(&mut self, bench: &Bench) {
        let part = &mut self.part;
        if !bench.is_high(EN) {
            // The regulator is off, so it has to pass its rising thresholds again.
            part.vldo_uvlo.sense(0.0);
            part.vcc_uvlo.sense(0.0);
            self.active = None;
            return;
        }
        let vldo_good = part.vldo_uvlo.sense_supply(bench, part.dropout);
        let vcc_good =
            if part.external_bias { bench.is_high(VCC) } else { part.vcc_uvlo.sense_supply(bench, part.dropout) };
        if vldo_good && vcc_good {
            self.active.get_or_insert_with(|| Active::new(part, bench.now)).update(part, bench);
        } else {
            self.active = None;
        }
    }

    fn skip(&mut self, bench: &Bench, end: Nanos) -> Nanos {
        let played = bench.pins[PWMI].wave.pulses().map(|pulses| Nanos(pulses.period.0.saturating_mul(BLINKS_PLAYED)));
        let past_blinks = played
            .filter(|&played| Dimming::blinks(bench) && bench.now > bench.step_start + played)
            .map_or(bench.now, |played| end - played);
        bench.last_fall(EN, end).max(bench.last_fall(VCC, end)).max(past_blinks)
    }

    fn read(&self, bench: &Bench) -> Outputs {
        if let Some(active) = &self.active {
            return active.read(&self.part, bench);
        }
        let suspended = bench.pins[EN].wave.is_high(bench.now);
        Outputs {
            strings: bench.read_strings(|_| Light::DARK),
            vout: bench.output(0.0),
            fault_released: Some(true),
            supply_current: if suspended { SUSPEND_CURRENT } else { self.part.shutdown_current(bench.supply()) },
            switching: 0.0,
        }
    }

    fn transfer(&mut self, bench: &Bench, transfer: &Transfer) -> Reply {
        // A chip that woke in mid-transfer missed the START.
        let Some(active) = self.active.as_mut().filter(|active| active.since <= bench.step_start) else {
            return Reply::Nack;
        };
        let status = active.status(&self.part, bench);
        active.registers.transfer(&self.part.layout, transfer, status)
    }
}

impl Active {
    fn new(part: &Part, now: Nanos) -> Self {
        Self {
            since: now,
            registers: Registers::new(&part.layout),
            dimming: Dimming::new(now),
            gate: Signal::default(),
            stage: Stage::Checking { until: now + STRING_CHECK },
            used: Set::EMPTY,
            open: Set::EMPTY,
            shorted: Set::EMPTY,
            overheated: false,
            overvoltage: false,
            thermal: part.thermal,
            supply_overvoltage: part.ovp,
            climb: Timer::default(),
            short_detector: Detector::default(),
        }
    }

    fn update(&mut self, part: &Part, bench: &Bench) {
        self.dimming.update(part, &self.registers, bench);
        let before = self.gate.wave;
        self.gate.follow(self.dimming.wave(&self.registers, bench), bench.now);
        self.sequence(part, bench, before);
        self.protect(part, bench);
    }

    /// Start-Up and Thermal Shutdown. `before` is what has gated the sinks since the last update.
    fn sequence(&mut self, part: &Part, bench: &Bench, before: Wave) {
        let now = bench.now;
        if self.thermal.sense(bench.temperature) {
            (self.stage, self.overheated) = (Stage::Hot, true);
        } else if self.stage == Stage::Hot {
            self.stage = Stage::Checking { until: now + STRING_CHECK };
            self.overheated &= !part.has(Quirk::ThermalFlagNotLatched);
        }
        if let Stage::Checking { until } = self.stage
            && bench.due(until)
        {
            let unused = if part.has(Quirk::NoUnusedCheck) { Set::EMPTY } else { bench.strings.grounded() };
            self.used = bench.strings.all().without(unused);
            self.stage = Stage::SoftStart { left: part.soft_start, at: now };
        }
        // The soft start stands still while the PWM is low.
        if let Stage::SoftStart { left, at } = self.stage {
            let left = left - before.high_time(at, now);
            if left == Nanos::ZERO {
                self.stage = Stage::Running;
            } else {
                self.stage = Stage::SoftStart { left, at: now };
                bench.wake_at(self.gate.wave.accumulates(now, left));
                self.dimming.sample_fade(bench);
            }
        }
    }

    /// Table 3.
    fn protect(&mut self, part: &Part, bench: &Bench) {
        if part.has(Quirk::ShortNotLatched) {
            self.shorted = bench.overdriven(self.shorted, self.regulated(part, bench), self.short_trip(part, bench));
        }
        let watched = if self.stage == Stage::Running && !bench.overload { self.driven() } else { Set::EMPTY };
        let checked = self.registers.is_set(Control::FltEn) || part.has(Quirk::IgnoresFaultEnable);

        let mut runaway = bench.strings.demand(watched, part.headroom) > part.ovp.rising;
        let mut at_limit =
            self.climb.expired(bench, runaway, |since| self.gate.holds(true, Nanos::ZERO, since + CLIMB));
        if runaway {
            self.dimming.watch_width(&self.registers, bench, Nanos(1));
        }
        if at_limit && checked {
            self.open.add(bench.strings.starved(watched, part.ovp.rising, part.open_threshold));
            runaway = bench.strings.demand(watched.without(self.open), part.headroom) > part.ovp.rising;
            at_limit = self.climb.expired(bench, runaway, |since| since);
        }
        self.overvoltage = self.supply_overvoltage.sense_supply(bench, 0.0) && !bench.overload || at_limit;

        // The other strings outlive an open one, so the climb to the limit cannot count as a short on them.
        let watched = if checked && !runaway { watched.without(self.open) } else { Set::EMPTY };
        let suspects = bench.overdriven(watched, self.regulated(part, bench), self.short_trip(part, bench));
        if !suspects.is_empty() {
            self.dimming.watch_width(&self.registers, bench, part.short_blanking);
        }
        let found = self.short_detector.confirm_gated(bench, suspects, &self.gate, part.short_blanking, SHORT_DELAY);
        self.shorted.add(found);
    }

    fn short_trip(&self, part: &Part, bench: &Bench) -> f64 {
        part.short_gain * part.vldo.min(bench.supply() - part.dropout)
    }

    fn driven(&self) -> Set {
        match self.stage {
            Stage::Hot | Stage::Checking { .. } => Set::EMPTY,
            Stage::SoftStart { .. } | Stage::Running => self.used.without(self.open).without(self.shorted),
        }
    }

    fn regulated(&self, part: &Part, bench: &Bench) -> f64 {
        bench.strings.demand(self.driven(), part.headroom).min(part.ovp.rising)
    }

    fn is_faulted(&self) -> bool {
        self.overvoltage || self.overheated || !self.open.is_empty() || !self.shorted.is_empty()
    }

    /// The Fault Status register.
    fn status(&self, part: &Part, bench: &Bench) -> u8 {
        let mut bits = [
            self.clock(bench, FSYNC).is_some(),
            self.dimming.locked,
            !self.shorted.is_empty(),
            !self.open.is_empty(),
            self.clock(bench, SYNC).is_some(),
            self.overheated,
            self.overvoltage,
            self.is_faulted(),
        ];
        if part.has(Quirk::StatusBitsSwapped) {
            bits.swap(2, 3);
        }
        bits.into_iter().fold(0, |byte, bit| byte << 1 | u8::from(bit))
    }

    /// The frequency on a pin, once a whole period of it has been seen.
    fn clock(&self, bench: &Bench, pin: usize) -> Option<f64> {
        let pin = &bench.pins[pin];
        let seen = bench.now - pin.since.max(self.since);
        pin.wave.pulses().filter(|pulses| seen >= pulses.period).map(|pulses| pulses.frequency)
    }

    fn read(&self, part: &Part, bench: &Bench) -> Outputs {
        let wave = self.dimming.wave(&self.registers, bench);
        let mut aim = self.regulated(part, bench);
        if let Stage::SoftStart { left, at } = self.stage {
            let left = left - self.gate.wave.high_time(at, bench.now);
            aim = blend(bench.supply(), aim, 1.0 - left.seconds() / part.soft_start.seconds());
        }
        let vout = bench.output(aim);

        let shifted = self.stage == Stage::Running
            && self.registers.is_set(Control::IntPwm)
            && self.registers.is_set(Control::PhaseShift)
            && !part.has(Quirk::NoPhaseShift);
        let light = |string| Light {
            current: part.full_scale(string, bench.temperature) * self.registers.analog_level(),
            wave,
            phase: if shifted { self.used.slot(string) } else { 0.0 },
        };

        let switches = !self.driven().is_empty() && bench.saw_high(wave) && vout <= part.ovp.rising;
        let external = self.clock(bench, FSYNC).filter(|clock| (clock / part.frequency - 1.0).abs() < part.fsync_range);
        Outputs {
            strings: bench.read_sinks(self.driven(), vout, light),
            vout,
            fault_released: Some(!self.is_faulted() || part.has(Quirk::OpenLeavesFaultPin) && !self.open.is_empty()),
            supply_current: QUIESCENT_CURRENT,
            switching: if switches { external.unwrap_or(part.frequency) } else { 0.0 },
        }
    }
}
