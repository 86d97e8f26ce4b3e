//! The SC5012's registers (Register Map) and their I²C port (Serial Interface).

use crate::step::Transfer;

const ADDRESS: u16 = 0x2f;
const COUNT: usize = 11;
const RESET: [u8; COUNT] = [0x00, 0xb5, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x08, 0x80, 0x00];
const WRITABLE: [u8; COUNT] = [0x00, 0xff, 0xff, 0x03, 0xff, 0xff, 0x03, 0xff, 0xff, 0xc7, 0xff];

/// The Fault Status Register.
#[derive(Default)]
pub struct Status {
    pub fsync_seen: bool,
    pub pll_ready: bool,
    pub shorted: bool,
    pub open: bool,
    pub sync_seen: bool,
    pub overheated: bool,
    pub overvoltage: bool,
}

impl Status {
    pub fn is_fault(&self) -> bool {
        self.shorted || self.open || self.overheated || self.overvoltage
    }
}

pub struct Registers {
    values: [u8; COUNT],
    pointer: u8,
}

impl Default for Registers {
    fn default() -> Self {
        Self { values: RESET, pointer: 0 }
    }
}

impl Registers {
    /// The first byte written sets the pointer, which moves by `increment` after each data byte.
    pub fn transfer(&mut self, transfer: &Transfer, increment: u8) -> Option<Vec<u8>> {
        if transfer.address != ADDRESS {
            return None;
        }
        if let Some((&pointer, data)) = transfer.writes.split_first() {
            self.pointer = pointer;
            for byte in data {
                if let Some(index) = self.next_index(increment) {
                    self.values[index] = self.values[index] & !WRITABLE[index] | byte & WRITABLE[index];
                }
            }
        }
        Some((0..transfer.reads).map(|_| self.next_index(increment).map_or(0, |index| self.values[index])).collect())
    }

    fn next_index(&mut self, increment: u8) -> Option<usize> {
        let index = usize::from(self.pointer);
        self.pointer = self.pointer.wrapping_add(increment);
        (index < COUNT).then_some(index)
    }

    pub fn show(&mut self, status: &Status) {
        let Status { fsync_seen, pll_ready, shorted, open, sync_seen, overheated, overvoltage } = *status;
        let bits = [fsync_seen, pll_ready, shorted, open, sync_seen, overheated, overvoltage, status.is_fault()];
        self.values[0] = bits.into_iter().fold(0, |byte, bit| byte << 1 | u8::from(bit));
    }

    fn bit(&self, register: usize, bit: u8) -> bool {
        self.values[register] >> bit & 1 == 1
    }

    pub fn duty_window(&self) -> f64 {
        f64::from(self.values[1] >> 6)
    }

    pub fn fast_frequency(&self) -> bool {
        self.bit(1, 5)
    }

    pub fn checks_faults(&self) -> bool {
        self.bit(1, 4)
    }

    pub fn follows_sync(&self) -> bool {
        self.bit(1, 3)
    }

    pub fn shifts_phase(&self) -> bool {
        self.bit(1, 2) && self.internal_pwm()
    }

    pub fn internal_duty(&self) -> bool {
        self.bit(1, 1) && self.internal_pwm()
    }

    pub fn internal_pwm(&self) -> bool {
        self.bit(1, 0)
    }

    pub fn idac(&self) -> u8 {
        self.values[2]
    }

    pub fn duty(&self) -> u16 {
        u16::from_be_bytes([self.values[3], self.values[4]])
    }

    pub fn frequency(&self) -> u8 {
        self.values[5]
    }

    pub fn pll_divider(&self) -> u32 {
        u32::from_be_bytes([0, self.values[6], self.values[7], self.values[8]])
    }

    pub fn fades(&self) -> bool {
        self.bit(9, 7)
    }

    pub fn fades_linearly(&self) -> bool {
        self.bit(9, 6)
    }

    pub fn fade_multiplier(&self) -> f64 {
        f64::from(1u8 << (self.values[9] & 7).min(5))
    }

    pub fn fade_rate(&self) -> u8 {
        self.values[10] & 0x7f
    }
}
