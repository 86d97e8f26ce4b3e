//! The bounds of `design` are sound and tight, as judged by a plain evaluator that shares no code with it.

use std::collections::HashMap;
use std::sync::Arc;

use ledproof_oracle::design::{Design, TOLERANCE, Value};
use ledproof_spec::expr::{Function, Node, Operator, Relation};
use ledproof_spec::{Board, Spec, Unit};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::seed::seed;

/// A formula at one point, in ordinary floating point. A condition is 0 or 1.
struct Point<'a> {
    board: &'a Board,
    inputs: HashMap<&'a str, f64>,
}

impl Point<'_> {
    fn evaluate(&self, node: &Node) -> f64 {
        let Self { board, inputs } = self;
        let operands = || node.children().into_iter().map(|child| self.evaluate(child)).collect::<Vec<_>>();
        match node {
            Node::Number(number) => number.value,
            Node::Name(name) if name.member.as_deref() == Some("given") => board.parts.contains_key(&name.head).into(),
            Node::Name(name) => match inputs.get(&*name.to_string()) {
                Some(&value) => value,
                None => self.evaluate(&board.spec.formulas[&name.head].expr.node),
            },
            Node::Is(name, label) => (board.options.get(name).or(board.variant.as_ref()) == Some(label)).into(),
            Node::If(condition, a, b) => self.evaluate(if self.evaluate(condition) == 1.0 { a } else { b }),
            Node::Negate(a) => -self.evaluate(a),
            Node::Not(a) => 1.0 - self.evaluate(a),
            Node::Binary(Operator::And, a, _) if self.evaluate(a) == 0.0 => 0.0,
            Node::Binary(Operator::Or, a, _) if self.evaluate(a) == 1.0 => 1.0,
            Node::Binary(operator, a, b) => match (operator, self.evaluate(a), self.evaluate(b)) {
                (Operator::Add, a, b) => a + b,
                (Operator::Subtract, a, b) => a - b,
                (Operator::Multiply | Operator::And, a, b) => a * b,
                (Operator::Divide, a, b) => a / b,
                (Operator::Power, a, b) => a.powf(b),
                (Operator::Or, a, b) => a.max(b),
                (Operator::Range, a, b) => a + inputs[&*node.to_string()] * (b - a),
                (Operator::PlusMinus, a, b) => a + (2.0 * inputs[&*node.to_string()] - 1.0) * b,
            },
            Node::Compare(relation, a, b) => f64::from(match (relation, self.evaluate(a), self.evaluate(b)) {
                (Relation::Less, a, b) => a < b,
                (Relation::AtMost, a, b) => a <= b,
                (Relation::Equal, a, b) => a == b,
                (Relation::AtLeast, a, b) => a >= b,
                (Relation::Greater, a, b) => a > b,
                (Relation::In, ..) => panic!("no formula under test uses `in`"),
            }),
            Node::Call(Function::Min, _) => operands().into_iter().fold(f64::INFINITY, f64::min),
            Node::Call(Function::Max, _) => operands().into_iter().fold(f64::NEG_INFINITY, f64::max),
            Node::Call(Function::Abs, _) => operands()[0].abs(),
            Node::Call(Function::Sqrt, _) => operands()[0].max(0.0).sqrt(),
            Node::Call(Function::Floor, _) => operands()[0].floor(),
            Node::Truth(_) | Node::Call(..) => panic!("no formula under test uses `{node}`"),
        }
    }
}

fn at(design: &Design, value: &Value, point: &[f64]) -> f64 {
    let board = design.board();
    let inputs = value.inputs.iter().map(|input| input.name.as_str()).zip(point.iter().copied()).collect();
    Point { board, inputs }.evaluate(&board.spec.formulas[&value.name].expr.node)
}

fn size(value: &Value) -> f64 {
    [value.spread.min, value.spread.max].into_iter().filter(|end| end.is_finite()).fold(0.0, |a, b| b.abs().max(a))
}

/// Tries points that have each input at one of its ends, or anywhere between.
fn assert_sound(design: &Design, value: &Value, seed: u64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let rounding = 1e-9 * size(value).max(f64::MIN_POSITIVE);
    for _ in 0..40 {
        let mut place = || [0.0, 1.0, random.f64()][random.usize(..3)];
        let point: Vec<f64> = value.inputs.iter().map(|input| input.spread.interval().at(place())).collect();
        let result = at(design, value, &point);
        let is_outside = result < value.spread.min - rounding || result > value.spread.max + rounding;
        assert!(!is_outside || !result.is_finite(), "{} is {result} at {point:?}, outside {value:#?}", value.name);
    }
}

fn assert_tight(design: &Design, value: &Value) {
    for (bound, corner) in [(value.spread.min, &value.lowest_at), (value.spread.max, &value.highest_at)] {
        assert!(value.inputs.iter().zip(corner).all(|(input, &x)| input.spread.interval().contains(x)));
        let gap = (at(design, value, corner) - bound).abs();
        assert!(gap <= 1.001 * TOLERANCE * size(value) + 1e-12, "{} misses {bound} by {gap}", value.name);
    }
}

fn check_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(seed()), ..config });
    let outcome = runner.run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// A reference board in a random variant and wiring, with every component given and new tolerances.
