//! What each name of a spec is worth on one board.

use ledproof_spec::board::{Fitted, Spread};
use ledproof_spec::chip::find;
use ledproof_spec::expr::Expr;
use ledproof_spec::symbol::{BoardValue, Bound, Stimulus, Symbol, Test};
use ledproof_spec::{Interval, Unit};

use super::board::Design;
use super::input::{Input, Origin, exactly, toleranced};
use super::tape::{FALSE, TRUE};
use super::unavailable::Unavailable;

/// Tells whether a parameter's `when` holds all over the board's ranges, nowhere, or maybe.
type Decide = fn(&Design, Option<&Expr>) -> Interval;

impl Design {
    /// The nominal value and tolerance of a component, if the board gives it one.
    pub(super) fn fitted(&self, component: usize) -> Option<(f64, f64)> {
        match self.board.parts.get(self.board.spec.components.get_index(component)?.0)? {
            Fitted::Value { nominal, tolerance } => Some((*nominal, *tolerance)),
            Fitted::Tie(_) => None,
        }
    }

    /// The value set in the place of a parameter or a formula. A parameter's printed numbers follow it.
    pub(super) fn setting(&self, symbol: Symbol) -> Option<Spread> {
        match (symbol, self.settings.get(&symbol)) {
            (Symbol::Parameter(index, Some(bound)), None) => {
                Some(at(self.setting(Symbol::Parameter(index, None))?, bound))
            }
            (_, setting) => setting.copied(),
        }
    }

    /// `name is label`; `None` if the board does not settle it.
    pub(super) fn is(&self, name: &str, label: &str) -> Option<bool> {
        let board = &self.board;
        let chosen = match board.spec.test(name, label)? {
            Test::Variant(_) => board.variant.as_ref()?,
            Test::Option(..) => find(&board.options, name)?.2,
            Test::Reading(..) => find(&board.readings, name)?.2,
            Test::Tie(..) => match find(&board.parts, name) {
                Some((_, _, Fitted::Tie(tie))) => tie,
                _ => return Some(false),
            },
            Test::State(..) | Test::Comparator(..) | Test::Pin(..) => return None,
        };
        Some(chosen.eq_ignore_ascii_case(label))
    }

    pub(super) fn input(&self, symbol: Symbol, name: &str, decide: Decide) -> Result<Input, Unavailable> {
        let spec = &self.board.spec;
        let missing = |name: &str| Unavailable::Missing(vec![name.to_owned()]);
        let (spread, origin) = match (self.setting(symbol), symbol) {
            (Some(spread), _) => (spread, Origin::Board),
            (_, Symbol::Parameter(index, None)) => {
                return Ok(Input { name: name.to_owned(), ..self.parameter(index, decide) });
            }
            (_, Symbol::Parameter(index, Some(bound))) => {
                (exactly(spec.parameters[index].bound(bound).ok_or_else(|| missing(name))?), Origin::Datasheet)
            }
            (_, Symbol::Component(index) | Symbol::Nominal(index)) => {
                let (spread, origin) = self.component(index)?;
                (if symbol == Symbol::Nominal(index) { exactly(spread.typ) } else { spread }, origin)
            }
            (_, Symbol::Strap(strap, column)) => {
                let row = self.board.strap_row(strap).ok_or_else(|| missing(&spec.straps[strap].component))?;
                (exactly(row.values[column].value), Origin::Datasheet)
            }
            _ => (self.board_value(symbol).ok_or_else(|| missing(name))?, Origin::Board),
        };
        Ok(Input::new(name.to_owned(), self.unit(symbol), spread, origin))
    }

    pub(super) fn unit(&self, symbol: Symbol) -> Unit {
        let spec = &self.board.spec;
        match symbol {
            Symbol::Parameter(index, _) => spec.parameters[index].unit(),
            Symbol::Formula(index) => spec.formulas[index].unit,
            Symbol::Component(index) | Symbol::Nominal(index) => spec.components[index].unit,
            Symbol::Strap(strap, column) => spec.straps[strap].columns[column],
            Symbol::Stimulus(Stimulus::Temperature) | Symbol::Board(BoardValue::Ambient(_)) => Unit::CELSIUS,
            Symbol::Board(BoardValue::Strings | BoardValue::PerString) => Unit::NONE,
            _ => Unit::VOLT,
        }
    }

    fn component(&self, index: usize) -> Result<(Spread, Origin), Unavailable> {
        if let Some((nominal, tolerance)) = self.fitted(index) {
            return Ok((toleranced(nominal, tolerance), Origin::Board));
        }
        let components = &self.board.spec.components;
        let name = &components.keys()[index];
        match components[index].default {
            _ if self.board.parts.contains_key(name) => Err(Unavailable::NotApplicable(format!("{name}.given"))),
            Some(default) => Ok((exactly(default.value), Origin::Default)),
            None => Err(Unavailable::Missing(vec![name.clone()])),
        }
    }

    fn board_value(&self, symbol: Symbol) -> Option<Spread> {
        let board = &self.board;
        let count = |count: usize| (count > 0).then(|| exactly(count as f64));
        let spread = match symbol {
            Symbol::Stimulus(Stimulus::Vin) => board.supply,
            Symbol::Stimulus(Stimulus::Temperature) => board.ambient,
            Symbol::Board(BoardValue::Supply(bound)) => at(board.supply, bound),
            Symbol::Board(BoardValue::Ambient(bound)) => at(board.ambient, bound),
            Symbol::Board(BoardValue::Logic) => exactly(board.logic),
            Symbol::Board(BoardValue::Strings) => count(board.leds.strings)?,
            Symbol::Board(BoardValue::PerString) => count(board.leds.per_string)?,
            Symbol::Board(BoardValue::Forward) => board.leds.forward,
            Symbol::Board(BoardValue::ForwardAt(bound)) => at(board.leds.forward, bound),
            Symbol::Board(BoardValue::Mismatch) => exactly(board.leds.mismatch),
            _ => return None,
        };
        (!spread.typ.is_nan()).then_some(spread)
    }

    /// The row or rows that apply over the board's ranges.
    fn parameter(&self, index: usize, decide: Decide) -> Input {
        let parameters = &self.board.spec.parameters;
        let (name, parameter) = (&parameters.keys()[index], &parameters[index]);
        let holds = decide(self, parameter.when.as_ref());
        match parameter.otherwise.as_ref().and_then(|other| find(parameters, other)) {
            Some((other, ..)) if holds == FALSE => self.parameter(other, decide),
            Some((other, ..)) if holds != TRUE => {
                Input::parameter(name, parameter, true).or(self.parameter(other, decide))
            }
            _ => Input::parameter(name, parameter, holds == TRUE),
        }
    }

    /// What `x in parameter` holds `x` to. A row with one printed limit is open on its other side.
    pub(super) fn limits(&self, index: usize, decide: Decide) -> [f64; 2] {
        let parameter = &self.board.spec.parameters[index];
        let spread =
            self.setting(Symbol::Parameter(index, None)).unwrap_or_else(|| self.parameter(index, decide).spread);
        match (parameter.min, parameter.max) {
            (Some(min), Some(max)) if parameter.otherwise.is_none() => [min.value, max.value],
            (Some(_), None) => [spread.min, f64::INFINITY],
            (None, Some(_)) => [f64::NEG_INFINITY, spread.max],
            _ => [spread.min, spread.max],
        }
    }
}

fn at(spread: Spread, bound: Bound) -> Spread {
    exactly(match bound {
        Bound::Min => spread.min,
        Bound::Typ => spread.typ,
        Bound::Max => spread.max,
    })
}
