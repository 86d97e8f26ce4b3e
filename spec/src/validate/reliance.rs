//! Which parameters a verdict rests on.

use super::reach::{Read, reached};
use super::sites::{self, Place, Site};
use crate::Spec;
use crate::chip::{Parameter, Subject};
use crate::symbol::Symbol;

impl Spec {
    /// The parameters whose values these rules read, in the spec's order. Device and host rules also read whatever the
    /// chip's behaviour does.
    pub fn parameters_read_by<'a, 'b>(
        &'a self,
        rules: impl IntoIterator<Item = &'b str>,
    ) -> impl Iterator<Item = (&'a String, &'a Parameter)> {
        let rules: Vec<_> = rules.into_iter().filter_map(|id| self.rules.get_key_value(id)).collect();
        let reads_behaviour = rules.iter().any(|(_, rule)| rule.subject != Subject::Board);
        let is_root = |site: &Site<'_>| match site.place {
            Place::Rule(_) => rules.iter().any(|(id, _)| site.path.get(1) == Some(id)),
            Place::Formula | Place::FormulaWhen | Place::Signal | Place::ParameterWhen => false,
            _ => reads_behaviour,
        };
        let reads = reached(self, sites::all(self).into_iter().filter(is_root).map(|site| site.node));
        let is_read = move |index: usize| reads.contains(&Read::Value(Symbol::Parameter(index, None)));
        self.parameters.iter().enumerate().filter(move |(index, _)| is_read(*index)).map(|(_, parameter)| parameter)
    }
}
