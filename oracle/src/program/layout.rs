//! Where each input and each piece of state sits among the leaves of the expression graph.

use ledproof_spec::symbol::{PinLevel, PinMeasure, TransferMeasure};

use super::deps::Deps;
use super::graph::Id;

#[derive(Clone, Copy, Debug)]
pub(crate) enum PinSlot {
    Level(PinLevel),
    Measure(PinMeasure),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum StringSlot {
    Open,
    Grounded,
    Shorted,
}

/// How many there are of each kind of leaf. Their ids follow from that.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub pins: usize,
    pub strings: usize,
    pub machines: usize,
    pub fields: usize,
    pub ramps: usize,
}

impl Layout {
    pub const VIN: Id = Id(0);
    pub const SLEW: Id = Id(1);
    pub const TEMPERATURE: Id = Id(2);
    pub const OVERLOAD: Id = Id(3);
    pub const WINDOW: Id = Id(4);
    const TRANSFER: usize = 5;
    const TRANSFER_SLOTS: usize = TransferMeasure::BusFree as usize + 1;
    const PINS: usize = Self::TRANSFER + Self::TRANSFER_SLOTS;
    const LEVELS: usize = PinLevel::Pwm as usize + 1;
    const PIN_SLOTS: usize = Self::LEVELS + PinMeasure::Voltage as usize + 1;
    const STRING_SLOTS: usize = StringSlot::Shorted as usize + 1;

    pub fn transfer(measure: TransferMeasure) -> Id {
        Id::new(Self::TRANSFER + measure as usize)
    }

    #[inline]
    pub fn pin(pin: usize, slot: PinSlot) -> Id {
        let offset = match slot {
            PinSlot::Level(level) => level as usize,
            PinSlot::Measure(measure) => Self::LEVELS + measure as usize,
        };
        Id::new(Self::PINS + pin * Self::PIN_SLOTS + offset)
    }

    pub fn pin_leaves(pin: usize) -> impl Iterator<Item = Id> {
        (0..Self::PIN_SLOTS).map(move |slot| Id::new(Self::PINS + pin * Self::PIN_SLOTS + slot))
    }

    #[inline]
    pub fn string(&self, string: usize, slot: StringSlot) -> Id {
        Id::new(Self::PINS + self.pins * Self::PIN_SLOTS + string * Self::STRING_SLOTS + slot as usize)
    }

    /// Holds the number of the machine's state.
    #[inline]
    pub fn machine(&self, machine: usize) -> Id {
        Id::new(self.string(self.strings, StringSlot::Open).index() + machine)
    }

    #[inline]
    pub fn field(&self, field: usize) -> Id {
        self.machine(self.machines + field)
    }

    #[inline]
    pub fn ramp_target(&self, ramp: usize) -> Id {
        self.field(self.fields + ramp)
    }

    #[inline]
    pub fn ramp_value(&self, ramp: usize) -> Id {
        self.ramp_target(self.ramps + ramp)
    }

    /// What each leaf stands for, in order of id.
    pub fn leaves(&self) -> Vec<Deps> {
        let times = std::iter::repeat_n;
        [Deps::SUPPLY, Deps::SUPPLY, Deps::TEMPERATURE, Deps::OVERLOAD, Deps::WINDOW]
            .into_iter()
            .chain(times(Deps::TRANSFER, Self::TRANSFER_SLOTS))
            .chain((0..self.pins).flat_map(|pin| times(Deps::pin(pin), Self::PIN_SLOTS)))
            .chain(times(Deps::FAULTS, self.strings * Self::STRING_SLOTS))
            .chain((0..self.machines).map(Deps::machine))
            .chain(times(Deps::REGISTERS, self.fields))
            .chain((0..self.ramps).chain(0..self.ramps).map(Deps::ramp))
            .collect()
    }
}
