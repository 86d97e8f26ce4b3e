//! A physical board, and the fixtures and instruments that reach it. `docs/rigs.md` describes the file.
//!
//! 1. `file` reads a rig file into its `wiring`, from which `limits` works out the steps that it may take.
//! 2. `plan` turns a case into actions, and the open `links` perform them on fixtures (`agent`, `linux`) and
//!    through `scpi`.
//! 3. One fixture stamps each action with its own clock. From those times `history` writes the case as it really
//!    went, and that is what the oracle judges. So a slow link can make a rule go unexercised, but not fail.
//! 4. The `tester` does 2 and 3 for any steps: those of a case, of the `self_check`, or of a search to `measure` the
//!    part.

mod action;
mod agent;
mod description;
mod device;
mod emulated;
mod error;
mod file;
mod fixture;
mod guard;
mod history;
mod host;
mod kind;
mod limits;
mod links;
mod linux;
mod measure;
mod plan;
mod port;
mod readings;
mod roles;
mod scpi;
mod self_check;
mod tester;
#[cfg(test)]
mod tests;
mod wiring;

use std::time::Duration;

pub use description::Rig;
use device::RigDevice;
pub(crate) use error::RigError;
#[doc(hidden)]
pub use host::Recorder;
use ledproof_spec::{Board, Error};
use links::Links;

use crate::device::traits::Device;
use crate::support::adapter_file::AdapterFile;

impl Rig {
    pub(crate) fn read(file: &AdapterFile) -> Result<Self, Error> {
        file::read(file)
    }

    pub(crate) fn open_device(&self, board: &Board, timeout: Duration) -> Result<impl Device + Send + use<>, RigError> {
        self.check_board(board)?;
        if self.is_host() {
            return Err(RigError::OtherRole("host"));
        }
        RigDevice::new(self, Links::open(self, timeout)?)
    }

    pub(crate) fn open_recorder(&self, board: &Board, timeout: Duration) -> Result<Recorder, RigError> {
        self.check_board(board)?;
        Recorder::open(self, self.host.as_ref().ok_or(RigError::OtherRole("device"))?, timeout)
    }

    /// Another board's steps could harm this one.
    fn check_board(&self, board: &Board) -> Result<(), RigError> {
        let circuit = |board: &Board| {
            Board { waivers: Default::default(), readings: Default::default(), ..board.clone() }.to_yaml()
        };
        if circuit(board) == circuit(self.board()) {
            return Ok(());
        }
        Err(RigError::OtherBoard { holds: self.board().name.clone(), asked: board.name.clone() })
    }
}
