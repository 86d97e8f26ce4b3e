//! A physical board, and the fixtures and instruments that reach it. `docs/rigs.md` describes the file.
//!
//! 1. `file` reads a rig file into its `wiring`, from which `limits` works out the steps that it may take.
//! 2. `plan` turns a case into actions, and a `bench` performs them on fixtures (`agent`, `linux`) and through `scpi`.
//! 3. One fixture stamps each action with its own clock. From those times `history` writes the case as it really
//!    went, and that is what the oracle judges. So a slow link can make a rule go unexercised, but not fail.

mod agent;
mod bench;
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
mod linux;
mod measure;
mod plan;
mod port;
mod readings;
mod scpi;
mod self_check;
#[cfg(test)]
mod tests;
mod wiring;

use std::time::Duration;

use bench::Bench;
use device::RigDevice;
pub(crate) use error::RigError;
#[doc(hidden)]
pub use host::Recorder;
use ledproof_oracle::Model;
use ledproof_oracle::design::Design;
use ledproof_spec::chip::Role;
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Board, Error};
use wiring::Via;

use crate::device::capabilities::Capabilities;
use crate::device::traits::Device;
use crate::support::adapter_file::AdapterFile;

/// A rig file that has been read and checked. Nothing is open.
#[derive(Clone, Debug)]
pub struct Rig {
    model: Model,
    wiring: wiring::Wiring,
    capabilities: Capabilities,
    emulation: Option<emulated::Emulation>,
    host: Option<host::HostRig>,
}

impl Rig {
    pub(crate) fn read(file: &AdapterFile) -> Result<Self, Error> {
        file::read(file)
    }

    /// The one board that it holds.
    pub fn board(&self) -> &Board {
        self.model.board()
    }

    /// The steps that it may take: those that it can, within its own limits, the board's and the chip's.
    pub fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    /// Whether it tests the board's firmware, and not its chip.
    pub fn is_host(&self) -> bool {
        self.host.is_some()
    }

    /// What a reader of its report must know.
    #[doc(hidden)]
    pub fn notes(&self) -> Vec<String> {
        let emulated = self.emulation.as_ref().map(|_| "this rig is emulated: no real part was tested".to_owned());
        let is_unpulsed = |name| self.capabilities.pin(name).is_some_and(|pin| pin.pwm.is_none());
        let pins = self.wiring.pins.iter().filter(|(pin, _)| pin.role == Role::Dim && is_unpulsed(pin.name));
        let unpulsed = pins.map(|(pin, _)| format!("the rig makes no PWM on `{}`; a timer's pin would", pin.name));
        let lit = Design::new(self.board()).value("led_current").map_or(0.0, |value| value.spread.typ);
        let saturated = self.wiring.sensors.iter().filter(|sensor| {
            sensor.reading == Reading::Current && matches!(sensor.via, Via::Adc { full_scale, .. } if full_scale < lit)
        });
        let saturated =
            saturated.map(|sensor| format!("`{}` has a `full_scale` below a lit string's current", sensor.name));
        emulated.into_iter().chain(unpulsed).chain(saturated).collect()
    }

    pub(crate) fn open_device(&self, board: &Board, timeout: Duration) -> Result<impl Device + Send + use<>, RigError> {
        self.check_board(board)?;
        if self.is_host() {
            return Err(RigError::OtherRole("host"));
        }
        RigDevice::new(self, Bench::open(self, timeout)?)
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
