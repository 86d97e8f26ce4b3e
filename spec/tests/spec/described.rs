//! Roles, allowances, sentences and the plain words, and what `lint` says of a spec without them.

use ledproof_spec::expr::{Expr, Node};
use ledproof_spec::yaml::Document;
use ledproof_spec::{Error, Interval, Spec};

use crate::support::{SPEC, assert_refusals, edited};

const DESCRIBED: &str = include_str!("example/described.yaml");

fn parsed(text: &str) -> Spec {
    Spec::parse(text, "chip.yaml").unwrap_or_else(|error| panic!("{error}"))
}

fn warnings(text: &str) -> Vec<ledproof_spec::Diagnostic> {
    parsed(text).warnings(&Document::parse(text, "chip.yaml").unwrap())
}

/// Pins the warnings of several specs, each under its title.
fn assert_warnings<const N: usize>(name: &str, specs: [(&'static str, String); N]) {
    let as_refusal = |(title, text): (_, String)| {
        let warnings = warnings(&text);
        (title, if warnings.is_empty() { Ok(()) } else { Err(Error::Invalid(warnings)) })
    };
    assert_refusals(name, specs.map(as_refusal));
}

fn refuses(name: &str, edits: &[(&'static str, &str, &str)]) {
    let refusal =
        |&(title, old, new): &(_, &str, &str)| (title, Spec::parse(&edited(DESCRIBED, old, new), "chip.yaml"));
    assert_refusals(name, edits.iter().map(refusal));
}

fn without_roles(text: &str) -> String {
    format!("{}{}", &text[..text.find("roles:\n").unwrap()], &text[text.find("pins:\n").unwrap()..])
}

#[test]
fn the_bundled_specs_and_the_example_draw_no_warning() {
    for text in Spec::bundled_names().iter().filter_map(|name| Spec::bundled_text(name)).chain([DESCRIBED]) {
        let warnings = warnings(text);
        assert!(warnings.is_empty(), "{}", Error::Invalid(warnings));
    }
}

#[test]
fn a_declared_role_is_filled_by_the_item_that_it_names() {
    let spec = parsed(&edited(DESCRIBED, "running: active", "running: ACTIVE"));
    assert_eq!(spec.supply_range(), Some(Interval::new(3.0, 18.0)));
    assert_eq!(spec.led_period().unwrap().text, "if pwm is pwm then 1 / pwm.frequency else 0 s");
    let (machine, power) = spec.power().unwrap();
    assert_eq!((&*machine.source, &*power.shutdown, &*power.running), ("Start-up", "idle", "active"));
    assert_eq!(parsed(&edited(DESCRIBED, "led_period: t_dim", "led_period: none")).led_period(), None);
}

#[test]
fn with_no_roles_section_each_role_goes_to_the_item_of_its_name() {
    let text = Spec::bundled_text("sc446").unwrap();
    let (declared, by_name) = (parsed(text), parsed(&without_roles(text)));
    assert_eq!(format!("{:?}", by_name.roles()), format!("{:?}", declared.roles()));
    assert_eq!(by_name.supply_range(), Some(Interval::new(4.5, 27.0)));
    assert_eq!(warnings(&without_roles(text)), []);
}

#[test]
fn a_declared_role_must_fit_its_item() {
    let period = "if pwm is pwm then 1 / pwm.frequency else 0 s";
    refuses(
        "spec_roles_filled",
        &[
            ("misspelt", "supply_range: v_in", "supply_range: v_inn"),
            ("not a voltage", "supply_range: v_in", "supply_range: wake"),
            ("one limit", "min: 3 V, max: 18 V", "max: 18 V"),
            ("not a formula", "led_current: i_led", "led_current: gain"),
            ("not a current", "led_current: i_led", "led_current: power_in"),
            ("not a time", "led_period: t_dim", "led_period: operating"),
            ("one string's period", period, "string.index * 1 s"),
            ("an observed period", period, "window"),
            ("no such machine", "machine: sequencer", "machine: power"),
            ("no such state", "running: active", "running: running"),
            ("no such role", "led_current: i_led", "led_curent: i_led"),
        ],
    );
}

#[test]
fn a_role_that_nothing_fills_and_a_missing_sentence_are_warned_of() {
    assert_warnings(
        "spec_warnings",
        [
            ("one role left out", edited(DESCRIBED, "  supply_range: v_in\n", "")),
            ("no roles, and other names", without_roles(DESCRIBED)),
            ("no roles and no sentences", SPEC.to_owned()),
        ],
    );
}

#[test]
fn a_bare_number_that_a_verdict_rests_on_is_warned_of() {
    let with = |old, new| edited(DESCRIBED, old, new);
    assert_warnings(
        "spec_numbers_named",
        [
            ("a tolerance", with("seen.current in i_led", "seen.current in i_led * (1 ± 2 %)")),
            ("a range", with("seen.current in i_led", "seen.current in i_led * (0.5 .. 1.5)")),
            ("a guard", with("vin > v_in.max", "vin > v_in.max + 1 V")),
            ("a delay", with("stretched(wake, pwm.duty)", "2 * wake")),
            ("a whole number in an allowance", with("expr: vin in v_in", "expr: 2 * vin in v_in")),
            ("a quantity in the chip's own signal", with("else 0 s", "else 10 ms")),
            ("inside a count", with("and not starved", "and count(string.open and vin > 9 V) < 2")),
        ],
    );
}

#[test]
fn counts_exponents_and_copied_constants_need_no_name() {
    for (old, new) in [
        ("and not starved", "and string.shorted < 3 and count(starved) in 0 .. 2"),
        ("seen.current in i_led", "seen.current in i_led * pwm.duty ^ 2 * vin / 1 V"),
        ("for: any time", "for: an instant .. forever"),
        ("expr: gain / r_set", "expr: 0.98 * gain / (r_set + 10 Ω)"),
        ("1 / pwm.frequency", "512 / pwm.frequency"),
    ] {
        assert_eq!(warnings(&edited(DESCRIBED, old, new)), [], "{new}");
    }
}

#[test]
fn allowances_follow_the_chips_own_items_and_are_marked() {
    let spec = parsed(DESCRIBED);
    let machines: Vec<_> = spec.machines.iter().map(|(name, it)| (name.as_str(), it.is_allowance)).collect();
    assert_eq!(machines, [("sequencer", false), ("surge", true)]);
    let signals: Vec<_> = spec.signals.iter().map(|(name, it)| (name.as_str(), it.is_allowance)).collect();
    assert_eq!(signals, [("t_dim", false), ("starved", false), ("operating", true)]);
}

#[test]
fn a_fault_in_an_allowance_is_shown_where_it_stands() {
    let operating = "{ text: Nothing is promised outside the range., expr: vin in v_in, source: Table 1 }";
    refuses(
        "spec_allowances",
        &[
            ("unknown name", "vin in v_in", "vin in v_inn"),
            ("unknown state", "to: seen", "to: sean"),
            ("no sentence", "      text: A high supply may have damaged the chip.\n", ""),
            ("bare expression", operating, "vin in v_in"),
            ("no source", "vin in v_in, source: Table 1", "vin in v_in, source: ''"),
            ("also the chip's", "    surge:", "    sequencer:"),
            ("unknown key", "expr: vin in v_in", "exp: vin in v_in"),
        ],
    );
}

fn node(text: &str) -> Node {
    text.parse::<Expr>().unwrap_or_else(|error| panic!("{text}: {error}")).node
}

#[test]
fn each_word_means_what_its_longer_spelling_does() {
    for (word, longer) in [
        ("perhaps(a or b)", "(a or b) and maybe"),
        ("unreliably(a)", "a and not maybe"),
        ("stretched(t + u, share)", "(t + u) / share"),
        ("if a then t else Any  Time", "if a then t else 0 s .. forever"),
        ("an instant .. t", "1 ns .. t"),
    ] {
        assert_eq!(node(word), node(longer), "{word}");
    }
    assert!("stretched(t)".parse::<Expr>().unwrap_err().to_string().contains("`stretched` takes two arguments"));
    assert!("any timer".parse::<Expr>().is_err());
}

#[test]
fn the_words_are_still_free_as_names() {
    for name in ["perhaps", "unreliably", "stretched", "time", "instant", "an"] {
        assert!(parsed(&DESCRIBED.replace("wake", name)).parameters.contains_key(name));
    }
}
