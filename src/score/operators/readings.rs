//! Parts that are in the right state, and show the wrong thing.

use ledproof_spec::Spec;
use ledproof_spec::chip::{Machine, Map, Polarity, Rule, Subject, Transition};
use ledproof_spec::expr::{Function, Name, Node, Operator as Infix, Relation};
use ledproof_spec::symbol::{Reading, Symbol};

use super::mutation::{ADDED, Mutations};
use super::operator::Operator;
use crate::score::range::{MARGIN, Range, Side};
use crate::score::tree::{as_number, binary, call, choice, compare, condition, expr, number, one_minus, times};

/// One check of a device rule.
#[derive(Clone, Copy)]
pub(super) struct Check<'a> {
    pub id: &'a str,
    rule: &'a Rule,
    pub index: usize,
    seen: &'a Node,
    pub symbol: Symbol,
    relation: Relation,
    limit: &'a Node,
}

impl Check<'_> {
    /// This check with the other logic level.
    pub fn inverted(&self) -> Node {
        self.showing(one_minus(self.limit.clone()))
    }

    fn showing(&self, value: Node) -> Node {
        compare(self.seen.clone(), Relation::Equal, value)
    }

    /// Adds a rule that outranks all others in what the part shows.
    fn overrule(&self, spec: &mut Spec, when: Node, value: Node) {
        let rule = Rule { when: Some(expr(when)), check: vec![expr(self.showing(value))], ..self.rule.clone() };
        spec.rules.insert(ADDED.to_owned(), rule);
    }

    fn when(&self) -> Node {
        condition(self.rule.when.as_ref())
    }

    /// Whether it limits the reading on that side, short of what no meter could show.
    fn has_limit(&self, side: Side) -> bool {
        let (floor, ceiling) = span(self.symbol);
        match side {
            Side::Below => {
                !matches!(self.relation, Relation::Less | Relation::AtMost) && as_number(self.limit) != Some(floor)
            }
            Side::Above => {
                !matches!(self.relation, Relation::Greater | Relation::AtLeast)
                    && as_number(self.limit) != Some(ceiling)
            }
        }
    }
}

/// The values that a reading can have at all.
fn span(symbol: Symbol) -> (f64, f64) {
    match symbol {
        Symbol::Seen(Reading::Phase) => (f64::NEG_INFINITY, f64::INFINITY),
        Symbol::Seen(Reading::Duty) => (0.0, 1.0),
        _ => (0.0, f64::INFINITY),
    }
}

impl<'a> Mutations<'a> {
    /// Those of the rules that can apply to this board.
    pub(super) fn checks(&self) -> Vec<Check<'a>> {
        let spec = self.spec;
        let rules = self.model.rules(Subject::Device).into_iter().filter_map(|rule| spec.rules.get_index(rule));
        let of_rule = |(id, rule): (&'a String, &'a Rule)| {
            rule.check.iter().enumerate().filter_map(move |(index, check)| {
                let Node::Compare(relation, seen, limit) = &check.node else { return None };
                let Node::Name(name) = &**seen else { return None };
                Some(Check { id, rule, index, seen, symbol: spec.resolve(name)?, relation: *relation, limit })
            })
        };
        rules.flat_map(of_rule).collect()
    }

    pub(super) fn move_readings(&mut self) {
        let board = self.board;
        for check in self.checks() {
            let change = |how: &str| format!("{}: {} is {how}", check.id, check.seen);
            match check.symbol {
                Symbol::SeenField(_) => {
                    let edit = move |spec: &mut Spec| spec.rules[check.id].check[check.index] = expr(check.inverted());
                    self.add(Operator::Reading, change("wrong"), edit);
                }
                Symbol::Seen(Reading::Fault) => {
                    let edit =
                        move |spec: &mut Spec| check.overrule(spec, check.when(), one_minus(check.limit.clone()));
                    self.add(Operator::Reading, change("wrong"), edit);
                }
                Symbol::Seen(Reading::Mismatch) => self.unbalance(check, change("too high")),
                _ => {
                    for side in Side::BOTH.into_iter().filter(|side| check.has_limit(*side)) {
                        self.add(Operator::Reading, change(&format!("too {}", side.word())), move |spec| {
                            let range = Range::of(check.limit, board);
                            let limit = if is_two_sided(check.relation) { range } else { Range(range.end(side)) };
                            // Zero has no share to go by. This is 2 % of a duty cycle, and nothing of a frequency.
                            let least = if as_number(check.limit) == Some(0.0) { MARGIN } else { 0.0 };
                            let (floor, ceiling) = span(check.symbol);
                            let value = call(Function::Max, [limit.beyond(side, least), number(floor)]);
                            check.overrule(spec, check.when(), call(Function::Min, [value, number(ceiling)]));
                        });
                    }
                }
            }
        }
    }

    /// The first string carries too much and the second too little, about the middle of what a rule asks of both.
    fn unbalance(&mut self, mismatch: Check<'a>, change: String) {
        let is_current = |it: &Check| it.symbol == Symbol::Seen(Reading::Current) && it.relation == Relation::In;
        let Some(current) = self.checks().into_iter().find(is_current) else { return };
        let board = self.board;
        self.add(Operator::Reading, change, move |spec| {
            let range = Range::of(current.limit, board);
            let middle = times(binary(range.end(Side::Below), Infix::Add, range.end(Side::Above)), 0.5);
            let index = Node::Name(Name { head: "string".to_owned(), member: Some("index".to_owned()) });
            let is_string = |place| compare(index.clone(), Relation::Equal, number(place));
            let sign = choice(is_string(1.0), number(1.0), choice(is_string(2.0), number(-1.0), number(0.0)));
            let excess = times(Range::of(mismatch.limit, board).end(Side::Above), 1.0 + MARGIN);
            let share = binary(number(1.0), Infix::Add, binary(excess, Infix::Multiply, sign));
            current.overrule(spec, mismatch.when(), binary(middle, Infix::Multiply, share));
        });
    }

    /// For each check that raises a flag which some check also clears.
    pub(super) fn stick_flags(&mut self) {
        let checks = self.checks();
        for &check in &checks {
            let raised = match (check.symbol, self.spec.fault_pin()) {
                (Symbol::Seen(Reading::Fault), Some((_, polarity))) => f64::from(polarity == Polarity::High),
                (Symbol::SeenField(_), _) => 1.0,
                _ => continue,
            };
            let can_ask = |check: &Check, level: f64| as_number(check.limit).is_none_or(|asked| asked == level);
            if can_ask(&check, raised) && checks.iter().any(|it| it.symbol == check.symbol && can_ask(it, 1.0 - raised))
            {
                self.add(Operator::Flag, format!("{}: {} sticks", check.id, check.seen), move |spec| {
                    let asked = compare(check.limit.clone(), Relation::Equal, number(raised));
                    let when = call(Function::Surely, [call(Function::Any, [binary(check.when(), Infix::And, asked)])]);
                    let stick =
                        Transition { when: Some(expr(when)), delay: None, to: "stuck".to_owned(), action: None };
                    let states = Map::from([("free".to_owned(), vec![stick]), ("stuck".to_owned(), Vec::new())]);
                    let machine = Machine { states, ..Machine::default() };
                    spec.machines.insert(ADDED.to_owned(), machine);
                    check.overrule(spec, Node::Is(ADDED.to_owned(), "stuck".to_owned()), number(raised));
                });
            }
        }
    }
}

fn is_two_sided(relation: Relation) -> bool {
    matches!(relation, Relation::In | Relation::Equal)
}
