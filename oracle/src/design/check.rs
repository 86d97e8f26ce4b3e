//! Holds a board to one rule, at the rule's worst corner.

use ledproof_spec::chip::{Level, Rule, Subject};
use ledproof_spec::expr::{Node, Operator, Relation};
use ledproof_spec::{Interval, Unit};

use super::board::Design;
use super::compile::Compiler;
use super::input::{Basis, Input};
use super::search::Search;
use super::tape::{FALSE, Op, SLACK, Slot, TRUE, orderings, ranges_at};
use super::unavailable::Unavailable;

/// What became of one board rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub id: String,
    /// The level of the finding, if the board breaks the rule.
    pub level: Option<Level>,
    /// Each comparison that could be made, the one with the least margin first.
    pub limits: Vec<Limit>,
    /// Why some or all of the rule was not exercised.
    pub unavailable: Option<Unavailable>,
    /// The listed components that the rule reads, by position in the spec.
    pub(super) components: Vec<usize>,
}

/// One comparison, at the corner where it is closest to failing.
#[derive(Clone, Debug, PartialEq)]
pub struct Limit {
    /// The expression that is limited. A condition that is no comparison counts as 1 where true, and must reach 1.
    pub subject: String,
    pub unit: Unit,
    pub value: f64,
    pub limit: f64,
    /// Whether `value` must stay below `limit`, not above it.
    pub is_ceiling: bool,
    /// How far `value` is on the right side of `limit`; negative on the wrong side.
    pub margin: f64,
    pub breach: Option<Breach>,
    /// Each input, and its value at the corner.
    pub corner: Vec<(Input, f64)>,
}

/// How sure it is that a limit is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Breach {
    /// No corner was found that breaks it, but the search could not show that there is none.
    Unproved,
    /// It breaks only through a number that is typical or assumed.
    Unguaranteed,
    /// It breaks within the guaranteed limits, whatever the typical and assumed numbers are.
    Certain,
}

/// One side of a rule's check: `left` must stay below or above one end of `right`.
#[derive(Clone, Copy)]
pub(super) struct Comparison<'a> {
    left: &'a Node,
    right: Option<(Relation, &'a Node)>,
    is_ceiling: bool,
    is_strict: bool,
}

pub(super) fn comparisons(rule: &Rule) -> Vec<Comparison<'_>> {
    fn split(node: &Node) -> Vec<Comparison<'_>> {
        match node {
            Node::Binary(Operator::And, a, b) => [split(a), split(b)].concat(),
            Node::Compare(relation, left, right) => (orderings(*relation).iter())
                .map(|&(is_ceiling, is_strict)| Comparison {
                    left,
                    right: Some((*relation, right)),
                    is_ceiling,
                    is_strict,
                })
                .collect(),
            _ => vec![Comparison { left: node, right: None, is_ceiling: false, is_strict: false }],
        }
    }
    rule.check.iter().flat_map(|check| split(&check.node)).collect()
}

impl Limit {
    fn closeness(&self) -> f64 {
        self.margin / self.value.abs().max(self.limit.abs()).clamp(f64::MIN_POSITIVE, f64::MAX)
    }
}

impl Design {
    /// Every board rule, in the spec's order.
    pub fn checks(&self) -> Vec<Check> {
        let rules = self.board.spec.rules.iter().filter(|(_, rule)| rule.subject == Subject::Board);
        rules.map(|(id, rule)| self.check(id, rule)).collect()
    }

    pub(super) fn check(&self, id: &str, rule: &Rule) -> Check {
        let mut check =
            Check { id: id.to_owned(), level: None, limits: Vec::new(), unavailable: None, components: Vec::new() };
        if Compiler::truth(self, rule.when.as_ref()) == FALSE {
            return Check { unavailable: Some(Unavailable::not_applicable(&rule.when)), ..check };
        }
        for comparison in comparisons(rule) {
            let margin = Margin::new(self, rule, comparison);
            check.components.extend(&margin.compiler.components);
            match margin.compiler.unavailable {
                Some(reason) => check.unavailable = Some(reason.after(check.unavailable.take())),
                None if margin.is_open() => {}
                None => check.limits.push(margin.worst()),
            }
        }
        check.components.sort_unstable();
        check.components.dedup();
        check.limits.sort_by(|a, b| b.breach.cmp(&a.breach).then(a.closeness().total_cmp(&b.closeness())));
        let breach = check.limits.first().and_then(|limit| limit.breach);
        Check { level: breach.map(|breach| if breach == Breach::Certain { rule.level } else { Level::Warn }), ..check }
    }
}

