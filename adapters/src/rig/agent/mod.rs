//! An MCU that runs the firmware in `firmware/`, as a fixture.

mod codec;
pub(super) mod probe;
pub(super) mod serial;

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use codec::{FRAME_BYTES, Results, WRAPPING_BYTES};
use ledproof_oracle::Nanos;

use super::error::LinkError;
use super::fixture::{Done, Fixture, Operation};
use crate::host::mcu::Mcu;
use crate::support::build::{LONGEST_BUILD, built, unpack};
use crate::support::error::AdapterError;
use crate::support::process::Tool;

macro_rules! carried {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("firmware/", $name)))),*] };
}

const SOURCES: &[(&str, &str)] = carried!("port.h", "agent.c", "uno.c", "rp2040.c", "rp2040.ld");

/// Compiles the agent, unless the cache has it, and returns its ELF file.
pub(super) fn firmware(mcu: Mcu) -> Result<PathBuf, AdapterError> {
    let (compiler, arguments) = match mcu {
        Mcu::Atmega328p => (Tool { program: "avr-gcc", package: "gcc-avr avr-libc" }, "-mmcu=atmega328p uno.c"),
        Mcu::Rp2040 => (
            Tool { program: "arm-none-eabi-gcc", package: "gcc-arm-none-eabi" },
            "-mcpu=cortex-m0plus -mthumb -ffreestanding -nostdlib -T rp2040.ld rp2040.c -lgcc",
        ),
    };
    let arguments = format!("-std=gnu11 -O2 -o agent.elf agent.c {arguments}");
    let folder = built((SOURCES, &arguments), |folder| {
        unpack(folder, SOURCES)?;
        let arguments = arguments.split(' ').map(OsString::from);
        compiler.run(compiler.command().current_dir(folder).args(arguments), LONGEST_BUILD)?;
        Ok(())
    })?;
    Ok(folder.join("agent.elf"))
}

/// Carries whole frames.
pub(super) trait Transport: Send {
    fn send(&mut self, frame: &[u8]) -> Result<(), LinkError>;

    /// The next frame, or `None` if it has not come within a moment.
    fn receive(&mut self) -> Result<Option<Vec<u8>>, LinkError>;
}

pub(super) struct Agent<T> {
    transport: T,
    timeout: Duration,
    sequence: u8,
    /// The last time that it told, which wraps, and the same time unwrapped.
    clock: (u32, Nanos),
}

impl<T: Transport> Agent<T> {
    /// Makes sure that the other end is this version of the agent, on `mcu`.
    pub fn greet(transport: T, mcu: Mcu, timeout: Duration) -> Result<Self, LinkError> {
        let mut agent = Self { transport, timeout, sequence: 0, clock: (0, Nanos::ZERO) };
        let results = agent.exchange(&[codec::HELLO], Nanos::ZERO).map_err(|cause| LinkError::NoAgent(cause.into()))?;
        let [.., version, found] = Results(&results).take::<10>()?;
        if (version, found) != (codec::VERSION, if mcu == Mcu::Atmega328p { 1 } else { 2 }) {
            return Err(LinkError::NoAgent(LinkError::OtherAgent { version, mcu: found }.into()));
        }
        Ok(agent)
    }

    fn exchange(&mut self, body: &[u8], busy: Nanos) -> Result<Vec<u8>, LinkError> {
        self.sequence = self.sequence.wrapping_add(1);
        self.transport.send(&codec::wrap(self.sequence, body))?;
        let (sent, patience) = (Instant::now(), self.timeout.saturating_add(Duration::from_nanos(busy.0)));
        while sent.elapsed() < patience {
            if let Some(frame) = self.transport.receive()?
                && let Some(results) = codec::unwrap(self.sequence, &frame)?
            {
                return Ok(results.to_vec());
            }
        }
        Err(LinkError::Silent(self.timeout))
    }

    fn unwrapped(&mut self, told: u32) -> Nanos {
        self.clock = (told, self.clock.1 + Nanos::micros(told.wrapping_sub(self.clock.0).into()));
        self.clock.1
    }
}

impl<T: Transport> Fixture for Agent<T> {
    fn room(&self, operations: &[Operation]) -> usize {
        let (mut request, mut reply) = (WRAPPING_BYTES, WRAPPING_BYTES);
        let fits = |operation: &&Operation| {
            request += codec::encode(operation).len();
            reply += codec::result_bytes(operation);
            request.max(reply) <= FRAME_BYTES
        };
        operations.iter().take_while(fits).count().max(1)
    }

    fn run(&mut self, operations: &[Operation]) -> Result<Vec<Done>, LinkError> {
        let body: Vec<u8> = operations.iter().flat_map(codec::encode).collect();
        let results = self.exchange(&body, operations.iter().fold(Nanos::ZERO, |sum, it| sum + it.duration()))?;
        let results = &mut Results(&results);
        let done = |operation| {
            let (from, to) = (self.unwrapped(results.time()?), self.unwrapped(results.time()?));
            Ok(Done { from, to, found: results.found(operation)? })
        };
        operations.iter().map(done).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives these results, in turn, to whatever is asked.
    struct Canned(Vec<Vec<u8>>, u8);

    impl Transport for Canned {
        fn send(&mut self, frame: &[u8]) -> Result<(), LinkError> {
            self.1 = frame[0];
            Ok(())
        }

        fn receive(&mut self) -> Result<Option<Vec<u8>>, LinkError> {
            Ok(Some(codec::wrap(self.1, &[&[0], &self.0.remove(0)[..]].concat())))
        }
    }

    fn greet(hello: [u8; 2], then: Vec<u8>) -> Result<Agent<Canned>, LinkError> {
        Agent::greet(Canned(vec![[&[0; 8][..], &hello].concat(), then], 0), Mcu::Rp2040, Duration::from_secs(10))
    }

    #[test]
    fn an_agent_of_another_version_or_mcu_is_refused() {
        assert!(greet([1, 2], Vec::new()).is_ok());
        assert!([[2, 2], [1, 1]].iter().all(|hello| matches!(greet(*hello, Vec::new()), Err(LinkError::NoAgent(_)))));
    }

    #[test]
    fn time_runs_on_when_the_agents_clock_wraps() {
        let mut agent = greet([1, 2], [u32::MAX - 9, 20].map(u32::to_le_bytes).concat()).unwrap();
        let done = agent.run(&[Operation::STAMP]).unwrap();
        assert_eq!(done[0].to - done[0].from, Nanos::micros(30));
    }
}
