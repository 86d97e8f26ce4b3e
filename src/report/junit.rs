//! A report as JUnit XML: a suite for each chip, and a test case for each rule.

use std::time::Duration;

use ledproof_spec::text::printable;
use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::contents::Report;
use super::finding::Finding;
use super::rule_result::RuleResult;
use super::terms::{Level, Status, Verdict};
use super::text::Page;
use super::words::printable_lines;

impl Report {
    /// JUnit XML, with one test case for each rule. A rule that is waived or was not exercised is skipped.
    pub fn to_junit(&self) -> String {
        let mut junit = quick_junit::Report::new("ledproof");
        junit.time = self.stats.and_then(|stats| Duration::try_from_secs_f64(stats.seconds).ok());
        junit.add_test_suites(self.chips().into_iter().map(|chip| self.suite(chip)));
        // Skipped cases alone would show as green.
        if self.verdict == Verdict::None {
            let why = &self.error.clone().or(self.remark()).unwrap_or_default();
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
            status.set_message(first_line(why)).set_description(printable_lines(why));
            let mut suite = TestSuite::new("ledproof");
            suite.add_test_case(test_case("ledproof", "verdict", status));
            junit.add_test_suite(suite);
        }
        junit.to_string().unwrap_or_default()
    }

    fn suite(&self, chip: &str) -> TestSuite {
        let mut suite = TestSuite::new(printable(chip));
        let mut properties = indexmap::IndexSet::from([("version", self.version.clone())]);
        for target in self.targets.iter().filter(|target| target.chip == chip) {
            properties.insert(("board", target.board.clone()));
            properties.extend(target.variant.clone().map(|variant| ("variant", variant)));
            properties.extend(target.adapter.clone().map(|adapter| ("adapter", adapter)));
            properties.extend(target.seed.map(|seed| ("seed", seed.to_string())));
        }
        suite.add_properties(properties.iter().map(|(name, value)| Property::new(name, printable(value))));
        suite.add_test_cases(self.rules_of(chip).map(|rule| self.case_of(rule)));

        let mut remarks = String::new();
        for finding in self.findings.iter().filter(|finding| finding.chip == chip && self.rule_of(finding).is_none()) {
            if self.fails(finding) {
                suite.add_test_case(test_case(chip, &finding.rule, self.failure(finding)));
            } else {
                remarks += &format!("warning: {}: {}\n", printable(&finding.rule), printable_lines(&finding.message));
            }
        }
        suite.system_out = (!remarks.is_empty()).then(|| remarks.into());
        suite
    }

    fn case_of(&self, rule: &RuleResult) -> TestCase {
        let mut findings = self.findings.iter().chain(&self.waived);
        let finding = findings.find(|finding| finding.chip == rule.chip && finding.rule == rule.id);
        let status = match (rule.status, finding) {
            (Status::Waived | Status::NotExercised, _) => {
                let reason = rule.reason.as_deref().unwrap_or("nothing in this run could have broken it");
                let mut status = TestCaseStatus::skipped();
                status.set_message(format!("{}: {}", rule.status.participle(), printable(reason)));
                status
            }
            (_, Some(finding)) if self.fails(finding) => return test_case(&rule.chip, &rule.id, self.failure(finding)),
            (Status::Fail, _) => TestCaseStatus::non_success(NonSuccessKind::Failure),
            (Status::Pass | Status::Warn, _) => TestCaseStatus::success(),
        };
        let mut case = test_case(&rule.chip, &rule.id, status);
        if let Some(finding) = finding {
            case.set_system_out(format!("{}:\n{}", rule.status.participle(), Page::of_finding(self, finding)));
        }
        case
    }

    fn fails(&self, finding: &Finding) -> bool {
        self.strict || finding.level == Level::Fail
    }

    fn failure(&self, finding: &Finding) -> TestCaseStatus {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_type(if finding.level == Level::Fail { "fail" } else { "warn" });
        status.set_message(first_line(&finding.message)).set_description(Page::of_finding(self, finding));
        status
    }
}

fn test_case(chip: &str, rule: &str, status: TestCaseStatus) -> TestCase {
    let mut case = TestCase::new(printable(rule), status);
    case.set_classname(printable(chip));
    case
}

fn first_line(text: &str) -> String {
    printable(text.lines().next().unwrap_or_default()).into_owned()
}
