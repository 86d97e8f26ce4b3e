//! One change to a board, of the kinds that make a derived board.

use super::checked::{Board, Fitted, Spread, row_for, spelled};
use super::read::{Fault, MAX_PER_STRING, fitted};
use super::write::part_text;
use crate::chip::Derivation;
use crate::{Quantity, Spec, Unit};

/// One value of a board, replaced. Names are spelled as in the spec.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub enum Change {
    Variant(String),
    Option(String, String),
    Part(String, Fitted),
    /// These go together, since half a divider is no circuit.
    Without(Vec<String>),
    Strings(usize),
    /// Every LED has exactly this forward voltage.
    Forward(f64),
    PerString(usize),
}

/// The key of a derivation that is at fault, and what is wrong with it.
pub(crate) type Misfit<'a> = (Vec<&'a str>, String);

impl Derivation {
    /// All that it changes but the LEDs, whose values depend on the board.
    pub fn changes(&self, spec: &Spec) -> Vec<Change> {
        self.read_changes(spec).into_iter().flatten().collect()
    }

    pub(crate) fn read_changes(&self, spec: &Spec) -> Vec<Result<Change, Misfit<'_>>> {
        let variant = self.variant.iter().map(|variant| {
            let read = || Ok(Change::Variant(spelled("variant", &spec.variants, variant)?.0));
            (vec!["variant"], read())
        });
        let options = self.options.iter().map(|(option, choice)| {
            let read = || {
                let (option, choices) = spelled("option", &spec.options, option)?;
                Ok(Change::Option(option, spelled("choice", choices, choice)?.0))
            };
            (vec!["options", option.as_str()], read())
        });
        let parts = self.parts.iter().map(|(name, text)| (vec!["parts", name.as_str()], part(spec, name, &text.0)));
        let without = (!self.without.is_empty()).then(|| (vec!["without"], without(spec, &self.without)));
        let strings = self.strings.map(|strings| {
            let fault = || Fault::Strings { chip: spec.chip.clone(), channels: spec.channels };
            (
                vec!["strings"],
                (1..=spec.channels).contains(&strings).then_some(Change::Strings(strings)).ok_or_else(fault),
            )
        });
        let changes = variant.chain(options).chain(parts).chain(without).chain(strings);
        changes.map(|(key, change)| change.map_err(|fault: Fault| (key, fault.to_string()))).collect()
    }
}

fn part(spec: &Spec, name: &str, text: &str) -> Result<Change, Fault> {
    let (name, component) = spelled("part", &spec.components, name)?;
    let value = fitted(text, component)?;
    match spec.straps.values().find(|strap| strap.component == name && row_for(strap, &value).is_none()) {
        Some(strap) => Err(Fault::not_in(strap)),
        None => Ok(Change::Part(name, value)),
    }
}

fn without(spec: &Spec, names: &[String]) -> Result<Change, Fault> {
    let optional = |name: &String| match spelled("part", &spec.components, name)? {
        (name, component) if component.required => Err(Fault::Missing { name, text: component.text.clone() }),
        (name, _) => Ok(name),
    };
    names.iter().map(optional).collect::<Result<_, _>>().map(Change::Without)
}

impl Change {
    /// The most LEDs that a string may have.
    pub const MOST_LEDS: usize = MAX_PER_STRING;
    /// The [names](Self::names) that every chip has. The others are its options and components.
    pub const FIXED_NAMES: [&str; 4] = ["variant", "leds.strings", "leds.forward", "leds.per_string"];

    pub fn apply(&self, board: &mut Board) {
        match self.clone() {
            Self::Variant(variant) => board.variant = Some(variant),
            Self::Option(option, choice) => _ = board.options.insert(option, choice),
            Self::Part(name, fitted) => _ = board.parts.insert(name, fitted),
            Self::Without(names) => board.parts.retain(|name, _| !names.contains(name)),
            Self::Strings(strings) => board.leds.strings = strings,
            Self::Forward(volts) => {
                (board.leds.forward, board.leds.mismatch) = (Spread { min: volts, typ: volts, max: volts }, 0.0);
            }
            Self::PerString(leds) => board.leds.per_string = leds,
        }
    }

    /// Whether a model that is built from typical values would be the same after it.
    pub fn is_idle_on(&self, board: &Board) -> bool {
        match self {
            Self::Variant(variant) => board.variant.as_ref() == Some(variant),
            Self::Option(option, choice) => board.options.get(option) == Some(choice),
            Self::Part(name, fitted) => match (board.parts.get(name), fitted) {
                (Some(Fitted::Value { nominal: before, .. }), Fitted::Value { nominal, .. }) => before == nominal,
                (before, _) => before == Some(fitted),
            },
            Self::Without(names) => names.iter().all(|name| !board.parts.contains_key(name)),
            Self::Strings(strings) => board.leds.strings == *strings,
            Self::Forward(volts) => board.leds.forward.typ == *volts,
            Self::PerString(leds) => board.leds.per_string == *leds,
        }
    }

    /// The values that it touches, as an adapter file names them.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Variant(_) => vec!["variant"],
            Self::Option(name, _) | Self::Part(name, _) => vec![name],
            Self::Without(names) => names.iter().map(String::as_str).collect(),
            Self::Strings(_) => vec!["leds.strings"],
            Self::Forward(_) => vec!["leds.forward"],
            Self::PerString(_) => vec!["leds.per_string"],
        }
    }

    /// In words, such as `r_set = 10 Ω`.
    pub fn describe(&self, spec: &Spec) -> String {
        let value = match self {
            Self::Without(names) => return format!("no {}", names.join(" or ")),
            Self::Variant(word) | Self::Option(_, word) => word.clone(),
            Self::Part(name, fitted) => part_text(spec, name, fitted),
            Self::Strings(count) | Self::PerString(count) => count.to_string(),
            Self::Forward(volts) => Quantity::new(*volts, Unit::VOLT).exact(),
        };
        format!("{} = {value}", self.names()[0])
    }
}
