//! The I²C controller.

use std::rc::Rc;

use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};

use super::port::Port;

/// A transfer takes its time on the wire. Its only error is an address that is not acknowledged.
#[derive(Clone)]
pub struct I2c {
    pub(super) port: Rc<dyn Port>,
    pub(super) bit: u64,
}

impl i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

impl i2c::I2c for I2c {
    /// Neighbouring operations of one kind are one run of bytes, as embedded-hal demands.
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        assert!(address < 0x80, "{address:#04X} is not a 7-bit address");
        for run in operations.chunk_by_mut(|a, b| !matches!((a, b), (Operation::Read(_), Operation::Write(_)))) {
            let (mut write, mut read) = (Vec::new(), Vec::new());
            for operation in run.iter() {
                match operation {
                    Operation::Write(bytes) => write.extend_from_slice(bytes),
                    Operation::Read(buffer) => read.extend_from_slice(buffer),
                }
            }
            if !self.port.transfer(address, self.bit, &write, &mut read) {
                return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
            }
            let mut read = read.into_iter();
            for operation in run {
                if let Operation::Read(buffer) = operation {
                    buffer.iter_mut().zip(&mut read).for_each(|(place, byte)| *place = byte);
                }
            }
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        i2c::I2c::transaction(self, address, operations)
    }
}
