use ledproof_spec::expr::{Expr, Function, Name, Node, Operator, Relation};
use ledproof_spec::symbol::{Bound, PinLevel, PinMeasure, Stimulus, Symbol, Test};
use ledproof_spec::{Quantity, Unit};
use quickcheck::{Arbitrary, Gen};

use crate::support::{check_law, spec};

fn node(text: &str) -> Node {
    text.parse::<Expr>().unwrap_or_else(|error| panic!("{text}: {error}")).node
}

#[test]
fn forms_bind_as_the_manual_says() {
    for (text, bracketed) in [
        ("a or b and not c", "a or (b and (not c))"),
        ("not a < b", "not (a < b)"),
        ("a in b .. c + d", "a in (b .. (c + d))"),
        ("a - b - c * d / e", "(a - b) - ((c * d) / e)"),
        ("-a ^ 2 ^ -b", "-(a ^ (2 ^ (-b)))"),
        ("if a then b else c + d", "if a then b else (c + d)"),
        ("a * b +/- 2%", "(a * b) ± 0.02"),
        ("1..2.5e-3V", "(1) .. (2.5 mV)"),
        ("0x1E-1", "30 - 1"),
        ("2 ms/4k7 in x", "((2 ms) / 4700) in x"),
        ("a != b", "not (a == b)"),
        ("a is not single-wire AND b is 2", "(not (a is single-wire)) and (b is 2)"),
        ("a ≥ −40 °C", "a >= -(40 °C)"),
    ] {
        assert_eq!(node(text), node(bracketed), "{text}");
    }
    assert_eq!(node("pi"), Node::Number(Quantity::new(std::f64::consts::PI, Unit::NONE)));
}

#[test]
fn display_keeps_only_the_parentheses_that_matter() {
    assert_eq!(node("((a + b) * (c)) - (d - (e / f))").to_string(), "(a + b) * c - (d - e / f)");
    assert_eq!(node("not (a is b) or (not (c and d))").to_string(), "a is not b or not (c and d)");
}

#[derive(Clone, Debug)]
struct Tree(Node);

fn tree(g: &mut Gen, depth: u8) -> Node {
    use Operator::*;
    let child = |g: &mut Gen| Box::new(tree(g, depth - 1));
    match u32::arbitrary(g) % if depth == 0 { 4 } else { 13 } {
        0 => Node::Number(Quantity::new(
            f64::from(u16::arbitrary(g)) / 7e4,
            *g.choose(&[Unit::NONE, Unit::OHM, Unit::CELSIUS]).unwrap(),
        )),
        1 => Node::Truth(Option::arbitrary(g)),
        2 => Node::Name(Name { head: "e1".into(), member: bool::arbitrary(g).then(|| "min".into()) }),
        3 => Node::Is("mode".into(), "single-wire".into()),
        4 => Node::Negate(child(g)),
        5 => Node::Not(child(g)),
        6 => Node::If(child(g), child(g), child(g)),
        7 => Node::Call(Function::Max, vec![*child(g), *child(g)]),
        8 => Node::Compare(
            *g.choose(&[Relation::Less, Relation::AtLeast, Relation::Equal, Relation::In]).unwrap(),
            child(g),
            child(g),
        ),
        _ => Node::Binary(
            *g.choose(&[Add, Subtract, Multiply, Divide, Power, Range, PlusMinus, And, Or]).unwrap(),
            child(g),
            child(g),
        ),
    }
}

impl Arbitrary for Tree {
    fn arbitrary(g: &mut Gen) -> Self {
        Self(tree(g, 4))
    }
}

#[test]
fn a_displayed_expression_parses_back() {
    check_law((|Tree(tree)| node(&tree.to_string()) == tree) as fn(_) -> bool);
}

#[test]
fn whatever_parses_displays_as_the_same_expression() {
    const PIECES: [&str; 18] =
        ["a", "1", ".", "e", "-", "+", " ", "(", ")", "µ", "V", " is ", "not ", "±", "%", "^", "<", "°"];
    check_law(
        (|picks| {
            let text: String = picks.iter().take(5).map(|&pick| PIECES[pick % PIECES.len()]).collect();
            text.parse::<Expr>().ok().is_none_or(|expr| node(&expr.node.to_string()) == expr.node)
        }) as fn(Vec<usize>) -> bool,
    );
}

#[test]
fn names_resolve_in_any_letter_case() {
    let spec = spec();
    for (text, symbol) in [
        ("V_WIDE.max", Some(Symbol::Parameter(1, Some(Bound::Max)))),
        ("PWM.duty", Some(Symbol::Pin(1, PinMeasure::Duty))),
        ("level", Some(Symbol::Field(1))),
        ("seen.open", Some(Symbol::SeenField(0))),
        ("range.gain", Some(Symbol::Strap(0, 0))),
        ("faded.target", Some(Symbol::RampTarget(1))),
        ("c_out.given", Some(Symbol::Given(2))),
        ("vin", Some(Symbol::Stimulus(Stimulus::Vin))),
        ("OPEN", None),
        ("seen.LEVEL", None),
        ("flag.duty", None),
    ] {
        let Node::Name(name) = node(text) else { panic!("{text} is a name") };
        assert_eq!(spec.resolve(&name), symbol, "{text}");
    }
    assert_eq!(spec.test("variant", "b"), Some(Test::Variant(1)));
    assert_eq!(spec.test("PWM", "pwm"), Some(Test::Pin(1, PinLevel::Pwm)));
    assert_eq!(spec.test("channel", "open"), Some(Test::State(1, 1)));
    assert_eq!(spec.test("powered", "high"), Some(Test::Comparator(0, true)));
    assert_eq!(spec.test("level_reset", "zero"), Some(Test::Reading(0, 1)));
    assert_eq!(spec.test("r_set", "VCC"), Some(Test::Tie(1, 0)));
}

#[test]
fn dimensions_follow_through_operations_and_names() {
    let spec = spec();
    for (text, unit) in [
        ("led_current ^ 2 * r_iset", Some(Unit::WATT)),
        ("1 / sqrt(10 µH * c_out)", Some(Unit::HERTZ)),
        ("vin / vin.slew + pwm.gap", Some(Unit::SECOND)),
        ("dark + faded", Some(Unit::NONE)),
        ("lit", None),
    ] {
        assert_eq!(spec.unit_of(&node(text)), unit, "{text}");
    }
}

#[test]
fn one_string_is_read_through_signals_but_not_through_aggregates() {
    let spec = spec();
    for (text, expected) in
        [("lit", true), ("seen.phase", true), ("dark", false), ("any(lit)", false), ("seen.vout", false)]
    {
        assert_eq!(spec.reads_one_string(&node(text)), expected, "{text}");
    }
}
