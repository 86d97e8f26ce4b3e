//! The MCUs that can be emulated: their pins, clocks and memories.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mcu {
    Atmega328p,
    Rp2040,
}

#[derive(Debug, thiserror::Error)]
#[error("the {} has no such pin; write {}", .0.title(), match .0 {
    Mcu::Atmega328p => "PB0 to PB7, PC0 to PC6, PD0 to PD7, or the Arduino's D0 to D13 and A0 to A5",
    Mcu::Rp2040 => "GP0 to GP29",
})]
pub(crate) struct UnknownPin(Mcu);

impl Mcu {
    pub fn title(self) -> &'static str {
        match self {
            Self::Atmega328p => "ATmega328P",
            Self::Rp2040 => "RP2040",
        }
    }

    /// The RP2040's firmware may set another clock.
    pub fn usual_hertz(self) -> f64 {
        match self {
            Self::Atmega328p => 16e6,
            Self::Rp2040 => 125e6,
        }
    }

    /// The number by which the bridge knows the pin of this name.
    pub fn pin(self, name: &str) -> Result<u8, UnknownPin> {
        let name = name.trim().to_ascii_uppercase();
        let (port, number) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        match (self, port, number.parse().map_err(|_| UnknownPin(self))?) {
            (Self::Atmega328p, "PB", bit @ 0..8) => Ok(bit),
            (Self::Atmega328p, "PC", bit @ 0..7) | (Self::Atmega328p, "A", bit @ 0..6) => Ok(8 + bit),
            (Self::Atmega328p, "PD" | "D" | "", bit @ 0..8) => Ok(16 + bit),
            (Self::Atmega328p, "D" | "", pin @ 8..14) => Ok(pin - 8),
            (Self::Rp2040, "GP" | "GPIO" | "", pin @ 0..30) => Ok(pin),
            _ => Err(UnknownPin(self)),
        }
    }

    /// Whether one I²C controller can be on these pins.
    pub(super) fn has_i2c_on(self, scl: u8, sda: u8) -> bool {
        match self {
            Self::Atmega328p => (scl, sda) == (13, 12),
            Self::Rp2040 => sda.is_multiple_of(2) && scl % 4 == sda % 4 + 1,
        }
    }

    /// Where an image may put its bytes: flash, then the EEPROM as avr-gcc addresses it, or RAM.
    pub(super) fn memories(self) -> [Range<u64>; 2] {
        match self {
            Self::Atmega328p => [0..0x8000, 0x81_0000..0x81_0400],
            Self::Rp2040 => [0x1000_0000..0x1100_0000, 0x2000_0000..0x2004_2000],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arduino_pins_are_the_ports_that_the_uno_has_them_on() {
        for (arduino, port) in [("D0", "PD0"), ("d7", "PD7"), ("8", "PB0"), ("D13", "PB5"), ("A4", "pc4")] {
            assert_eq!(Mcu::Atmega328p.pin(arduino).unwrap(), Mcu::Atmega328p.pin(port).unwrap());
        }
        assert!(["D14", "PC7", "A6", "GP1", "", "PB", "é1"].iter().all(|name| Mcu::Atmega328p.pin(name).is_err()));
    }

    #[test]
    fn scl_and_sda_must_belong_to_one_controller() {
        assert!(Mcu::Rp2040.has_i2c_on(5, 4) && Mcu::Rp2040.has_i2c_on(7, 2));
        assert!(!Mcu::Rp2040.has_i2c_on(4, 5) && !Mcu::Rp2040.has_i2c_on(3, 4));
    }
}
