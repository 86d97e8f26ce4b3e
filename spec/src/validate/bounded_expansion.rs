//! No name is defined through itself, and writing every name out gives expressions of modest depth and size. Whatever
//! evaluates a spec may therefore recurse freely.

use std::collections::HashMap;

use super::reach::{definition, fallback};
use super::sites::Draft;
use crate::Spec;
use crate::expr::Node;
use crate::symbol::Symbol;
use crate::yaml::Report;

const MAX_DEPTH: usize = 128;
const MAX_TERMS: usize = 20_000;
const MAX_TOTAL_TERMS: usize = 500_000;

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("`{}` is defined through itself: {}", .0[0], .0.join(" → "))]
    Cycle(Vec<String>),
    #[error("with its names written out, this nests deeper than the limit of {MAX_DEPTH}")]
    TooDeep,
    #[error("with its names written out, this has more than the limit of {MAX_TERMS} terms")]
    TooLarge,
    #[error("with their names written out, the expressions up to here pass the limit of {MAX_TOTAL_TERMS} terms")]
    TooLargeInAll,
}

#[derive(Clone, Copy)]
struct Size {
    depth: usize,
    terms: usize,
}

impl Size {
    const LEAF: Self = Self { depth: 1, terms: 1 };

    fn above(self, child: Self) -> Self {
        Self { depth: self.depth.max(child.depth + 1), terms: self.terms + child.terms }
    }
}

struct Measurer<'a> {
    spec: &'a Spec,
    /// `None` for a definition whose fault is already reported.
    known: HashMap<Symbol, Option<Size>>,
    /// The definitions being measured, outermost first, each with its name.
    open: Vec<(Symbol, String)>,
}

/// The error is `None` if it is already reported.
type Measured = Result<Size, Option<Fault>>;

impl Measurer<'_> {
    fn node(&mut self, node: &Node, depth: usize) -> Measured {
        let size = match node {
            Node::Name(name) => {
                self.spec.resolve(name).map_or(Ok(Size::LEAF), |symbol| self.symbol(symbol, &name.head, depth))?
            }
            _ => self.nodes(node.children(), depth)?,
        };
        match size {
            _ if depth + size.depth > MAX_DEPTH => Err(Some(Fault::TooDeep)),
            _ if size.terms > MAX_TERMS => Err(Some(Fault::TooLarge)),
            _ => Ok(size),
        }
    }

    fn nodes(&mut self, children: Vec<&Node>, depth: usize) -> Measured {
        if depth > MAX_DEPTH {
            return Err(Some(Fault::TooDeep));
        }
        children.into_iter().try_fold(Size::LEAF, |size, child| Ok(size.above(self.node(child, depth + 1)?)))
    }

    fn symbol(&mut self, symbol: Symbol, name: &str, depth: usize) -> Measured {
        if let Some(&known) = self.known.get(&symbol) {
            return known.ok_or(None);
        }
        if let Some(start) = self.open.iter().position(|(open, _)| *open == symbol) {
            let names = self.open[start..].iter().map(|(_, name)| name.clone());
            return Err(Some(Fault::Cycle(names.chain([name.to_owned()]).collect())));
        }
        self.open.push((symbol, name.to_owned()));
        let size = self.definition(symbol, depth);
        self.open.pop();
        self.known.insert(symbol, size.as_ref().ok().copied());
        size
    }

    fn definition(&mut self, symbol: Symbol, depth: usize) -> Measured {
        let spec = self.spec;
        // A ramp's value is state, but its dimension is that of what it follows.
        if let Symbol::Ramp(ramp) | Symbol::RampTarget(ramp) = symbol {
            return self.nodes(vec![&spec.ramps[ramp].follows.node], depth);
        }
        let size = self.nodes(definition(spec, symbol), depth)?;
        match fallback(spec, symbol) {
            Some(next @ Symbol::Parameter(index, _)) => {
                Ok(size.above(self.symbol(next, &spec.parameters.keys()[index], depth + 1)?))
            }
            _ => Ok(size),
        }
    }
}

pub(super) fn holds(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) -> bool {
    let mut measurer = Measurer { spec, known: HashMap::new(), open: Vec::new() };
    let (mut holds, mut total) = (true, 0);
    let mut note = |measured: Measured, path: &[String]| match measured {
        Ok(size) if total > MAX_TOTAL_TERMS || total + size.terms <= MAX_TOTAL_TERMS => total += size.terms,
        Ok(size) => {
            (holds, total) = (false, total + size.terms);
            report.at_value(path, Fault::TooLargeInAll);
        }
        Err(fault) => {
            holds = false;
            fault.into_iter().for_each(|fault| report.at_value(path, fault));
        }
    };
    // No expression need lead to a chain of `otherwise`.
    for (index, name) in spec.parameters.keys().enumerate() {
        note(measurer.symbol(Symbol::Parameter(index, None), name, 0), &["parameters".to_owned(), name.clone()]);
    }
    for site in sites {
        note(measurer.node(site.node, 0), &site.path);
    }
    holds
}
