//! Takes a host check apart, so that a finding can give a value and its limit in place of the expression.

use ledproof_spec::expr::{Node, Operator};
use ledproof_spec::symbol::{Symbol, Test, TransferMeasure};
use ledproof_spec::{Spec, Unit};

use super::bind::{Binder, Scope};
use super::compiled::{Comparison, Form};
use crate::ModelError;

impl Binder<'_> {
    pub(super) fn form(&mut self, check: &Node, scope: Scope) -> Result<Form, ModelError> {
        if let Some(comparison) = self.comparison(check, scope)? {
            return Ok(Form::Comparison(comparison));
        }
        let (spec, mut comparisons) = (self.spec, Vec::new());
        let alternatives = alternatives(spec, check);
        for alternative in &alternatives {
            comparisons.extend(self.comparison(alternative, scope)?);
        }
        if let Some(value) = comparisons.first().map(|first| first.left) {
            comparisons.retain(|comparison| comparison.left == value);
            return Ok(Form::Alternatives(comparisons));
        }
        let state = |node: &&Node| match node {
            Node::Is(name, label) if let Some(Test::State(machine, state)) = spec.test(name, label) => {
                Some((self.machine_numbers[machine], state))
            }
            _ => None,
        };
        let states: Vec<_> = alternatives.iter().map(state).collect::<Option<_>>().unwrap_or_default();
        Ok(match (check, states.first()) {
            (_, Some(&(machine, _))) if states.iter().all(|(other, _)| *other == machine) => {
                Form::States(machine, states.into_iter().map(|(_, state)| state).collect())
            }
            (Node::Name(name), _) if spec.resolve(name) == Some(Symbol::Transfer(TransferMeasure::Mapped)) => {
                Form::Mapped
            }
            _ => Form::Other,
        })
    }

    fn comparison(&mut self, node: &Node, scope: Scope) -> Result<Option<Comparison>, ModelError> {
        let Node::Compare(relation, left, right) = node else { return Ok(None) };
        Ok(Some(Comparison {
            name: left.to_string(),
            left: self.bind(left, scope)?,
            relation: *relation,
            right: self.bind(right, scope)?,
            unit: self.spec.unit_of(left).unwrap_or(Unit::NONE),
        }))
    }
}

/// The conditions that `node` joins with `or`, with each signal written out.
fn alternatives<'a>(spec: &'a Spec, node: &'a Node) -> Vec<&'a Node> {
    match node {
        Node::Binary(Operator::Or, a, b) => [alternatives(spec, a), alternatives(spec, b)].concat(),
        Node::Name(name) if let Some(Symbol::Signal(signal)) = spec.resolve(name) => {
            alternatives(spec, &spec.signals[signal].expr.node)
        }
        _ => vec![node],
    }
}
