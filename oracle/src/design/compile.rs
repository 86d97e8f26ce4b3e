//! Turns a spec's expressions into a tape for one board. A name that appears twice becomes one slot.

use std::collections::HashMap;

use ledproof_spec::board::Spread;
use ledproof_spec::expr::{Expr, Function, Node, Operator, Relation};
use ledproof_spec::symbol::Symbol;
use ledproof_spec::{Interval, Unit};

use super::board::Design;
use super::input::{Input, Origin};
use super::tape::{FALSE, MAYBE, Op, Slot, TRUE, orderings};
use super::unavailable::Unavailable;

/// A longer product counts as one factor, so that formulas which square each other cannot double without end.
const MAX_FACTORS: usize = 64;

pub(super) struct Compiler<'a> {
    pub design: &'a Design,
    pub tape: Vec<Op>,
    pub inputs: Vec<Input>,
    /// The components that the board lists and that were read, by position in the spec.
    pub components: Vec<usize>,
    /// Set once something was read that has no value on this board.
    pub unavailable: Option<Unavailable>,
    /// Takes printed limits as they stand, even outside their conditions, so that a value can be checked by hand.
    pub as_printed: bool,
    /// The range of each input, and of each slot over all of those.
    domain: Vec<Interval>,
    ranges: Vec<Interval>,
    slots: HashMap<Symbol, Slot>,
    spans: HashMap<Symbol, [Slot; 2]>,
    /// Each product, as slots to the power 1 or -1.
    factors: HashMap<Slot, Vec<(Slot, i8)>>,
}

impl<'a> Compiler<'a> {
    pub fn new(design: &'a Design) -> Self {
        let (tape, inputs, components, domain, ranges) = Default::default();
        let (slots, spans, factors) = Default::default();
        Self {
            design,
            tape,
            inputs,
            components,
            unavailable: None,
            as_printed: false,
            domain,
            ranges,
            slots,
            spans,
            factors,
        }
    }

    /// Whether a `when` holds all over the board's ranges, nowhere, or maybe.
    pub fn truth(design: &Design, when: Option<&Expr>) -> Interval {
        when.map_or(TRUE, |when| {
            let mut compiler = Compiler::new(design);
            let slot = compiler.node(&when.node);
            compiler.ranges[slot]
        })
    }

    fn applies(&self, formula: usize) -> bool {
        Self::truth(self.design, self.design.board.spec.formulas[formula].when.as_ref()) != FALSE
    }

    pub fn domain(&self) -> &[Interval] {
        &self.domain
    }

    pub fn typical_point(&self) -> Vec<f64> {
        self.inputs.iter().map(|input| input.spread.typ).collect()
    }

    pub fn push(&mut self, op: Op) -> Slot {
        self.ranges.push(op.range(&self.ranges, &self.domain));
        self.tape.push(op);
        self.tape.len() - 1
    }

    pub fn constant(&mut self, value: f64) -> Slot {
        self.push(Op::Constant(Interval::point(value)))
    }

    fn input(&mut self, mut input: Input) -> Slot {
        if self.as_printed {
            (input.spread.min, input.spread.max) = (input.printed.lo, input.printed.hi);
        }
        self.domain.push(input.spread.interval());
        self.inputs.push(input);
        self.push(Op::Input(self.inputs.len() - 1))
    }

    /// Notes the reason and goes on with an unknown value, so that every missing part gets named.
    fn unknown(&mut self, reason: Unavailable) -> Slot {
        self.unavailable = Some(reason.after(self.unavailable.take()));
        self.push(Op::Constant(Interval::ALL))
    }

    pub fn node(&mut self, node: &Node) -> Slot {
        let op = match node {
            Node::Number(number) => Op::Constant(Interval::point(number.value)),
            Node::Truth(truth) => condition(*truth),
            Node::Is(name, label) => condition(self.design.is(name, label)),
            Node::Name(name) => {
                return match self.design.board.spec.resolve(name) {
                    Some(symbol) => self.symbol(symbol, &name.to_string()),
                    None => self.unknown(Unavailable::Missing(vec![name.to_string()])),
                };
            }
            Node::Negate(a) => Op::Negate(self.node(a)),
            Node::Not(a) => Op::Subtract(self.constant(1.0), self.node(a)),
            Node::Binary(operator, a, b) => return self.binary(node, *operator, a, b),
            Node::Compare(relation, a, b) => return self.compare(*relation, a, b),
            Node::If(test, a, b) => match self.branch(test, a, b) {
                Ok(taken) => return self.node(taken),
                Err(test) => Op::If(test, self.node(a), self.node(b)),
            },
            Node::Call(function, arguments) => return self.call(*function, arguments),
        };
        self.push(op)
    }