fn fully_fitted(chip: &str, seed: u64) -> Design {
    let mut random = fastrand::Rng::with_seed(seed);
    let board = Board::load(chip).unwrap();
    let mut design = Design::new(&board);
    let choices = [("variant", &board.spec.variants)].into_iter();
    for (name, choices) in choices.chain(board.spec.options.iter().map(|(name, choices)| (&**name, choices))) {
        if let Some(choice) = random.choice(choices.keys()) {
            design.set(name, choice).unwrap();
        }
    }
    for (name, component) in &board.spec.components {
        let plausible = match component.unit {
            Unit::OHM => 2e4,
            Unit::HENRY | Unit::FARAD => 1e-5,
            Unit::SECOND | Unit::COULOMB => 1e-8,
            Unit::HERTZ => 5e5,
            Unit::NONE => component.max.map_or(300.0, |max| max.value / 2.0),
            _ => 1.5,
        };
        let nominal = match board.component(name) {
            Some(range) => range.at(0.5),
            None if board.parts.contains_key(name) => continue,
            None => component.default.map_or(plausible * (0.5 + random.f64()), |default| default.value),
        };
        let tolerance = if component.unit == Unit::NONE { 0 } else { random.u8(..=10) };
        design.set(name, &format!("{nominal:e} ±{tolerance}%")).unwrap();
    }
    design
}

#[test]
fn every_bundled_formula_stays_within_its_bounds_and_reaches_them() {
    for chip in Spec::bundled_names() {
        let spec = Spec::bundled(chip).unwrap();
        let evaluated = std::cell::RefCell::new(std::collections::HashSet::new());
        check_all(40, any::<u64>(), |seed| {
            let design = fully_fitted(chip, seed);
            for value in spec.formulas.keys().filter_map(|name| design.value(name).ok()) {
                assert_sound(&design, &value, seed);
                assert_tight(&design, &value);
                evaluated.borrow_mut().insert(value.name);
            }
        });
        let skipped: Vec<_> = spec.formulas.keys().filter(|name| !evaluated.borrow().contains(*name)).collect();
        assert!(skipped.is_empty(), "{chip} never evaluated {skipped:?}");
    }
}

/// `expr` as the formula `f` of a made-up chip, over `x`, `y` and `z`.
fn made_up(expr: &str) -> Design {
    let spec = format!(
        "format: 1\nchip: made-up\nsource: {{ vendor: v, title: t, revision: r }}\nchannels: 1\nparameters:\n\
         \x20 x: {{ text: x, table: text, min: -1, max: 2, use: formula, source: s }}\n\
         \x20 y: {{ text: y, table: text, min: 0.5, max: 3, use: formula, source: s }}\n\
         \x20 z: {{ text: z, table: text, min: -4, max: -1.5, use: formula, source: s }}\n\
         formulas:\n  all_three: {{ text: t, expr: x + y + z, unit: none, source: s }}\n\
         \x20 f: {{ text: f, expr: \"{expr}\", unit: none, source: s }}\n"
    );
    Design::without_board(Arc::new(Spec::parse(&spec, "made-up.yaml").unwrap_or_else(|error| panic!("{error}"))))
}

/// Random expressions in which `forms` nest; each `_` is an operand.
fn expressions(forms: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["x", "y", "z", "x", "y", "0.7", "2.3"][..]).prop_map(str::to_owned);
    leaf.prop_recursive(3, 16, 3, move |operand| {
        (prop::sample::select(forms), prop::collection::vec(operand, 4)).prop_map(|(form, operands)| {
            operands.iter().fold(form.to_owned(), |text, operand| text.replacen('_', &format!("({operand})"), 1))
        })
    })
}

#[test]
fn any_expression_stays_within_its_bounds_despite_poles_and_jumps() {
    const FORMS: &[&str] = &[
        "_ + _",
        "_ - _",
        "_ * _",
        "_ / _",
        "-_",
        "_ ^ 2",
        "_ ^ 3",
        "_ ^ -1",
        "y ^ min(_, 3)",
        "min(_, _)",
        "max(_, _)",
        "abs(_)",
        "sqrt(_)",
        "floor(_)",
        "if _ < _ + 0.013 then _ else _",
        "if _ >= 0.41 and not _ > 1.9 then _ else _",
    ];
    check_all(2000, (expressions(FORMS), any::<u64>()), |(expr, seed)| {
        let design = made_up(&expr);
        assert_sound(&design, &design.value("f").unwrap(), seed);
    });
}

#[test]
fn a_smooth_expression_reaches_its_bounds_or_says_that_it_may_not() {
    const FORMS: &[&str] = &["_ + _", "_ - _", "_ * _", "_ / (1 + _ ^ 2)", "-_", "_ ^ 2", "sqrt(1 + _ ^ 2)"];
    let loose = std::cell::Cell::new(0);
    check_all(300, (expressions(FORMS), any::<u64>()), |(expr, seed)| {
        let design = made_up(&expr);
        let value = design.value("f").unwrap();
        assert_sound(&design, &value, seed);
        if value.is_tight { assert_tight(&design, &value) } else { loose.set(loose.get() + 1) }
    });
    // Only terms that cancel over a whole region, such as `x * y - y * x`, outlast the search.
    assert!(loose.get() <= 6, "{} of 300 were not tight", loose.get());
}

#[test]
fn a_name_that_appears_twice_does_not_widen_the_bounds() {
    for (expr, min, max) in [
        ("x - x", 0.0, 0.0),
        ("y / (1 + y)", 1.0 / 3.0, 0.75),
        ("x * (1 - x)", -2.0, 0.25),
        ("all_three - x - z", 0.5, 3.0),
        ("if y > 1 then 1 / y else y", 1.0 / 3.0, 1.0),
    ] {
        let spread = made_up(expr).value("f").unwrap().spread;
        assert!((spread.min - min).abs() < 2e-5 && (spread.max - max).abs() < 2e-5, "{expr} spans {spread:?}");
    }
}
