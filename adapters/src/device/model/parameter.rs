//! A model's parameters: constants, or values taken from the board.

use std::fmt;

use indexmap::IndexMap;
use ledproof_spec::board::Fitted;
use ledproof_spec::{Board, Error, Quantity, Unit, UnknownName};
use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, MapAccess, Visitor};

use super::keys::check_identifier;
use super::misfit::Misfit;
use crate::support::adapter_file::AdapterFile;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(transparent)]
pub(crate) struct Parameters(IndexMap<String, Parameter>);

#[derive(Clone, Debug)]
pub(crate) enum Parameter {
    Constant(Value),
    Board(FromBoard),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Truth(bool),
    Integer(i64),
    Real(f64),
    Text(String),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct FromBoard {
    board: String,
    /// Makes the value an integer that counts in this.
    scale: Option<Quantity>,
    /// Stands in for a component that the board ties off or leaves out.
    otherwise: Option<Quantity>,
}

impl Parameters {
    pub(crate) fn check(&self, file: &AdapterFile) -> Result<(), Error> {
        self.0.iter().try_for_each(|(name, parameter)| {
            if let Parameter::Board(FromBoard { scale: Some(scale), .. }) = parameter {
                file.positive(&["parameters", name, "scale"], *scale, scale.unit)?;
            }
            check_identifier(file, &["parameters", name], name)
        })
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &String> {
        self.0.keys()
    }

    /// The names of the board's values that they are made from.
    pub(crate) fn board_values(&self) -> impl Iterator<Item = String> {
        self.0.values().filter_map(|parameter| match parameter {
            Parameter::Board(source) => Some(source.board.to_lowercase()),
            Parameter::Constant(_) => None,
        })
    }

    pub(crate) fn on(&self, board: &Board) -> Result<Vec<(&str, Value)>, Misfit> {
        let value = |parameter: &Parameter| match parameter {
            Parameter::Constant(value) => Ok(value.clone()),
            Parameter::Board(source) => source.on(board),
        };
        self.0.iter().map(|(name, parameter)| Ok((name.as_str(), value(parameter)?))).collect()
    }
}

impl FromBoard {
    fn on(&self, board: &Board) -> Result<Value, Misfit> {
        const FACTS: [&str; 6] = ["supply", "logic", "leds.strings", "leds.per_string", "leds.forward", "variant"];
        let name = self.board.to_lowercase();
        let missing = || Misfit::NoValue(self.board.clone());
        let quantity = match name.as_str() {
            "supply" => Quantity::new(board.supply.typ, Unit::VOLT),
            "logic" => Quantity::new(board.logic, Unit::VOLT),
            "leds.forward" => Quantity::new(board.leds.forward.typ, Unit::VOLT),
            "leds.strings" => return Ok(Value::Integer(board.leds.strings as i64)),
            "leds.per_string" => return Ok(Value::Integer(board.leds.per_string as i64)),
            "variant" => return board.variant.clone().map(Value::Text).ok_or_else(missing),
            _ if board.options.contains_key(&name) => return Ok(Value::Text(board.options[&name].clone())),
            _ => {
                let components = &board.spec.components;
                let known = components.keys().chain(board.options.keys()).map(String::as_str).chain(FACTS);
                let component = components.get(&name).ok_or_else(|| UnknownName::new("board value", &name, known))?;
                let value = match board.parts.get(&name) {
                    Some(Fitted::Value { nominal, .. }) => Some(*nominal),
                    Some(Fitted::Tie(_)) => self.otherwise.map(|it| it.value),
                    None => self.otherwise.or(component.default).map(|it| it.value),
                };
                Quantity::new(value.ok_or_else(missing)?, component.unit)
            }
        };
        match self.scale {
            None => Ok(Value::Real(quantity.value)),
            Some(scale) if scale.unit != quantity.unit => Err(Misfit::Scale(self.board.clone())),
            Some(scale) => Ok(Value::Integer((quantity.value / scale.value).round() as i64)),
        }
    }
}

impl<'de> Deserialize<'de> for Parameter {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyParameter)
    }
}

struct AnyParameter;

impl<'de> Visitor<'de> for AnyParameter {
    type Value = Parameter;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, true or false, text, or { board: NAME }")
    }

    fn visit_bool<E>(self, value: bool) -> Result<Parameter, E> {
        Ok(Parameter::Constant(Value::Truth(value)))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Parameter, E> {
        Ok(Parameter::Constant(Value::Integer(value)))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Parameter, E> {
        self.visit_i64(value.try_into().map_err(|_| E::custom("the number is too large"))?)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Parameter, E> {
        let constant = value.is_finite().then_some(Parameter::Constant(Value::Real(value)));
        constant.ok_or_else(|| E::custom("the number is not finite"))
    }

    /// `4.7 kΩ` is a number; text with no unit stays text.
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Parameter, E> {
        match text.parse::<Quantity>() {
            Ok(quantity) if quantity.unit != Unit::NONE => self.visit_f64(quantity.value),
            _ if text.chars().any(char::is_control) => Err(E::custom("text must hold no control character")),
            _ => Ok(Parameter::Constant(Value::Text(text.to_owned()))),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<Parameter, A::Error> {
        FromBoard::deserialize(MapAccessDeserializer::new(access)).map(Parameter::Board)
    }
}
