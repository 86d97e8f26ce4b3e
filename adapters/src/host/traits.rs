//! What every kind of host does.

use ledproof_oracle::Nanos;

use super::bench::Bench;
use super::hal::{Answer, Claims, Request};
use super::halt::Halt;

/// Firmware that drives a chip.
pub trait Host {
    fn claims(&self) -> &Claims;

    /// Starts the firmware afresh, on a bench that has just been reset. This also follows a [`Halt`].
    fn boot(&mut self, bench: &mut Bench) -> Result<(), Halt>;

    /// Asks for one of the things that it [takes](Claims::takes), and runs it until it has answered.
    fn request(&mut self, bench: &mut Bench, request: Request) -> Result<Answer, Halt>;

    /// Runs it until the bench's clock shows `until` or later. Only for a host that claims [`Claims::background`].
    fn idle(&mut self, bench: &mut Bench, until: Nanos) -> Result<(), Halt>;

    /// How many random cases make a default run.
    fn default_cases(&self) -> u64;
}
