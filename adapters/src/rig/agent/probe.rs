//! The agent on an RP2040, behind a debug probe: it is loaded into RAM, and spoken to through a mailbox there.

use std::time::Duration;

use probe_rs::probe::DebugProbeSelector;
use probe_rs::probe::list::Lister;
use probe_rs::{MemoryInterface, Permissions, Session};

use super::codec::FRAME_BYTES;
use super::{Agent, Transport, firmware};
use crate::host::mcu::{Mcu, image};
use crate::rig::error::LinkError;
use crate::support::error::AdapterError;

// As `firmware/rp2040.ld` and `Mailbox` in `firmware/rp2040.c` lay them out.
const VECTORS: u64 = 0x2000_0000;
const REQUEST_LENGTH: u64 = 0x2001_0000;
const REPLY_LENGTH: u64 = REQUEST_LENGTH + 4;
const REQUEST: u64 = REQUEST_LENGTH + 8;
const REPLY: u64 = REQUEST + 256;

pub(in crate::rig) const HALT_TIME: Duration = Duration::from_millis(500);

/// An RP2040 as a debugger sees it.
pub(in crate::rig) trait Target: Send {
    /// Resets it, and holds it there.
    fn halt(&mut self) -> Result<(), probe_rs::Error>;

    /// Runs the program whose vector table is at this address.
    fn start(&mut self, vectors: u64) -> Result<(), probe_rs::Error>;

    fn memory(&mut self) -> Result<impl MemoryInterface, probe_rs::Error>;
}

impl Target for Session {
    fn halt(&mut self) -> Result<(), probe_rs::Error> {
        // Core 1 too, or it would go on with whatever it was running.
        [1, 0].into_iter().try_for_each(|core| self.core(core)?.reset_and_halt(HALT_TIME).map(drop))
    }

    fn start(&mut self, vectors: u64) -> Result<(), probe_rs::Error> {
        self.prepare_running_on_ram(vectors, 0)?;
        self.core(0)?.run()
    }

    fn memory(&mut self) -> Result<impl MemoryInterface, probe_rs::Error> {
        self.core(0)
    }
}

/// Opens the one probe that `selector` names. The chip is named too, so that probe-rs does not guess it.
pub(in crate::rig) fn attach(selector: &DebugProbeSelector, chip: &str) -> Result<Session, LinkError> {
    let probe = Lister::new().open(selector.clone()).map_err(LinkError::driver)?;
    probe.attach(chip, Permissions::new()).map_err(LinkError::driver)
}

pub(in crate::rig) fn open<T: Target>(mut target: T, timeout: Duration) -> Result<Agent<Mailbox<T>>, LinkError> {
    let image = image::read(&firmware(Mcu::Rp2040)?, Mcu::Rp2040).map_err(AdapterError::new)?;
    target.halt()?;
    let mut memory = target.memory()?;
    for segment in &image {
        let mut read_back = vec![0; segment.bytes.len()];
        memory.write(segment.address, &segment.bytes)?;
        memory.read(segment.address, &mut read_back)?;
        if read_back != segment.bytes {
            return Err(LinkError::Corrupted);
        }
    }
    memory.write_32(REQUEST_LENGTH, &[0, 0])?;
    memory.flush()?;
    drop(memory);
    target.start(VECTORS)?;
    Agent::greet(Mailbox(target), Mcu::Rp2040, timeout)
}

pub(in crate::rig) struct Mailbox<T>(T);

impl<T: Target> Transport for Mailbox<T> {
    fn send(&mut self, frame: &[u8]) -> Result<(), LinkError> {
        let mut memory = self.0.memory()?;
        let mut words = frame.to_vec();
        words.resize(frame.len().next_multiple_of(4), 0);
        memory.write_mem_32bit(REQUEST, &words)?;
        memory.write_32(REPLY_LENGTH, &[0])?;
        memory.write_32(REQUEST_LENGTH, &[frame.len() as u32])?;
        // A probe may hold writes back until it is told otherwise.
        Ok(memory.flush()?)
    }

    fn receive(&mut self) -> Result<Option<Vec<u8>>, LinkError> {
        let mut memory = self.0.memory()?;
        let length = match memory.read_word_32(REPLY_LENGTH)? as usize {
            0 => return Ok(None),
            length @ ..=FRAME_BYTES => length,
            _ => return Err(LinkError::Corrupted),
        };
        let mut frame = vec![0; length.next_multiple_of(4)];
        memory.read_mem_32bit(REPLY, &mut frame)?;
        frame.truncate(length);
        Ok(Some(frame))
    }
}

impl From<probe_rs::Error> for LinkError {
    fn from(error: probe_rs::Error) -> Self {
        Self::driver(error)
    }
}
