//! From an expression's names to nodes of the graph.

use std::collections::HashMap;

use ledproof_spec::board::{Fitted, Spread};
use ledproof_spec::expr::{Expr, Function, Node, Operator, Relation};
use ledproof_spec::symbol::{BoardValue, Bound, Stimulus, Symbol, Test};
use ledproof_spec::{Board, Interval, Spec};

use super::graph::{Graph, Id, Op, Truth};
use super::layout::{Layout, PinSlot, StringSlot};
use super::outlook::Outlook;
use crate::ModelError;
use crate::step::ROOM_TEMPERATURE;

/// Where an expression stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Scope {
    pub string: usize,
    /// Only rules see a ramp move. Everything else reads its target, which changes at known times.
    pub in_rule: bool,
    /// On the right of `in`, where a parameter stands for its whole range even in one part.
    pub spanning: bool,
    /// For what must be one number on a board, such as a pin's rating: at its highest supply, and at 25 °C.
    pub fixed: bool,
}

pub(super) struct Binder<'a> {
    pub board: &'a Board,
    pub spec: &'a Spec,
    pub outlook: Outlook,
    pub layout: Layout,
    pub graph: Graph,
    /// For each of the spec's pins, its place among the inputs.
    pub pin_numbers: Vec<Option<usize>>,
    /// For each of the spec's machines, the number of its first copy.
    pub machine_numbers: Vec<usize>,
    pub bound: HashMap<(Symbol, Scope), Id>,
}

type Bind = Result<Id, ModelError>;

