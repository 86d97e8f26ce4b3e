//! A chip with the components, supply and LEDs around it.

use std::sync::Arc;

use crate::chip::Map;
use crate::{Interval, Spec};

/// A checked board. Numbers are in base SI units.
#[derive(Clone, Debug)]
pub struct Board {
    /// The chip's name for a reference board, or else the file's path as given.
    pub name: String,
    pub spec: Arc<Spec>,
    /// Spelled as in the spec; `None` only if the chip has no variants.
    pub variant: Option<String>,
    /// Every option of the spec, with its default where the file is silent.
    pub options: Map<String>,
    pub supply: Spread,
    pub ambient: Spread,
    /// The host's logic-high voltage.
    pub logic: f64,
    pub leds: Leds,
    pub parts: Map<Fitted>,
    /// Errata that the board pins to one reading.
    pub readings: Map<String>,
    /// Rule ids, each with the reason that it is waived.
    pub waivers: Map<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    pub min: f64,
    pub typ: f64,
    pub max: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leds {
    pub strings: usize,
    pub per_string: usize,
    pub forward: Spread,
    /// The largest difference between two healthy strings.
    pub mismatch: f64,
}

/// What the board has in one component's place.
#[derive(Clone, Debug, PartialEq)]
pub enum Fitted {
    /// `tolerance` is a fraction of `nominal`.
    Value {
        nominal: f64,
        tolerance: f64,
    },
    Tie(String),
}

impl Spread {
    pub fn interval(self) -> Interval {
        Interval::new(self.min, self.max)
    }
}

impl Board {
    /// A component's value over its tolerance, if the board gives it one.
    pub fn component(&self, name: &str) -> Option<Interval> {
        match self.parts.get(name)? {
            Fitted::Value { nominal, tolerance } => Some(Interval::around(*nominal, nominal.abs() * tolerance)),
            Fitted::Tie(_) => None,
        }
    }
}
