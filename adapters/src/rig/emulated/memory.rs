//! The emulated RP2040, as probe-rs would show it.

use ledproof_oracle::Nanos;
use probe_rs::probe::DebugProbeError;
use probe_rs::{Error, MemoryInterface};

use super::shared::Shared;
use crate::rig::agent::probe::Target;
use crate::rig::roles::Mishap;

/// What a round trip over USB takes.
const LATENCY: Nanos = Nanos::millis(1);

/// Like a real probe, it holds writes back until a read or a flush.
struct Memory<'a> {
    shared: &'a Shared,
    held: Vec<(u64, Vec<u8>)>,
}

impl Target for Shared {
    fn halt(&mut self) -> Result<(), Error> {
        self.machine().tell("halt", [0; 0]);
        Ok(())
    }

    fn start(&mut self, vectors: u64) -> Result<(), Error> {
        self.machine().tell("start", [vectors]);
        Ok(())
    }

    fn memory(&mut self) -> Result<impl MemoryInterface, Error> {
        if self.machine().suffers(Mishap::CutLink) {
            return Err(DebugProbeError::Usb(std::io::ErrorKind::NotConnected.into()).into());
        }
        Ok(Memory { shared: self, held: Vec::new() })
    }
}

fn broken(cause: impl std::error::Error + Send + Sync + 'static) -> Error {
    DebugProbeError::Usb(std::io::Error::other(cause)).into()
}

macro_rules! words {
    ($($read:ident $write:ident $word:ty,)*) => {$(
        fn $read(&mut self, address: u64, data: &mut [$word]) -> Result<(), Error> {
            let mut bytes = vec![0; size_of_val(data)];
            self.read_8(address, &mut bytes)?;
            data.iter_mut().zip(bytes.as_chunks().0).for_each(|(word, bytes)| *word = <$word>::from_le_bytes(*bytes));
            Ok(())
        }

        fn $write(&mut self, address: u64, data: &[$word]) -> Result<(), Error> {
            self.write_8(address, &data.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>())
        }
    )*};
}

impl MemoryInterface for Memory<'_> {
    words! {
        read_16 write_16 u16,
        read_32 write_32 u32,
        read_64 write_64 u64,
    }

    fn read_8(&mut self, address: u64, data: &mut [u8]) -> Result<(), Error> {
        self.flush()?;
        let mut machine = self.shared.machine();
        let bytes = machine.peek(address, data.len()).map_err(broken)?;
        data.iter_mut().zip(bytes).for_each(|(byte, read)| *byte = read);
        if data.len() > size_of::<u32>() && machine.suffers(Mishap::CorruptReply) {
            machine.board.recover();
            data[data.len() / 2] ^= 1;
        }
        Ok(())
    }

    fn write_8(&mut self, address: u64, data: &[u8]) -> Result<(), Error> {
        self.held.push((address, data.to_vec()));
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Error> {
        let mut machine = self.shared.machine();
        for (address, bytes) in self.held.drain(..) {
            machine.tell(&format!("poke {address}"), bytes);
        }
        machine.run(LATENCY).map_err(broken)
    }

    fn supports_native_64bit_access(&mut self) -> bool {
        false
    }

    fn supports_8bit_transfers(&self) -> Result<bool, Error> {
        Ok(true)
    }
}
