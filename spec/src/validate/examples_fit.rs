//! A worked example gives values to names that its formula reads, and all its numbers have the right dimension.

use indexmap::IndexSet;

use super::reach::{Read, reached};
use super::sites::Draft;
use crate::expr::{Expr, Node};
use crate::symbol::Symbol;
use crate::typing::unit_mismatch;
use crate::yaml::Report;
use crate::{Spec, Unit};

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("`{formula}` does not read a number called `{name}`")]
    NotRead { formula: &'a str, name: &'a str },
    #[error("`within` cannot be negative")]
    Negative,
}

/// A value for `name` also stands for `name.typ`, `name.nominal` and the like.
fn whole(symbol: Symbol) -> Symbol {
    match symbol {
        Symbol::Parameter(parameter, _) => Symbol::Parameter(parameter, None),
        Symbol::Nominal(component) | Symbol::Given(component) => Symbol::Component(component),
        other => other,
    }
}

fn unit_if_read(spec: &Spec, inputs: &IndexSet<Symbol>, name: &str) -> Option<Unit> {
    let Expr { node, .. } = name.parse().ok()?;
    let Node::Name(name) = &node else { return None };
    spec.unit_of(&node).filter(|_| spec.resolve(name).is_some_and(|symbol| inputs.contains(&whole(symbol))))
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (name, formula) in spec.formulas.iter().filter(|(_, formula)| !formula.examples.is_empty()) {
        // With an unknown name in it, there is no telling what the formula was meant to read.
        if spec.unit_of(&formula.expr.node).is_none() {
            continue;
        }
        let inputs = reached(spec, [&formula.expr.node]).into_iter().filter_map(|read| match read {
            Read::Value(Symbol::Strap(strap, _)) => {
                spec.components.get_index_of(&spec.straps[strap].component).map(Symbol::Component)
            }
            Read::Value(symbol) => Some(whole(symbol)),
            Read::Test(_) => None,
        });
        let inputs = inputs.collect();
        for (index, example) in formula.examples.iter().enumerate() {
            let index = index.to_string();
            let item = ["formulas", name, "examples", &index];
            let mut numbers =
                vec![(vec!["gives"], example.gives, formula.unit), (vec!["within"], example.within, formula.unit)];
            for (input, value) in &example.with {
                match unit_if_read(spec, &inputs, input) {
                    _ if report.is_full() => return,
                    Some(unit) => numbers.push((vec!["with", input], *value, unit)),
                    None => report
                        .at_key(&[&item[..], &["with", input]].concat(), Fault::NotRead { formula: name, name: input }),
                }
            }
            for (keys, number, unit) in numbers {
                if let Some(fault) = unit_mismatch(number, unit) {
                    report.at_value(&[&item[..], &keys].concat(), fault);
                }
            }
            if example.within.value < 0.0 {
                report.at_value(&[&item[..], &["within"]].concat(), Fault::Negative);
            }
        }
    }
}
