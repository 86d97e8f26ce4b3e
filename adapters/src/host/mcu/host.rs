//! An emulated MCU in step with the bench. `bridge/host.js` is the other end, and lists the lines.
//!
//! The emulator runs a slice of time and reports its edges in one batch. It stops early for what it needs an answer
//! to: an I²C address or a byte read, or an edge that may change the fault pin.

use std::fmt::Write;
use std::time::Duration;

use ledproof_oracle::{BusTiming, Nanos};
use ledproof_spec::text::printable;
use ledproof_spec::{Interval, UnknownName};

use super::bridge;
use super::file::{Link, McuAdapter};
use crate::host::bench::{Bench, Wire};
use crate::host::hal::{Answer, Claims, Request};
use crate::host::halt::{Halt, Hang};
use crate::host::traits::Host;
use crate::support::error::AdapterError;
use crate::support::process::Process;
use crate::support::time::nanos;

const SLICE: Nanos = Nanos::millis(20);
/// While an answer is awaited, or the firmware can read the fault pin.
const SHORT_SLICE: Nanos = Nanos::millis(2);
/// More of what the firmware prints than any answer needs.
const MOST_HEARD: usize = 4096;
const MOST_SHOWN: usize = 60;
/// avr8js makes an edge up to three cycles from its time, and a pulse has two.
const JITTER_CYCLES: f64 = 6.0;

#[derive(Debug, thiserror::Error)]
enum EmulatorError {
    #[error("the adapter file wires an {0}")]
    Pin(UnknownName),
    #[error("the adapter file wires the chip's `{0}` twice, or ties its fault output")]
    Wiring(String),
    #[error("the firmware sent {sent:?}, where the adapter file's `uart` awaits {awaited:?}")]
    NearMiss { sent: String, awaited: String },
    #[error("the emulator cannot go on: {}", printable(.0))]
    Unsupported(String),
    #[error("the emulator said `{}`, which makes no sense", printable(.0))]
    Garbage(String),
}

impl From<EmulatorError> for Halt {
    fn from(error: EmulatorError) -> Self {
        AdapterError::new(error).into()
    }
}

pub(crate) struct Emulator {
    adapter: McuAdapter,
    process: Process,
    /// Commands that go with the next `run`.
    commands: String,
    /// By the MCU's pin.
    outputs: Vec<(u8, Wire)>,
    /// The MCU's pin that reads the fault pin, and the level that it was last given.
    fault: Option<(u8, Option<bool>)>,
    /// Since the last request began, a byte a character.
    heard: String,
    answer: Option<Answer>,
}

impl Emulator {
    /// Builds the firmware if it has to, and starts an emulator on its image.
    pub fn open(adapter: McuAdapter, timeout: Duration) -> Result<Self, AdapterError> {
        let mut image = adapter.firmware.image(adapter.mcu, adapter.hertz)?;
        image.extend(adapter.boot_rom.clone());
        let process = bridge::spawn("host.js", adapter.mcu, adapter.hertz, &image, timeout)?;
        let (commands, heard) = Default::default();
        Ok(Self { adapter, process, commands, outputs: Vec::new(), fault: None, heard, answer: None })
    }

    /// Runs towards `until` for one slice. Returns how many bytes the UART has yet to take.
    fn run_slice(&mut self, bench: &mut Bench, until: Nanos) -> Result<usize, Halt> {
        let mut until = until.min(bench.now() + SLICE);
        if let Some((pin, given)) = &mut self.fault {
            until = until.min(bench.now() + SHORT_SLICE).min(bench.next_change());
            if given.replace(bench.fault_level()) != Some(bench.fault_level()) {
                _ = writeln!(self.commands, "input {pin} {}", u8::from(bench.fault_level()));
            }
        }
        _ = writeln!(self.commands, "run {}", until.max(bench.now() + Nanos(1)).0);
        self.process.write(std::mem::take(&mut self.commands));
        self.process.restart_timeout();
        loop {
            let line = self.process.read_line().map_err(AdapterError::from)?;
            let garbage = || EmulatorError::Garbage(line.clone());
            let (time, event) = line.split_once(' ').ok_or_else(garbage)?;
            let (verb, rest) = event.split_once(' ').unwrap_or((event, ""));
            bench.advance(Nanos(time.parse().map_err(|_| garbage())?));
            match verb {
                "paused" => return Ok(rest.parse().map_err(|_| garbage())?),
                "crash" => return Err(Halt::Crashed(rest.to_owned())),
                "unsupported" => return Err(EmulatorError::Unsupported(rest.to_owned()).into()),
                _ => self.follow(bench, verb, rest).ok_or_else(garbage)?,
            }
        }
    }

