//! Takes a case's steps: asks the host, disturbs the chip, and waits for the light to come to rest.

use ledproof_adapters::host::{Bench, Halt, Host, nanos};
use ledproof_oracle::Nanos;

use super::contract::{Contract, is_calm};
use crate::contract_rules::Rule;
use crate::host_step::HostStep;

/// After each request. Two requests at one instant would make a pulse that no firmware is to blame for.
const PAUSE: Nanos = Nanos::millis(1);
/// A chip with a fault may hiccup for ever, so it is watched only for this long.
const FAULT_WATCH: Nanos = Nanos::millis(100);
/// How long the chip is given to come to rest, where no firmware has to be run meanwhile.
const SLOWEST_CHIP: Nanos = Nanos::millis(600_000);
/// The most that a host's main loop is run for at one go.
const LONGEST_IDLE: Nanos = Nanos::millis(100);

/// One case under way.
pub(super) struct Trial<'a> {
    pub host: &'a mut dyn Host,
    pub bench: &'a mut Bench,
    pub contract: Contract<'a>,
    /// The host has broken a rule of the datasheet.
    pub is_excused: bool,
}

impl Trial<'_> {
    pub fn take(&mut self, step: &HostStep) -> Result<(), Halt> {
        match step {
            HostStep::Ask(request) => {
                let signalled = self.contract.before_request(self.bench);
                self.bench.note_request();
                let answer = self.host.request(self.bench, *request)?;
                self.contract.outcomes.extend([(Rule::Crash, None), (Rule::Hang, None)]);
                self.contract.answered(self.bench, *request, answer, signalled);
                self.pass(PAUSE)?;
            }
            HostStep::Disturb { step, after } => self.bench.disturb(step.clone(), *after),
            HostStep::Nack(nack) => self.bench.inject(*nack),
            HostStep::Wait(time) => self.pass(*time)?,
            HostStep::Observe => {
                let is_settled = self.settle()?;
                let is_excused = self.is_excused || self.bench.has_violations();
                self.contract.observed(self.bench, is_settled, is_excused);
            }
        }
        Ok(())
    }

    fn pass(&mut self, time: Nanos) -> Result<(), Halt> {
        let end = self.bench.now() + time;
        while self.host.claims().background && self.bench.now() < end {
            self.host.idle(self.bench, end.min(self.bench.now() + LONGEST_IDLE))?;
            self.contract.outcomes.push((Rule::Crash, None));
        }
        self.bench.advance(end);
        Ok(())
    }

    /// Returns whether all came to rest in time.
    fn settle(&mut self) -> Result<bool, Halt> {
        let claims = self.host.claims();
        let quiet = claims.background.then(|| nanos(claims.settle));
        let patience = if claims.background { nanos(claims.longest_request) } else { SLOWEST_CHIP };
        let mut start = self.bench.now();
        loop {
            start = start.max(self.bench.last_disturbance());
            let end = start + if is_calm(self.bench) { patience } else { FAULT_WATCH };
            match self.bench.unsettled_for(quiet) {
                Nanos::ZERO => return Ok(true),
                _ if self.bench.now() >= end => return Ok(false),
                time => self.pass(time.min(end - self.bench.now()))?,
            }
        }
    }
}
