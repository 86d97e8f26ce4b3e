//! The emulated MCU, which runs in `mcu/bridge/rig.js`, and its board.

use std::fmt::Write;
use std::time::Duration;

use ledproof_oracle::{Drive, Nanos};

use super::board::Board;
use crate::host::mcu::{Mcu, bridge, image};
use crate::rig::agent::firmware;
use crate::rig::description::Rig;
use crate::rig::error::LinkError;
use crate::rig::roles::{Emulation, Mishap};
use crate::support::error::AdapterError;
use crate::support::process::Process;
use crate::support::time::nanos;

/// For one run of the emulator, on a machine that may be busy.
const TIMEOUT: Duration = Duration::from_secs(120);
/// The stack pointer and the reset vector, which the emulator wants to see before the probe has loaded anything.
const VECTOR_BYTES: usize = 8;
const BYTES_A_LINE: usize = 512;

pub(super) struct Machine {
    pub board: Board,
    pub now: Nanos,
    process: Process,
    /// What its UART has sent.
    pub sent: Vec<u8>,
    /// Why its pseudo-terminal was closed.
    pub failure: Option<LinkError>,
}

impl Machine {
    pub fn start(rig: &Rig, emulation: &Emulation) -> Result<Self, LinkError> {
        let (wiring, board) = (&rig.wiring, Board::new(rig, emulation)?);
        let (kind, mcu) = (wiring.kind(0), wiring.kind(0).mcu().ok_or(LinkError::Unable)?);
        let mut image = image::read(&firmware(mcu)?, mcu).map_err(AdapterError::new)?;
        if mcu == Mcu::Rp2040 {
            image.iter_mut().for_each(|segment| segment.bytes.truncate(VECTOR_BYTES));
        }
        let mut process = bridge::spawn("rig.js", mcu, kind.hertz() as f64, &image, TIMEOUT)?;
        let mut lines = String::new();
        wiring.outputs().for_each(|line| _ = writeln!(lines, "output {} {}", line.pin, u8::from(line.inverted)));
        wiring
            .lit
            .iter()
            .map(|(_, line)| line)
            .chain(&wiring.fault_pin)
            .for_each(|line| _ = writeln!(lines, "input {}", line.pin));
        wiring.bus.and(kind.bus_pins()).iter().for_each(|[scl, sda]| _ = writeln!(lines, "i2c {scl} {sda}"));
        process.write(lines);
        let mut machine = Self { board, now: Nanos::ZERO, process, sent: Vec::new(), failure: None };
        // Node must have started before anything waits for the MCU.
        machine.run(if mcu == Mcu::Rp2040 { Nanos::ZERO } else { Nanos::millis(1) })?;
        Ok(machine)
    }

    pub fn suffers(&mut self, mishap: Mishap) -> bool {
        self.board.suffers(self.now, mishap)
    }

    /// Queues a command that has no answer.
    pub fn tell(&mut self, command: &str, numbers: impl IntoIterator<Item = impl std::fmt::Display>) {
        self.process
            .write(numbers.into_iter().fold(command.to_owned(), |line, number| format!("{line} {number}")) + "\n");
    }

    /// Runs it for `time`, or until its UART has sent a line.
    pub fn run(&mut self, time: Nanos) -> Result<(), LinkError> {
        self.tell("run", [(self.now + time).0]);
        self.serve().map(drop)
    }

    pub fn peek(&mut self, address: u64, length: usize) -> Result<Vec<u8>, LinkError> {
        let mut bytes = Vec::new();
        for offset in (0..length).step_by(BYTES_A_LINE) {
            self.tell("peek", [address + offset as u64, BYTES_A_LINE.min(length - offset) as u64]);
            bytes.extend(self.serve()?.into_iter().map(|byte| byte as u8));
        }
        Ok(bytes)
    }

    /// Lets the agent notice that nobody is there any more, if anyone will read what it does.
    pub fn run_on_alone(&mut self) -> Result<(), LinkError> {
        if self.board.has_log() {
            self.board.note(self.now, "ledproof has gone")?;
            let end = self.now + nanos(self.board.wiring.quiet) + Nanos::millis(500);
            while self.now < end {
                self.run(end - self.now)?;
            }
        }
        Ok(())
    }

    /// Deals with events until the command is done, and returns the numbers that came with that.
    fn serve(&mut self) -> Result<Vec<u64>, LinkError> {
        loop {
            self.process.restart_timeout();
            let line = self.process.read_line().map_err(AdapterError::from)?;
            let mut words = line.split(' ');
            let verb = words.next().unwrap_or_default();
            let numbers: Vec<u64> = words.map_while(|word| word.parse().ok()).collect();
            let Some((at, numbers)) = numbers.split_first() else { return Err(LinkError::Corrupted) };
            let (at, board) = (Nanos(*at), &mut self.board);
            self.now = at;
            match (verb, numbers) {
                ("done", _) => return Ok(numbers.to_vec()),
                ("set", &[pin, level]) => {
                    board.drive(at, pin as u16, if level == 0 { Drive::Low } else { Drive::High })?
                }
                ("pwm", &[pin, period, high]) => {
                    board.drive(at, pin as u16, Drive::Pwm { period: Nanos(period), high: Nanos(high) })?
                }
                ("byte", &[byte]) => self.sent.push(byte as u8),
                ("write", &[byte]) => board.write(byte as u8),
                ("read", []) => board.read(),
                ("stop", []) => board.stop()?,
                ("start", &[address, reads, bit]) => match board.start(at, address as u8, Nanos(bit), reads != 0) {
                    Some(bytes) => self.tell("ack", bytes),
                    None => self.tell("nack", [0; 0]),
                },
                ("adc", &[channel]) => {
                    let volts = board.adc_volts(at, channel as u8);
                    self.tell("volts", [volts]);
                }
                ("inputs", []) => {
                    let (changes, until) = board.inputs(at);
                    self.tell(
                        "levels",
                        [until.0].into_iter().chain(changes.into_iter().flat_map(|(at, levels)| [at.0, levels.into()])),
                    );
                }
                _ => return Err(LinkError::Corrupted),
            }
        }
    }
}
