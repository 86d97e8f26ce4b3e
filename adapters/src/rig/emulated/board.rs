//! The wires, switches and sensors between an emulated MCU and a simulated chip.

use std::fs::File;
use std::io::{self, Write};

use ledproof_oracle::{Drive, Nanos, Observation, Reply, Step, Transfer};

use super::chip::Chip;
use crate::device::sim;
use crate::rig::description::Rig;
use crate::rig::error::LinkError;
use crate::rig::fixture::Pin;
use crate::rig::roles::{Emulation, Mishap};
use crate::rig::wiring::{Driver, Line, Sensor, Switch, Via, Wiring};

/// How finely the chip's outputs are followed, how far ahead, and how far back after a pause.
const GRAIN: Nanos = Nanos::micros(2);
const AHEAD: Nanos = Nanos::micros(200);
const BACK: Nanos = Nanos::millis(1);
/// A `lit` input switches at this current.
const LIT_CURRENT: f64 = 1e-3;
/// More than any transfer reads.
const READ_AHEAD: usize = 16;

pub(super) struct Board {
    pub wiring: Wiring,
    emulation: Emulation,
    chip: Chip,
    log: Option<File>,
    /// What the supply would give, and whether its switch is closed.
    supply: (f64, bool),
    closed: Vec<bool>,
    /// Up to when the MCU has been told of its inputs.
    told_until: Nanos,
    /// The transfer in progress, and when it started.
    transfer: Option<(Nanos, Transfer)>,
    has_struck: bool,
}

impl Board {
    pub fn new(rig: &Rig, emulation: &Emulation) -> Result<Self, LinkError> {
        let (board, wiring) = (rig.board(), rig.wiring.clone());
        let simulator = emulation.fault.map_or_else(|| sim::simulator(board), |fault| sim::faulty(board, fault));
        let log =
            emulation.log.as_ref().map(|path| File::create(path).map_err(LinkError::opening(&path.to_string_lossy())));
        Ok(Self {
            chip: Chip::new(simulator.ok_or(LinkError::NoSimulator)?),
            log: log.transpose()?,
            supply: (if wiring.power.source.is_some() { 0.0 } else { board.supply.typ }, wiring.power.switch.is_none()),
            closed: vec![false; wiring.switches.len()],
            emulation: emulation.clone(),
            wiring,
            told_until: Nanos::ZERO,
            transfer: None,
            has_struck: false,
        })
    }

    pub fn has_log(&self) -> bool {
        self.log.is_some()
    }

    pub fn note(&mut self, at: Nanos, text: impl std::fmt::Display) -> io::Result<()> {
        self.log.as_mut().map_or(Ok(()), |log| log.write_all(format!("{at}: {text}\n").as_bytes()))
    }

    /// Whether `mishap` has happened by now.
    pub fn suffers(&mut self, at: Nanos, mishap: Mishap) -> bool {
        if self.emulation.mishap != Some(mishap) {
            return false;
        }
        if !self.has_struck && at >= self.emulation.after && is_lit(&self.chip.observe(at, Nanos::ZERO), 0) {
            self.has_struck = true;
            _ = self.note(at, "the mishap strikes");
        }
        self.has_struck
    }

    /// A corrupted reply is over once it has been sent.
    pub fn recover(&mut self) {
        self.emulation.mishap = None;
    }

    fn is_connected(&self, wire: &str) -> bool {
        !self.emulation.loose.iter().any(|loose| loose == wire)
    }

    fn apply(&mut self, at: Nanos, step: Step) -> io::Result<()> {
        self.told_until = self.told_until.min(at);
        if self.chip.apply(at, step.clone()) { self.note(at, step) } else { Ok(()) }
    }

    fn apply_supply(&mut self, at: Nanos) -> io::Result<()> {
        self.apply(at, Step::Supply { volts: if self.supply.1 { self.supply.0 } else { 0.0 }, ramp: Nanos::ZERO })
    }

    /// The MCU drives one of its pins.
    pub fn drive(&mut self, at: Nanos, pin: Pin, drive: Drive) -> io::Result<()> {
        let Some(line) = self.wiring.outputs().find(|line| line.pin == pin && self.is_connected(&line.name)) else {
            return Ok(());
        };
        let is_active = (drive != Drive::Low) != line.inverted;
        let input = self.wiring.pins.iter().find(|(_, driver)| matches!(driver, Driver::Line(line) if line.pin == pin));
        if let Some((input, _)) = input {
            return self.apply(at, Step::Pin(input.name, drive));
        }
        let Some(index) = self.wiring.switches.iter().position(|(_, line)| line.pin == pin) else {
            self.supply.1 = is_active;
            return self.apply_supply(at);
        };
        let switch: Switch = self.wiring.switches[index].0;
        if std::mem::replace(&mut self.closed[index], is_active) == is_active {
            Ok(())
        } else {
            self.apply(at, switch.step(is_active))
        }
    }

