//! What fails, what warns, and what is not judged.

use crate::*;

/// 193.5 and 205.3 mV over 10 Ω ±1 %.
const LEAST: f64 = 0.1935 / 10.1;
const MOST: f64 = 0.2053 / 9.9;

fn lit() -> Dialogue {
    Dialogue::device("sgm3756", "pin ctrl high; wait 1 s")
}

#[test]
fn limits_are_inclusive() {
    assert_eq!(lit().sees(LEAST), NOTHING);
    assert_eq!(lit().sees(MOST), NOTHING);
    assert_eq!(lit().sees(LEAST * 0.9999), fails("current.accuracy"));
    assert_eq!(lit().sees(MOST * 1.0001), fails("current.accuracy"));
}

#[test]
fn a_finding_needs_the_whole_uncertain_range_outside() {
    assert_eq!(lit().sees_between(MOST, 0.03), NOTHING);
    assert_eq!(lit().sees_between(MOST * 1.001, 0.03), fails("current.accuracy"));
}

#[test]
fn an_undefined_reading_is_a_finding() {
    assert_eq!(lit().sees(f64::NAN), fails("current.accuracy"));
}

#[test]
fn a_limit_holds_only_under_its_conditions() {
    let warm = || Dialogue::device("sgm3756", "pin ctrl high; temperature 70; wait 1 s");
    assert_eq!(warm().sees(0.021), NOTHING);
    assert_eq!(warm().sees(0.023), warns("current.accuracy"));
}

#[test]
fn a_departure_from_a_typical_value_only_warns() {
    let at =
        |celsius| Dialogue::device("sgm3756", &format!("pin ctrl high; wait 1 s; temperature {celsius}; wait 1 s"));
    assert_eq!(at(160).sees(0.02), NOTHING);
    assert_eq!(at(160).sees(0.0), NOTHING);
    assert_eq!(at(180).sees(0.02), warns("thermal.off"));
}

#[test]
fn a_slow_start_warns_and_one_that_never_comes_fails() {
    let after = |wait| Dialogue::device("sgm3756", &format!("pin ctrl high; wait {wait}"));
    assert_eq!(after("5 ms").sees(0.0), NOTHING);
    assert_eq!(after("50 ms").sees(0.0), warns("current.accuracy"));
    assert_eq!(after("1 s").sees(0.0), fails("current.accuracy"));
}

#[test]
fn a_rule_is_exercised_only_where_it_could_have_been_broken() {
    let mut starting = Dialogue::device("sgm3756", "pin ctrl high; wait 5 ms");
    starting.sees(0.02);
    assert_eq!(starting.exercised("current.accuracy"), 0);

    let mut unmeasured = lit();
    unmeasured.answer("observe", Some(&Observation::default()));
    assert_eq!(unmeasured.exercised("current.accuracy"), 0);
    unmeasured.sees(0.02);
    assert_eq!(unmeasured.exercised("current.accuracy"), 1);
    assert_eq!(unmeasured.exercised("open.latch"), 0);
}

#[test]
fn a_reading_that_would_fit_any_part_exercises_nothing() {
    let mut vague = lit();
    assert_eq!(vague.sees_between(0.0, 1.0), NOTHING);
    assert_eq!(vague.exercised("current.accuracy"), 0);
    vague.sees_between(0.018, 0.022);
    assert_eq!(vague.exercised("current.accuracy"), 1);
}

#[test]
fn a_rule_that_is_broken_beside_the_reported_one_is_in_doubt() {
    let mut part = lit();
    let dark = StringReading { current: Some(Interval::ZERO), ..StringReading::default() };
    let seen = Observation { strings: vec![dark], switching: Some(Interval::point(5e6)), ..Observation::default() };
    assert_eq!(part.answer("observe", Some(&seen)).len(), 1);
    let is_in_doubt = |rule| part.oracle.coverage().is_in_doubt(part.model.spec().rules.get_index_of(rule).unwrap());
    assert_eq!(["current.accuracy", "switching.frequency", "open.latch"].map(is_in_doubt), [true, true, false]);
}

#[test]
fn an_open_string_keeps_the_chip_off_until_a_long_low() {
    let mut latched = lit();
    latched.take("fault 1 open; wait 1 s; mend 1; wait 1 s");
    assert_eq!(latched.clone().sees(0.02), fails("open.latch"));
    latched.take("pin ctrl low; wait 100 ms; pin ctrl high; wait 1 s");
    assert_eq!(latched.clone().sees(0.02), NOTHING);
    assert_eq!(latched.sees(0.0), fails("current.accuracy"));
}
