//! A driver's calls to its peripherals, with the limits that end an endless loop.

use ledproof_oracle::{Nanos, Transfer};

use super::bench::{Bench, Wire};
use super::hal::Claims;
use super::halt::{Halt, Hang};
use crate::support::error::AdapterError;
use crate::support::time::nanos;

/// For one request. A call that needs an answer counts for [`DEAR`], since a process waits for it.
const MOST_CALLS: u32 = 2_000_000;
const DEAR: u32 = 40;
const READ_TIME: Nanos = Nanos::micros(1);
/// A loop that only reads a pin slows to half its pace after each run of this many, down to about 1 ms a turn.
const READS_A_PACE: u32 = 16;
const MOST_HALVINGS: u32 = 10;

#[derive(Debug, thiserror::Error)]
enum Misuse {
    #[error("the driver uses an {0}")]
    Pin(ledproof_spec::UnknownName),
    #[error("the driver reads `{0}`, which is an input of the chip; only the fault pin can be read")]
    ReadsInput(String),
    #[error("the driver drives `{0}`, which is the chip's fault output")]
    DrivesOutput(String),
}

/// The calls made for one request.
#[derive(Debug)]
pub(super) struct Calls {
    limit: Nanos,
    deadline: Nanos,
    spent: u32,
    reads_in_a_row: u32,
}

impl Calls {
    /// For work that should be over by `due`.
    pub fn new(claims: &Claims, due: Nanos) -> Self {
        let limit = nanos(claims.longest_request);
        Self { limit, deadline: due + limit, spent: 0, reads_in_a_row: 0 }
    }

    pub fn set(&mut self, bench: &mut Bench, pin: &str, high: bool) -> Result<(), Halt> {
        bench.set(output(bench, pin)?, high, Nanos::ZERO);
        self.spend(bench, 1)
    }

    pub fn pwm(&mut self, bench: &mut Bench, pin: &str, period: Nanos, high: Nanos) -> Result<(), Halt> {
        bench.pwm(output(bench, pin)?, period, high);
        self.spend(bench, 1)
    }

    pub fn get(&mut self, bench: &mut Bench, pin: &str) -> Result<bool, Halt> {
        if let Wire::Input(_) = wire(bench, pin)? {
            return Err(AdapterError::new(Misuse::ReadsInput(pin.to_owned())).into());
        }
        let reads = self.reads_in_a_row;
        bench.advance(bench.now() + Nanos(READ_TIME.0 << (reads / READS_A_PACE).min(MOST_HALVINGS)));
        self.spend(bench, DEAR)?;
        self.reads_in_a_row = reads + 1;
        Ok(bench.fault_level())
    }

    pub fn transfer(&mut self, bench: &mut Bench, transfer: &Transfer) -> Result<Option<Vec<u8>>, Halt> {
        let read = bench.transfer(transfer);
        self.spend(bench, DEAR).map(|()| read)
    }

    pub fn delay(&mut self, bench: &mut Bench, time: Nanos) -> Result<(), Halt> {
        bench.advance((bench.now() + time).min(self.deadline + Nanos(1)));
        self.spend(bench, 1)
    }

    fn spend(&mut self, bench: &Bench, cost: u32) -> Result<(), Halt> {
        (self.spent, self.reads_in_a_row) = (self.spent.saturating_add(cost), 0);
        match self.spent {
            _ if bench.now() > self.deadline => Err(Hang::Unanswered(self.limit).into()),
            MOST_CALLS.. => Err(Hang::Busy.into()),
            _ => Ok(()),
        }
    }
}

fn wire(bench: &Bench, pin: &str) -> Result<Wire, AdapterError> {
    bench.wire(pin).map_err(|unknown| AdapterError::new(Misuse::Pin(unknown)))
}

fn output(bench: &Bench, pin: &str) -> Result<Wire, AdapterError> {
    match wire(bench, pin)? {
        Wire::Fault => Err(AdapterError::new(Misuse::DrivesOutput(pin.to_owned()))),
        wire => Ok(wire),
    }
}
