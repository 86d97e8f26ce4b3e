//! Board rules at their worst corner. Each expected figure is worked from the datasheet in the test.

use std::sync::Arc;

use ledproof_oracle::design::{Breach, Check, Design, Origin, Unavailable};
use ledproof_spec::chip::Level;
use ledproof_spec::{Board, Spec};

/// Applies `changes`, such as `l=1u vin=5..9`.
fn changed(mut design: Design, changes: &str) -> Design {
    for (name, text) in changes.split(' ').filter_map(|change| change.split_once('=')) {
        design.set(name, text).unwrap_or_else(|error| panic!("{name}: {error}"));
    }
    design
}

fn reference(chip: &str, changes: &str) -> Design {
    changed(Design::new(&Board::load(chip).unwrap()), changes)
}

fn check(design: &Design, id: &str) -> Check {
    design.checks().into_iter().find(|check| check.id == id).unwrap_or_else(|| panic!("no rule {id}"))
}

fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() <= 1e-6 * expected.abs(), "{actual} is not {expected}");
}

const EVALUATION_DIVIDER: &str = "r_ovp_top=243k±1% r_ovp_bottom=10k±5%";

#[test]
fn every_reference_board_passes_without_a_warning() {
    for chip in Spec::bundled_names() {
        let checks = reference(chip, "").checks();
        let broken: Vec<_> = checks.iter().filter(|check| check.level.is_some()).collect();
        assert!(broken.is_empty(), "{chip}: {broken:#?}");
        assert!(checks.iter().filter(|check| check.unavailable.is_none()).count() >= 10, "{chip}");
    }
}

#[test]
fn values_span_the_tolerances_of_the_chip_and_the_components() {
    let expected = [
        ("sc5012", "led_current", 4146.0 * 1.23 / 51e3, [0.96 / 1.01, 1.04 / 0.99]),
        ("max20446c", "led_current", 0.1, [0.96 / 1.01, 1.04 / 0.99]),
        ("mc34845", "led_current", 153.0 / 7680.0, [0.98 / 1.001, 1.02 / 0.999]),
        ("mc34845", "switching_frequency", 600e3, [0.9, 1.1]),
        ("sgm3756", "ovp_trip", 38.0, [36.0 / 38.0, 39.5 / 38.0]),
    ];
    for (chip, formula, typ, [low, high]) in expected {
        let spread = reference(chip, "vin=12").value(formula).unwrap().spread;
        assert_near(spread.min, typ * low);
        assert_near(spread.typ, typ);
        assert_near(spread.max, typ * high);
    }
}

#[test]
fn the_sc446_evaluation_divider_can_trip_above_the_rating() {
    let rating = check(&reference("sc446", EVALUATION_DIVIDER), "ovp.rating");
    assert_eq!(rating.level, Some(Level::Fail));
    let trip = 1.58 * (1.0 + 243.0 * 1.01 / 9.5);
    assert_near(rating.limits[0].value, trip);
    assert_near(rating.limits[0].margin, 40.0 - trip);
}

#[test]
fn the_nearest_standard_value_that_passes_is_suggested() {
    let design = reference("sc446", EVALUATION_DIVIDER);
    let suggestions = design.suggestions(&check(&design, "ovp.rating"), &design.checks());
    let offered: Vec<_> = suggestions.iter().map(|s| (s.component.as_str(), s.value, s.series)).collect();
    // The top may be 228.7 kΩ at most; the bottom, a 5 % part, 10.62 kΩ at least.
    assert_eq!(offered, [("r_ovp_top", 226e3, "E96"), ("r_ovp_bottom", 11e3, "E24")]);
}

#[test]
fn nothing_is_suggested_where_mending_one_rule_breaks_another() {
    // Eleven LEDs need 36.3 V and more, and a divider that surely trips above that can trip above 40 V.
    let design = reference("sc446", "leds.per_string=11");
    let headroom = check(&design, "ovp.headroom");
    assert_eq!(headroom.level, Some(Level::Fail));
    assert_eq!(design.suggestions(&headroom, &design.checks()), []);
}

