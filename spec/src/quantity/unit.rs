//! Dimensions, and the symbols and prefixes that spell them.

use std::fmt;
use std::ops::{Div, Mul};

/// A dimension, as powers of volt, ampere, second and degree Celsius.
///
/// It has no scale: `mA` and `A` parse to the same unit, and so do `%` and `none`. [`Unit::NONE`] displays as nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Unit([i8; 4]);

impl Unit {
    /// The unit of a count, a ratio or a percentage.
    pub const NONE: Self = Self([0, 0, 0, 0]);
    /// The unit of voltage, V.
    pub const VOLT: Self = Self([1, 0, 0, 0]);
    /// The unit of current, A.
    pub const AMPERE: Self = Self([0, 1, 0, 0]);
    /// The unit of time, s.
    pub const SECOND: Self = Self([0, 0, 1, 0]);
    /// The unit of frequency, Hz.
    pub const HERTZ: Self = Self([0, 0, -1, 0]);
    /// The unit of a temperature and of a difference of two, °C.
    pub const CELSIUS: Self = Self([0, 0, 0, 1]);
    /// The unit of resistance, Ω.
    pub const OHM: Self = Self([1, -1, 0, 0]);
    /// The unit of capacitance, F.
    pub const FARAD: Self = Self([-1, 1, 1, 0]);
    /// The unit of inductance, H.
    pub const HENRY: Self = Self([1, -1, 1, 0]);
    /// The unit of power, W.
    pub const WATT: Self = Self([1, 1, 0, 0]);
    /// The unit of charge, C.
    pub const COULOMB: Self = Self([0, 1, 1, 0]);
    /// The unit of conductance, S.
    pub const SIEMENS: Self = Self([-1, 1, 0, 0]);

    /// The unit of a value raised to `exponent`. Each base unit's power stops at ±127.
    pub fn powi(self, exponent: i32) -> Self {
        Self(self.0.map(|power| i32::from(power).saturating_mul(exponent).clamp(-127, 127) as i8))
    }

    pub(crate) fn sqrt(self) -> Option<Self> {
        self.0.iter().all(|power| power % 2 == 0).then(|| Self(self.0.map(|power| power / 2)))
    }

    /// For messages: "a voltage (V)".
    pub(crate) fn described(self) -> String {
        match NAMED.iter().find(|named| named.unit == self) {
            Some(named) => format!("{} ({self})", named.measures),
            None if self == Self::NONE => "a plain number".to_owned(),
            None => format!("a value in {self}"),
        }
    }

    pub(crate) fn symbol(self) -> Option<&'static str> {
        NAMED.iter().find(|named| named.unit == self).map(|named| named.symbol)
    }

    /// The base units whose powers have the given sign.
    fn factors(self, sign: i32) -> Vec<String> {
        let factor = |(symbol, power): (&str, i8)| match i32::from(power) * sign {
            ..=0 => None,
            1 => Some(symbol.to_owned()),
            power => Some(format!("{symbol}^{power}")),
        };
        ["V", "A", "s", "°C"].into_iter().zip(self.0).filter_map(factor).collect()
    }
}

struct Named {
    unit: Unit,
    symbol: &'static str,
    measures: &'static str,
    /// Other spellings, in lower case; they match in any case.
    spellings: &'static [&'static str],
}

const NAMED: [Named; 11] = {
    const fn named(unit: Unit, symbol: &'static str, measures: &'static str, spellings: &'static [&str]) -> Named {
        Named { unit, symbol, measures, spellings }
    }
    [
        named(Unit::VOLT, "V", "a voltage", &["v", "volt", "volts"]),
        named(Unit::AMPERE, "A", "a current", &["a", "amp", "amps"]),
        named(Unit::SECOND, "s", "a time", &["sec", "second", "seconds"]),
        named(Unit::HERTZ, "Hz", "a frequency", &["hz"]),
        // Both the Greek capital and the ohm sign have ω as their lower case.
        named(Unit::OHM, "Ω", "a resistance", &["ω", "r", "ohm", "ohms"]),
        named(Unit::FARAD, "F", "a capacitance", &["f"]),
        named(Unit::HENRY, "H", "an inductance", &["h"]),
        named(Unit::WATT, "W", "a power", &["w"]),
        named(Unit::SIEMENS, "S", "a conductance", &[]),
        named(Unit::COULOMB, "C", "a charge", &[]),
        named(Unit::CELSIUS, "°C", "a temperature", &["°c", "ºc", "˚c", "℃", "degc"]),
    ]
};

