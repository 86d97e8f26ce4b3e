//! The SC5012's Register Map and Serial Interface.

use ledproof_oracle::{Reply, Transfer};

const COUNT: usize = 11;

const STATUS: usize = 0x00;
pub(super) const CONTROL: usize = 0x01;
pub(super) const IDAC: usize = 0x02;
const DUTY: usize = 0x03;
const FREQ: usize = 0x05;
const NPLL: usize = 0x06;
const FADE_OPTIONS: usize = 0x09;
const FADE_RATE: usize = 0x0a;

/// The one-bit fields of the Device Control register, by position.
#[derive(Clone, Copy)]
pub(super) enum Control {
    IntPwm,
    IntDuty,
    PhaseShift,
    SyncEn,
    FltEn,
    FastFreq,
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub address: u8,
    pub reset: [u8; COUNT],
    /// The other bits read as zero.
    pub writable: [u8; COUNT],
    /// How far the pointer moves after each data byte.
    pub increment: usize,
}

impl Layout {
    pub const PRINTED: Self = Self {
        address: 0x2f,
        reset: [0x00, 0xb5, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x08, 0x80, 0x00],
        writable: [0x00, 0xff, 0xff, 0x03, 0xff, 0xff, 0x03, 0xff, 0xff, 0xc7, 0xff],
        increment: 0,
    };
}

pub(super) struct Registers {
    values: [u8; COUNT],
    pointer: usize,
}

impl Registers {
    pub fn new(layout: &Layout) -> Self {
        Self { values: layout.reset, pointer: STATUS }
    }

    /// Registers past the map take any write and read as zero.
    pub fn transfer(&mut self, layout: &Layout, transfer: &Transfer, status: u8) -> Reply {
        if transfer.address != layout.address {
            return Reply::Nack;
        }
        if let Some((&pointer, data)) = transfer.write.split_first() {
            self.pointer = usize::from(pointer);
            for byte in data {
                if let Some(value) = self.values.get_mut(self.pointer) {
                    *value = byte & layout.writable[self.pointer];
                }
                self.pointer += layout.increment;
            }
        }
        self.values[STATUS] = status;
        let read = |_| {
            let value = self.values.get(self.pointer).copied().unwrap_or(0);
            self.pointer += layout.increment;
            value
        };
        Reply::Ack((0..transfer.read).map(read).collect())
    }

    pub fn is_set(&self, bit: Control) -> bool {
        self.values[CONTROL] >> bit as u8 & 1 == 1
    }

    /// The jitter window, in steps of the duty's resolution.
    pub fn window(&self) -> u32 {
        u32::from(self.values[CONTROL] >> 6)
    }

    /// The fraction of full-scale current.
    pub fn analog_level(&self) -> f64 {
        f64::from(self.values[IDAC]) / 255.0
    }

    pub fn duty(&self) -> u32 {
        u32::from_be_bytes([0, 0, self.values[DUTY], self.values[DUTY + 1]])
    }

    /// How many of a ten-bit duty's low bits the generator drops.
    pub fn dropped_bits(&self) -> u32 {
        u32::from(self.is_set(Control::FastFreq))
    }

    /// Cycles of the system clock in one dimming period.
    pub fn dimming_divider(&self) -> u32 {
        (1024 >> self.dropped_bits()) * (u32::from(self.values[FREQ]) + 1)
    }

    pub fn pll_divider(&self) -> u32 {
        u32::from_be_bytes([0, self.values[NPLL], self.values[NPLL + 1], self.values[NPLL + 2]])
    }

    pub fn fades(&self) -> bool {
        self.values[FADE_OPTIONS] & 0x80 != 0
    }

    pub fn fades_linearly(&self) -> bool {
        self.values[FADE_OPTIONS] & 0x40 != 0
    }

    pub fn fade_multiplier(&self) -> u32 {
        1 << (self.values[FADE_OPTIONS] & 0x07).min(5)
    }

    /// Dimming periods between two moves of a fade.
    pub fn fade_interval(&self) -> u32 {
        u32::from(self.values[FADE_RATE] & 0x7f) + 1
    }
}
