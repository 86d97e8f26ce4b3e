//! A transfer as one chip sees it: one register address, then one byte either way, with no auto-increment.

use super::registers::Registers;
use super::world::World;
use crate::observation::Reply;
use crate::program::{Program, Target};
use crate::step::Transfer;
use crate::time::{Nanos, Span};

#[derive(Clone, Copy)]
pub(crate) struct Exchange<'a> {
    pub target: &'a Target,
    pub transfer: &'a Transfer,
    pub during: Span,
}

impl<'a> Exchange<'a> {
    /// `None` if the chip has no bus.
    pub fn starting(program: &'a Program, transfer: &'a Transfer, now: Nanos) -> Option<Self> {
        let target = program.target.as_ref()?;
        Some(Self { target, transfer, during: Span { lo: now, hi: now + transfer.duration() } })
    }

    pub fn is_ours(&self) -> bool {
        self.transfer.address == self.target.address
    }

    pub fn data(&self) -> &[u8] {
        self.transfer.write.get(1..).unwrap_or_default()
    }

    pub fn address(&self, registers: &Registers) -> Option<u8> {
        self.transfer.write.first().copied().or(registers.pointer)
    }

    /// The index of the register that it reaches, if that is known and mapped.
    pub fn register(&self, registers: &Registers) -> Option<usize> {
        let address = self.address(registers)?;
        self.target.registers.iter().position(|register| register.address == address)
    }

    /// Whether the datasheet promises that a listening chip acknowledges all of it.
    pub fn is_plain(&self, registers: &Registers) -> bool {
        match (self.register(registers), self.data().len()) {
            (None, _) => self.transfer.write.is_empty(),
            (Some(index), written) => written == 0 || written == 1 && self.target.registers[index].writable != 0,
        }
    }

    /// The register and the first byte of a plain read, if nothing disturbed the registers meanwhile.
    pub fn byte_read(&self, world: &World, reply: &Reply) -> Option<(usize, u8)> {
        let Reply::Ack(bytes) = reply else { return None };
        let is_plain = self.is_ours() && self.data().is_empty() && world.registers_changed <= self.during.lo;
        Some((self.register(&world.registers).filter(|_| is_plain)?, *bytes.first()?))
    }
}
