//! A number that a verdict rests on is a parameter, so that it has a source or two bands, and reports can list it.
//!
//! These need no name:
//!
//! 1. Zero, a plain 1, `pi`, `forever` and `an instant`.
//! 2. An exponent, and a factor of one unit such as `* 1 V`, which only changes the dimension.
//! 3. A whole number that is compared with a register field or a count.
//! 4. What is copied from the datasheet beside its source: the constants of a formula, the conditions of a parameter, the
//!    limits of a pin, and the whole numbers of a signal that is no allowance.
//! 5. What only aims a derived board.

use super::sites::{Draft, Place, Site};
use crate::expr::{Function, INSTANT, Node, Operator};
use crate::symbol::{BoardValue, Stimulus, Symbol, TransferMeasure};
use crate::yaml::Report;
use crate::{Quantity, Spec, Unit};

pub(super) fn advise(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    for site in sites {
        let mut bare = Vec::new();
        collect(spec, site.node, &mut bare);
        bare.retain(|&number| !is_copied(spec, site, number));
        let mut spelled: Vec<String> = bare.into_iter().map(spelling).collect();
        spelled.dedup();
        if spelled.is_empty() {
            continue;
        }
        let advice = format_args!(
            "bare number {}, which no report lists among its assumptions; make it a parameter, with its `source` if \
             the datasheet prints it, or else with `table: silent`, `assume` and `credible`",
            spelled.join(", ")
        );
        report.at_value(&site.path, advice);
    }
}

/// A plain number below 1 is shown both ways, since the file may have either.
fn spelling(number: Quantity) -> String {
    match number.unit == Unit::NONE && number.value.abs() < 1.0 {
        true => format!("`{}` ({})", number.exact(), Quantity::exact_percent(number.value)),
        false => format!("`{}`", number.exact()),
    }
}

fn collect(spec: &Spec, node: &Node, bare: &mut Vec<Quantity>) {
    let mut operands = node.children();
    match node {
        Node::Number(number) if !is_neutral(*number) => bare.push(*number),
        Node::Binary(Operator::Power, ..) => operands.truncate(1),
        Node::Binary(Operator::Multiply | Operator::Divide, ..) => {
            operands.retain(|operand| !matches!(operand, Node::Number(factor) if factor.value == 1.0));
        }
        Node::Compare(_, a, b) if counts(spec, a) || counts(spec, b) => operands.retain(|side| !is_code(side)),
        _ => {}
    }
    operands.into_iter().for_each(|operand| collect(spec, operand, bare));
}

fn is_neutral(Quantity { value, unit }: Quantity) -> bool {
    value == 0.0
        || value.is_infinite()
        || (unit == Unit::NONE && [1.0, std::f64::consts::PI].contains(&value))
        || (unit == Unit::SECOND && value == INSTANT)
}

fn is_whole(number: Quantity) -> bool {
    number.unit == Unit::NONE && number.value.fract() == 0.0
}

/// Whether it is a whole number, or a range between two.
fn is_code(node: &Node) -> bool {
    match node {
        Node::Number(number) => is_whole(*number),
        Node::Binary(Operator::Range, a, b) => is_code(a) && is_code(b),
        _ => false,
    }
}

/// Whether it is a register field, a count, or a sum of those.
fn counts(spec: &Spec, node: &Node) -> bool {
    match node {
        Node::Call(Function::Count, _) => true,
        Node::Binary(Operator::Add | Operator::Subtract, a, b) => counts(spec, a) && counts(spec, b),
        Node::Name(name) => matches!(
            spec.resolve(name),
            Some(
                Symbol::Field(_)
                    | Symbol::SeenField(_)
                    | Symbol::Board(BoardValue::Strings | BoardValue::PerString)
                    | Symbol::Stimulus(Stimulus::Shorted | Stimulus::Index)
                    | Symbol::Transfer(TransferMeasure::Register | TransferMeasure::Written | TransferMeasure::Read)
            )
        ),
        _ => false,
    }
}

fn is_copied(spec: &Spec, site: &Site<'_>, number: Quantity) -> bool {
    match site.place {
        Place::Formula | Place::FormulaWhen | Place::ParameterWhen | Place::PinLimit | Place::DerivedBoard => true,
        Place::Signal => is_whole(number) && !spec.signals[&site.path[1]].is_allowance,
        _ => false,
    }
}
