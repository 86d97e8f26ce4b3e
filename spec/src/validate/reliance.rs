//! Which parameters and errata a verdict rests on.

use indexmap::IndexSet;

use super::reach::{Read, reached};
use super::sites::{self, Place, Site};
use crate::Spec;
use crate::chip::{Erratum, Parameter, Subject};
use crate::symbol::{Symbol, Test};

/// All that some rules and formulas read. Device and host rules also read whatever the chip's behaviour does.
pub struct Reliance<'a> {
    spec: &'a Spec,
    rules: &'a [&'a str],
    formulas: &'a [&'a str],
    reads_behaviour: bool,
    reads: IndexSet<Read>,
}

impl<'a> Reliance<'a> {
    /// Takes the ids of the rules and the names of the formulas, as the spec spells them.
    pub fn new(spec: &'a Spec, rules: &'a [&'a str], formulas: &'a [&'a str]) -> Self {
        let reads_behaviour =
            rules.iter().filter_map(|id| spec.rules.get(*id)).any(|rule| rule.subject != Subject::Board);
        let is_root = |site: &Site<'_>| match site.place {
            Place::Rule(_) => rules.contains(&site.path[1].as_str()),
            Place::Formula | Place::FormulaWhen => formulas.contains(&site.path[1].as_str()),
            Place::Signal | Place::ParameterWhen | Place::DerivedBoard => false,
            _ => reads_behaviour,
        };
        let reads = reached(spec, sites::all(spec).into_iter().filter(is_root).map(|site| site.node));
        Self { spec, rules, formulas, reads_behaviour, reads }
    }

    /// Those whose value in a part is read, and not only a printed number, in the spec's order.
    pub fn parameters(&self) -> impl Iterator<Item = (&'a String, &'a Parameter)> {
        let is_read = |index| self.reads.contains(&Read::Value(Symbol::Parameter(index, None)));
        self.spec.parameters.iter().enumerate().filter(move |(index, _)| is_read(*index)).map(|(_, item)| item)
    }

    /// In the spec's order.
    pub fn errata(&self) -> impl Iterator<Item = (&'a String, &'a Erratum)> {
        let is_relied_on = |index, Erratum { affects, readings, .. }: &Erratum| {
            (affects.is_empty() && readings.is_empty())
                || affects.iter().any(|name| self.includes(name))
                || (0..readings.len()).any(|reading| self.reads.contains(&Read::Test(Test::Reading(index, reading))))
        };
        let errata = self.spec.errata.iter().enumerate();
        errata.filter(move |(index, (_, erratum))| is_relied_on(*index, erratum)).map(|(_, item)| item)
    }

    fn includes(&self, name: &str) -> bool {
        let spec = self.spec;
        let is_named = |read: &Read| match *read {
            Read::Value(Symbol::Parameter(index, _)) => spec.parameters.keys()[index] == name,
            Read::Value(Symbol::Formula(index)) => spec.formulas.keys()[index] == name,
            Read::Value(Symbol::Signal(index)) => spec.signals.keys()[index] == name,
            _ => false,
        };
        self.rules.contains(&name)
            || self.formulas.contains(&name)
            || (self.reads_behaviour && spec.machines.contains_key(name))
            || self.reads.iter().any(is_named)
    }
}

/// What an erratum's `affects` may name.
pub(super) fn affectable(spec: &Spec) -> impl Iterator<Item = &String> {
    let values = spec.parameters.keys().chain(spec.formulas.keys()).chain(spec.signals.keys());
    spec.rules.keys().chain(values).chain(spec.machines.keys())
}
