//! The board under study.

use std::collections::HashMap;
use std::sync::Arc;

use ledproof_spec::board::{Leds, Spread};
use ledproof_spec::chip::Map;
use ledproof_spec::symbol::Symbol;
use ledproof_spec::{Board, Spec};

use super::input;

/// A board, with any values that were set in the place of its own.
#[derive(Clone, Debug)]
pub struct Design {
    pub(super) board: Board,
    pub(super) settings: HashMap<Symbol, Spread>,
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
}
