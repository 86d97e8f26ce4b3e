//! A board as its file holds it, before the spec gives its values a meaning.

use schemars::JsonSchema;
use serde::Deserialize;

use crate::chip::Map;
use crate::yaml::scalar::{OneOr, Text};

/// A chip with the components, supply and LEDs around it.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(title = "Board")]
pub(crate) struct BoardFile {
    /// The version of this file format: 1.
    #[serde(rename = "format")]
    _format: u32,
    /// A bundled chip's name, or the path of a spec, relative to this file.
    pub chip: String,
    /// One of the chip's variants; its first, if not given.
    pub variant: Option<String>,
    /// The choice for each of the chip's options; an option's first, if not given.
    #[serde(default)]
    pub options: Map<String>,
    /// The input voltage.
    pub supply: SpreadFile,
    /// The air temperature.
    pub ambient: SpreadFile,
    /// The host's logic-high voltage.
    pub logic: Text,
    /// The LED strings.
    pub leds: LedsFile,
    /// Each component's value with an optional tolerance, such as `4k32 ±1%`, or a tie, such as `vcc`.
    #[serde(default)]
    pub parts: Map<Text>,
    /// The reading to hold the chip to, for any erratum that has several.
    #[serde(default)]
    pub readings: Map<String>,
    /// Rule ids, each with the reason that it is waived.
    #[serde(default)]
    pub waivers: Map<Option<String>>,
}

pub(crate) type SpreadFile = OneOr<Text, Limits>;

/// A range with a typical value.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Limits {
    /// The lowest value.
    pub min: Text,
    /// The typical value; midway, if not given.
    pub typ: Option<Text>,
    /// The highest value.
    pub max: Text,
}

/// The LED strings.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Leds")]
pub(crate) struct LedsFile {
    /// How many strings are fitted, from the chip's first channel on.
    pub strings: usize,
    /// How many LEDs each has in series.
    pub per_string: usize,
    /// The forward voltage of one LED.
    pub forward: SpreadFile,
    /// The largest difference in voltage between two healthy strings; 0 V, if not given.
    pub mismatch: Option<Text>,
}