    /// The only branch that this board can take, or else the condition. What the other branch reads is not needed.
    fn branch<'n>(&mut self, test: &Node, a: &'n Node, b: &'n Node) -> Result<&'n Node, Slot> {
        let test = self.node(test);
        match self.ranges[test] {
            truth if truth == TRUE => Ok(a),
            truth if truth == FALSE => Ok(b),
            _ => Err(test),
        }
    }

    fn binary(&mut self, whole: &Node, operator: Operator, a: &Node, b: &Node) -> Slot {
        let a = self.node(a);
        if (operator, self.ranges[a]) == (Operator::And, FALSE) || (operator, self.ranges[a]) == (Operator::Or, TRUE) {
            return a;
        }
        let b = self.node(b);
        let (lo, hi) = match operator {
            Operator::Add => return self.push(Op::Add(a, b)),
            Operator::Subtract => return self.push(Op::Subtract(a, b)),
            Operator::Multiply => return self.product(a, b, 1),
            Operator::Divide => return self.product(a, b, -1),
            Operator::Power => return self.push(Op::Power(a, b)),
            Operator::And => return self.push(Op::Min(a, b)),
            Operator::Or => return self.push(Op::Max(a, b)),
            Operator::Range => (a, b),
            Operator::PlusMinus => (self.push(Op::Subtract(a, b)), self.push(Op::Add(a, b))),
        };
        let anywhere = Spread { min: 0.0, typ: 0.5, max: 1.0 };
        let place = self.input(Input::new(whole.to_string(), Unit::NONE, anywhere, Origin::Formula));
        let width = self.push(Op::Subtract(hi, lo));
        let offset = self.push(Op::Multiply(place, width));
        self.push(Op::Add(lo, offset))
    }

    /// `a` times `b` to the `power` 1 or -1. A factor above and below the line cancels: the result would be level
    /// along it, which the search could only show by halving that whole direction finely.
    fn product(&mut self, a: Slot, b: Slot, power: i8) -> Slot {
        let factors = |slot| self.factors.get(&slot).cloned().unwrap_or_else(|| vec![(slot, 1)]);
        let (mut kept, mut has_cancelled) = (factors(a), false);
        for (factor, sign) in factors(b) {
            let size = self.ranges[factor].abs();
            match kept.iter().position(|&other| other == (factor, -sign * power)) {
                Some(inverse) if size.lo > 0.0 && size.hi.is_finite() => {
                    kept.remove(inverse);
                    has_cancelled = true;
                }
                _ => kept.push((factor, sign * power)),
            }
        }
        let step = |a, (b, power)| if power > 0 { Op::Multiply(a, b) } else { Op::Divide(a, b) };
        let slot = match has_cancelled {
            true => kept.iter().fold(self.constant(1.0), |product, &factor| self.push(step(product, factor))),
            false => self.push(step(a, (b, power))),
        };
        if kept.len() <= MAX_FACTORS {
            self.factors.insert(slot, kept);
        }
        slot
    }

    fn compare(&mut self, relation: Relation, a: &Node, b: &Node) -> Slot {
        let left = self.node(a);
        let [lo, hi] = self.right_side(relation, b);
        let mut all = self.constant(1.0);
        for &(left_is_lower, is_strict) in orderings(relation) {
            let (lower, upper) = if left_is_lower { (left, hi) } else { (lo, left) };
            let holds = if is_strict {
                Op::Subtract(self.constant(1.0), self.push(Op::AtMost(upper, lower)))
            } else {
                Op::AtMost(lower, upper)
            };
            let holds = self.push(holds);
            all = self.push(Op::Min(all, holds));
        }
        all
    }

    /// The lower and the upper limit that the right side of a relation sets.
    pub fn right_side(&mut self, relation: Relation, node: &Node) -> [Slot; 2] {
        if relation == Relation::In { self.span(node) } else { [self.node(node); 2] }
    }

