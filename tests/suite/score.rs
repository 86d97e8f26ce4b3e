//! Mutants of the specs against the suite: a fixed few of each kind. docs/score.md has the full run.

use ledproof::Board;
use ledproof::score::{Fate, Reason, Score, Scorecard};

use crate::seed::seed;

fn score(chip: &str, names: &[&str]) -> Score {
    names.iter().fold(Score::new(vec![Board::load(chip).unwrap()]).seed(seed()), |score, name| score.only(*name))
}

/// Each name is that of one mutant, which a rule whose id starts with the text beside it catches.
/// A prefix stands where two rules explain the same observation equally well.
fn assert_caught(chip: &str, mutants: &[(&str, &str)]) {
    for (name, wanted) in mutants {
        let card = score(chip, &[name]).run().unwrap();
        let [mutant] = &card.results[..] else { panic!("{name} names {} mutants", card.results.len()) };
        assert!(matches!(&mutant.fate, Fate::Caught { rule, .. } if rule.starts_with(wanted)), "{mutant:?}");
    }
}

fn only_reason(card: &Scorecard) -> Option<Reason> {
    assert_eq!((card.results.len(), card.mutants), (1, 0), "{card}");
    card.results[0].aside
}

#[test]
fn a_limit_just_outside_its_range_is_caught_by_the_rule_that_sets_it() {
    assert_caught(
        "sgm3756",
        &[
            ("current.accuracy: seen.current is too high", "current.accuracy"),
            ("shutdown.current: seen.supply_current is too high", "shutdown.current"),
            ("switching_frequency is halved", "switching.frequency"),
        ],
    );
}

#[test]
fn wrong_wiring_is_caught() {
    assert_caught(
        "sc5012",
        &[
            ("fade_timing resets with bit 7 wrong", "register."),
            ("led_short and led_open change places", "status.leds"),
            ("the address is one off", "i2c.address"),
            ("status.leds: seen.led_open sticks", "status."),
        ],
    );
}

#[test]
fn a_strap_row_is_tested_on_a_board_that_selects_it() {
    let card = score("max20446c", &["iset_table takes row 2 for row 1"]).run().unwrap();
    assert_eq!((card.mutants, card.caught), (1, 1), "{card}");
}

#[test]
fn faults_of_state_and_hysteresis_are_caught_in_a_few_steps() {
    let names = ["hysteresis:", "invert:", "threshold: hot", "clear → latched", "running → overheated is missing"];
    let card = score("sgm3756", &names).run().unwrap();
    assert!(card.mutants >= 10 && card.survivors.is_empty(), "{card}");
    assert!(card.median_steps <= Some(7), "{card}");
}

#[test]
fn what_cannot_be_observed_is_set_aside_with_its_reason() {
    let reason = |chip, name| only_reason(&score(chip, &[name]).cases(100).audit().run().unwrap());
    assert_eq!(reason("sgm3756", "esr_ripple is doubled"), Some(Reason::Unreached));
    assert_eq!(reason("sgm3756", "latched → clear is missing"), Some(Reason::Optional));
    assert_eq!(reason("sgm3756", "latched → doubtful is missing"), Some(Reason::Silent));
    assert_eq!(reason("sc5012", "suspend → waking leads to checking"), Some(Reason::Transient));
    assert_eq!(reason("sc446", "full → partial is missing"), Some(Reason::Equivalent));
    assert_eq!(reason("mc34845", "healthy → open leads to shorted"), Some(Reason::Equivalent));
    assert_eq!(reason("mc34845", "dim_level is halved"), Some(Reason::Equivalent));
    assert_eq!(reason("max20446c", "rsdt_disable is doubled"), Some(Reason::Unreached));
}

#[test]
fn two_states_that_look_alike_are_not_equivalent_if_they_end_differently() {
    // A hiccup frees a shorted string of the SC446, and not an open one.
    assert_caught("sc446", &[("healthy → open leads to shorted", "open.latch")]);
}

#[test]
fn a_fault_is_made_under_pulses_of_a_critical_width() {
    assert_caught(
        "max20446c",
        &[("long_pulses falls too high", ""), ("blanking: active → over is late", "undervoltage")],
    );
}

#[test]
fn a_mutant_that_no_case_exposes_survives_and_is_not_set_aside() {
    let card = score("sgm3756", &["led_current is doubled"]).cases(0).run().unwrap();
    assert_eq!(card.survivors, ["sgm3756 factor: led_current is doubled"]);
    assert_eq!((card.mutants, card.caught, card.set_aside.len()), (1, 0, 0));
}

#[test]
fn the_score_does_not_depend_on_the_number_of_jobs() {
    let with = |jobs: usize| score("sgm3756", &["uvlo.off"]).jobs(jobs.try_into().unwrap()).run().unwrap();
    assert_eq!(with(1), with(3));
}

#[cfg(feature = "cli")]
#[test]
fn the_command_prints_json_and_fails_only_below_the_share_asked_for() {
    let run = |more: &[&str]| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ledproof"));
        command.args(["score", "SGM3756", "--seed", &seed().to_string()]);
        let output = command.args(["--format", "json", "--only"]).args(more).output().unwrap();
        (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap_or(serde_json::Value::Null))
    };
    let (status, card) = run(&["led_current", "--at-least", "100"]);
    assert_eq!((status, &card["mutants"], &card["caught"]), (0, &2.into(), &2.into()));
    assert_eq!(card["survivors"], serde_json::json!([]));
    assert_eq!(run(&["led_current", "--cases", "0"]).0, 0);
    assert_eq!(run(&["led_current", "--cases", "0", "--at-least", "98%"]).0, 1);
    assert_eq!(run(&["led_current", "--at-least", "101"]).0, 2);
    assert_eq!(run(&["no such mutant"]).0, 3);
}
