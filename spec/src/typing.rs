//! Works out whether an expression is a condition or a number, and of which dimension.

use std::fmt;

use crate::expr::{Function, Node, Operator};
use crate::symbol::{BoardValue, PinMeasure, Reading, Stimulus, Symbol, Test, TransferMeasure};
use crate::{Quantity, Spec, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Condition,
    Number(Unit),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Condition => f.write_str("a condition"),
            Self::Number(unit) => f.write_str(&unit.described()),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum TypeError {
    /// The fault lies in a name or in a signal's own definition, and is reported there.
    #[error("a name has no type")]
    Elsewhere,
    #[error("expected {expected}, but `{node}` is {found}")]
    Expected { node: String, expected: Type, found: Type },
    #[error("`{left}` is {left_type}, but `{right}` is {right_type}")]
    Differ { left: String, left_type: Type, right: String, right_type: Type },
    #[error("expected a number, but `{0}` is a condition")]
    NotNumber(String),
    #[error("`{0}` has a unit, so its power must be a whole number from -8 to 8")]
    Power(String),
    #[error("`{0}` is {1}, which has no square root")]
    Root(String, Type),
}

impl Spec {
    /// The dimension of an expression of this spec; `None` for a condition.
    #[doc(hidden)]
    pub fn unit_of(&self, node: &Node) -> Option<Unit> {
        self.number(node).ok()
    }

    /// Whether the expression has a value for each string. Inside `any`, `all` and their kin it has not.
    #[doc(hidden)]
    pub fn reads_one_string(&self, node: &Node) -> bool {
        match node {
            Node::Call(function, _) if function.spans_strings() => false,
            Node::Is(name, label) => {
                matches!(self.test(name, label), Some(Test::State(machine, _)) if self.machines[machine].per_string)
            }
            Node::Name(name) => match self.resolve(name) {
                Some(Symbol::Signal(signal)) => self.reads_one_string(&self.signals[signal].expr.node),
                Some(Symbol::Stimulus(Stimulus::Open | Stimulus::Grounded | Stimulus::Shorted | Stimulus::Index))
                | Some(Symbol::Seen(Reading::Current | Reading::Duty | Reading::Frequency | Reading::Phase)) => true,
                _ => false,
            },
            _ => node.children().into_iter().any(|child| self.reads_one_string(child)),
        }
    }

    pub(crate) fn type_of(&self, node: &Node) -> Result<Type, TypeError> {
        match node {
            Node::Number(number) => Ok(Type::Number(number.unit)),
            Node::Truth(_) | Node::Is(..) => Ok(Type::Condition),
            Node::Name(name) => {
                self.resolve(name).and_then(|symbol| self.symbol_type(symbol)).ok_or(TypeError::Elsewhere)
            }
            Node::Negate(inner) => self.number(inner).map(Type::Number),
            Node::Not(inner) => self.expect(inner, Type::Condition),
            Node::Binary(operator, a, b) => self.binary_type(*operator, a, b),
            Node::Compare(_, a, b) => self.like(a, Type::Number(self.number(a)?), b).map(|_| Type::Condition),
            Node::If(condition, a, b) => {
                self.expect(condition, Type::Condition)?;
                self.like(a, self.type_of(a)?, b)
            }
            Node::Call(function, arguments) => self.call_type(*function, arguments),
        }
    }

    pub(crate) fn expect(&self, node: &Node, expected: Type) -> Result<Type, TypeError> {
        match self.type_of(node)? {
            found if found == expected => Ok(found),
            found => Err(TypeError::Expected { node: node.to_string(), expected, found }),
        }
    }

    pub(crate) fn number(&self, node: &Node) -> Result<Unit, TypeError> {
        match self.type_of(node)? {
            Type::Number(unit) => Ok(unit),
            Type::Condition => Err(TypeError::NotNumber(node.to_string())),
        }
    }

    fn like(&self, left: &Node, left_type: Type, right: &Node) -> Result<Type, TypeError> {
        match self.type_of(right)? {
            right_type if right_type == left_type => Ok(left_type),
            right_type => {
                Err(TypeError::Differ { left: left.to_string(), left_type, right: right.to_string(), right_type })
            }
        }
    }

    fn binary_type(&self, operator: Operator, a: &Node, b: &Node) -> Result<Type, TypeError> {
        match operator {
            Operator::And | Operator::Or => {
                self.expect(a, Type::Condition).and_then(|_| self.expect(b, Type::Condition))
            }
            Operator::Add | Operator::Subtract | Operator::Range | Operator::PlusMinus => {
                self.like(a, Type::Number(self.number(a)?), b)
            }
            Operator::Multiply => Ok(Type::Number(self.number(a)? * self.number(b)?)),
            Operator::Divide => Ok(Type::Number(self.number(a)? / self.number(b)?)),
            Operator::Power => {
                let base = self.number(a)?;
                self.expect(b, Type::Number(Unit::NONE))?;
                let power = small_whole_number(b).or((base == Unit::NONE).then_some(1));
                Ok(Type::Number(base.powi(power.ok_or_else(|| TypeError::Power(a.to_string()))?)))
            }
        }
    }

    fn call_type(&self, function: Function, arguments: &[Node]) -> Result<Type, TypeError> {
        let (first, others) = arguments.split_first().ok_or(TypeError::Elsewhere)?;
        match function {
            Function::Any | Function::All | Function::Surely | Function::Possibly => {
                self.expect(first, Type::Condition)
            }
            Function::Count => self.expect(first, Type::Condition).map(|_| Type::Number(Unit::NONE)),
            Function::Floor => self.expect(first, Type::Number(Unit::NONE)),
            Function::Sqrt => {
                let unit = self.number(first)?;
                unit.sqrt().map(Type::Number).ok_or_else(|| TypeError::Root(first.to_string(), Type::Number(unit)))
            }
            Function::Min | Function::Max | Function::Abs | Function::Highest | Function::Lowest => others
                .iter()
                .try_fold(Type::Number(self.number(first)?), |shared, other| self.like(first, shared, other)),
        }
    }

    pub(crate) fn symbol_type(&self, symbol: Symbol) -> Option<Type> {
        Some(Type::Number(match symbol {
            Symbol::Signal(signal) => return self.type_of(&self.signals[signal].expr.node).ok(),
            Symbol::Given(_)
            | Symbol::Stimulus(Stimulus::Overload | Stimulus::Open | Stimulus::Grounded)
            | Symbol::Transfer(TransferMeasure::Mapped) => return Some(Type::Condition),
            Symbol::Parameter(parameter, _) => self.parameters[parameter].unit(),
            Symbol::Formula(formula) => self.formulas[formula].unit,
            Symbol::Component(component) | Symbol::Nominal(component) => self.components[component].unit,
            Symbol::Strap(strap, column) => self.straps[strap].columns[column],
            Symbol::Ramp(ramp) | Symbol::RampTarget(ramp) => self.unit_of(&self.ramps[ramp].follows.node)?,
            Symbol::Field(_)
            | Symbol::SeenField(_)
            | Symbol::Pin(_, PinMeasure::Duty)
            | Symbol::Board(BoardValue::Strings | BoardValue::PerString)
            | Symbol::Stimulus(Stimulus::Shorted | Stimulus::Index)
            | Symbol::Transfer(TransferMeasure::Register | TransferMeasure::Written | TransferMeasure::Read)
            | Symbol::Seen(Reading::Duty | Reading::Phase | Reading::Mismatch | Reading::Fault) => Unit::NONE,
            Symbol::Pin(_, PinMeasure::Frequency)
            | Symbol::Transfer(TransferMeasure::Clock)
            | Symbol::Seen(Reading::Frequency | Reading::Switching) => Unit::HERTZ,
            Symbol::Board(BoardValue::Ambient(_)) | Symbol::Stimulus(Stimulus::Temperature) => Unit::CELSIUS,
            Symbol::Pin(_, PinMeasure::Voltage)
            | Symbol::Board(_)
            | Symbol::Stimulus(Stimulus::Vin)
            | Symbol::Seen(Reading::Vout) => Unit::VOLT,
            Symbol::Stimulus(Stimulus::Slew) => Unit::VOLT / Unit::SECOND,
            Symbol::Seen(Reading::Current | Reading::SupplyCurrent) => Unit::AMPERE,
            Symbol::Pin(..) | Symbol::Transfer(_) | Symbol::Stimulus(Stimulus::Window) => Unit::SECOND,
        }))
    }
}

fn small_whole_number(node: &Node) -> Option<i32> {
    match node {
        Node::Number(number) if number.value.fract() == 0.0 && number.value.abs() <= 8.0 => Some(number.value as i32),
        Node::Negate(inner) => small_whole_number(inner).map(|power| -power),
        _ => None,
    }
}

/// The error, unless a number that is written out has the dimension `expected`.
pub(crate) fn unit_mismatch(number: Quantity, expected: Unit) -> Option<TypeError> {
    let (expected, found) = (Type::Number(expected), Type::Number(number.unit));
    (found != expected).then(|| TypeError::Expected { node: number.exact(), expected, found })
}
