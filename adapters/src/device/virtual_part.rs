//! The spec itself as a device, for a chip that has no simulator.

use ledproof_oracle::{Case, Corner, Model, Nanos, Observation, Part};
use ledproof_spec::Interval;

use super::capabilities::{Capabilities, FaultSwitches, PinAbility};
use super::traits::Device;
use crate::support::error::AdapterError;

/// Mixed corners are folded onto this many, so that each part is compiled once.
const MIXED_CORNERS: u32 = 13;

/// A [`Part`] at each case's corner. A string on which the spec is silent reads as dark.
///
/// Testing it against its own spec shows that the rules agree with each other and can be exercised. It cannot show
/// that they agree with the datasheet.
#[derive(Clone, Debug)]
pub struct VirtualPart {
    model: Model,
    capabilities: Capabilities,
    parts: Vec<(Corner, Part)>,
    darkens: bool,
}

impl VirtualPart {
    /// A device that takes every step, at any voltage and temperature. It compiles a part for a corner when a case
    /// first asks for that corner.
    pub fn new(model: &Model) -> Self {
        let strings: Vec<usize> = (0..model.board().leds.strings).collect();
        let pin = |name| PinAbility { name, pwm: Some(Nanos(2)), volts: Some(Interval::ALL) };
        let capabilities = Capabilities {
            supply: Some(Interval::POSITIVE),
            supply_ramps: true,
            temperature: Some(Interval::ALL),
            pins: model.inputs().iter().map(|input| pin(input.name)).collect(),
            i2c: model.spec().i2c.as_ref().map(|_| Nanos(1)),
            faults: FaultSwitches {
                open: strings.clone(),
                short: strings.clone(),
                short_leds: None,
                ground: strings,
                overload: true,
            },
            ..Capabilities::default()
        };
        Self { model: model.clone(), capabilities, parts: Vec::new(), darkens: true }
    }

    /// A string on which the spec is silent has no readings, rather than dark ones.
    #[must_use]
    pub fn silent_strings(self) -> Self {
        Self { darkens: false, ..self }
    }
}

impl Device for VirtualPart {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let corner =
            if let Corner::Mixed(seed) = case.corner { Corner::Mixed(seed % MIXED_CORNERS) } else { case.corner };
        let known = self.parts.iter().position(|(other, _)| *other == corner);
        let index = known.unwrap_or(self.parts.len());
        if known.is_none() {
            self.parts.push((corner, Part::new(&self.model, corner).map_err(AdapterError::new)?));
        }
        let part = &mut self.parts[index].1;
        part.reset();
        let mut seen: Vec<Observation> = case.steps.iter().filter_map(|step| part.apply(step)).collect();
        for string in seen.iter_mut().flat_map(|observation| &mut observation.strings) {
            if self.darkens && string.current.is_none() && string.duty.is_none() {
                (string.current, string.duty) = (Some(Interval::ZERO), Some(Interval::ZERO));
            }
        }
        Ok(seen)
    }
}
