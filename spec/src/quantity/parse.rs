//! Reads quantities as engineers type them.

use std::str::FromStr;

use super::unit::{Unit, is_prefix_or_nothing, parse_scaled};
use super::value::Quantity;
use crate::text::{printable, shortened};

/// Why some text is not the quantity that was wanted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QuantityError {
    /// This text does not start with a number.
    #[error("`{0}` is not a number; write it like 4.7 µH, 4k32 or 25 °C")]
    NoNumber(String),
    /// This text stands where a unit should, and is none.
    #[error("unknown unit `{0}`; write it like mV, µA, ms, MHz, kΩ, nF, µH, W, °C or %")]
    UnknownUnit(String),
    /// This number has a comma that could be read in two ways.
    #[error("the comma in `{0}` could be a decimal point or a thousands separator; use a point, or leave it out")]
    AmbiguousComma(String),
    /// This number is beyond what a quantity can hold.
    #[error("`{0}` is too large or too small")]
    OutOfRange(String),
    /// The text is a quantity, but measures something else.
    #[error("expected {}, but `{text}` is {}", expected.described(), found.described())]
    WrongDimension {
        /// The quantity as it was written.
        text: String,
        /// The unit that its place asks for.
        expected: Unit,
        /// The unit that it has.
        found: Unit,
    },
    /// This text stands where a tolerance should, and is none.
    #[error("`{0}` is not a tolerance; write it like ±1%, from 0 to below 100%")]
    BadTolerance(String),
}

impl QuantityError {
    fn unknown_unit(text: &str) -> Self {
        Self::UnknownUnit(quoted(text))
    }
}

fn quoted(text: &str) -> String {
    printable(&shortened(text.trim(), 60)).into_owned()
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

fn split_sign(text: &str) -> (&'static str, &str) {
    match text.strip_prefix(['-', '−', '–', '‐', '‑']) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    }
}

/// A number taken apart, with what follows it.
struct Numeral<'a> {
    whole: &'a str,
    fraction: &'a str,
    exponent: i32,
    suffix: String,
}

impl<'a> Numeral<'a> {
    /// The code printed on components, in which a letter stands for the point: `4k32`, `4R7`, `R47`, `3V3`.
    fn lettered(text: &'a str) -> Option<Self> {
        let (whole, rest) = split_digits(text);
        let letter = rest.chars().next().filter(|&letter| "RrVvApnuUµμmkKMG".contains(letter))?;
        let (fraction, rest) = split_digits(&rest[letter.len_utf8()..]);
        let is_ohm = matches!(letter, 'R' | 'r');
        let repeats_ohm = is_ohm && parse_scaled(rest.trim()) == Some((Unit::OHM, 0));
        let suffix = format!("{letter}{}", if repeats_ohm { "" } else { rest });
        (!fraction.is_empty() && (is_ohm || !whole.is_empty())).then_some(Self { whole, fraction, exponent: 0, suffix })
    }

    fn decimal(text: &'a str) -> Result<Self, fn(String) -> QuantityError> {
        let (whole, rest) = split_digits(text);
        let has_comma = rest.starts_with(',');
        let (fraction, rest) = rest.strip_prefix(['.', ',']).map_or(("", rest), split_digits);
        if whole.is_empty() && fraction.is_empty() {
            return Err(QuantityError::NoNumber);
        }
        if has_comma && fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
            return Err(QuantityError::AmbiguousComma);
        }
        let (sign, unsigned) = split_sign(rest.strip_prefix(['e', 'E']).unwrap_or_default());
        let (exponent, rest) = match split_digits(unsigned) {
            ("", _) => (Ok(0), rest),
            (digits, rest) => (format!("{sign}{digits}").parse::<i16>(), rest),
        };
        let Ok(exponent) = exponent else { return Err(QuantityError::OutOfRange) };
        if rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
            return Err(QuantityError::NoNumber);
        }
        Ok(Self { whole, fraction, exponent: exponent.into(), suffix: rest.to_owned() })
    }
}

