//! Values that a user or a worked example puts in the place of the board's.

use ledproof_spec::board::{Fitted, Spread};
use ledproof_spec::chip::{Implausible, find};
use ledproof_spec::expr::Name;
use ledproof_spec::symbol::{BoardValue, Stimulus, Symbol};
use ledproof_spec::{Quantity, QuantityError, UnknownName};

use super::board::Design;
use super::input::toleranced;

const BOARD_NAMES: [&str; 8] =
    ["vin", "temperature", "logic", "leds.strings", "leds.per_string", "leds.forward", "leds.mismatch", "variant"];

/// Why a value could not be set.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error(transparent)]
    Choice(#[from] ledproof_spec::Error),
    #[error(transparent)]
    Quantity(#[from] QuantityError),
    #[error(transparent)]
    Implausible(#[from] Implausible),
    #[error("a range must rise, as in 9V..16V")]
    Falling,
    #[error("this takes one value, not a range")]
    NotOneValue,
    #[error("this must be a whole number from 1 to {0}")]
    NotCount(usize),
    #[error("a component's value cannot be negative")]
    Negative,
    #[error("this value is in no row of `{0}`")]
    NotInStrap(String),
}

impl Design {
    /// Sets a component, parameter, formula, option, the variant or a figure of the board, from text such as `4k32`,
    /// `4k32 ±1%`, `9V..16V` or `sepic`.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), SettingError> {
        let spec = self.board.spec.clone();
        if name.eq_ignore_ascii_case("variant") {
            self.board = self.board.with_variant(text)?;
            return Ok(());
        }
        if find(&spec.options, name).is_some() {
            self.board = self.board.with_option(name, text)?;
            return Ok(());
        }
        if let Some((index, _, component)) = find(&spec.components, name)
            && let Some(tie) = component.ties.iter().find(|tie| tie.eq_ignore_ascii_case(text))
        {
            return self.fit(index, Fitted::Tie(tie.clone()));
        }
        let symbol = self.settable(name)?;
        let unit = self.unit(symbol);
        let spread = match text.split_once("..") {
            Some((min, max)) => {
                let (min, max) = (Quantity::parse_as(min, unit)?, Quantity::parse_as(max, unit)?);
                Spread { min, typ: min.midpoint(max), max }
            }
            None => {
                let (nominal, tolerance) = Quantity::parse_with_tolerance(text, unit)?;
                toleranced(nominal, tolerance)
            }
        };
        if let Symbol::Component(index) = symbol {
            spec.components[index].check(text, spread.typ)?;
        }
        if spread.min > spread.max { Err(SettingError::Falling) } else { self.place(symbol, spread) }
    }

    pub(super) fn resolve(&self, name: &str) -> Option<Symbol> {
        let (head, member) = name.split_once('.').map_or((name, None), |(head, member)| (head, Some(member)));
        self.board.spec.resolve(&Name { head: head.to_owned(), member: member.map(str::to_owned) })
    }

    fn settable(&self, name: &str) -> Result<Symbol, UnknownName> {
        let spec = &self.board.spec;
        match self.resolve(name) {
            Some(symbol @ (Symbol::Parameter(_, None) | Symbol::Formula(_) | Symbol::Component(_))) => Ok(symbol),
            Some(symbol) if BOARD_NAMES.iter().any(|known| known.eq_ignore_ascii_case(name)) => Ok(symbol),
            _ => {
                let own = spec.components.keys().chain(spec.parameters.keys()).chain(spec.formulas.keys());
                let known = own.chain(spec.options.keys()).map(String::as_str).chain(BOARD_NAMES);
                Err(UnknownName::new("name", name, known))
            }
        }
    }

    fn place(&mut self, symbol: Symbol, spread: Spread) -> Result<(), SettingError> {
        let one = || if spread.min == spread.max { Ok(spread.typ) } else { Err(SettingError::NotOneValue) };
        let count = |most: usize| {
            let value = one()?;
            (1..=most).find(|&count| count as f64 == value).ok_or(SettingError::NotCount(most))
        };
        let board = &mut self.board;
        match symbol {
            Symbol::Component(_) if spread.min < 0.0 => return Err(SettingError::Negative),
            Symbol::Component(index) => {
                let tolerance = if spread.typ == 0.0 { 0.0 } else { spread.max / spread.typ - 1.0 };
                return self.fit(index, Fitted::Value { nominal: spread.typ, tolerance });
            }
            Symbol::Stimulus(Stimulus::Vin) => board.supply = spread,
            Symbol::Stimulus(Stimulus::Temperature) => board.ambient = spread,
            Symbol::Board(BoardValue::Logic) => board.logic = one()?,
            Symbol::Board(BoardValue::Strings) => board.leds.strings = count(board.spec.channels)?,
            Symbol::Board(BoardValue::PerString) => board.leds.per_string = count(100)?,
            Symbol::Board(BoardValue::Forward) => board.leds.forward = spread,
            Symbol::Board(BoardValue::Mismatch) => board.leds.mismatch = one()?,
            _ => _ = self.settings.insert(symbol, spread),
        }
        Ok(())
    }

    pub(super) fn fit(&mut self, component: usize, fitted: Fitted) -> Result<(), SettingError> {
        let mut board = self.board.clone();
        let name = &self.board.spec.components.keys()[component];
        board.parts.insert(name.clone(), fitted);
        for (index, (table, strap)) in board.spec.straps.iter().enumerate() {
            if strap.component.eq_ignore_ascii_case(name) && board.strap_row(index).is_none() {
                return Err(SettingError::NotInStrap(table.clone()));
            }
        }
        self.board = board;
        Ok(())
    }
}