    /// The ends of the range that `node` spans as its parameters and its own ranges vary, at each point of the board.
    fn span(&mut self, node: &Node) -> [Slot; 2] {
        let (operator, a, b) = match node {
            Node::Binary(operator, a, b) => (*operator, a, b),
            Node::Negate(a) => {
                let [lo, hi] = self.span(a);
                return [self.push(Op::Negate(hi)), self.push(Op::Negate(lo))];
            }
            Node::If(test, a, b) => {
                return match self.branch(test, a, b) {
                    Ok(taken) => self.span(taken),
                    Err(test) => {
                        let (a, b) = (self.span(a), self.span(b));
                        [0, 1].map(|end| self.push(Op::If(test, a[end], b[end])))
                    }
                };
            }
            Node::Name(name) => {
                let span = self.design.board.spec.resolve(name).and_then(|symbol| self.named_span(symbol));
                return span.unwrap_or_else(|| [self.node(node); 2]);
            }
            _ => return [self.node(node); 2],
        };
        let ([a_lo, a_hi], [b_lo, b_hi]) = (self.span(a), self.span(b));
        let combine = match operator {
            Operator::Range => return [a_lo, b_hi],
            Operator::PlusMinus => return [self.push(Op::Subtract(a_lo, b_hi)), self.push(Op::Add(a_hi, b_hi))],
            Operator::Add => return [self.push(Op::Add(a_lo, b_lo)), self.push(Op::Add(a_hi, b_hi))],
            Operator::Subtract => return [self.push(Op::Subtract(a_lo, b_hi)), self.push(Op::Subtract(a_hi, b_lo))],
            Operator::Multiply => Op::Multiply,
            Operator::Divide => Op::Divide,
            Operator::Power | Operator::And | Operator::Or => return [self.node(node); 2],
        };
        if a_lo == a_hi && b_lo == b_hi {
            return [self.push(combine(a_lo, b_lo)); 2];
        }
        let [first, rest @ ..] =
            [(a_lo, b_lo), (a_lo, b_hi), (a_hi, b_lo), (a_hi, b_hi)].map(|(a, b)| self.push(combine(a, b)));
        [Op::Min, Op::Max].map(|outer: fn(_, _) -> _| rest.iter().fold(first, |end, &next| self.push(outer(end, next))))
    }

    fn named_span(&mut self, symbol: Symbol) -> Option<[Slot; 2]> {
        let design = self.design;
        let span = match symbol {
            _ if self.spans.contains_key(&symbol) => self.spans[&symbol],
            Symbol::Parameter(index, None) => design.limits(index, Self::truth).map(|limit| self.constant(limit)),
            Symbol::Formula(index) if self.applies(index) && design.setting(symbol).is_none() => {
                self.span(&design.board.spec.formulas[index].expr.node)
            }
            _ => return None,
        };
        self.spans.insert(symbol, span);
        Some(span)
    }

    fn call(&mut self, function: Function, arguments: &[Node]) -> Slot {
        let slots: Vec<Slot> = arguments.iter().map(|argument| self.node(argument)).collect();
        let Some((&first, rest)) = slots.split_first() else { return self.push(Op::Constant(Interval::ALL)) };
        let op = match function {
            Function::Min => return rest.iter().fold(first, |least, &next| self.push(Op::Min(least, next))),
            Function::Max => return rest.iter().fold(first, |most, &next| self.push(Op::Max(most, next))),
            Function::Abs => Op::Abs(first),
            Function::Sqrt => Op::Sqrt(first),
            Function::Floor => Op::Floor(first),
            // On a board, every string is alike.
            Function::Count => Op::Multiply(first, self.constant(self.design.board.leds.strings as f64)),
            Function::Any | Function::All | Function::Highest | Function::Lowest => return first,
            // Each point of the search is one part, of which a condition is simply true or false.
            Function::Surely | Function::Possibly => return first,
        };
        self.push(op)
    }

    pub fn symbol(&mut self, symbol: Symbol, name: &str) -> Slot {
        if let Some(&slot) = self.slots.get(&symbol) {
            return slot;
        }
        let design = self.design;
        let slot = match symbol {
            Symbol::Given(component) => self.push(condition(Some(design.fitted(component).is_some()))),
            Symbol::Formula(index) if design.setting(symbol).is_none() => match self.applies(index) {
                true => self.node(&design.board.spec.formulas[index].expr.node),
                false => self.unknown(Unavailable::not_applicable(&design.board.spec.formulas[index].when)),
            },
            _ => match design.input(symbol, name, Self::truth) {
                Ok(input) => self.input(input),
                Err(reason) => self.unknown(reason),
            },
        };
        if let Symbol::Component(component) | Symbol::Nominal(component) = symbol
            && design.fitted(component).is_some()
            && !self.components.contains(&component)
        {
            self.components.push(component);
        }
        self.slots.insert(symbol, slot);
        slot
    }
}

fn condition(truth: Option<bool>) -> Op {
    Op::Constant(truth.map_or(MAYBE, |truth| if truth { TRUE } else { FALSE }))
}
