//! Each parameter's `use` says what really reads it.

use std::collections::HashSet;

use super::reach::{Read, nodes, reached, read};
use super::sites::{Draft, Place};
use crate::chip::Usage;
use crate::expr::Node;
use crate::symbol::Symbol;
use crate::yaml::Report;

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("a rule, a pin or the chip's behaviour reads `{0}`; write `use: rule`")]
    Rule(&'a str),
    #[error("only formulas read `{0}`; write `use: formula`")]
    Formula(&'a str),
    #[error("no rule, formula, pin or behaviour reads `{0}`; write `use: reference`")]
    Reference(&'a str),
}

pub(super) fn check(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    // A misspelt name leaves its parameter unread, and changing `use` would be the wrong cure.
    let mut names = sites.iter().flat_map(|site| nodes(site.node)).filter(|node| matches!(node, Node::Name(_)));
    if names.any(|name| read(spec, name).is_none()) {
        return;
    }
    let parameters_from = |is_root: fn(Place) -> bool| -> HashSet<usize> {
        let reads = reached(spec, sites.iter().filter(|site| is_root(site.place)).map(|site| site.node));
        let index = |read| if let Read::Value(Symbol::Parameter(index, _)) = read { Some(index) } else { None };
        reads.into_iter().filter_map(index).collect()
    };
    let by_formulas = parameters_from(|place| matches!(place, Place::Formula | Place::FormulaWhen));
    let by_rules = parameters_from(|place| {
        !matches!(
            place,
            Place::Formula | Place::FormulaWhen | Place::Signal | Place::ParameterWhen | Place::DerivedBoard
        )
    });
    for (index, (name, parameter)) in spec.parameters.iter().enumerate() {
        let (usage, fault) = match (by_rules.contains(&index), by_formulas.contains(&index)) {
            (true, _) => (Usage::Rule, Fault::Rule(name)),
            (false, true) => (Usage::Formula, Fault::Formula(name)),
            (false, false) => (Usage::Reference, Fault::Reference(name)),
        };
        if parameter.usage != usage {
            report.at_value(&["parameters", name, "use"], fault);
        }
    }
}
