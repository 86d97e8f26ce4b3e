//! The chip's side of the I²C bus: the transfer under way, and those that it is to refuse.

use ledproof_oracle::{BusTiming, Nanos, Transfer};

/// Transfers that the chip does not acknowledge, as when there is noise on the bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Nack {
    /// How many go through first.
    pub skip: u32,
    pub count: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct BusPort {
    pub open: Option<Open>,
    pub nack: Nack,
}

#[derive(Clone, Debug)]
pub(super) struct Open {
    pub began: Nanos,
    /// So far. It takes no time, since the bench's clock runs on while it lasts.
    pub transfer: Transfer,
    pub timing: BusTiming,
    pub acknowledged: bool,
}

impl BusPort {
    /// Counts a transfer that the chip would acknowledge, and tells whether it is to be refused.
    pub fn spoils_next(&mut self) -> bool {
        let spoils = self.nack.skip == 0 && self.nack.count > 0;
        self.nack.skip = self.nack.skip.saturating_sub(1);
        self.nack.count -= u32::from(spoils);
        spoils
    }
}
