//! Why some text is not an expression.

use crate::{QuantityError, UnknownName};

pub(super) const MAX_CHARACTERS: usize = 2000;
pub(super) const MAX_DEPTH: usize = 64;

/// Why some text is not an expression.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExprError {
    #[error("expected {expected} at `{found}`")]
    Unexpected { expected: &'static str, found: String },
    #[error("the expression ends where {0} should follow")]
    Unfinished(&'static str),
    #[error(transparent)]
    Number(#[from] QuantityError),
    #[error(transparent)]
    UnknownFunction(#[from] UnknownName),
    #[error("`{function}` takes {takes}")]
    Arguments { function: String, takes: &'static str },
    #[error("comparisons and ranges do not chain; use `and`, `in` or parentheses")]
    Chained,
    #[error("an expression may have at most {MAX_CHARACTERS} characters; name a part of it")]
    TooLong,
    #[error("an expression may nest at most {MAX_DEPTH} deep; name a part of it")]
    TooDeep,
}
