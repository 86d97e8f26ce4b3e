//! The I²C bus, byte by byte. What is written takes effect at the STOP.

use ledproof_oracle::{BusTiming, Nanos, Observation, Reply, Step, Transfer};
use ledproof_spec::Interval;

use super::{Bench, Happening};

/// Transfers that the chip does not acknowledge, as when there is noise on the bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nack {
    /// How many go through first.
    pub skip: u32,
    pub count: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Bus {
    open: Option<Open>,
    nack: Nack,
    injected: u64,
    last_address: Option<u8>,
}

#[derive(Clone, Debug)]
struct Open {
    began: Nanos,
    /// So far. It takes no time, since the bench's clock runs on while it lasts.
    transfer: Transfer,
    timing: BusTiming,
    acknowledged: bool,
}

/// A transfer with the clock that makes it last about this long.
fn lasting(step: Step, time: Nanos) -> Step {
    let Step::I2c(transfer) = step else { return step };
    let clocks = Transfer { bit: Nanos(1), ..transfer.clone() }.duration().0;
    Step::I2c(Transfer { bit: Nanos(time.0 / clocks), ..transfer })
}

impl Bench {
    /// Replaces any NACKs that are still to come.
    pub fn inject(&mut self, nack: Nack) {
        self.bus.nack = nack;
    }

    /// How many transfers have been refused on purpose.
    pub fn injected_nacks(&self) -> u64 {
        self.bus.injected
    }

    /// Of the latest transfer.
    pub fn last_address(&self) -> Option<u8> {
        self.bus.last_address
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
        self.bus.last_address = Some(address);
        let transfer = Transfer { address, write: Default::default(), read: 0, bit: Nanos::ZERO };
        let acknowledged = self.rehearse(&transfer).is_some() && !self.refuses();
        self.referee.begin_transfer();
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
        let step = Step::I2c(transfer);
        self.referee.end_transfer(began, &step, &timing);
        let before = (self.light(), self.part_due);
        let refused = || Some(Observation { reply: Some(Reply::Nack), ..Observation::default() });
        let seen = if acknowledged { self.apply(&step) } else { refused() };
        let lasted = self.now - began;
        self.note(began, || Happening::Step(lasting(step, lasted), seen));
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

    fn refuses(&mut self) -> bool {
        let Bus { nack, injected, .. } = &mut self.bus;
        let refuses = nack.skip == 0 && nack.count > 0;
        nack.skip = nack.skip.saturating_sub(1);
        nack.count -= u32::from(refuses);
        *injected += u64::from(refuses);
        refuses
    }
}
