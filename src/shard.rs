//! One machine's part of a run.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Part `I` of `N`, counted from 1 and written `I/N`. It takes every `N`th case number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

/// A shard is not written `I/N`, or its `I` is not from 1 to `N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("write a shard as I/N with I from 1 to N, such as 2/4")]
#[non_exhaustive]
pub struct ShardError;

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`. Fails unless `index` is from 1 to `count`.
    pub fn new(index: u32, count: u32) -> Result<Self, ShardError> {
        (1..=count).contains(&index).then_some(Self { index, count }).ok_or(ShardError)
    }

    /// The number of the case that this shard runs after `done` others.
    pub(crate) fn case_number(self, done: u64) -> u64 {
        done.saturating_mul(self.count.into()).saturating_add(u64::from(self.index - 1))
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Self, ShardError> {
        let (index, count) = text.split_once('/').ok_or(ShardError)?;
        let number = |text: &str| text.trim().parse().map_err(|_| ShardError);
        Self::new(number(index)?, number(count)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl TryFrom<String> for Shard {
    type Error = ShardError;

    fn try_from(text: String) -> Result<Self, ShardError> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
