//! The I²C target and its registers.

use std::str::FromStr;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::expr::Expr;
use crate::yaml::scalar::scalar;

/// The chip as an I²C target.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct I2c {
    /// The 7-bit address.
    pub address: u8,
    /// Whether the chip acknowledges its address.
    pub answers: Expr,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// One byte of the I²C target.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Register {
    /// Its address.
    pub address: u8,
    /// Its value after a reset.
    pub reset: u8,
    /// The reset value under another reading of an erratum.
    pub disputed_reset: Option<DisputedReset>,
    /// What it is, in words.
    pub text: String,
    /// The datasheet's section, table or equation.
    pub source: String,
}

/// A reset value that holds under one reading of an erratum.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DisputedReset {
    /// The reading, as `erratum is reading`.
    pub when: Expr,
    /// The reset value under it.
    pub reset: u8,
}

/// A named run of register bits.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Field {
    /// Most significant first. In the file: `[ "0x03[1:0]", "0x04[7:0]" ]` or `[ "0x01[5]" ]`.
    pub bits: Vec<Slice>,
    /// The chip sets it, and expressions read it as `seen.FIELD`.
    #[serde(default)]
    pub read_only: bool,
    /// What it is, in words.
    pub text: String,
}

/// Bits `high` down to `low` of the register at `address`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice {
    pub address: u8,
    pub high: u8,
    pub low: u8,
}

impl Slice {
    /// The bits of its register that it covers.
    pub fn mask(self) -> u8 {
        (u8::MAX >> (7 - self.high)) & (u8::MAX << self.low)
    }
}

/// Some text is not a [`Slice`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("write a register's bits like 0x03[1:0] or 0x01[5], the higher bit first and none above 7")]
pub struct SliceError;

impl FromStr for Slice {
    type Err = SliceError;

    fn from_str(text: &str) -> Result<Self, SliceError> {
        let number = |text: &str| {
            let text = text.trim().to_ascii_lowercase();
            text.strip_prefix("0x").map_or(text.parse(), |hex| u8::from_str_radix(hex, 16)).or(Err(SliceError))
        };
        let (address, bits) = text.trim().strip_suffix(']').and_then(|text| text.split_once('[')).ok_or(SliceError)?;
        let (high, low) = bits.split_once(':').unwrap_or((bits, bits));
        let slice = Self { address: number(address)?, high: number(high)?, low: number(low)? };
        if slice.low <= slice.high && slice.high < 8 { Ok(slice) } else { Err(SliceError) }
    }
}

scalar!(Slice, "string", "bits of a register, such as 0x03[1:0]");
