//! A board once its file has been checked against its spec.

use std::path::PathBuf;
use std::sync::Arc;

use crate::chip::{Input, Map, Role, Strap, StrapKey, StrapRow, find};
use crate::expr::{Node, Operator};
use crate::symbol::{Symbol, Test};
use crate::{Error, Interval, Spec, UnknownName};

/// How far a strap's nominal value may be from its row's.
const STRAP_TOLERANCE: f64 = 0.01;

/// A checked board. Numbers are in base SI units.
#[derive(Clone, Debug)]
pub struct Board {
    /// The chip's name for a reference board, or else the file's path as given.
    pub name: String,
    /// The datasheet of the chip on it.
    pub spec: Arc<Spec>,
    /// The absolute path of the spec, unless it is bundled. [`Board::to_yaml`] writes it as `chip`.
    pub spec_file: Option<PathBuf>,
    /// Spelled as in the spec; `None` only if the chip has no variants.
    pub variant: Option<String>,
    /// Every option of the spec, with its default where the file is silent.
    pub options: Map<String>,
    /// The voltages that the supply may have.
    pub supply: Spread,
    /// The temperatures at which it must work, in °C.
    pub ambient: Spread,
    /// The host's logic-high voltage.
    pub logic: f64,
    /// The strings that the chip drives.
    pub leds: Leds,
    /// The components that the file lists, by their names in the spec.
    pub parts: Map<Fitted>,
    /// Errata that the board pins to one reading.
    pub readings: Map<String>,
    /// Rule ids, each with the reason that it is waived.
    pub waivers: Map<String>,
}

/// A value that varies between two limits, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// The least that it may be.
    pub min: f64,
    /// Its usual value, which lies between the other two.
    pub typ: f64,
    /// The most that it may be.
    pub max: f64,
}

/// The LED strings of a board, which are all alike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leds {
    /// How many of the chip's channels have a string.
    pub strings: usize,
    /// How many LEDs each string has in series.
    pub per_string: usize,
    /// The forward voltage of one LED.
    pub forward: Spread,
    /// The largest difference between two healthy strings.
    pub mismatch: f64,
}

/// What the board has in one component's place.
#[derive(Clone, Debug, PartialEq)]
pub enum Fitted {
    /// A component with a value.
    Value {
        /// The marked value, in base SI units.
        nominal: f64,
        /// How far the real value may be off, as a fraction of `nominal`.
        tolerance: f64,
    },
    /// A connection in place of a component, as one of the `ties` of the spec, such as `vcc`.
    Tie(String),
}

impl Spread {
    /// Every value from `min` to `max`.
    pub fn interval(self) -> Interval {
        Interval::new(self.min, self.max)
    }
}

impl Board {
    /// This board with another variant of its chip.
    pub fn with_variant(&self, variant: &str) -> Result<Self, Error> {
        Ok(Self { variant: Some(spelled("variant", &self.spec.variants, variant)?.0), ..self.clone() })
    }

    /// This board with another choice for one option.
    pub fn with_option(&self, option: &str, choice: &str) -> Result<Self, Error> {
        let (option, choices) = spelled("option", &self.spec.options, option)?;
        let mut board = self.clone();
        board.options.insert(option, spelled("choice", choices, choice)?.0);
        Ok(board)
    }

    /// The pins that steps drive on this board, in the spec's order. SCL and SDA are not among them.
    #[doc(hidden)]
    pub fn inputs(&self) -> Vec<(&str, &Input)> {
        (self.spec.pins.iter())
            .filter_map(|(name, pin)| Some((name.as_str(), pin.input.as_ref()?)))
            .filter(|(_, input)| {
                input.role != Role::Bus && input.when.as_ref().is_none_or(|when| self.is_wired(&when.node))
            })
            .collect()
    }

    /// Evaluates a pin's `when`.
    fn is_wired(&self, node: &Node) -> bool {
        let spec = &self.spec;
        let is = |chosen: Option<&String>, label: &str| chosen.is_some_and(|chosen| chosen.eq_ignore_ascii_case(label));
        let fitted = |component: usize| self.parts.get(spec.components.get_index(component)?.0);
        match node {
            Node::Truth(truth) => *truth == Some(true),
            Node::Not(inner) => !self.is_wired(inner),
            Node::Binary(Operator::And, a, b) => self.is_wired(a) && self.is_wired(b),
            Node::Binary(Operator::Or, a, b) => self.is_wired(a) || self.is_wired(b),
            Node::Name(name) => match spec.resolve(name) {
                Some(Symbol::Given(component)) => matches!(fitted(component), Some(Fitted::Value { .. })),
                _ => false,
            },
            Node::Is(name, label) => match spec.test(name, label) {
                Some(Test::Variant(_)) => is(self.variant.as_ref(), label),
                Some(Test::Option(..)) => is(find(&self.options, name).map(|(_, _, choice)| choice), label),
                Some(Test::Tie(component, _)) => {
                    matches!(fitted(component), Some(Fitted::Tie(tie)) if is(Some(tie), label))
                }
                _ => false,
            },
            _ => false,
        }
    }

    /// The row that the board selects in the spec's strap at this position. `None` if the board does not list the
    /// component and it has no default.
    #[doc(hidden)]
    pub fn strap_row(&self, strap_index: usize) -> Option<&StrapRow> {
        let (_, strap) = self.spec.straps.get_index(strap_index)?;
        let (_, name, component) = find(&self.spec.components, &strap.component)?;
        let default = component.default.map(|value| Fitted::Value { nominal: value.value, tolerance: 0.0 });
        let fitted = self.parts.get(name).or(default.as_ref())?;
        row_for(strap, fitted)
    }

    /// Why the board waives this rule, if it does.
    pub fn waiver(&self, rule: &str) -> Option<&str> {
        find(&self.waivers, rule).map(|(_, _, reason)| reason.as_str())
    }

    /// A component's value over its tolerance, if the board gives it one.
    pub fn component(&self, name: &str) -> Option<Interval> {
        match self.parts.get(name)? {
            Fitted::Value { nominal, tolerance } => Some(Interval::around(*nominal, nominal.abs() * tolerance)),
            Fitted::Tie(_) => None,
        }
    }
}

/// The row of `strap` that a component selects.
pub(super) fn row_for<'a>(strap: &'a Strap, fitted: &Fitted) -> Option<&'a StrapRow> {
    let distance = |row: &StrapRow| match (&row.at, fitted) {
        (StrapKey::Tie(key), Fitted::Tie(tie)) => key.eq_ignore_ascii_case(tie).then_some(0.0),
        (StrapKey::Value(key), Fitted::Value { nominal, .. }) => {
            Some((nominal - key.value).abs()).filter(|off| *off <= key.value.abs() * (STRAP_TOLERANCE + 1e-12))
        }
        _ => None,
    };
    let near = strap.rows.iter().filter_map(|row| Some((distance(row)?, row)));
    near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, row)| row)
}

/// `name` as the spec spells it, and its item.
pub(super) fn spelled<'a, T>(kind: &'static str, map: &'a Map<T>, name: &str) -> Result<(String, &'a T), UnknownName> {
    find(map, name).map(|(_, key, item)| (key.clone(), item)).ok_or_else(|| UnknownName::new(kind, name, map.keys()))
}
