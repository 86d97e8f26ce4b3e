//! How things stand on the board, as far as a record has been read.

use ledproof_adapters::host::{Disturbances, Happening, Light};
use ledproof_oracle::{Drive, Model, Nanos, PinName};
use ledproof_spec::chip::Role;

#[derive(Default)]
pub(super) struct Scene {
    /// The light since the last observation, each value with the time from which it held.
    lights: Vec<(Nanos, Option<Light>)>,
    /// `None` if the chip has no fault pin, or the datasheet does not say.
    pub signals_fault: Option<bool>,
    pub disturbances: Disturbances,
    /// Of the latest transfer.
    pub last_address: Option<u8>,
    /// The pins that are anything but low.
    raised: Vec<PinName>,
}

impl Scene {
    pub fn take(&mut self, model: &Model, at: Nanos, happening: &Happening) {
        match *happening {
            Happening::Drove { pin, drive, .. } => {
                self.raised.retain(|other| *other != pin);
                self.raised.extend((drive != Drive::Low).then_some(pin));
            }
            Happening::TransferBegan { address, .. } => self.last_address = Some(address),
            Happening::TransferEnded(ref exchange) => self.last_address = Some(exchange.transfer.address),
            Happening::Disturbed(ref step) => self.disturbances.note(model.board(), step),
            Happening::Light(light) => self.lights.push((at, light)),
            Happening::LightUnknownSince(since) => {
                self.lights.retain(|(at, _)| *at < since);
                self.lights.push((since, None));
            }
            Happening::SignalsFault(signals_fault) => self.signals_fault = signals_fault,
            _ => {}
        }
    }

    /// `None` where the datasheet does not say what the light is.
    pub fn light(&self) -> Option<Light> {
        self.lights.last()?.1
    }

    /// The light from the last call up to `now`, each value with the time from which it held.
    pub fn take_lights(&mut self, now: Nanos) -> Vec<(Nanos, Option<Light>)> {
        let present = vec![(now, self.light())];
        std::mem::replace(&mut self.lights, present)
    }

    /// The enable and dimming pins that are held low.
    pub fn low_pins(&self, model: &Model) -> impl Iterator<Item = PinName> {
        let needed = model.inputs().iter().filter(|pin| matches!(pin.role, Role::Enable | Role::Dim));
        needed.map(|pin| pin.name).filter(|name| !self.raised.contains(name))
    }
}
