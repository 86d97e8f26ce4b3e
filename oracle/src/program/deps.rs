//! What an expression reads.

use std::ops::{BitOr, BitOrAssign};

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
    pub(super) const WINDOW: Self = Self(1 << 126);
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
