//! Takes a case's steps: asks the host, disturbs the chip, and waits for the light to come to rest.

use ledproof_adapters::host::{Bench, Halt, Happening, Host, nanos};
use ledproof_oracle::Nanos;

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
}

impl Trial<'_> {
    pub fn take(&mut self, step: &HostStep) -> Result<(), Halt> {
        match step {
            HostStep::Ask(request) => {
                self.bench.note_request(*request);
                let answer = self.host.request(self.bench, *request)?;
                self.bench.note(Happening::Answered(answer));
                self.pass(PAUSE)?;
            }
            HostStep::Disturb { step, after } => self.bench.disturb(step.clone(), *after),
            HostStep::Nack(nack) => self.bench.inject(*nack),
            HostStep::Wait(time) => self.pass(*time)?,
            HostStep::Observe => {
                let is_settled = self.settle()?;
                self.bench.note_observation(is_settled);
            }
        }
        Ok(())
    }

    fn pass(&mut self, time: Nanos) -> Result<(), Halt> {
        let end = self.bench.now() + time;
        while self.host.claims().background && self.bench.now() < end {
            self.host.idle(self.bench, end.min(self.bench.now() + LONGEST_IDLE))?;
            self.bench.note(Happening::Idled);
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
            let end = start + if self.bench.is_calm() { patience } else { FAULT_WATCH };
            match self.bench.unsettled_for(quiet) {
                Nanos::ZERO => return Ok(true),
                _ if self.bench.now() >= end => return Ok(false),
                time => self.pass(time.min(end - self.bench.now()))?,
            }
        }
    }
}
