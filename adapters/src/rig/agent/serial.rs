//! The agent on an Arduino Uno, behind a serial port.

use std::fmt::Write;
use std::time::Duration;

use super::{Agent, Transport, firmware};
use crate::host::mcu::Mcu;
use crate::rig::error::LinkError;
use crate::rig::port::Port;
use crate::support::build::LONGEST_BUILD;
use crate::support::error::AdapterError;
use crate::support::process::Tool;

const BAUD: u32 = 500_000;
const AVRDUDE: Tool = Tool { program: "avrdude", package: "avrdude" };
/// Opening the port resets an Uno, and its boot loader then listens for a while.
pub(in crate::rig) const BOOT_TIME: Duration = Duration::from_secs(2);

/// Writes the agent to the Uno's flash, through its boot loader.
pub(in crate::rig) fn flash(path: &str) -> Result<(), LinkError> {
    let elf = firmware(Mcu::Atmega328p)?;
    let mut command = AVRDUDE.command();
    command.current_dir(elf.parent().unwrap_or(&elf));
    command.args(["-c", "arduino", "-p", "m328p", "-b", "115200", "-D", "-U", "flash:w:agent.elf:e", "-P", path]);
    AVRDUDE.run(&mut command, LONGEST_BUILD).map_err(AdapterError::from)?;
    Ok(())
}

pub(in crate::rig) fn open(path: &str, boot_time: Duration, timeout: Duration) -> Result<Agent<Port>, LinkError> {
    let mut port = Port::serial(path, BAUD, timeout)?;
    port.discard_for(boot_time)?;
    Agent::greet(port, Mcu::Atmega328p, timeout)
}

impl Transport for Port {
    fn send(&mut self, frame: &[u8]) -> Result<(), LinkError> {
        let mut line = String::from(":");
        frame.iter().for_each(|byte| _ = write!(line, "{byte:02X}"));
        self.write((line + "\n").as_bytes())
    }

    fn receive(&mut self) -> Result<Option<Vec<u8>>, LinkError> {
        let byte = |digits: &[u8]| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        let frame = |line: String| line.strip_prefix(':')?.as_bytes().chunks(2).map(byte).collect::<Option<_>>();
        self.line()?.map(|line| frame(line).ok_or(LinkError::Corrupted)).transpose()
    }
}
