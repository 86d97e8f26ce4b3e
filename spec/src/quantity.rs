//! Numbers with units.

/// A dimension, as powers of volt, ampere, second and degree Celsius.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit([i8; 4]);

impl Unit {
    pub const NONE: Self = Self([0, 0, 0, 0]);
    pub const VOLT: Self = Self([1, 0, 0, 0]);
    pub const AMPERE: Self = Self([0, 1, 0, 0]);
    pub const SECOND: Self = Self([0, 0, 1, 0]);
    pub const HERTZ: Self = Self([0, 0, -1, 0]);
    pub const CELSIUS: Self = Self([0, 0, 0, 1]);
}

/// A value in base SI units (°C for temperature, a fraction for percent).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub value: f64,
    pub unit: Unit,
}