#[rustfmt::skip]
const PREFIXES: [(&str, i32); 16] = [
    ("meg", 6), ("Meg", 6), ("MEG", 6), ("p", -12), ("P", -12), ("n", -9), ("N", -9), ("u", -6), ("U", -6),
    ("\u{b5}", -6), ("\u{3bc}", -6), ("m", -3), ("k", 3), ("K", 3), ("M", 6), ("G", 9),
];

/// A unit, and the power of ten that its spelling carries.
pub(super) type Scaled = (Unit, i32);

pub(super) fn is_prefix_or_nothing(text: &str) -> bool {
    text.is_empty() || PREFIXES.iter().any(|&(prefix, _)| prefix == text)
}

fn bare_symbol(text: &str) -> Option<Unit> {
    let lower = text.to_lowercase();
    NAMED.iter().find(|named| named.symbol == text || named.spellings.contains(&&*lower)).map(|named| named.unit)
}

fn prefixed_symbol(text: &str) -> Option<Scaled> {
    match &*text.to_lowercase() {
        "%" => return Some((Unit::NONE, -2)),
        "ppm" => return Some((Unit::NONE, -6)),
        "" | "1" | "none" | "bit" | "bits" | "lsb" | "cycle" | "cycles" => return Some((Unit::NONE, 0)),
        // Whoever types `mhz` means mega, but the prefix says milli.
        "mhz" if text.starts_with("mh") => return None,
        _ => {}
    }
    bare_symbol(text).map(|unit| (unit, 0)).or_else(|| {
        PREFIXES.into_iter().find_map(|(prefix, scale)| match text.strip_prefix(prefix)?.trim() {
            "" => Some((Unit::NONE, scale)),
            symbol => Some((bare_symbol(symbol)?, scale)),
        })
    })
}

/// Reads symbols joined by `·`, `*` or `/`, each with an optional prefix and power.
pub(super) fn parse_scaled(text: &str) -> Option<Scaled> {
    const JOINS: [char; 3] = ['/', '·', '*'];
    if text.len() > 64 || text.ends_with(JOINS) {
        return None;
    }
    let signs = [1].into_iter().chain(text.matches(JOINS).map(|join| if join == "/" { -1 } else { 1 }));
    text.split(JOINS).zip(signs).try_fold((Unit::NONE, 0), |(product, scale), (factor, sign)| {
        let squared = factor.trim_end().strip_suffix('²').map(|symbol| (symbol, "2"));
        let (symbol, power) = squared.or(factor.split_once('^')).unwrap_or((factor, "1"));
        let power = i32::from(power.trim().parse::<i8>().ok()?) * sign;
        let (unit, prefix) = prefixed_symbol(symbol.trim())?;
        Some((product * unit.powi(power), scale + prefix * power))
    })
}

/// Whether a prefix before `symbol` scales the value by just that prefix, and looks natural.
pub(super) fn takes_prefix(symbol: &str) -> bool {
    let first = symbol.split(['/', '·']).next().unwrap_or_default();
    !first.is_empty() && !first.contains(['^', '°'])
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(symbol) = self.symbol().or((*self == Self::NONE).then_some("")) {
            return f.pad(symbol);
        }
        let (above, below) = (self.factors(1), self.factors(-1));
        let ratio = [Self::SECOND, Self::CELSIUS, Self::WATT]
            .into_iter()
            .find_map(|divisor| Some(format!("{}/{divisor}", (*self * divisor).symbol()?)));
        f.pad(&ratio.unwrap_or_else(|| {
            let above = if above.is_empty() { "1".to_owned() } else { above.join("·") };
            [vec![above], below].concat().join("/")
        }))
    }
}

impl Mul for Unit {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(std::array::from_fn(|base| self.0[base].saturating_add(other.0[base])))
    }
}

impl Div for Unit {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        Self(std::array::from_fn(|base| self.0[base].saturating_sub(other.0[base])))
    }
}