    pub fn set_source(&mut self, at: Nanos, source: usize, volts: f64) -> io::Result<()> {
        match self.wiring.pins.iter().find(|(_, driver)| matches!(driver, Driver::Source(index) if *index == source)) {
            Some((pin, _)) => {
                self.apply(at, Step::Pin(pin.name, if volts == 0.0 { Drive::Low } else { Drive::Volts(volts) }))
            }
            None => {
                self.supply.0 = volts;
                self.apply_supply(at)
            }
        }
    }

    /// What a sensor has across it at this moment.
    pub fn sense(&mut self, at: Nanos, sensor: &Sensor) -> f64 {
        let value = self.chip.observe(at, Nanos::ZERO).reading(sensor.reading, sensor.string);
        value.filter(|_| self.is_connected(&sensor.name)).map_or(0.0, |value| value.at(0.5))
    }

    pub fn adc_volts(&mut self, at: Nanos, wanted: u8) -> f64 {
        let sensor = self.wiring.sensors.iter().find_map(|sensor| match sensor.via {
            Via::Adc { channel, full_scale, .. } if channel == wanted => Some((sensor.clone(), full_scale)),
            _ => None,
        });
        sensor.map_or(0.0, |(sensor, full_scale)| self.sense(at, &sensor) / full_scale * self.wiring.kind(0).logic())
    }

    /// The levels of the MCU's inputs from a little before `at`, as times and masks, and until when they hold.
    pub fn inputs(&mut self, at: Nanos) -> (Vec<(Nanos, u32)>, Nanos) {
        let (mut time, mut changes) = (self.told_until.max(at - BACK).min(at), Vec::<(Nanos, u32)>::new());
        // With no edges to time, the level now is all that matters.
        (time, self.told_until) = if self.wiring.lit.is_empty() { (at, at + GRAIN) } else { (time, at + AHEAD) };
        while time < self.told_until {
            let seen = self.chip.observe(time, Nanos::ZERO);
            let level = |line: &Line, is_active: bool| u32::from(is_active != line.inverted) << line.pin;
            let lit = self
                .wiring
                .lit
                .iter()
                .map(|(string, line)| level(line, is_lit(&seen, *string) && self.is_connected(&line.name)));
            let is_released = seen.fault.is_none_or(|fault| fault.lo > 0.0);
            let fault =
                self.wiring.fault_pin.iter().map(|line| level(line, is_released || !self.is_connected(&line.name)));
            let levels = lit.chain(fault).sum();
            if changes.last().is_none_or(|(_, last)| *last != levels) {
                changes.push((time, levels));
            }
            time += GRAIN;
        }
        (changes, self.told_until)
    }

    /// A START and an address. Returns the bytes that a read would get, or `None` for a NACK.
    pub fn start(&mut self, at: Nanos, address: u8, bit: Nanos, reads: bool) -> Option<Vec<u8>> {
        let fresh = Transfer { address, write: Default::default(), read: 0, bit };
        let (started, transfer) = self.transfer.get_or_insert((at, fresh)).clone();
        // A transfer with no bytes would not tell whether the address is acknowledged.
        let ahead = Transfer { read: if reads { READ_AHEAD } else { 1 }, bit: Nanos(1), ..transfer };
        match self.chip.suppose(at.max(started), &Step::I2c(ahead)).reply.filter(|_| self.is_connected("i2c")) {
            Some(Reply::Ack(bytes)) => Some(bytes.to_vec()),
            _ => self.transfer.take().and(None),
        }
    }

    pub fn write(&mut self, byte: u8) {
        self.transfer.iter_mut().for_each(|(_, transfer)| transfer.write.push(byte));
    }

    pub fn read(&mut self) {
        self.transfer.iter_mut().for_each(|(_, transfer)| transfer.read += 1);
    }

    pub fn stop(&mut self) -> io::Result<()> {
        self.transfer.take().map_or(Ok(()), |(started, transfer)| self.apply(started, Step::I2c(transfer)))
    }
}

fn is_lit(seen: &Observation, string: usize) -> bool {
    seen.strings.get(string).and_then(|string| string.current).is_some_and(|current| current.lo > LIT_CURRENT)
}
