//! How each form is spelled, and how tightly it binds.

use super::tree::{Function, Operator, Relation};

/// Words that cannot be names.
pub(crate) const KEYWORDS: [&str; 13] =
    ["if", "then", "else", "and", "or", "not", "is", "in", "true", "false", "maybe", "pi", "forever"];

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    If,
    Or,
    And,
    Not,
    Compare,
    Range,
    Sum,
    Product,
    Negate,
    Power,
    Atom,
}

/// A form that stands between two operands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Infix {
    Operator(Operator),
    Relation(Relation),
}

impl Infix {
    pub(super) const SPELLINGS: [(&str, Self); 15] = [
        ("or", Self::Operator(Operator::Or)),
        ("and", Self::Operator(Operator::And)),
        ("<", Self::Relation(Relation::Less)),
        ("<=", Self::Relation(Relation::AtMost)),
        ("==", Self::Relation(Relation::Equal)),
        (">=", Self::Relation(Relation::AtLeast)),
        (">", Self::Relation(Relation::Greater)),
        ("in", Self::Relation(Relation::In)),
        ("..", Self::Operator(Operator::Range)),
        ("±", Self::Operator(Operator::PlusMinus)),
        ("+", Self::Operator(Operator::Add)),
        ("-", Self::Operator(Operator::Subtract)),
        ("*", Self::Operator(Operator::Multiply)),
        ("/", Self::Operator(Operator::Divide)),
        ("^", Self::Operator(Operator::Power)),
    ];

    /// The binding of the form itself, and the loosest that its left and right operands may have.
    pub(super) fn bindings(self) -> [Binding; 3] {
        use Binding::*;
        match self {
            Self::Operator(Operator::Or) => [Or, Or, And],
            Self::Operator(Operator::And) => [And, And, Not],
            Self::Relation(_) => [Compare, Range, Range],
            Self::Operator(Operator::Range | Operator::PlusMinus) => [Range, Sum, Sum],
            Self::Operator(Operator::Add | Operator::Subtract) => [Sum, Sum, Product],
            Self::Operator(Operator::Multiply | Operator::Divide) => [Product, Product, Negate],
            Self::Operator(Operator::Power) => [Power, Atom, Negate],
        }
    }
}

impl Function {
    pub(super) const NAMES: [(&str, Self); 12] = [
        ("min", Self::Min),
        ("max", Self::Max),
        ("abs", Self::Abs),
        ("sqrt", Self::Sqrt),
        ("floor", Self::Floor),
        ("surely", Self::Surely),
        ("possibly", Self::Possibly),
        ("any", Self::Any),
        ("all", Self::All),
        ("count", Self::Count),
        ("highest", Self::Highest),
        ("lowest", Self::Lowest),
    ];
}
