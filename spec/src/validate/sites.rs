//! Every place where a spec holds an expression, and what is asked of it there.

use crate::chip::{Role, Subject, Transition};
use crate::expr::{Expr, Node};
use crate::typing::Type;
use crate::{Spec, Unit};

/// A spec under check, with every expression in it.
pub(super) struct Draft<'a> {
    pub spec: &'a Spec,
    pub sites: Vec<Site<'a>>,
}

pub(super) struct Site<'a> {
    pub path: Vec<String>,
    pub node: &'a Node,
    pub place: Place,
    pub wanted: Wanted<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// A pin's `when`.
    Wiring,
    /// A pin's thresholds, rating and range.
    PinLimit,
    ParameterWhen,
    Formula,
    FormulaWhen,
    DisputedReset,
    Signal,
    Answers,
    Comparator,
    Ramp(usize),
    Machine {
        per_string: bool,
    },
    Rule(Subject),
    /// It only aims a test, and no verdict rests on it.
    DerivedBoard,
}

#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    Anything,
    AnyNumber,
    Exactly(Type),
    /// A number with the dimension of this one.
    Like(&'a Node),
}

const CONDITION: Wanted<'_> = Wanted::Exactly(Type::Condition);
const TIME: Wanted<'_> = Wanted::Exactly(Type::Number(Unit::SECOND));
const VOLTAGE: Wanted<'_> = Wanted::Exactly(Type::Number(Unit::VOLT));

struct Sites<'a>(Vec<Site<'a>>);

impl<'a> Sites<'a> {
    /// Adds the keys of the item at `item` that are given.
    fn add(&mut self, item: &[&str], place: Place, keys: &[(&str, Option<&'a Expr>, Wanted<'a>)]) {
        self.0.extend(keys.iter().filter_map(|&(key, expr, wanted)| {
            let path = item.iter().chain([&key]).map(|&step| step.to_owned()).collect();
            Some(Site { path, node: &expr?.node, place, wanted })
        }));
    }

    fn add_transitions(&mut self, list: &[&str], place: Place, transitions: &'a [Transition]) {
        for (index, Transition { when, delay, .. }) in transitions.iter().enumerate() {
            let keys = [("when", when.as_ref(), CONDITION), ("for", delay.as_ref(), TIME)];
            self.add(&[list, &[&index.to_string()]].concat(), place, &keys);
        }
    }

    fn add_pins(&mut self, spec: &'a Spec) {
        for (name, pin) in &spec.pins {
            let Some(input) = &pin.input else { continue };
            let range = match input.role {
                Role::Dim | Role::Clock => Wanted::Exactly(Type::Number(Unit::HERTZ)),
                Role::Supply | Role::Analog => VOLTAGE,
                Role::Enable | Role::Bus => Wanted::AnyNumber,
            };
            let limits = [
                ("low", input.low.as_ref(), VOLTAGE),
                ("high", input.high.as_ref(), VOLTAGE),
                ("rating", input.rating.as_ref(), VOLTAGE),
                ("range", input.range.as_ref(), range),
            ];
            self.add(&["pins", name, "input"], Place::Wiring, &[("when", input.when.as_ref(), CONDITION)]);
            self.add(&["pins", name, "input"], Place::PinLimit, &limits);
        }
    }

    fn add_definitions(&mut self, spec: &'a Spec) {
        for (name, parameter) in &spec.parameters {
            self.add(&["parameters", name], Place::ParameterWhen, &[("when", parameter.when.as_ref(), CONDITION)]);
        }
        for (name, formula) in &spec.formulas {
            let wanted = Wanted::Exactly(Type::Number(formula.unit));
            self.add(&["formulas", name], Place::Formula, &[("expr", Some(&formula.expr), wanted)]);
            self.add(&["formulas", name], Place::FormulaWhen, &[("when", formula.when.as_ref(), CONDITION)]);
        }
        for (name, signal) in &spec.signals {
            self.add(&["signals", name], Place::Signal, &[("expr", Some(&signal.expr), Wanted::Anything)]);
        }
    }

    fn add_behaviour(&mut self, spec: &'a Spec) {
        self.add(&["i2c"], Place::Answers, &[("answers", spec.i2c.as_ref().map(|i2c| &i2c.answers), CONDITION)]);
        for (name, register) in &spec.registers {
            let when = register.disputed_reset.as_ref().map(|disputed| &disputed.when);
            self.add(&["registers", name, "disputed_reset"], Place::DisputedReset, &[("when", when, CONDITION)]);
        }
        for (name, comparator) in &spec.comparators {
            let like_input = Wanted::Like(&comparator.input.node);
            let keys = [
                ("input", Some(&comparator.input), Wanted::AnyNumber),
                ("rising", Some(&comparator.rising), like_input),
                ("hysteresis", comparator.hysteresis.as_ref(), like_input),
                ("falling", comparator.falling.as_ref(), like_input),
                ("delay", Some(&comparator.delay), TIME),
            ];
            self.add(&["comparators", name], Place::Comparator, &keys);
        }
        for (index, (name, ramp)) in spec.ramps.iter().enumerate() {
            let keys = [
                ("follows", Some(&ramp.follows), Wanted::AnyNumber),
                ("deadband", ramp.deadband.as_ref(), Wanted::Like(&ramp.follows.node)),
                ("delay", ramp.delay.as_ref(), TIME),
                ("time", ramp.time.as_ref(), TIME),
            ];
            self.add(&["ramps", name], Place::Ramp(index), &keys);
        }
        for (name, machine) in &spec.machines {
            let place = Place::Machine { per_string: machine.per_string };
            self.add_transitions(&["machines", name, "always"], place, &machine.always);
            for (state, transitions) in &machine.states {
                self.add_transitions(&["machines", name, "states", state], place, transitions);
            }
        }
    }

    fn add_derived_boards(&mut self, spec: &'a Spec) {
        for (name, derivation) in &spec.derived_boards {
            self.add(&["derived_boards", name], Place::DerivedBoard, &[("when", derivation.when.as_ref(), CONDITION)]);
            let edges =
                [("string_voltage", &derivation.string_voltage), ("shorted_voltage", &derivation.shorted_voltage)];
            for (key, edge) in edges.into_iter().filter_map(|(key, edge)| Some((key, edge.as_ref()?))) {
                let sides = [("below", edge.below.as_ref(), VOLTAGE), ("above", edge.above.as_ref(), VOLTAGE)];
                self.add(&["derived_boards", name, key], Place::DerivedBoard, &sides);
            }
        }
    }

    fn add_rules(&mut self, spec: &'a Spec) {
        for (id, rule) in &spec.rules {
            let place = Place::Rule(rule.subject);
            let keys = [
                ("when", rule.when.as_ref(), CONDITION),
                ("after", rule.after.as_ref(), TIME),
                ("within", rule.within.as_ref(), TIME),
            ];
            self.add(&["rules", id], place, &keys);
            for (index, check) in rule.check.iter().enumerate() {
                self.add(&["rules", id, "check"], place, &[(&index.to_string(), Some(check), CONDITION)]);
            }
        }
    }
}

pub(super) fn all(spec: &Spec) -> Vec<Site<'_>> {
    let mut sites = Sites(Vec::new());
    sites.add_pins(spec);
    sites.add_definitions(spec);
    sites.add_behaviour(spec);
    sites.add_rules(spec);
    sites.add_derived_boards(spec);
    sites.0
}
