//! A report leads with the rule whose own reading is out, and folds what follows from that under it.

use ledproof::adapters::sim;
use ledproof::report::Level;
use ledproof::{Report, Suite};

use crate::seed::seed;

fn report_on(chip: &str, fault: &str) -> Report {
    let suite = Suite::load(chip).unwrap().seed(seed()).cases(400);
    suite.test_device_with(|board| Ok(sim::faulty(board, fault).unwrap())).unwrap()
}

/// The rules that fail, and follow from no other.
fn causes(report: &Report) -> Vec<&str> {
    let causes = report.findings.iter().filter(|it| it.level == Level::Fail && it.follows_from.is_none());
    causes.map(|finding| finding.rule.as_str()).collect()
}

#[test]
fn a_late_lockout_is_one_failure_with_its_consequences_under_it() {
    let report = report_on("sc5012", "uvlo-late");
    assert_eq!(causes(&report), ["uvlo.off"], "{report}");
    let consequences: Vec<_> = report.findings.iter().filter(|it| it.follows_from.is_some()).collect();
    assert!(!consequences.is_empty(), "{report}");
    let text = report.to_string();
    assert!(text.starts_with("FAIL sc5012 uvlo.off") && text.contains("also broken in consequence: "), "{text}");
    assert_eq!(text.matches("FAIL ").count(), 1, "{text}");
    // A program still finds each rule that was broken, with a case of its own.
    assert!(consequences.iter().all(|it| it.steps.is_some() && report.finding(&it.rule).is_some()));
}

#[test]
fn a_slow_fade_is_blamed_on_the_dimming_and_on_no_flag() {
    let report = report_on("sc5012", "fade-slow");
    let causes = causes(&report);
    assert!(!causes.is_empty() && causes.iter().all(|rule| rule.starts_with("dimming.")), "{report}");
}

#[test]
fn two_faults_that_have_nothing_to_do_with_each_other_are_both_told() {
    let open = |board: &ledproof::Board| {
        let mut wrong = board.clone();
        wrong.parts.insert("r_set".to_owned(), ledproof::spec::board::Fitted::Value { nominal: 12.0, tolerance: 0.0 });
        Ok(sim::faulty(&wrong, "shutdown-current-high").unwrap())
    };
    let report = Suite::load("sgm3756").unwrap().seed(seed()).cases(200).test_device_with(open).unwrap();
    let causes = causes(&report);
    assert!(causes.contains(&"shutdown.current") && causes.iter().any(|it| it.starts_with("current.")), "{report}");
}