/// A tape whose last operation is the margin of one comparison. Both sides share its inputs.
pub(super) struct Margin<'a> {
    compiler: Compiler<'a>,
    comparison: Comparison<'a>,
    value: Slot,
    limit: Slot,
    /// The size of the numbers compared, and the least margin that passes.
    scale: f64,
    threshold: f64,
}

impl<'a> Margin<'a> {
    pub fn new(design: &'a Design, rule: &Rule, comparison: Comparison<'a>) -> Self {
        let mut compiler = Compiler::new(design);
        let value = compiler.node(comparison.left);
        let limit = match comparison.right {
            Some((relation, right)) => compiler.right_side(relation, right)[usize::from(comparison.is_ceiling)],
            None => compiler.constant(1.0),
        };
        let (lower, upper) = if comparison.is_ceiling { (value, limit) } else { (limit, value) };
        let margin = compiler.push(Op::Subtract(upper, lower));
        if let Some(when) = rule.when.as_ref().filter(|when| Compiler::truth(design, Some(when)) != TRUE) {
            let exempt = Op::If(compiler.node(&when.node), margin, compiler.constant(f64::INFINITY));
            compiler.push(exempt);
        }
        let typical = ranges_at(&compiler.tape, &compiler.typical_point(), &[]);
        let sizes = [value, limit].map(|side| typical[side].abs().hi);
        let scale = sizes.into_iter().filter(|size| size.is_finite()).fold(0.0, f64::max);
        let threshold = if comparison.is_strict { (SLACK * scale).max(f64::MIN_POSITIVE) } else { -SLACK * scale };
        Self { compiler, comparison, value, limit, scale, threshold }
    }

    /// Whether this is the open side of a range, which limits nothing.
    fn is_open(&self) -> bool {
        let open = if self.comparison.is_ceiling { f64::INFINITY } else { f64::NEG_INFINITY };
        matches!(self.compiler.tape[self.limit], Op::Constant(limit) if limit == Interval::point(open))
    }

    pub fn holds(&self) -> bool {
        let search = Search::new(&self.compiler.tape, self.compiler.domain(), &self.compiler.typical_point());
        search.run(f64::INFINITY, Some(self.threshold)).bound >= self.threshold
    }

    fn worst(&self) -> Limit {
        let Compiler { tape, inputs, design, .. } = &self.compiler;
        let search = Search::new(tape, self.compiler.domain(), &self.compiler.typical_point());
        let worst = search.run(self.scale, Some(self.threshold));
        let breach = match () {
            _ if worst.bound >= self.threshold => None,
            _ if worst.value >= self.threshold => Some(Breach::Unproved),
            _ if self.is_certainly_broken() => Some(Breach::Certain),
            _ => Some(Breach::Unguaranteed),
        };
        let at_corner = ranges_at(tape, &worst.at, &[]);
        Limit {
            subject: self.comparison.left.to_string(),
            unit: design.board.spec.unit_of(self.comparison.left).unwrap_or(Unit::NONE),
            value: at_corner[self.value].at(0.5),
            limit: at_corner[self.limit].at(0.5),
            is_ceiling: self.comparison.is_ceiling,
            margin: if worst.value.abs() <= SLACK * self.scale { 0.0 } else { worst.value },
            breach,
            corner: inputs.iter().cloned().zip(worst.at).collect(),
        }
    }

    /// Takes the worst corner of what is guaranteed, then lets every other number do its best to rescue it.
    fn is_certainly_broken(&self) -> bool {
        let Compiler { tape, inputs, .. } = &self.compiler;
        let guaranteed: Vec<Interval> = (inputs.iter())
            .map(|input| match input.basis {
                Basis::Reached(range) => range,
                Basis::Credible(_) => Interval::point(input.spread.typ),
            })
            .collect();
        let start: Vec<f64> = guaranteed.iter().map(|range| range.at(0.5)).collect();
        let corner = Search::new(tape, &guaranteed, &start).run(self.scale, Some(self.threshold)).at;
        let rescue: Vec<Interval> = (inputs.iter().zip(&corner))
            .map(|(input, &value)| match input.basis {
                Basis::Reached(_) => Interval::point(value),
                Basis::Credible(range) => range,
            })
            .collect();
        let negated = [&tape[..], &[Op::Negate(tape.len() - 1)]].concat();
        let best_margin = -Search::new(&negated, &rescue, &corner).run(f64::INFINITY, Some(-self.threshold)).bound;
        best_margin < self.threshold
    }
}
