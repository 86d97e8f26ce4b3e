//! What an expression reads, directly and through other names.

use indexmap::IndexSet;

use crate::Spec;
use crate::chip::find;
use crate::expr::Node;
use crate::symbol::{Symbol, Test};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Read {
    Value(Symbol),
    Test(Test),
}

/// Every node of an expression, from left to right.
pub(super) fn nodes(root: &Node) -> impl Iterator<Item = &Node> {
    let mut stack = vec![root];
    std::iter::from_fn(move || stack.pop().inspect(|node| stack.extend(node.children().into_iter().rev())))
}

/// What this very node reads, if it is a known name or test.
pub(super) fn read(spec: &Spec, node: &Node) -> Option<Read> {
    match node {
        Node::Name(name) => spec.resolve(name).map(Read::Value),
        Node::Is(name, label) => spec.test(name, label).map(Read::Test),
        _ => None,
    }
}

/// The expressions that must be worked out to know a symbol's value.
pub(super) fn definition(spec: &Spec, symbol: Symbol) -> Vec<&Node> {
    let exprs = match symbol {
        Symbol::Parameter(parameter, None) => [spec.parameters[parameter].when.as_ref(), None],
        Symbol::Formula(formula) => [Some(&spec.formulas[formula].expr), spec.formulas[formula].when.as_ref()],
        Symbol::Signal(signal) => [Some(&spec.signals[signal].expr), None],
        _ => [None, None],
    };
    exprs.into_iter().flatten().map(|expr| &expr.node).collect()
}

/// The parameter that stands in for `symbol` outside its conditions.
pub(super) fn fallback(spec: &Spec, symbol: Symbol) -> Option<Symbol> {
    let Symbol::Parameter(parameter, None) = symbol else { return None };
    let (index, ..) = find(&spec.parameters, spec.parameters[parameter].otherwise.as_ref()?)?;
    Some(Symbol::Parameter(index, None))
}

/// All that `roots` read, nearest first.
pub(super) fn reached<'a>(spec: &'a Spec, roots: impl IntoIterator<Item = &'a Node>) -> IndexSet<Read> {
    let reads = |root| nodes(root).filter_map(|node| read(spec, node));
    let mut found: IndexSet<Read> = roots.into_iter().flat_map(reads).collect();
    let mut next = 0;
    while let Some(&item) = found.get_index(next) {
        if let Read::Value(symbol) = item {
            found.extend(
                definition(spec, symbol).into_iter().flat_map(reads).chain(fallback(spec, symbol).map(Read::Value)),
            );
        }
        next += 1;
    }
    found
}

/// The first name or test in `root` that is, or stands for something that reads, what `is_sought`.
pub(super) fn leading_to<'a>(spec: &'a Spec, root: &'a Node, is_sought: impl Fn(Read) -> bool) -> Option<&'a Node> {
    let mut names = nodes(root).filter(|node| matches!(node, Node::Name(_) | Node::Is(..)));
    names.find(|&name| reached(spec, [name]).into_iter().any(&is_sought))
}
