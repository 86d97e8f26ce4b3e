//! Building and rewriting the expressions of a spec.

use ledproof_oracle::PinName;
use ledproof_spec::chip::Subject;
use ledproof_spec::expr::{Expr, Function, Node, Operator, Relation};
use ledproof_spec::symbol::Symbol;
use ledproof_spec::{Quantity, Spec, Unit};

/// With no unit: a changed spec is compiled as it stands, and its dimensions are not checked again.
pub(super) fn number(value: f64) -> Node {
    Node::Number(Quantity::new(value, Unit::NONE))
}

pub(super) fn as_number(node: &Node) -> Option<f64> {
    if let Node::Number(quantity) = node { Some(quantity.value) } else { None }
}

pub(super) fn expr(node: Node) -> Expr {
    Expr { text: String::new(), node }
}

pub(super) fn binary(a: Node, operator: Operator, b: Node) -> Node {
    Node::Binary(operator, Box::new(a), Box::new(b))
}

pub(super) fn compare(a: Node, relation: Relation, b: Node) -> Node {
    Node::Compare(relation, Box::new(a), Box::new(b))
}

pub(super) fn choice(condition: Node, then: Node, otherwise: Node) -> Node {
    Node::If(Box::new(condition), Box::new(then), Box::new(otherwise))
}

pub(super) fn call<const N: usize>(function: Function, arguments: [Node; N]) -> Node {
    Node::Call(function, arguments.into())
}

pub(super) fn times(node: Node, factor: f64) -> Node {
    binary(node, Operator::Multiply, number(factor))
}

pub(super) fn one_minus(node: Node) -> Node {
    binary(number(1.0), Operator::Subtract, node)
}

/// Makes `pin` read low up to the first of `levels`, and high from the second.
pub(super) fn set_levels(spec: &mut Spec, pin: PinName, levels: [f64; 2]) {
    let pins = spec.pins.iter_mut().filter(|(name, _)| name.eq_ignore_ascii_case(pin.as_str()));
    for input in pins.filter_map(|(_, pin)| pin.input.as_mut()) {
        [input.low, input.high] = levels.map(|volts| Some(expr(number(volts))));
    }
}

/// A condition that a spec may leave out.
pub(super) fn condition(when: Option<&Expr>) -> Node {
    when.map_or(Node::Truth(Some(true)), |when| when.node.clone())
}

/// `node`, with each outermost part for which `replace` has an answer replaced by that answer.
pub(super) fn rewritten(node: &Node, replace: &impl Fn(&Node) -> Option<Node>) -> Node {
    let inner = |node: &Node| Box::new(rewritten(node, replace));
    replace(node).unwrap_or_else(|| match node {
        Node::Number(_) | Node::Truth(_) | Node::Name(_) | Node::Is(..) => node.clone(),
        Node::Negate(a) => Node::Negate(inner(a)),
        Node::Not(a) => Node::Not(inner(a)),
        Node::Binary(operator, a, b) => Node::Binary(*operator, inner(a), inner(b)),
        Node::Compare(relation, a, b) => Node::Compare(*relation, inner(a), inner(b)),
        Node::If(a, b, c) => Node::If(inner(a), inner(b), inner(c)),
        Node::Call(function, arguments) => Node::Call(*function, arguments.iter().map(|it| *inner(it)).collect()),
    })
}

/// `node` with its signals written out, for `machine` in `state`, and without the branches that this rules out.
pub(super) fn in_state(spec: &Spec, node: &Node, machine: &str, state: &str) -> Node {
    let inner = |node: &Node| in_state(spec, node, machine, state);
    rewritten(node, &|node| {
        Some(match node {
            Node::Is(name, label) if name.eq_ignore_ascii_case(machine) => {
                Node::Truth(Some(label.eq_ignore_ascii_case(state)))
            }
            Node::Name(_) => inner(signal(spec, node)?),
            Node::Not(a) => match inner(a) {
                Node::Truth(Some(truth)) => Node::Truth(Some(!truth)),
                a => Node::Not(Box::new(a)),
            },
            Node::Binary(operator @ (Operator::And | Operator::Or), a, b) => match (inner(a), inner(b)) {
                (Node::Truth(Some(truth)), other) | (other, Node::Truth(Some(truth))) => {
                    if truth == (*operator == Operator::And) { other } else { Node::Truth(Some(truth)) }
                }
                (a, b) => binary(a, *operator, b),
            },
            Node::If(condition, a, b) => match inner(condition) {
                Node::Truth(Some(truth)) => inner(if truth { a } else { b }),
                condition => choice(condition, inner(a), inner(b)),
            },
            _ => return None,
        })
    })
}

/// What `node` stands for, if it is the name of a signal.
pub(super) fn signal<'a>(spec: &'a Spec, node: &Node) -> Option<&'a Node> {
    let Node::Name(name) = node else { return None };
    if let Symbol::Signal(index) = spec.resolve(name)? { Some(&spec.signals[index].expr.node) } else { None }
}

/// Rewrites every expression that makes up the chip's behaviour. `replace` is given the spec as it was.
pub(super) fn rewrite_behaviour(spec: &mut Spec, replace: impl Fn(&Spec, &Node) -> Option<Node>) {
    let before = spec.clone();
    let mut exprs: Vec<&mut Expr> = spec.signals.values_mut().map(|signal| &mut signal.expr).collect();
    exprs.extend(spec.i2c.as_mut().map(|i2c| &mut i2c.answers));
    for it in spec.comparators.values_mut() {
        exprs.extend([&mut it.input, &mut it.rising, &mut it.delay]);
        exprs.extend(it.hysteresis.iter_mut().chain(&mut it.falling));
    }
    for it in spec.ramps.values_mut() {
        exprs.extend([&mut it.follows].into_iter().chain(&mut it.deadband).chain(&mut it.delay).chain(&mut it.time));
    }
    for machine in spec.machines.values_mut() {
        let exits = machine.always.iter_mut().chain(machine.states.values_mut().flatten());
        exprs.extend(exits.flat_map(|exit| exit.when.iter_mut().chain(&mut exit.delay)));
    }
    for rule in spec.rules.values_mut().filter(|rule| rule.subject == Subject::Device) {
        exprs.extend(rule.check.iter_mut().chain(&mut rule.when).chain(&mut rule.after).chain(&mut rule.within));
    }
    for expr in exprs {
        expr.node = rewritten(&expr.node, &|node| replace(&before, node));
    }
}
