//! All that a rig file says.

use ledproof_oracle::Model;
use ledproof_oracle::design::Design;
use ledproof_spec::Board;
use ledproof_spec::chip::Role;
use ledproof_spec::symbol::Reading;

use super::roles::{Emulation, HostRig};
use super::wiring::{Via, Wiring};
use crate::device::capabilities::Capabilities;

/// A rig file that has been read and checked. Nothing is open.
#[derive(Clone, Debug)]
pub struct Rig {
    pub(super) model: Model,
    pub(super) wiring: Wiring,
    pub(super) capabilities: Capabilities,
    pub(super) emulation: Option<Emulation>,
    pub(super) host: Option<HostRig>,
}

impl Rig {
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
        let lit = Design::new(self.board()).led_current().unwrap_or(0.0);
        let saturated = self.wiring.sensors.iter().filter(|sensor| {
            sensor.reading == Reading::Current && matches!(sensor.via, Via::Adc { full_scale, .. } if full_scale < lit)
        });
        let saturated =
            saturated.map(|sensor| format!("`{}` has a `full_scale` below a lit string's current", sensor.name));
        emulated.into_iter().chain(unpulsed).chain(saturated).collect()
    }
}
