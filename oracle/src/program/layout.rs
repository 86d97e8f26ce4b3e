//! Where each input and each piece of state sits among the leaves of the expression graph.

use std::ops::{BitOr, BitOrAssign};

use ledproof_spec::symbol::{PinLevel, PinMeasure, TransferMeasure};

use super::Id;

/// A set of things that an expression reads, or that have just changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Deps(u128);

impl Deps {
    pub const MOST_MACHINES: usize = 96;
    pub const MOST_PINS: usize = 12;
    pub const MOST_RAMPS: usize = 12;

    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u128::MAX);
    pub const RAMPS: Self = Self(((1 << Self::MOST_RAMPS) - 1) << (Self::MOST_MACHINES + Self::MOST_PINS));
    pub const MACHINES: Self = Self((1 << Self::MOST_MACHINES) - 1);
    pub const SUPPLY: Self = Self(1 << 120);
    pub const TEMPERATURE: Self = Self(1 << 121);
    pub const OVERLOAD: Self = Self(1 << 122);
    pub const FAULTS: Self = Self(1 << 123);
    pub const REGISTERS: Self = Self(1 << 124);
    pub const TRANSFER: Self = Self(1 << 125);
    const WINDOW: Self = Self(1 << 126);
    /// Only [`Self::ALL`] has it, so what depends on it is worked out once, at the start.
    pub const START: Self = Self(1 << 127);

    #[inline]
    pub fn machine(index: usize) -> Self {
        Self(1 << index)
    }

    pub fn pin(index: usize) -> Self {
        Self(1 << (Self::MOST_MACHINES + index))
    }

    pub fn ramp(index: usize) -> Self {
        Self(1 << (Self::MOST_MACHINES + Self::MOST_PINS + index))
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline]
    pub fn machines(self) -> impl Iterator<Item = usize> {
        let bits = self.0 & Self::MACHINES.0;
        places(bits as u64).chain(places((bits >> u64::BITS) as u64).map(|place| place + u64::BITS as usize))
    }
}

/// The places of the bits that are set.
#[inline(always)]
fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

impl BitOr for Deps {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Deps {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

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
