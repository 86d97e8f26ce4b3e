//! The SC5012, dimmed through its registers. PWMI is grounded.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;

use crate::{Error, pin};

pub const HIGHEST_LEVEL: u16 = FULL_DUTY - DUTY_OFFSET;

const ADDRESS: u8 = 0x2F;
const CONTROL: u8 = 0x01;
const IDAC: u8 = 0x02;
const DUTY_HIGH: u8 = 0x03;
const DUTY_LOW: u8 = 0x04;
/// Ten bits at 10.7 kHz, fault checks, phase shift, and the duty from the registers.
const CONTROL_VALUE: u8 = 0x97;
const FULL_DUTY: u16 = 0x3FF;
/// A count is 91 ns, and the chip makes no pulse under 300 ns.
const DUTY_OFFSET: u16 = 3;
/// The check for unused strings typically takes 1 ms. The datasheet does not say when the bus starts to work.
const START_MS: u32 = 10;
const DISABLE_MS: u32 = 2;

pub struct Sc5012<I, E, F, D> {
    bus: I,
    en: E,
    flt: F,
    delay: D,
    level: u16,
    is_on: bool,
}

impl<I: I2c, E: OutputPin, F: InputPin, D: DelayNs> Sc5012<I, E, F, D> {
    pub fn new(bus: I, en: E, flt: F, delay: D) -> Self {
        Self { bus, en, flt, delay, level: 0, is_on: false }
    }

    pub fn on(&mut self) -> Result<(), Error> {
        self.is_on = true;
        pin(self.en.set_high())?;
        self.delay.delay_ms(START_MS);
        // The printed reset value gives an eighth of the current.
        self.write(IDAC, 0xFF)?;
        self.write_duty()?;
        // Last, so that reading it back shows that all the rest was written too.
        self.write(CONTROL, CONTROL_VALUE)
    }

    pub fn off(&mut self) -> Result<(), Error> {
        self.is_on = false;
        pin(self.en.set_low())
    }

    pub fn set_level(&mut self, level: u16) -> Result<(), Error> {
        self.level = level.min(HIGHEST_LEVEL);
        if self.is_on { self.write_duty() } else { Ok(()) }
    }

    /// Restarts the chip if it reports a fault or has lost its registers, and says whether it did.
    pub fn service(&mut self) -> Result<bool, Error> {
        if !self.is_on || pin(self.flt.is_high())? && self.read(CONTROL)? == CONTROL_VALUE {
            return Ok(false);
        }
        self.off()?;
        self.delay.delay_ms(DISABLE_MS);
        self.on().map(|()| true)
    }

    /// One register a transfer: the chip has no auto-increment. Its fade, on by default, hides the value in between.
    fn write_duty(&mut self) -> Result<(), Error> {
        let [high, low] = if self.level == 0 { 0 } else { self.level + DUTY_OFFSET }.to_be_bytes();
        self.write(DUTY_HIGH, high)?;
        self.write(DUTY_LOW, low)
    }

    fn write(&mut self, register: u8, value: u8) -> Result<(), Error> {
        self.bus.write(ADDRESS, &[register, value]).map_err(|_| Error::Bus)
    }

    fn read(&mut self, register: u8) -> Result<u8, Error> {
        let mut value = [0];
        self.bus.write_read(ADDRESS, &[register], &mut value).map_err(|_| Error::Bus)?;
        Ok(value[0])
    }
}