    fn follow(&mut self, bench: &mut Bench, verb: &str, rest: &str) -> Option<()> {
        let mut numbers = rest.split(' ').map_while(|word| word.parse::<f64>().ok());
        let mut next = || numbers.next();
        let wire = |pin: f64| self.outputs.iter().find(|(other, _)| *other == pin as u8).map(|(_, wire)| *wire);
        match verb {
            "set" => bench.set(wire(next()?)?, next()? != 0.0, jitter(self.adapter.hertz)),
            "pwm" => bench.pwm(wire(next()?)?, Nanos(next()? as u64), Nanos(next()? as u64)),
            "byte" => self.hear(next()? as u8),
            "start" => {
                let (address, reads) = (next()? as u8, next()? != 0.0);
                let [period, low, high] =
                    [next(), next(), next()].map(|time| time.map(|time| Interval::point(time / 1e9)));
                let acknowledged = bench.start(address, reads, BusTiming { period, low, high, ..BusTiming::default() });
                self.process.write(format!("{}\n", u8::from(acknowledged)));
            }
            "write" => bench.write(next()? as u8),
            "read" => self.process.write(format!("{}\n", bench.read())),
            "stop" => bench.stop(),
            _ => return None,
        }
        Some(())
    }

    fn hear(&mut self, byte: u8) {
        if self.heard.len() > 2 * MOST_HEARD {
            self.heard.drain(..self.heard.floor_char_boundary(MOST_HEARD));
        }
        self.heard.push(byte.into());
        self.answer = self.answer.or_else(|| self.adapter.uart.answer(&self.heard));
    }
}

impl Host for Emulator {
    fn claims(&self) -> &Claims {
        &self.adapter.claims
    }

    fn boot(&mut self, bench: &mut Bench) -> Result<(), Halt> {
        self.commands = format!("boot\nserial {}\n", self.adapter.uart.port);
        (self.outputs, self.fault) = (Vec::new(), None);
        let mut wired = Vec::new();
        for (name, link) in &self.adapter.pins {
            let wire = bench.wire(name).map_err(EmulatorError::Pin)?;
            match (wire, *link) {
                (Wire::Unconnected, _) => continue,
                (Wire::Input(_), Link::Mcu(pin)) if !wired.contains(&wire) => {
                    self.outputs.push((pin, wire));
                    _ = writeln!(self.commands, "watch {pin}");
                }
                (Wire::Input(_), Link::Tied { high }) if !wired.contains(&wire) => {
                    bench.pwm(wire, Nanos(1), Nanos(high.into()))
                }
                (Wire::Fault, Link::Mcu(pin)) if self.fault.is_none() => self.fault = Some((pin, None)),
                _ => return Err(EmulatorError::Wiring(name.clone()).into()),
            }
            wired.push(wire);
        }
        if let Some((scl, sda)) = self.adapter.bus {
            _ = writeln!(self.commands, "i2c {scl} {sda}");
        }
        self.idle(bench, self.adapter.startup.max(Nanos(1)))
    }

    fn request(&mut self, bench: &mut Bench, request: Request) -> Result<Answer, Halt> {
        let bytes: String = self.adapter.uart.bytes(request).iter().map(|byte| format!(" {byte}")).collect();
        _ = writeln!(self.commands, "send{bytes}");
        (self.heard, self.answer) = (String::new(), None);
        let limit = nanos(self.adapter.claims.longest_request);
        let deadline = bench.now() + limit;
        while bench.now() <= deadline {
            let unsent = self.run_slice(bench, bench.now() + SHORT_SLICE)?;
            if let (0, Some(answer)) =
                (unsent, self.answer.or((!self.adapter.uart.is_answered()).then_some(Answer::Done)))
            {
                return Ok(answer);
            }
        }
        let sent = self.heard[self.heard.floor_char_boundary(self.heard.len().saturating_sub(MOST_SHOWN))..].to_owned();
        Err(match self.adapter.uart.near_miss(&self.heard) {
            Some(awaited) => EmulatorError::NearMiss { sent, awaited: awaited.to_owned() }.into(),
            None if sent.is_empty() => Hang::Unanswered(limit).into(),
            None => Hang::Unheard(limit, sent).into(),
        })
    }

    fn idle(&mut self, bench: &mut Bench, until: Nanos) -> Result<(), Halt> {
        while bench.now() < until {
            self.run_slice(bench, until)?;
        }
        Ok(())
    }

    fn default_cases(&self) -> u64 {
        12
    }
}

/// How far a time between two edges that software made may be off.
fn jitter(hertz: f64) -> Nanos {
    Nanos::from_seconds(JITTER_CYCLES / hertz)
}