#[test]
fn each_kind_of_mistake_is_caught_by_its_rule() {
    use Level::{Fail, Warn};
    let mistakes = [
        ("sgm3756", "vin=2.5..4.2", "supply.range", Fail),
        ("sgm3756", "leds.per_string=11", "ovp.headroom", Fail),
        ("sgm3756", "leds.per_string=1", "output.above-supply", Fail),
        ("sgm3756", "r_set=1R5", "switch.current-limit", Fail),
        ("sgm3756", "vin=4.5..5.5", "inductor.high-supply", Warn),
        ("sgm3756", "l_saturation=300m", "inductor.saturation", Fail),
        ("sgm3756", "logic=1.2", "logic.level", Fail),
        ("sc446", "r_ioset=2k4", "led.current", Fail),
        ("sc446", "r_ovp_top=150k", "ovp.headroom", Fail),
        ("sc446", "leds.mismatch=2.5", "short.margin", Fail),
        ("sc446", "vin=12..23", "switch.pulse-skipping", Warn),
        ("sc446", "c_sink=2n2", "sink-capacitor.range", Warn),
        ("sc446", "dimming=linear r_dim=10k v_control=2", "dimming.linear-floor", Fail),
        ("sc5012", "r_fset=39k", "switching.range", Fail),
        ("sc5012", "r_cs=0R22", "switch.current-limit", Fail),
        ("sc5012", "vin=4.75..16", "supply.regulator", Warn),
        ("sc5012", "vin=4.75..16", "switch.max-duty", Fail),
        ("sc5012", "r_scp_top=499k", "short.margin", Fail),
        ("sc5012", "c_out=1u", "output.ripple", Warn),
        ("sc5012", "vin=9..40", "output.above-supply", Fail),
        ("max20446c", "r_ovp_top=300k", "ovp.regulation", Fail),
        ("max20446c", "r_ovp_top=180k", "ovp.headroom", Fail),
        ("max20446c", "temperature=-40..125", "thermal.junction", Fail),
        ("max20446c", "vin=9..18", "output.above-supply", Fail),
        ("max20446c", "r_rsdt_top=68k", "short.setting", Fail),
        ("max20446c", "leds.strings=4 r_unused=4k7", "sink.unused", Fail),
        ("max20446c", "r_iset=84k5 r_iref=45k3", "led.current", Warn),
        ("max20446c", "topology=sepic l2=10u c_s=100n", "coupling-capacitor.minimum", Warn),
        ("mc34845", "r_ovp_top=560k", "ovp.headroom", Fail),
        ("mc34845", "r_iset=4k7", "led.current", Fail),
        ("mc34845", "r_iset=7k68±1%", "led.resistor-tolerance", Warn),
        ("mc34845", "variant=B l=4u7", "switch.current-limit", Fail),
        ("mc34845", "control=single-wire logic=1.8", "logic.level", Fail),
    ];
    for (chip, changes, rule, level) in mistakes {
        assert_eq!(check(&reference(chip, changes), rule).level, Some(level), "{chip} {changes} {rule}");
    }
}

#[test]
fn a_value_exactly_at_its_limit_passes() {
    let at_the_limit = [
        ("sgm3756", "l=10u±20%", "inductor.range"),
        ("sgm3756", "vin=2.7..5.5", "supply.range"),
        ("sc446", "r_ioset=2k61±1%", "led.current"),
        ("mc34845", "r_iset=5k1±0.1%", "led.current"),
        ("mc34845", "r_iset=51k±0.1%", "led.current"),
        ("max20446c", "r_rt=76k8±1%", "switching.range"),
    ];
    for (chip, changes, rule) in at_the_limit {
        let check = check(&reference(chip, changes), rule);
        assert_eq!((check.level, check.limits[0].margin), (None, 0.0), "{chip} {changes}");
    }
}

#[test]
fn a_rule_whose_parts_are_not_given_names_them_all() {
    let design = reference("max20446c", "topology=sepic");
    let missing = |names: &[&str]| Some(Unavailable::Missing(names.iter().map(|&name| name.to_owned()).collect()));
    assert_eq!(check(&design, "coupling-capacitor.minimum").unavailable, missing(&["c_s"]));
    assert_eq!(check(&design, "compensation.resistor").unavailable, missing(&["r_comp", "l2"]));
    let not_for_a_boost = check(&reference("max20446c", ""), "coupling-capacitor.minimum").unavailable;
    assert_eq!(not_for_a_boost, Some(Unavailable::NotApplicable("topology is sepic".to_owned())));
}

