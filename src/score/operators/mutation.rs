//! A change to a spec, which can be applied to a copy of it.

use std::sync::Arc;

use ledproof_oracle::Model;
use ledproof_spec::{Board, Spec};

use super::operator::Operator;
use crate::score::aside::Excuse;

/// The name of the rule or machine that a mutant adds to its spec. No spec file can hold it.
pub(in crate::score) const ADDED: &str = "(mutant)";

/// One change to the spec of one board.
pub(in crate::score) struct Mutation<'a> {
    pub operator: Operator,
    /// The same on every board of the chip.
    pub change: String,
    /// What would show that it cannot be observed.
    pub excuses: Vec<Excuse>,
    edit: Box<dyn Fn(&mut Spec) + Send + Sync + 'a>,
}

impl Mutation<'_> {
    pub fn applied(&self, board: &Board) -> Board {
        let mut changed = board.clone();
        (self.edit)(Arc::make_mut(&mut changed.spec));
        changed
    }
}

/// The mutations found so far on one board.
pub(super) struct Mutations<'a> {
    pub model: &'a Model,
    pub board: &'a Board,
    pub spec: &'a Spec,
    pub list: Vec<Mutation<'a>>,
}

impl<'a> Mutations<'a> {
    pub fn add(
        &mut self,
        operator: Operator,
        change: String,
        edit: impl Fn(&mut Spec) + Send + Sync + 'a,
    ) -> &mut Mutation<'a> {
        self.list.push_mut(Mutation { operator, change, excuses: Vec::new(), edit: Box::new(edit) })
    }
}
