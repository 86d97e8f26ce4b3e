//! Types that a file holds as one piece of text, which YAML may take for a number or a truth value.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::{Quantity, Unit};

/// Either one `T`, or the list or map `Many`.
#[derive(JsonSchema)]
#[schemars(untagged, inline)]
pub(crate) enum OneOr<T, Many> {
    One(T),
    Many(Many),
}

/// Parses inside the visitor, because only there does an error get the value's own place in the file.
pub(crate) struct Parse<T>(pub &'static str, pub PhantomData<T>);

macro_rules! visit_as_text {
    () => {
        visit_as_text!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128, visit_f64: f64);
    };
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<Self::Value, E> {
            self.visit_str(&value.to_string())
        }
    )*};
}

impl<T: FromStr<Err: Display>> Visitor<'_> for Parse<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    visit_as_text!();

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

impl<'de, T: FromStr<Err: Display>, Many: Deserialize<'de>> Deserialize<'de> for OneOr<T, Many> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Either(PhantomData))
    }
}

struct Either<T, Many>(PhantomData<(T, Many)>);

impl<'de, T: FromStr<Err: Display>, Many: Deserialize<'de>> Visitor<'de> for Either<T, Many> {
    type Value = OneOr<T, Many>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    visit_as_text!();

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
        text.parse().map(OneOr::One).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        Many::deserialize(SeqAccessDeserializer::new(access)).map(OneOr::Many)
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<Self::Value, A::Error> {
        super::any_case::deserialize(MapAccessDeserializer::new(access)).map(OneOr::Many)
    }
}

/// A value that is parsed later, once the spec has said what dimension it has.
#[derive(Clone, Debug)]
pub(crate) struct Text(pub String);

impl FromStr for Text {
    type Err = std::convert::Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self(text.to_owned()))
    }
}

/// Reads a type through its `FromStr`. The arguments are its JSON types and its description, for the schema and errors.
macro_rules! scalar {
    ($type:ident, $json:tt, $expecting:literal) => {
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_any($crate::yaml::scalar::Parse($expecting, std::marker::PhantomData))
            }
        }

        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($type).into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!({ "type": $json, "description": $expecting })
            }
        }
    };
}
pub(crate) use scalar;

scalar!(Quantity, ["string", "number"], "a quantity, such as 2.5 ms");
scalar!(Unit, ["string", "number"], "a unit, such as V or °C/W");
scalar!(Text, ["string", "number"], "a value, such as 3.3 V or 4k32");