#[test]
fn a_branch_that_is_not_taken_needs_no_parts() {
    let mut board = Board::load("mc34845").unwrap();
    board.parts.retain(|name, _| !name.starts_with("r_ovp"));
    let trip = Design::new(&board).value("ovp_trip").unwrap().spread;
    assert_eq!([trip.min, trip.typ, trip.max], [56.0, 60.0, 64.0]);
}

#[test]
fn the_row_for_25_degrees_applies_only_to_a_board_that_stays_there() {
    let highest = |changes| reference("sc5012", changes).value("led_current").unwrap().spread.max;
    assert_near(highest("r_iset=34k temperature=25") / highest("r_iset=34k temperature=20..30"), 153.0 / 156.0);
}

const MADE_UP: &str = "
format: 1
chip: made-up
source: { vendor: Acme, title: Made up, revision: A }
channels: 1
components:
  room: { unit: V, text: The limit under test }
parameters:
  cold: { text: t, table: electrical, min: 1 V, typ: 2 V, max: 3 V, when: temperature == 25 °C,
          assume: { min: 0.5 V, max: 4 V }, use: rule, source: s }
  usual: { text: t, table: electrical, typ: 2 V, credible: { min: 1 V }, use: rule, source: s }
formulas:
  doubled: { text: t, expr: 2 * cold, unit: V, source: s }
rules:
  assumed: { subject: board, text: t, source: s, check: cold <= room }
  typical: { subject: board, text: t, source: s, check: usual <= room }
  shared: { subject: board, text: t, source: s, check: doubled <= 2 * cold + room }
  strict: { subject: board, text: t, source: s, check: vin < room }
  guarded: { subject: board, text: t, source: s, when: vin <= 3 V, check: vin <= room }
  either: { subject: board, text: t, source: s, check: room <= 1 V or room >= vin }
";

fn made_up(changes: &str) -> Design {
    let spec = Spec::parse(MADE_UP, "made-up.yaml").unwrap_or_else(|error| panic!("{error}"));
    changed(changed(Design::without_board(Arc::new(spec)), "temperature=0..70 vin=2..5"), changes)
}

fn breach(changes: &str, rule: &str) -> Option<Breach> {
    check(&made_up(changes), rule).limits[0].breach
}

#[test]
fn a_limit_broken_only_by_an_assumed_bound_warns() {
    assert_eq!(breach("room=4", "assumed"), None);
    assert_eq!(breach("room=3.5 temperature=25", "assumed"), None);
    assert_eq!(check(&made_up("room=3.5"), "assumed").level, Some(Level::Warn));
    assert_eq!(check(&made_up("room=2.9"), "assumed").level, Some(Level::Fail));
    assert_eq!(made_up("").value("doubled").unwrap().inputs[0].origin, Origin::Assumed);
}

#[test]
fn a_typical_value_fails_a_rule_only_if_every_credible_value_would() {
    assert_eq!(breach("room=2", "typical"), None);
    assert_eq!(breach("room=1.5", "typical"), Some(Breach::Unguaranteed));
    assert_eq!(breach("room=0.9", "typical"), Some(Breach::Certain));
}

#[test]
fn both_sides_of_a_check_see_the_same_part() {
    assert_near(check(&made_up("room=0.1"), "shared").limits[0].margin, 0.1);
}

#[test]
fn strict_guarded_and_compound_checks_are_judged_at_each_point() {
    assert_eq!([breach("room=5.1", "strict"), breach("room=5", "strict")], [None, Some(Breach::Certain)]);
    assert_eq!([breach("room=3.1", "guarded"), breach("room=2.9", "guarded")], [None, Some(Breach::Certain)]);
    assert_eq!([breach("room=0.5", "either"), breach("room=5", "either")], [None, None]);
    assert_eq!(breach("room=4", "either"), Some(Breach::Certain));
}

#[test]
fn a_short_circuit_in_a_divider_fails_instead_of_hanging() {
    let design = reference("sc446", "r_ovp_bottom=0");
    assert_eq!(check(&design, "ovp.rating").level, Some(Level::Fail));
    assert_eq!(design.value("ovp_trip").unwrap().spread.max, f64::INFINITY);
}
