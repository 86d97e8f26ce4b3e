//! Writes expressions back, with only the parentheses that they need.

use std::fmt::{self, Display, Formatter};

use super::syntax::{Binding, Infix};
use super::tree::{Expr, Function, Name, Node};
use crate::{Quantity, Unit};

/// An operand, and the loosest binding that it may have without parentheses.
struct Operand<'a>(&'a Node, Binding);

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(node, loosest) = self;
        let binding = match node {
            Node::If(..) => Binding::If,
            Node::Not(inner) if !matches!(**inner, Node::Is(..)) => Binding::Not,
            Node::Not(_) | Node::Is(..) | Node::Compare(..) => Binding::Compare,
            Node::Binary(operator, ..) => Infix::Operator(*operator).bindings()[0],
            Node::Negate(_) => Binding::Negate,
            Node::Number(number) if number.value < 0.0 => Binding::Negate,
            Node::Number(_) | Node::Truth(_) | Node::Name(_) | Node::Call(..) => Binding::Atom,
        };
        if binding < *loosest { write!(f, "({node})") } else { write!(f, "{node}") }
    }
}

fn write_infix(f: &mut Formatter<'_>, infix: Infix, left: &Node, right: &Node) -> fmt::Result {
    let (sign, _) = Infix::SPELLINGS.into_iter().find(|&(_, known)| known == infix).ok_or(fmt::Error)?;
    let [_, loosest_left, loosest_right] = infix.bindings();
    write!(f, "{} {sign} {}", Operand(left, loosest_left), Operand(right, loosest_right))
}

impl Display for Node {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) if number.value == std::f64::consts::PI && number.unit == Unit::NONE => {
                f.write_str("pi")
            }
            Self::Number(number) if number.value == f64::INFINITY => f.write_str("forever"),
            // `2 A^2` would read as the square of 2 A.
            Self::Number(number) => match number.unit.sqrt().and_then(Unit::symbol) {
                Some(root) => write!(f, "{} {root}²", Quantity::new(number.value, Unit::NONE).exact()),
                None => f.write_str(&number.exact()),
            },
            Self::Truth(Some(truth)) => write!(f, "{truth}"),
            Self::Truth(None) => f.write_str("maybe"),
            Self::Name(name) => write!(f, "{name}"),
            Self::Is(name, label) => write!(f, "{name} is {label}"),
            Self::Negate(inner) => write!(f, "-{}", Operand(inner, Binding::Negate)),
            Self::Not(inner) => match &**inner {
                Self::Is(name, label) => write!(f, "{name} is not {label}"),
                _ => write!(f, "not {}", Operand(inner, Binding::Not)),
            },
            Self::Binary(operator, a, b) => write_infix(f, Infix::Operator(*operator), a, b),
            Self::Compare(relation, a, b) => write_infix(f, Infix::Relation(*relation), a, b),
            Self::If(condition, a, b) => write!(f, "if {condition} then {a} else {b}"),
            Self::Call(function, arguments) => {
                write!(f, "{function}({})", arguments.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

impl Display for Name {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.head)?;
        self.member.iter().try_for_each(|member| write!(f, ".{member}"))
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES.into_iter().find(|(_, known)| known == self).ok_or(fmt::Error)?.0)
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
