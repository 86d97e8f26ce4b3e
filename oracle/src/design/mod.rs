//! A board at its worst corner: the range of each formula, and the margin of each board rule.
//!
//! Every tolerance varies at once: the supply, the ambient, the LEDs, the components and the chip. A name has one
//! value wherever it appears, through other formulas and on both sides of a check, so the bounds are tight as well as
//! sound. `docs/design.md` gives the semantics.
//!
//! ```
//! use ledproof_oracle::design::Design;
//! # let board = ledproof_spec::Board::load(ledproof_spec::Spec::bundled_names()[0])?;
//!
//! let design = Design::new(&board);
//! let current = design.value("led_current")?.spread;
//! assert!(current.min < current.typ && current.typ < current.max);
//! assert!(design.checks().iter().all(|check| check.level.is_none()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod compile;
mod example;
mod input;
mod lookup;
mod search;
mod setting;
mod suggest;
mod tape;

use std::collections::HashMap;
use std::sync::Arc;

use ledproof_spec::board::{Leds, Spread};
use ledproof_spec::chip::{Map, Subject, find};
use ledproof_spec::expr::Expr;
use ledproof_spec::symbol::Symbol;
use ledproof_spec::{Board, Spec, Unit, UnknownName};

pub use check::{Breach, Check, Limit};
use compile::Compiler;
pub use example::{ExampleError, check_example};
pub use input::{Input, Origin};
use search::Search;
pub use setting::SettingError;
pub use suggest::Suggestion;
use tape::Op;

/// A tight bound lies within this fraction of the formula's size of a value that it really takes.
pub const TOLERANCE: f64 = 1e-5;

/// A board, with any values that were set in the place of its own.
#[derive(Clone, Debug)]
pub struct Design {
    board: Board,
    settings: HashMap<Symbol, Spread>,
}

/// A formula over all tolerances.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub name: String,
    pub unit: Unit,
    /// No point of the inputs gives less than `min` or more than `max`. `typ` has every input at its typical value.
    pub spread: Spread,
    /// Whether both bounds are within [`TOLERANCE`]. A pole, or terms that cancel over a whole region, can leave them
    /// wider.
    pub is_tight: bool,
    pub inputs: Vec<Input>,
    /// The value of each input where the formula is lowest, and where it is highest.
    pub lowest_at: Vec<f64>,
    pub highest_at: Vec<f64>,
}

/// Why a formula has no value, or a rule was not exercised.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unavailable {
    /// The board does not give these.
    #[error("needs {}", .0.join(", "))]
    Missing(Vec<String>),
    /// This condition is false on the board.
    #[error("applies only when {0}")]
    NotApplicable(String),
    #[error(transparent)]
    Unknown(#[from] UnknownName),
}

impl Unavailable {
    fn not_applicable(when: &Option<Expr>) -> Self {
        Self::NotApplicable(when.as_ref().map(Expr::to_string).unwrap_or_default())
    }

    /// Both reasons as one. It is no use listing the parts of something that does not apply.
    fn after(self, earlier: Option<Self>) -> Self {
        match (earlier, self) {
            (Some(Self::Missing(mut names)), Self::Missing(mut more)) => {
                more.retain(|name| !names.contains(name));
                names.append(&mut more);
                Self::Missing(names)
            }
            (None | Some(Self::Missing(_)), reason) | (Some(reason), _) => reason,
        }
    }
}

impl Design {
    pub fn new(board: &Board) -> Self {
        Self { board: board.clone(), settings: HashMap::new() }
    }

    /// A chip on no board, in its first variant and options. Whatever a formula reads of a board must be [set](Self::set).
    pub fn without_board(spec: Arc<Spec>) -> Self {
        let unknown = input::exactly(f64::NAN);
        let first = |(option, choices): (&String, &Map<String>)| Some((option.clone(), choices.first()?.0.clone()));
        Self::new(&Board {
            name: spec.chip.clone(),
            spec_file: None,
            variant: spec.variants.keys().next().cloned(),
            options: spec.options.iter().filter_map(first).collect(),
            supply: unknown,
            ambient: unknown,
            logic: f64::NAN,
            leds: Leds { strings: 0, per_string: 0, forward: unknown, mismatch: f64::NAN },
            parts: Map::new(),
            readings: Map::new(),
            waivers: Map::new(),
            spec,
        })
    }

    pub fn board(&self) -> &Board {
        &self.board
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

    /// Every board rule, in the spec's order.
    pub fn checks(&self) -> Vec<Check> {
        let rules = self.board.spec.rules.iter().filter(|(_, rule)| rule.subject == Subject::Board);
        rules.map(|(id, rule)| self.check(id, rule)).collect()
    }
}
