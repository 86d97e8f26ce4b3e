//! The range of one formula.

use ledproof_spec::board::Spread;
use ledproof_spec::chip::find;
use ledproof_spec::symbol::Symbol;
use ledproof_spec::{Unit, UnknownName};

use super::board::Design;
use super::compile::Compiler;
use super::input::Input;
use super::search::Search;
use super::tape::{self, Op};
use super::unavailable::Unavailable;

/// A formula over all tolerances.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub name: String,
    pub unit: Unit,
    /// No point of the inputs gives less than `min` or more than `max`. `typ` has every input at its typical value.
    pub spread: Spread,
    /// Whether both bounds are within [`TOLERANCE`](super::TOLERANCE). A pole, or terms that cancel over a whole region, can leave them
    /// wider.
    pub is_tight: bool,
    pub inputs: Vec<Input>,
    /// The value of each input where the formula is lowest, and where it is highest.
    pub lowest_at: Vec<f64>,
    pub highest_at: Vec<f64>,
}

impl Design {
    /// One string's typical current at full scale, if a formula fills the role `led_current` and has a value.
    #[doc(hidden)]
    pub fn led_current(&self) -> Option<f64> {
        self.value(&self.board.spec.roles().led_current?).ok().map(|value| value.spread.typ)
    }

    /// The formula of this name, in any letter case.
    pub fn value(&self, formula: &str) -> Result<Value, Unavailable> {
        let formulas = &self.board.spec.formulas;
        let (index, name, formula) =
            find(formulas, formula).ok_or_else(|| UnknownName::new("formula", formula, formulas.keys()))?;
        let mut compiler = Compiler::new(self);
        compiler.as_printed = true;
        let result = compiler.symbol(Symbol::Formula(index), name);
        if let Some(reason) = compiler.unavailable {
            return Err(reason);
        }
        let typical = compiler.typical_point();
        let typ = tape::ranges_at(&compiler.tape, &typical, &[])[result].at(0.5);
        let scale = if typ.is_finite() { typ.abs() } else { 0.0 };
        let lowest = Search::new(&compiler.tape[..=result], compiler.domain(), &typical).run(scale, None);
        compiler.push(Op::Negate(result));
        let highest = Search::new(&compiler.tape, compiler.domain(), &typical).run(scale, None);
        Ok(Value {
            name: name.clone(),
            unit: formula.unit,
            // Adding zero turns -0 into 0.
            spread: Spread { min: lowest.bound + 0.0, typ, max: -highest.bound + 0.0 },
            is_tight: lowest.is_close(scale) && highest.is_close(scale),
            inputs: compiler.inputs,
            lowest_at: lowest.at,
            highest_at: highest.at,
        })
    }
}
