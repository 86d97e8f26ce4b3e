//! A rig with no hardware: the real agent on an emulated MCU, wired as the rig file says to a simulated chip.
//!
//! The rest of the rig reaches it as it would the real thing: over a pseudo-terminal, through probe-rs's
//! `MemoryInterface`, and with SCPI on loopback. The MCU's time passes only while it is being spoken to.

mod board;
mod chip;
mod instrument;
mod machine;
mod memory;
mod shared;
mod terminal;

use std::thread::JoinHandle;
use std::time::Duration;

use machine::Machine;
use shared::Shared;

use super::agent::{probe, serial};
use super::description::Rig;
use super::error::{LinkError, RigError};
use super::fixture::Fixture;
use super::kind::Kind;
use super::roles::Emulation;
use super::wiring::{Address, Wiring};

pub(super) struct Emulator {
    shared: Shared,
    /// The pseudo-terminal of an Uno.
    terminal: Option<String>,
    threads: Vec<JoinHandle<()>>,
}

impl Emulator {
    /// Also puts the address of each emulated instrument into `wiring`.
    pub fn start(rig: &Rig, emulation: &Emulation, wiring: &mut Wiring) -> Result<Self, RigError> {
        let name = &rig.wiring.fixtures[0].name;
        let machine = Machine::start(rig, emulation).map_err(|cause| cause.on(name))?;
        let shared = Shared::new(machine);
        let mut emulator = Self { shared, terminal: None, threads: Vec::new() };
        for (index, link) in wiring.instruments.iter_mut().enumerate() {
            let (address, thread) =
                instrument::serve(emulator.shared.clone(), index).map_err(|cause| cause.on(&link.name))?;
            link.address = Address::Tcp(address);
            emulator.threads.push(thread);
        }
        if rig.wiring.kind(0) == Kind::Uno {
            let (path, thread) = terminal::serve(emulator.shared.clone()).map_err(|cause| cause.on(name))?;
            emulator.terminal = Some(path);
            emulator.threads.push(thread);
        }
        Ok(emulator)
    }

    /// The emulator's own failure, if that is what broke the link.
    pub fn failure(&self) -> Option<LinkError> {
        self.shared.machine().failure.take()
    }

    pub fn fixture(&self, timeout: Duration) -> Result<Box<dyn Fixture>, LinkError> {
        Ok(match &self.terminal {
            Some(path) => {
                Box::new(serial::open(path, Duration::ZERO, timeout).map_err(|cause| self.failure().unwrap_or(cause))?)
            }
            None => Box::new(probe::open(self.shared.clone(), timeout)?),
        })
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        self.shared.end();
        self.threads.drain(..).for_each(|thread| _ = thread.join());
        _ = self.shared.machine().run_on_alone();
    }
}
