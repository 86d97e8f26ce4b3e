//! The expression language of a spec.

mod display;
mod error;
mod lexer;
mod parser;
mod syntax;
mod tree;
mod words;

pub use error::ExprError;
pub(crate) use syntax::KEYWORDS;
pub use tree::{Expr, Function, Name, Node, Operator, Relation};
pub(crate) use words::INSTANT;
