//! Moves on the I²C bus.

use ledproof_oracle::{Step, Transfer};
use ledproof_spec::chip::Slice;

use super::choose::Choose;
use super::plan::BusPlan;
use super::script::Script;

impl Script<'_, '_> {
    pub(super) fn use_bus(&mut self) {
        let Some(bus) = &self.plan.bus else { return };
        let (register, _) = *self.choices.pick(&bus.registers);
        let byte = self.choices.below(256) as u8;
        match self.choices.below(20) {
            0..=11 if !bus.writable.is_empty() => {
                for _ in 0..=self.choices.below(3) {
                    let field = self.choices.pick(&bus.writable);
                    self.write_field(bus, field);
                }
                self.look();
            }
            12..=14 => {
                self.transfer(bus, bus.address, &[register, byte], 0);
                self.read(bus, register);
            }
            15 => {
                self.transfer(bus, bus.address, &[register, byte, !byte], 0);
                self.read(bus, register.wrapping_add(1));
            }
            16 => {
                let stranger = bus.address ^ 1 << self.choices.below(7);
                self.transfer(bus, stranger, &[register, byte], 0);
                self.read(bus, register);
            }
            17 => self.transfer(bus, bus.address, &[byte], 1),
            18 => bus.registers.iter().for_each(|(register, _)| self.read(bus, *register)),
            _ => self.read(bus, register),
        }
    }

    pub(super) fn read_status(&mut self) {
        if let Some(bus) = &self.plan.bus {
            bus.status.iter().for_each(|register| self.read(bus, *register));
        }
    }

    /// Gives one field a new value, and leaves its neighbours as this case last wrote them.
    fn write_field(&mut self, bus: &BusPlan, slices: &[Slice]) {
        let width = |slice: &Slice| u32::from(slice.high - slice.low + 1);
        let count = 1_u32.checked_shl(slices.iter().map(width).sum()).unwrap_or(u32::MAX);
        let value = match self.choices.below(6) {
            0 => count - 1,
            1 | 2 => self.choices.below(count.min(4)),
            _ => self.choices.below(count),
        };
        let mut below: u32 = slices.iter().map(width).sum();
        for slice in slices {
            below -= width(slice);
            let bits = (value.checked_shr(below).unwrap_or(0) as u8) << slice.low;
            let byte = self.last_written(bus, slice.address) & !slice.mask() | bits & slice.mask();
            self.transfer(bus, bus.address, &[slice.address, byte], 0);
        }
    }

    pub(super) fn last_written(&self, bus: &BusPlan, register: u8) -> u8 {
        let written = self.steps.iter().rev().find_map(|step| match step {
            Step::I2c(Transfer { address, write, .. })
                if *address == bus.address && write.first() == Some(&register) =>
            {
                write.get(1).copied()
            }
            _ => None,
        });
        written.or(bus.registers.iter().find(|(address, _)| *address == register).map(|(_, reset)| *reset)).unwrap_or(0)
    }

    /// In the combined format, or with a STOP in between.
    pub(super) fn read(&mut self, bus: &BusPlan, register: u8) {
        if self.choices.one_in(4) {
            self.transfer(bus, bus.address, &[register], 0);
            self.transfer(bus, bus.address, &[], 1);
        } else {
            self.transfer(bus, bus.address, &[register], 1);
        }
    }

    pub(super) fn transfer(&mut self, bus: &BusPlan, address: u8, write: &[u8], read: usize) {
        let bit = *self.choices.pick(&bus.clocks);
        self.emit(Step::I2c(Transfer { address, write: write.into(), read, bit }));
    }
}
