//! Semtech SC5012: four sinks, an I²C target and a PWM generator with phase shift and fading.

mod dimming;
mod fade;
mod part;
mod pins;
mod registers;

use ledproof_oracle::{Nanos, Reply, Transfer};
use ledproof_spec::Board;

use super::blocks::{CLIMB, Comparator, Detector, Timer, blend};
use super::glitch::GlitchTimer;
use super::harness::{Chip, Outputs, Package, chooses};
use super::signal::{Signal, Wave};
use super::sinks::Light;
use super::strings::Set;
use super::surroundings::Surroundings;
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
    /// Since when a string has asked for more than the overvoltage limit.
    runaway_since: Option<Nanos>,
    glitch: GlitchTimer,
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

    fn update(&mut self, outside: &Surroundings) {
        let part = &mut self.part;
        if !outside.is_high(EN) {
            // The regulator is off, so it has to pass its rising thresholds again.
            part.vldo_uvlo.sense(0.0);
            part.vcc_uvlo.sense(0.0);
            self.active = None;
            return;
        }
        let vldo_good = part.vldo_uvlo.sense_supply(outside, part.dropout);
        let vcc_good =
            if part.external_bias { outside.is_high(VCC) } else { part.vcc_uvlo.sense_supply(outside, part.dropout) };
        if vldo_good && vcc_good {
            self.active.get_or_insert_with(|| Active::new(part, outside.now)).update(part, outside);
        } else {
            self.active = None;
        }
    }

    fn skip(&mut self, outside: &Surroundings, end: Nanos) -> Nanos {
        let played =
            outside.pins[PWMI].wave.pulses().map(|pulses| Nanos(pulses.period.0.saturating_mul(BLINKS_PLAYED)));
        let past_blinks = played
            .filter(|&played| Dimming::blinks(outside) && outside.now > outside.step_start + played)
            .map_or(outside.now, |played| end - played);
        outside.last_fall(EN, end).max(outside.last_fall(VCC, end)).max(past_blinks)
    }

    fn read(&self, outside: &Surroundings) -> Outputs {
        if let Some(active) = &self.active {
            return active.read(&self.part, outside);
        }
        let suspended = outside.pins[EN].wave.is_high(outside.now);
        Outputs {
            strings: outside.read_strings(|_| Light::DARK),
            vout: outside.output(if self.part.has(Quirk::PumpsInShutdown) { self.part.ovp.rising } else { 0.0 }),
            fault_released: Some(true),
            supply_current: if suspended { SUSPEND_CURRENT } else { self.part.shutdown_current(outside.supply()) },
            switching: 0.0,
        }
    }

    fn transfer(&mut self, outside: &Surroundings, transfer: &Transfer) -> Reply {
        // A chip that woke in mid-transfer missed the START.
        let Some(active) = self.active.as_mut().filter(|active| active.since <= outside.step_start) else {
            return Reply::Nack;
        };
        let status = active.status(&self.part, outside);
        let glitches = matches!(
            self.part.quirk,
            Some(
                Quirk::OvershootAtWrite | Quirk::CurrentSpikeAtWrite | Quirk::DropoutAtWrite | Quirk::FaultPulseAtWrite
            )
        );
        active.glitch.update(outside, glitches && transfer.write.len() > 1);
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
            runaway_since: None,
            glitch: GlitchTimer::default(),
        }
    }

    fn update(&mut self, part: &Part, outside: &Surroundings) {
        self.dimming.update(part, &self.registers, outside);
        let before = self.gate.wave;
        self.gate.follow(self.dimming.wave(&self.registers, outside), outside.now);
        let was_running = self.stage == Stage::Running;
        self.sequence(part, outside, before);
        self.protect(part, outside);
        let overshoots = part.has(Quirk::OvershootAtStart) && !was_running && self.stage == Stage::Running;
        self.glitch.update(outside, overshoots || part.has(Quirk::FlashAtEnable) && outside.now == self.since);
    }

    /// Start-Up and Thermal Shutdown. `before` is what has gated the sinks since the last update.
    fn sequence(&mut self, part: &Part, outside: &Surroundings, before: Wave) {
        let now = outside.now;
        if self.thermal.sense(outside.temperature) {
            (self.stage, self.overheated) = (Stage::Hot, true);
        } else if self.stage == Stage::Hot {
            self.stage = Stage::Checking { until: now + STRING_CHECK };
            self.overheated &= !part.has(Quirk::ThermalFlagNotLatched);
        }
        if let Stage::Checking { until } = self.stage
            && outside.due(until)
        {
            let unused = if part.has(Quirk::NoUnusedCheck) { Set::EMPTY } else { outside.strings.grounded() };
            self.used = outside.strings.all().without(unused);
            self.stage = Stage::SoftStart { left: part.soft_start, at: now };
        }
        // The soft start stands still while the PWM is low.
        if let Stage::SoftStart { left, at } = self.stage {
            let left = left - before.high_time(at, now);
            if left == Nanos::ZERO {
                self.stage = Stage::Running;
            } else {
                self.stage = Stage::SoftStart { left, at: now };
                outside.wake_at(self.gate.wave.accumulates(now, left));
                self.dimming.sample_fade(outside);
            }
        }
    }

    /// Table 3.
    fn protect(&mut self, part: &Part, outside: &Surroundings) {
        if part.has(Quirk::ShortNotLatched) {
            self.shorted =
                outside.overdriven(self.shorted, self.regulated(part, outside), self.short_trip(part, outside));
        }
        let watched = if self.stage == Stage::Running && !outside.overload { self.driven() } else { Set::EMPTY };
        let checked = self.registers.is_set(Control::FltEn) || part.has(Quirk::IgnoresFaultEnable);

        let mut runaway = outside.strings.demand(watched, part.headroom) > part.ovp.rising;
        // With the strings off nothing asks for voltage, so the output falls back.
        let is_gated = self.gate.wave != Wave::Low;
        let mut at_limit =
            self.climb.expired(outside, runaway && is_gated, |since| self.gate.holds(true, Nanos::ZERO, since + CLIMB));
        if runaway {
            self.dimming.watch_width(&self.registers, outside, Nanos(1));
        }
        if at_limit && checked {
            self.open.add(outside.strings.starved(watched, part.ovp.rising, part.open_threshold));
            runaway = outside.strings.demand(watched.without(self.open), part.headroom) > part.ovp.rising;
            at_limit = self.climb.expired(outside, runaway, |since| since);
        }
        self.runaway_since = (runaway && is_gated).then(|| self.runaway_since.unwrap_or(outside.now));
        self.overvoltage = self.supply_overvoltage.sense_supply(outside, 0.0) && !outside.overload || at_limit;

        // The other strings outlive an open one, so the climb to the limit cannot count as a short on them.
        let watched = if checked && !runaway { watched.without(self.open) } else { Set::EMPTY };
        let suspects = outside.overdriven(watched, self.regulated(part, outside), self.short_trip(part, outside));
        if !suspects.is_empty() {
            self.dimming.watch_width(&self.registers, outside, part.short_blanking);
        }
        let found = self.short_detector.confirm_gated(outside, suspects, &self.gate, part.short_blanking, SHORT_DELAY);
        self.shorted.add(found);
    }

    fn short_trip(&self, part: &Part, outside: &Surroundings) -> f64 {
        part.short_gain * part.vldo.min(outside.supply() - part.dropout)
    }

    fn driven(&self) -> Set {
        match self.stage {
            Stage::Hot | Stage::Checking { .. } => Set::EMPTY,
            Stage::SoftStart { .. } | Stage::Running => self.used.without(self.open).without(self.shorted),
        }
    }

    fn regulated(&self, part: &Part, outside: &Surroundings) -> f64 {
        outside.strings.demand(self.driven(), part.headroom).min(part.ovp.rising)
    }

    fn is_faulted(&self) -> bool {
        self.overvoltage || self.overheated || !self.open.is_empty() || !self.shorted.is_empty()
    }

    /// The Fault Status register.
    fn status(&self, part: &Part, outside: &Surroundings) -> u8 {
        let mut bits = [
            self.clock(outside, FSYNC).is_some(),
            self.dimming.locked,
            !self.shorted.is_empty(),
            !self.open.is_empty(),
            self.clock(outside, SYNC).is_some(),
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
    fn clock(&self, outside: &Surroundings, pin: usize) -> Option<f64> {
        let pin = &outside.pins[pin];
        let seen = outside.now - pin.since.max(self.since);
        pin.wave.pulses().filter(|pulses| seen >= pulses.period).map(|pulses| pulses.frequency)
    }

    /// What the converter makes of the output: it climbs through the soft start, and to the limit for an open string.
    fn aim(&self, part: &Part, outside: &Surroundings) -> f64 {
        let driven = self.driven();
        let intact = driven.without(outside.strings.starved(driven, part.ovp.rising, 0.0));
        let mut aim = outside.strings.demand(intact, part.headroom).min(part.ovp.rising);
        if let Some(since) = self.runaway_since.filter(|_| !part.has(Quirk::OpenFoundEarly) || self.overvoltage) {
            aim = blend(aim, part.ovp.rising, (outside.now - since).seconds() / CLIMB.seconds());
        }
        if let Stage::SoftStart { left, at } = self.stage {
            let left = left - self.gate.wave.high_time(at, outside.now);
            aim = blend(outside.supply(), aim, 1.0 - left.seconds() / part.soft_start.seconds());
        }
        aim
    }

    fn read(&self, part: &Part, outside: &Surroundings) -> Outputs {
        let glitches = |quirk| part.has(quirk) && self.glitch.is_on(outside);
        let wave = self.dimming.wave(&self.registers, outside);
        let overshoots = glitches(Quirk::OvershootAtStart) || glitches(Quirk::OvershootAtWrite);
        let vout = outside.output(if overshoots { part.ovp.rising } else { self.aim(part, outside) });

        let shifted = self.stage == Stage::Running
            && self.registers.is_set(Control::IntPwm)
            && self.registers.is_set(Control::PhaseShift)
            && !part.has(Quirk::NoPhaseShift);
        let slots = if part.has(Quirk::UnusedStringKeepsSlot) { outside.strings.all() } else { self.used };
        let level = if glitches(Quirk::CurrentSpikeAtWrite) { 1.0 } else { self.registers.analog_level() };
        let light = |string| Light {
            current: part.full_scale(string, outside.temperature) * level,
            wave,
            phase: if shifted { slots.slot(string) } else { 0.0 },
        };

        let strings = if glitches(Quirk::FlashAtEnable) {
            outside.read_strings(|string| Light { wave: Wave::High, ..light(string) })
        } else {
            outside.read_sinks(if glitches(Quirk::DropoutAtWrite) { Set::EMPTY } else { self.driven() }, vout, light)
        };

        let has_load = !self.driven().is_empty() || part.has(Quirk::NoLatchOff) && self.stage == Stage::Running;
        let is_gated = outside.saw_high(wave) || part.has(Quirk::SwitchesInStandby);
        let switches = has_load && is_gated && vout <= part.ovp.rising;
        let pulls_fault = self.is_faulted() || glitches(Quirk::FaultPulseAtWrite);
        let external =
            self.clock(outside, FSYNC).filter(|clock| (clock / part.frequency - 1.0).abs() < part.fsync_range);
        Outputs {
            strings,
            vout,
            fault_released: Some(!pulls_fault || part.has(Quirk::OpenLeavesFaultPin) && !self.open.is_empty()),
            supply_current: QUIESCENT_CURRENT,
            switching: if switches { external.unwrap_or(part.frequency) } else { 0.0 },
        }
    }
}
