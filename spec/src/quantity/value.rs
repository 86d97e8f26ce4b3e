//! A number with its unit, and how it is written.

use std::fmt;

use super::unit::{self, Unit};

/// A value in base SI units (°C for temperature, a fraction for percent).
///
/// ```
/// use ledproof_spec::{Quantity, Unit};
///
/// let resistor: Quantity = "4k32 ohm".parse()?;
/// assert_eq!(resistor, Quantity::new(4320.0, Unit::OHM));
/// assert_eq!(resistor.to_string(), "4.32 kΩ");
/// # Ok::<(), ledproof_spec::QuantityError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    /// The number with no prefix, so 4.7 µH has 4.7e-6.
    pub value: f64,
    /// What the number measures.
    pub unit: Unit,
}

impl Quantity {
    /// Takes `value` in base SI units.
    pub const fn new(value: f64, unit: Unit) -> Self {
        Self { value, unit }
    }

    /// The shortest text that parses back to this very value. `Display` rounds to four digits instead.
    pub fn exact(self) -> String {
        self.written(&Decimal::new(&format!("{:e}", self.value)))
    }

    /// A fraction as a percentage that parses back to this very value.
    pub(crate) fn exact_percent(fraction: f64) -> String {
        format!("{}%", Decimal::new(&format!("{fraction:e}")).in_units_of(-2))
    }

    fn written(self, decimal: &Decimal) -> String {
        const PREFIXES: [&str; 8] = ["p", "n", "µ", "m", "", "k", "M", "G"];
        let symbol = self.unit.to_string();
        let symbol = symbol.strip_prefix('1').unwrap_or(&symbol);
        let thousands = decimal.exponent.div_euclid(3);
        let prefix = usize::try_from(thousands + 4).ok().and_then(|index| PREFIXES.get(index));
        let (number, prefix) = match prefix {
            _ if self.value.is_nan() => ("undefined".to_owned(), ""),
            _ if self.value.is_infinite() => (if self.value > 0.0 { "∞" } else { "-∞" }.to_owned(), ""),
            Some(prefix) if unit::takes_prefix(symbol) => (decimal.in_units_of(thousands * 3), *prefix),
            _ => (decimal.in_units_of(0), ""),
        };
        if symbol.is_empty() { number } else { format!("{number} {prefix}{symbol}") }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A count such as 65535 is not a measurement, so it keeps every digit.
        if self.unit == Unit::NONE && self.value.fract() == 0.0 && self.value.abs() < 1e9 {
            return f.pad(&self.exact());
        }
        f.pad(&self.written(&Decimal::new(&format!("{:.3e}", self.value))))
    }
}

impl serde::Serialize for Quantity {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.exact())
    }
}

/// A number as digits, so that moving its point rounds nothing.
struct Decimal {
    sign: &'static str,
    /// With no zero at the end; empty for zero.
    digits: String,
    /// The power of ten of the first digit.
    exponent: i32,
}

impl Decimal {
    fn new(scientific: &str) -> Self {
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
        Self {
            sign: if mantissa.starts_with('-') { "-" } else { "" },
            digits: mantissa.replace(['-', '.'], "").trim_end_matches('0').to_owned(),
            exponent: exponent.parse().unwrap_or(0),
        }
    }

    fn in_units_of(&self, power_of_ten: i32) -> String {
        let Self { sign, digits, .. } = self;
        let exponent = self.exponent - power_of_ten;
        let places = exponent.unsigned_abs() as usize;
        match exponent {
            _ if digits.is_empty() => "0".to_owned(),
            -6..0 => format!("{sign}0.{}{digits}", "0".repeat(places - 1)),
            0..12 if digits.len() <= places + 1 => format!("{sign}{digits:0<width$}", width = places + 1),
            0..12 => format!("{sign}{}.{}", &digits[..=places], &digits[places + 1..]),
            _ => format!("{}e{exponent}", self.in_units_of(self.exponent)),
        }
    }
}
