//! Hides some top-level keys from a struct that refuses unknown ones, because another struct has taken them.
//!
//! serde's `flatten` would do that too, but it buffers the values, and so loses their places in the file.

use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};

use crate::UnknownName;

/// A deserializer, visitor or map, with the keys that are taken and those of the struct.
pub(super) struct Rest<'a, T> {
    inner: T,
    taken: &'a [&'a str],
    own: &'a [&'a str],
}

impl<'a, T> Rest<'a, T> {
    pub fn new(inner: T, taken: &'a [&'a str]) -> Self {
        Self { inner, taken, own: &[] }
    }
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Rest<'_, D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.inner.deserialize_any(visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        own: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.inner.deserialize_struct(name, own, Rest { inner: visitor, taken: self.taken, own })
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Rest<'_, V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<V::Value, A::Error> {
        self.inner.visit_map(Rest { inner: access, taken: self.taken, own: self.own })
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Rest<'_, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, A::Error> {
        while let Some(key) = self.inner.next_key_seed(Key(&[self.own, self.taken].concat()))? {
            if self.own.contains(&key) {
                return seed.deserialize(StrDeserializer::new(key)).map(Some);
            }
            self.inner.next_value::<IgnoredAny>()?;
        }
        Ok(None)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(seed)
    }
}

/// One of these keys, in any letter case.
struct Key<'a, 'b>(&'a [&'b str]);

impl<'de, 'b> DeserializeSeed<'de> for Key<'_, 'b> {
    type Value = &'b str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<&'b str, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl<'b> Visitor<'_> for Key<'_, 'b> {
    type Value = &'b str;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<&'b str, E> {
        let key = self.0.iter().copied().find(|key| key.eq_ignore_ascii_case(text));
        key.ok_or_else(|| E::custom(UnknownName::new("key", text, self.0)))
    }
}
