//! A register file in which each bit is 0, 1 or unknown.

use ledproof_spec::Interval;
use ledproof_spec::chip::Slice;

use crate::program::{MOST_REGISTERS, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Registers {
    /// Zero in every unknown bit.
    pub value: [u8; MOST_REGISTERS],
    pub known: [u8; MOST_REGISTERS],
    /// One bit for each register that may have been written since the reset.
    pub written: u32,
    /// The address that a read would return, if it is known.
    pub pointer: Option<u8>,
}

impl Registers {
    pub const UNKNOWN: Self =
        Self { value: [0; MOST_REGISTERS], known: [0; MOST_REGISTERS], written: u32::MAX, pointer: None };

    pub fn after_reset(program: &Program) -> Self {
        let mut registers = Self { written: 0, ..Self::UNKNOWN };
        for (index, register) in program.target.iter().flat_map(|target| &target.registers).enumerate() {
            registers.store(index, register.reset, register.reset_known & register.writable);
        }
        registers
    }

    #[inline]
    pub fn holds_same_bits(&self, other: &Self) -> bool {
        self.value == other.value && self.known == other.known
    }

    pub fn store(&mut self, index: usize, value: u8, known: u8) {
        (self.value[index], self.known[index]) = (value & known, known);
    }

    /// Allows for the register holding `value` instead.
    pub fn blur(&mut self, index: usize, value: u8) {
        self.store(index, value, self.known[index] & !(self.value[index] ^ value));
    }

    pub fn join(&mut self, other: &Self) {
        for index in 0..MOST_REGISTERS {
            self.known[index] &= other.known[index];
            self.blur(index, other.value[index]);
        }
        self.written |= other.written;
        self.pointer = self.pointer.filter(|_| self.pointer == other.pointer);
    }

    pub fn field(&self, slices: &[(usize, Slice)]) -> Interval {
        let (mut least, mut most) = (0.0, 0.0);
        for (index, slice) in slices {
            let scale = f64::from(1_u16 << (slice.high - slice.low + 1));
            let bits = |byte: u8| f64::from((byte & slice.mask()) >> slice.low);
            least = least * scale + bits(self.value[*index]);
            most = most * scale + bits(self.value[*index] | !self.known[*index]);
        }
        Interval::new(least, most)
    }
}
