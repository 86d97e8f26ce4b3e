//! The I²C bus, byte by byte. What is written takes effect at the STOP.

use ledproof_oracle::{BusTiming, Nanos, Reply, Step, Transfer};
use ledproof_spec::Interval;

use super::port::{Nack, Open};
use super::state::{Bench, ROUNDING};
use crate::host::record::{Exchange, Happening};

/// A transfer with the clock that makes it last about this long.
fn lasting(transfer: Transfer, time: Nanos) -> Transfer {
    let clocked = Transfer { bit: Nanos(1), ..transfer };
    Transfer { bit: Nanos(time.0 / clocked.duration().0), ..clocked }
}

impl Bench {
    /// Replaces any NACKs that are still to come.
    pub fn inject(&mut self, nack: Nack) {
        self.bus.nack = nack;
    }

    /// A whole transfer, with the time that it takes. Returns the bytes read, or `None` for a NACK.
    pub fn transfer(&mut self, transfer: &Transfer) -> Option<Vec<u8>> {
        let began = self.now;
        let timing = BusTiming { period: Some(Interval::point(transfer.bit.seconds())), ..BusTiming::default() };
        let acknowledged = self.start(transfer.address, false, timing);
        // The rules judge what the host meant to send, even if it was cut short.
        transfer.write.iter().for_each(|byte| self.write(*byte));
        let address_only = Transfer { write: Default::default(), read: 0, ..transfer.clone() };
        self.advance(began + if acknowledged { transfer.duration() } else { address_only.duration() });
        let read = (0..transfer.read).map(|_| self.read()).collect();
        self.stop();
        acknowledged.then_some(read)
    }

    /// A START or repeated START, and the address. Returns whether that was acknowledged.
    pub(crate) fn start(&mut self, address: u8, reads: bool, timing: BusTiming) -> bool {
        let continues =
            |open: &Open| reads && open.acknowledged && open.transfer.address == address && open.transfer.read == 0;
        if self.bus.open.as_ref().is_some_and(continues) {
            return true;
        }
        self.stop();
        self.start_timers();
        let transfer = Transfer { address, write: Default::default(), read: 0, bit: Nanos::ZERO };
        let is_heard = self.rehearse(&transfer).is_some();
        let is_spoiled = is_heard && self.bus.spoils_next();
        let acknowledged = is_heard && !is_spoiled;
        self.note(Happening::TransferBegan { address, is_spoiled });
        self.bus.open = Some(Open { began: self.now, transfer, timing, acknowledged });
        acknowledged
    }

    pub(crate) fn write(&mut self, byte: u8) {
        if let Some(open) = &mut self.bus.open {
            open.transfer.write.push(byte);
        }
    }

    /// A chip that has stopped listening leaves SDA high.
    pub(crate) fn read(&mut self) -> u8 {
        let so_far = self.bus.open.as_mut().and_then(|open| {
            open.transfer.read += 1;
            open.acknowledged.then(|| open.transfer.clone())
        });
        so_far.and_then(|transfer| self.rehearse(&transfer)?).unwrap_or(u8::MAX)
    }

    pub(crate) fn stop(&mut self) {
        let Some(Open { began, transfer, timing, acknowledged }) = self.bus.open.take() else { return };
        let before = (self.light(), self.part_due);
        let seen = if acknowledged { self.apply(&Step::I2c(transfer.clone())) } else { None };
        let reply = seen.and_then(|seen| seen.reply).unwrap_or(Reply::Nack);
        let transfer = lasting(transfer, self.now - began);
        self.note(Happening::TransferEnded(Box::new(Exchange { transfer, reply, timing, jitter: ROUNDING })));
        if acknowledged {
            self.look();
            // Polling a status register, or writing a value again, leaves the light at rest.
            if before != (self.light(), self.part_due) {
                self.stirred = self.now;
            }
        }
    }

    /// What the part would do, without doing it: `None` for a NACK, or else the last byte read.
    fn rehearse(&mut self, transfer: &Transfer) -> Option<Option<u8>> {
        self.catch_up();
        match self.part.answer(transfer) {
            Reply::Ack(bytes) => Some(bytes.last().copied()),
            Reply::Nack | Reply::Undefined => None,
        }
    }
}