/// The quantity, and whether the text names a unit (as `%` does, and a prefix alone does not).
fn parse(text: &str) -> Result<(Quantity, bool), QuantityError> {
    let (sign, unsigned) = split_sign(text.trim());
    let unsigned = unsigned.trim_start();
    for (mark, radix) in [("0x", 16), ("0X", 16), ("0b", 2)] {
        if let Some(Ok(value)) = unsigned.strip_prefix(mark).map(|digits| u32::from_str_radix(digits, radix)) {
            let value = f64::from(value) * if sign.is_empty() { 1.0 } else { -1.0 };
            return Ok((Quantity::new(value, Unit::NONE), false));
        }
    }
    let Numeral { whole, fraction, exponent, suffix } = match Numeral::lettered(unsigned) {
        Some(numeral) => numeral,
        None => Numeral::decimal(unsigned).map_err(|error| error(quoted(text)))?,
    };
    let (unit, scale) = parse_scaled(suffix.trim()).ok_or_else(|| QuantityError::unknown_unit(&suffix))?;
    // One conversion from decimal, so that 2.5 ms is exactly 2.5e-3.
    let value: f64 = format!("{sign}0{whole}.{fraction}0e{}", exponent + scale).parse().unwrap_or(f64::NAN);
    let underflows = value == 0.0 && whole.chars().chain(fraction.chars()).any(|digit| digit != '0');
    if !value.is_finite() || underflows {
        return Err(QuantityError::OutOfRange(quoted(text)));
    }
    Ok((Quantity::new(value, unit), !is_prefix_or_nothing(suffix.trim())))
}

impl FromStr for Quantity {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        parse(text).map(|(quantity, _)| quantity)
    }
}

impl Quantity {
    /// Reads a value whose dimension is known, so that the text may leave the unit out: `4k32`.
    pub fn parse_as(text: &str, expected: Unit) -> Result<f64, QuantityError> {
        let (Self { value, unit: found }, names_unit) = parse(text)?;
        let lacks_degree_sign = expected == Unit::CELSIUS && found == Unit::COULOMB;
        if found == expected || !names_unit || lacks_degree_sign {
            Ok(value)
        } else {
            Err(QuantityError::WrongDimension { text: quoted(text), expected, found })
        }
    }

    /// Reads `4.32 kΩ ±1%`, `4k32 +/-1%`, `4k32 1%` or `10 pF ±0.5 pF` as a value and a fraction of it.
    pub fn parse_with_tolerance(text: &str, unit: Unit) -> Result<(f64, f64), QuantityError> {
        let bare = text.trim().trim_end_matches(')');
        let marked = ["±", "+/-", "+/−", "+-"].into_iter().find_map(|mark| bare.split_once(mark));
        let unmarked = || {
            let before_percent = bare.strip_suffix('%')?.trim_end();
            let nominal = before_percent.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
            nominal.ends_with(|c: char| c.is_whitespace() || c == '(' || c == '/').then(|| bare.split_at(nominal.len()))
        };
        let Some((nominal, tolerance)) = marked.or_else(unmarked) else {
            return Ok((Quantity::parse_as(text, unit)?, 0.0));
        };
        let nominal =
            Quantity::parse_as(nominal.trim_end_matches(|c: char| c.is_whitespace() || ",(/".contains(c)), unit)?;
        let fraction = match tolerance.parse::<Quantity>() {
            Ok(relative) if tolerance.ends_with('%') => relative.value,
            Ok(absolute) if absolute.unit == unit => absolute.value / nominal.abs(),
            _ => f64::NAN,
        };
        if (0.0..1.0).contains(&fraction) {
            Ok((nominal, fraction))
        } else {
            Err(QuantityError::BadTolerance(quoted(tolerance)))
        }
    }
}

impl FromStr for Unit {
    type Err = QuantityError;

    fn from_str(text: &str) -> Result<Self, QuantityError> {
        parse_scaled(text.trim()).map(|(unit, _)| unit).ok_or_else(|| QuantityError::unknown_unit(text))
    }
}
