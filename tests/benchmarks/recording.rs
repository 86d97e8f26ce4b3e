//! A logic analyser's VCD of a host that drives an SC5012. It shares no code with ledproof's own writer.
//!
//! PWMI runs at 20 kHz, with a new duty every 100 ms. Each millisecond has one transfer at 100 kHz: a write to a
//! register, and then its read-back.

use std::fs::{self, File};
use std::io::{BufWriter, Write};

use crate::Result;
use crate::tools::{ensure, ledproof, passed};

const ADDRESS: u8 = 0x2F;
const REGISTERS: [u8; 4] = [0x02, 0x04, 0x07, 0x08];
/// The identifier codes.
const SCL: char = '!';
const SDA: char = '"';
const PWMI: char = '#';
/// In microseconds.
const PERIOD: u64 = 50;
const BIT: u64 = 10;
/// In milliseconds.
const QUIET_START: u64 = 20;
const STEADY: u64 = 100;

#[derive(Clone, Copy)]
pub enum Timescale {
    Microsecond,
    Nanosecond,
}

#[derive(Clone, Copy)]
pub enum Length {
    Bytes(u64),
    Milliseconds(u64),
}

/// A file that is removed when this is dropped.
pub struct Recording {
    pub file: &'static str,
    pub milliseconds: u64,
    pub read_backs: u64,
    pub edges: u64,
}

impl Recording {
    pub fn write(file: &'static str, timescale: Timescale, length: Length) -> Result<Self> {
        let (unit, ticks) = match timescale {
            Timescale::Microsecond => ("us", 1),
            Timescale::Nanosecond => ("ns", 1000),
        };
        let mut out = BufWriter::new(File::create(file)?);
        writeln!(out, "$timescale 1 {unit} $end\n$scope module board $end")?;
        for (code, name) in [(SCL, "scl"), (SDA, "sda"), (PWMI, "pwmi"), ('%', "en")] {
            writeln!(out, "$var wire 1 {code} {name} $end")?;
        }
        writeln!(out, "$upscope $end\n$enddefinitions $end\n#0\n1{SCL}\n1{SDA}\n0{PWMI}\n0%\n#{}\n1%", 5000 * ticks)?;

        let mut recording = Self { file, milliseconds: QUIET_START, read_backs: 0, edges: 0 };
        let (mut random, mut bytes, mut high) = (fastrand::Rng::with_seed(1), 0, PERIOD / 2);
        while match length {
            Length::Bytes(most) => bytes < most,
            Length::Milliseconds(most) => recording.milliseconds < most,
        } {
            if recording.milliseconds.is_multiple_of(STEADY) {
                high = random.u64(15..45);
            }
            let edges = two_milliseconds(REGISTERS[random.usize(..REGISTERS.len())], random.u8(..), high);
            let mut text = Vec::new();
            for instant in edges.chunk_by(|a, b| a.0 == b.0) {
                writeln!(text, "#{}", (recording.milliseconds * 1000 + instant[0].0) * ticks)?;
                instant.iter().try_for_each(|(_, code, level)| writeln!(text, "{}{code}", u8::from(*level)))?;
            }
            out.write_all(&text)?;
            bytes += text.len() as u64;
            recording.milliseconds += 2;
            recording.read_backs += 1;
            recording.edges += edges.len() as u64;
        }
        out.flush()?;
        Ok(recording)
    }

    /// Runs `trace`, and checks that it judged the PWM and every read-back.
    pub fn trace(&self) -> Result {
        let report = passed(ledproof(&["trace", "sc5012", self.file, "--healthy"])?)?;
        for (rule, least) in [("register.readback", self.read_backs), ("pwm.frequency", 1)] {
            let exercised = report.rules.iter().find(|it| it.id == rule).map_or(0, |it| it.exercised);
            ensure(exercised >= least, format_args!("{rule} was put to the test {exercised} times, not {least}"))?;
        }
        Ok(())
    }
}

impl Drop for Recording {
    fn drop(&mut self) {
        _ = fs::remove_file(self.file);
    }
}

/// A time in microseconds, a line, and its new level.
type Edge = (u64, char, bool);

fn two_milliseconds(register: u8, value: u8, high: u64) -> Vec<Edge> {
    let mut bus = Bus { edges: Vec::new(), now: 107, sda: true };
    bus.message(&[ADDRESS << 1, register, value], true);
    bus.stop();
    bus.now = 1107;
    bus.message(&[ADDRESS << 1, register], true);
    bus.clock(true);
    bus.message(&[ADDRESS << 1 | 1, value], false);
    bus.stop();
    let mut edges = bus.edges;
    edges.extend((0..2000).step_by(PERIOD as usize).flat_map(|rise| [(rise, PWMI, true), (rise + high, PWMI, false)]));
    edges.sort_by_key(|edge| edge.0);
    edges
}

struct Bus {
    edges: Vec<Edge>,
    now: u64,
    sda: bool,
}

impl Bus {
    fn set_sda(&mut self, level: bool) {
        if std::mem::replace(&mut self.sda, level) != level {
            self.edges.push((self.now, SDA, level));
        }
    }

    fn clock(&mut self, level: bool) {
        self.edges.extend([(self.now, SCL, false), (self.now + BIT / 2, SCL, true)]);
        self.set_sda(level);
        self.now += BIT;
    }

    fn message(&mut self, bytes: &[u8], last_is_acknowledged: bool) {
        self.set_sda(false);
        self.now += BIT / 2;
        for (index, byte) in bytes.iter().enumerate() {
            (0..8).rev().for_each(|bit| self.clock(byte >> bit & 1 == 1));
            self.clock(index + 1 == bytes.len() && !last_is_acknowledged);
        }
    }

    fn stop(&mut self) {
        self.clock(false);
        self.set_sda(true);
    }
}
