//! Thresholds, delays and formulas with the wrong value.

use std::collections::BTreeSet;

use ledproof_spec::Spec;
use ledproof_spec::chip::{Role, Subject};
use ledproof_spec::expr::{Expr, Function, Node, Operator as Infix, Relation};
use ledproof_spec::symbol::Symbol;

use super::machines::Exit;
use super::mutation::Mutations;
use super::operator::Operator;
use crate::score::range::{MARGIN, Range, Side};
use crate::score::tree::{binary, call, choice, compare, expr, number, set_levels, times};

const FACTORS: [(f64, &str); 2] = [(0.5, "halved"), (2.0, "doubled")];

impl Mutations<'_> {
    pub(super) fn move_thresholds(&mut self) {
        let board = self.board;
        for (name, written) in &self.spec.comparators {
            let rising = Range::of(&written.rising.node, board);
            let falling = match (&written.falling, &written.hysteresis) {
                (Some(falling), _) => falling.node.clone(),
                (_, Some(gap)) => binary(written.rising.node.clone(), Infix::Subtract, gap.node.clone()),
                (None, None) => continue,
            };
            let falling = Range::of(&falling, board);
            for side in Side::BOTH {
                let moved = rising.beyond(side, 0.0);
                self.add(Operator::Threshold, format!("{name} rises too {}", side.word()), move |spec| {
                    let comparator = &mut spec.comparators[name];
                    comparator.rising = expr(moved.clone());
                    comparator.falling = written.falling.as_ref().map(|falling| no_higher(&falling.node, &moved));
                });
                let (rising, moved) = (rising.end(side), falling.beyond(side, 0.0));
                self.add(Operator::Threshold, format!("{name} falls too {}", side.word()), move |spec| {
                    let comparator = &mut spec.comparators[name];
                    comparator.rising = expr(rising.clone());
                    (comparator.hysteresis, comparator.falling) = (None, Some(no_higher(&moved, &rising)));
                });
            }
        }
        // A clock is only ever driven at the board's logic level.
        for pin in self.model.inputs().iter().filter(|pin| matches!(pin.role, Role::Enable | Role::Dim)) {
            let margin = MARGIN * (pin.high - pin.low);
            for (side, volts) in [(Side::Below, pin.low - margin), (Side::Above, pin.high + margin)] {
                self.add(Operator::Threshold, format!("pin {} switches too {}", pin.name, side.word()), move |spec| {
                    set_levels(spec, pin.name, [volts; 2]);
                });
            }
        }
    }

    pub(super) fn move_delays(&mut self) {
        for side in Side::BOTH {
            let when = if side == Side::Above { "late" } else { "early" };
            for (name, comparator) in &self.spec.comparators {
                let Some(moved) = self.moved_delay(&comparator.delay, side) else { continue };
                let edit = move |spec: &mut Spec| spec.comparators[name].delay = moved.clone();
                self.add(Operator::Delay, format!("{name} is {when}"), edit);
            }
            for exit in Exit::all(self.model) {
                let Some(moved) = exit.written.delay.as_ref().and_then(|it| self.moved_delay(it, side)) else {
                    continue;
                };
                let edit = move |spec: &mut Spec| exit.list(spec)[exit.index].delay = Some(moved.clone());
                let mutation = self.add(Operator::Delay, format!("{exit} is {when}"), edit);
                mutation.excuses = if side == Side::Above { exit.excuses_if_missed() } else { exit.excuses_if_early() };
            }
        }
    }

    /// `None` for a delay with no limit on that side. A late one also outlasts the time that the rules give the
    /// readings to settle, since a part shows its readings at once.
    fn moved_delay(&self, delay: &Expr, side: Side) -> Option<Expr> {
        let range = Some(Range::of(&delay.node, self.board)).filter(|range| !range.is_open(side))?;
        let rules = self.model.rules(Subject::Device).into_iter().map(|rule| &self.spec.rules[rule]);
        let afters = rules.filter_map(|rule| Some(Range::of(&rule.after.as_ref()?.node, self.board).end(Side::Above)));
        let settling = if side == Side::Above { afters.collect() } else { Vec::new() };
        let limit = binary(range.end(side), Infix::Add, Node::Call(Function::Max, settling));
        let is_finite = compare(limit.clone(), Relation::Less, number(f64::MAX));
        Some(expr(choice(is_finite, times(limit, 1.0 + MARGIN * side.sign()), delay.node.clone())))
    }

    pub(super) fn remove_hysteresis(&mut self) {
        for name in self.spec.comparators.keys() {
            self.add(Operator::Hysteresis, format!("{name} has no hysteresis"), move |spec| {
                let comparator = &mut spec.comparators[name];
                (comparator.hysteresis, comparator.falling) = (Some(expr(number(0.0))), None);
            });
        }
        for (name, _) in self.spec.ramps.iter().filter(|(_, ramp)| ramp.deadband.is_some()) {
            self.add(Operator::Hysteresis, format!("{name} has no deadband"), move |spec| {
                spec.ramps[name].deadband = None;
            });
        }
    }

    pub(super) fn scale(&mut self) {
        let spec = self.spec;
        let guards = Exit::all(self.model).into_iter().filter_map(|exit| Some(&exit.written.when.as_ref()?.node));
        let compared = places(spec, guards, |it| if let Symbol::Parameter(at, None) = it { Some(at) } else { None });
        let checks = spec.rules.values().flat_map(|rule| &rule.check).map(|check| &check.node);
        let two_sided = checks.filter(|check| matches!(check, Node::Compare(Relation::In | Relation::Equal, ..)));
        let shown = places(spec, two_sided, |it| if let Symbol::Ramp(at) = it { Some(at) } else { None });
        for (factor, how) in FACTORS {
            let scaled = move |written: &Expr| expr(times(written.node.clone(), factor));
            for (name, formula) in &spec.formulas {
                let edit = move |spec: &mut Spec| spec.formulas[name].expr = scaled(&formula.expr);
                self.add(Operator::Factor, format!("{name} is {how}"), edit);
            }
            for (name, ramp) in shown.iter().filter_map(|at| spec.ramps.get_index(*at)) {
                let Some(time) = &ramp.time else { continue };
                let edit = move |spec: &mut Spec| spec.ramps[name].time = Some(scaled(time));
                self.add(Operator::Factor, format!("the time of {name} is {how}"), edit);
            }
            for (name, parameter) in compared.iter().filter_map(|at| spec.parameters.get_index(*at)) {
                // A recommended range says where the chip is judged, and is no property of a part.
                if parameter.typ.is_some() {
                    self.add(Operator::Factor, format!("{name} is {how}"), move |spec| {
                        let it = &mut spec.parameters[name];
                        let assumed = it.assume.iter_mut().flat_map(|band| [&mut band.min, &mut band.max]);
                        let numbers = [&mut it.min, &mut it.typ, &mut it.max].into_iter().chain(assumed);
                        numbers.flatten().for_each(|number| number.value *= factor);
                    });
                }
            }
        }
    }
}

fn no_higher(falling: &Node, rising: &Node) -> Expr {
    expr(call(Function::Min, [falling.clone(), rising.clone()]))
}

/// What `place` makes of the names that `roots` read, directly or through signals and formulas.
fn places<'a>(
    spec: &'a Spec,
    roots: impl Iterator<Item = &'a Node>,
    place: impl Fn(Symbol) -> Option<usize>,
) -> BTreeSet<usize> {
    let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(roots));
    while let Some(node) = pending.pop() {
        pending.extend(node.children());
        match if let Node::Name(name) = node { spec.resolve(name) } else { None } {
            Some(Symbol::Signal(index)) => pending.push(&spec.signals[index].expr.node),
            Some(Symbol::Formula(index)) => pending.push(&spec.formulas[index].expr.node),
            symbol => found.extend(symbol.and_then(&place)),
        }
    }
    found
}