impl Binder<'_> {
    pub fn number(&mut self, value: f64) -> Id {
        self.graph.constant(Interval::point(value))
    }

    pub fn truth(&mut self, truth: impl Into<Truth>) -> Id {
        self.graph.constant(truth.into().interval())
    }

    pub fn optional(&mut self, expr: Option<&Expr>, scope: Scope, default: f64) -> Bind {
        match expr {
            Some(expr) => self.bind(&expr.node, scope),
            None => Ok(self.number(default)),
        }
    }

    pub fn bind(&mut self, node: &Node, scope: Scope) -> Bind {
        let op = match node {
            Node::Number(quantity) => return Ok(self.number(quantity.value)),
            Node::Truth(Some(value)) => return Ok(self.truth(*value)),
            Node::Truth(None) => return Ok(self.undecided()),
            Node::Name(name) => {
                let symbol = self.spec.resolve(name).ok_or_else(|| ModelError::UnknownName(name.head.clone()))?;
                return self.symbol(symbol, scope);
            }
            Node::Is(name, label) => {
                let test = self.spec.test(name, label).ok_or_else(|| ModelError::UnknownName(name.clone()))?;
                return self.test(test, scope);
            }
            Node::Call(function, arguments) => return self.call(*function, arguments, scope),
            Node::Negate(a) => Op::Negate(self.bind(a, scope)?),
            Node::Not(a) => Op::Not(self.bind(a, scope)?),
            Node::Binary(operator, a, b) => Op::Binary(*operator, self.bind(a, scope)?, self.bind(b, scope)?),
            Node::Compare(relation, a, b) => {
                let spanning = scope.spanning || *relation == Relation::In;
                Op::Compare(*relation, self.bind(a, scope)?, self.bind(b, Scope { spanning, ..scope })?)
            }
            Node::If(a, b, c) => Op::If(self.bind(a, scope)?, self.bind(b, scope)?, self.bind(c, scope)?),
        };
        Ok(self.graph.node(op))
    }

    /// `maybe`. One part takes a side: true, but for those in the lower part of their range.
    fn undecided(&mut self) -> Id {
        let truth = self.outlook.position("maybe").map_or(Truth::Maybe, |position| (position > 0.25).into());
        self.truth(truth)
    }

    fn call(&mut self, function: Function, arguments: &[Node], scope: Scope) -> Bind {
        use Function::*;
        let over_strings = matches!(function, Any | All | Count | Highest | Lowest);
        let strings = if over_strings { 0..self.layout.strings } else { scope.string..scope.string + 1 };
        let mut result = None;
        for string in strings {
            for argument in arguments {
                let next = self.bind(argument, Scope { string, ..scope })?;
                let op = match (function, result) {
                    (Abs, _) => Some(Op::Abs(next)),
                    (Sqrt, _) => Some(Op::Sqrt(next)),
                    (Floor, _) => Some(Op::Floor(next)),
                    (Surely, _) => Some(Op::Least(next)),
                    (Possibly, _) => Some(Op::Most(next)),
                    (_, None) => None,
                    (Min | Lowest, Some(so_far)) => Some(Op::Min(so_far, next)),
                    (Max | Highest, Some(so_far)) => Some(Op::Max(so_far, next)),
                    (Any, Some(so_far)) => Some(Op::Binary(Operator::Or, so_far, next)),
                    (All, Some(so_far)) => Some(Op::Binary(Operator::And, so_far, next)),
                    (Count, Some(so_far)) => Some(Op::Binary(Operator::Add, so_far, next)),
                };
                result = Some(op.map_or(next, |op| self.graph.node(op)));
            }
        }
        Ok(result.unwrap_or_else(|| self.number(0.0)))
    }

    fn symbol(&mut self, symbol: Symbol, scope: Scope) -> Bind {
        if let Some(id) = self.bound.get(&(symbol, scope)) {
            return Ok(*id);
        }
        let (spec, layout) = (self.spec, self.layout);
        let outlook = if scope.spanning && self.outlook != Outlook::Credible { Outlook::Assumed } else { self.outlook };
        let id = match symbol {
            Symbol::Parameter(index, None) => self.parameter(index, outlook, scope)?,
            Symbol::Parameter(index, Some(bound)) => {
                self.graph.constant(spec.parameters[index].bound(bound).map_or(Interval::ALL, Interval::point))
            }
            Symbol::Formula(index) => self.bind(&spec.formulas[index].expr.node, scope)?,
            Symbol::Signal(index) => self.bind(&spec.signals[index].expr.node, scope)?,
            Symbol::Component(index) | Symbol::Nominal(index) => {
                let name = key(&spec.components, index);
                let default = spec.components[index].default.map(|default| Interval::point(default.value));
                let outlook = if symbol == Symbol::Nominal(index) { Outlook::One(crate::Corner::Typ) } else { outlook };
                let value = self.board.component(name).or(default).map(|range| outlook.pick(name, range, None));
                self.graph.constant(value.unwrap_or(Interval::POSITIVE))
            }
            Symbol::Given(index) => self.truth(self.board.component(key(&spec.components, index)).is_some()),
            Symbol::Strap(strap, column) => {
                let value = self.board.strap_row(strap).and_then(|row| row.values.get(column));
                self.graph.constant(value.map_or(Interval::ALL, |value| Interval::point(value.value)))
            }
            Symbol::Pin(pin, measure) => Layout::pin(self.pin_number(pin)?, PinSlot::Measure(measure)),
            Symbol::Field(field) => layout.field(field),
            Symbol::Ramp(ramp) if scope.in_rule => layout.ramp_value(ramp),
            Symbol::Ramp(ramp) | Symbol::RampTarget(ramp) => layout.ramp_target(ramp),
            Symbol::Board(value) => self.graph.constant(board_value(self.board, value, outlook)),
            Symbol::Stimulus(stimulus) => match stimulus {
                Stimulus::Vin if scope.fixed => self.graph.constant(Interval::point(self.board.supply.max)),
                Stimulus::Temperature if scope.fixed => self.graph.constant(Interval::point(ROOM_TEMPERATURE)),
                Stimulus::Vin => Layout::VIN,
                Stimulus::Slew => Layout::SLEW,
                Stimulus::Temperature => Layout::TEMPERATURE,
                Stimulus::Overload => Layout::OVERLOAD,
                Stimulus::Window => Layout::WINDOW,
                Stimulus::Open => layout.string(scope.string, StringSlot::Open),
                Stimulus::Grounded => layout.string(scope.string, StringSlot::Grounded),
                Stimulus::Shorted => layout.string(scope.string, StringSlot::Shorted),
                Stimulus::Index => self.number(scope.string as f64 + 1.0),
            },
            Symbol::Transfer(measure) => Layout::transfer(measure),
            Symbol::Seen(_) | Symbol::SeenField(_) => return Err(ModelError::MisplacedReading),
        };
        self.bound.insert((symbol, scope), id);
        Ok(id)
    }

    fn parameter(&mut self, index: usize, outlook: Outlook, scope: Scope) -> Bind {
        let (name, parameter) = (key(&self.spec.parameters, index), &self.spec.parameters[index]);
        let inside = self.graph.constant(outlook.parameter(name, parameter, true));
        let Some(when) = &parameter.when else { return Ok(inside) };
        let outside = match parameter.otherwise.as_ref().and_then(|other| self.spec.parameters.get_index_of(other)) {
            Some(other) => self.parameter(other, outlook, scope)?,
            None => self.graph.constant(outlook.parameter(name, parameter, false)),
        };
        let when = self.bind(&when.node, scope)?;
        Ok(self.graph.node(Op::If(when, inside, outside)))
    }

    fn test(&mut self, test: Test, scope: Scope) -> Bind {
        let (spec, board) = (self.spec, self.board);
        let truth: Truth = match test {
            Test::State(machine, state) => {
                let copy = if spec.machines[machine].per_string { scope.string } else { 0 };
                return Ok(self.in_state(self.machine_numbers[machine] + copy, state));
            }
            Test::Comparator(comparator, high) => return Ok(self.in_state(comparator, usize::from(high))),
            Test::Pin(pin, level) => return Ok(Layout::pin(self.pin_number(pin)?, PinSlot::Level(level))),
            Test::Variant(variant) => (board.variant.as_deref() == Some(key(&spec.variants, variant))).into(),
            Test::Option(option, choice) => {
                let chosen = board.options.get(key(&spec.options, option));
                chosen.is_some_and(|chosen| chosen == key(&spec.options[option], choice)).into()
            }
            Test::Tie(component, tie) => {
                let fitted = board.parts.get(key(&spec.components, component));
                matches!(fitted, Some(Fitted::Tie(word)) if *word == spec.components[component].ties[tie]).into()
            }
            Test::Reading(erratum, reading) => {
                let (name, erratum) = (key(&spec.errata, erratum), &spec.errata[erratum]);
                let preferred = erratum.prefer.as_ref().filter(|_| self.outlook != Outlook::Credible);
                match (board.readings.get(name).or(preferred), self.outlook.position(name)) {
                    (Some(settled), _) => (settled == key(&erratum.readings, reading)).into(),
                    (None, Some(position)) => {
                        (reading == (position * 0.999 * erratum.readings.len() as f64) as usize).into()
                    }
                    (None, None) => Truth::Maybe,
                }
            }
        };
        Ok(self.truth(truth))
    }

    fn in_state(&mut self, machine: usize, state: usize) -> Id {
        let state = self.number(state as f64);
        self.graph.node(Op::Compare(Relation::Equal, self.layout.machine(machine), state))
    }

    fn pin_number(&self, pin: usize) -> Result<usize, ModelError> {
        self.pin_numbers[pin].ok_or_else(|| ModelError::UnknownName(key(&self.spec.pins, pin).to_owned()))
    }
}

fn key<T>(map: &ledproof_spec::chip::Map<T>, index: usize) -> &str {
    map.get_index(index).map_or("", |(key, _)| key)
}

fn board_value(board: &Board, value: BoardValue, outlook: Outlook) -> Interval {
    let of = |spread: Spread, bound| match bound {
        Bound::Min => spread.min,
        Bound::Typ => spread.typ,
        Bound::Max => spread.max,
    };
    let forward = board.leds.forward;
    Interval::point(match value {
        BoardValue::Forward => return outlook.pick("leds.forward", forward.interval(), Some(forward.typ)),
        BoardValue::ForwardAt(bound) => of(forward, bound),
        BoardValue::Supply(bound) => of(board.supply, bound),
        BoardValue::Ambient(bound) => of(board.ambient, bound),
        BoardValue::Logic => board.logic,
        BoardValue::Strings => board.leds.strings as f64,
        BoardValue::PerString => board.leds.per_string as f64,
        BoardValue::Mismatch => board.leds.mismatch,
    })
}
