//! Shrinking is budgeted by runs, and says when the budget ran out.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use ledproof::adapters::{AdapterError, Capabilities, Device, sim};
use ledproof::oracle::{Case, Observation, Step};
use ledproof::spec::Interval;
use ledproof::{Report, Suite};

const CHANGES: usize = 80;

/// A part that switches far too fast once its temperature has been set often. Few steps can be removed, so shrinking
/// tries many changes.
struct Tiring {
    part: Box<dyn Device>,
    capabilities: Capabilities,
    runs: Arc<AtomicU64>,
}

impl Device for Tiring {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        self.runs.fetch_add(1, Ordering::Relaxed);
        let mut seen = self.part.run(case)?;
        let (mut changes, mut observations) = (0, seen.iter_mut());
        for step in &case.steps {
            changes += usize::from(matches!(step, Step::Temperature(_)));
            if let Some(late) = step.is_observed().then(|| observations.next()).flatten().filter(|_| changes >= CHANGES)
            {
                late.switching = Some(Interval::point(5e6));
            }
        }
        Ok(seen)
    }
}

/// The report on one saved case that tires the part, and how many cases the device ran for it.
fn test_tiring(default_cases: Option<u64>) -> (Report, u64) {
    let runs = Arc::new(AtomicU64::new(0));
    let open = |board: &_| {
        let part: Box<dyn Device> = Box::new(sim::simulator(board).unwrap());
        let mut capabilities = part.capabilities().clone();
        capabilities.default_cases = default_cases;
        Ok(Tiring { part, capabilities, runs: runs.clone() })
    };
    let (suite, folder) = (Suite::load("sgm3756").unwrap().seed(crate::seed::seed()), tempfile::tempdir().unwrap());
    let saved = folder.path().join(&suite.model().spec().chip);
    let steps = format!("pin ctrl high, wait 2 s{}, observe", ", temperature 25 °C".repeat(CHANGES));
    std::fs::create_dir(&saved).unwrap();
    std::fs::write(saved.join("long.yaml"), format!("{{ format: 1, board: sgm3756, steps: [{steps}] }}")).unwrap();
    let report = suite.cases(0).save_cases(folder.path()).test_device_with(open).unwrap();
    assert_eq!(report.findings.len(), 1, "{report}");
    (report, runs.load(Ordering::Relaxed))
}

#[test]
fn a_slow_adapter_gets_runs_in_proportion_to_its_default_cases() {
    for (default_cases, budget) in [(1, 100), (24, 120)] {
        let (report, runs) = test_tiring(Some(default_cases));
        assert_eq!(report.findings[0].partly_shrunk.unwrap().runs, budget);
        // One run finds the breach, one confirms it, and one draws it. The search for its cause looks at three rows of
        // cases, each of which stops at the first 24 stimuli.
        assert_eq!(runs, budget + 3 + 3 * 24);
    }
}

#[test]
fn every_format_says_that_a_case_is_not_fully_shrunk() {
    let (report, _) = test_tiring(Some(1));
    for text in [report.to_string(), report.to_terminal(80), report.to_junit(), report.to_html()] {
        assert!(text.contains("not fully shrunk") && text.contains("budget of 100 runs"), "{text}");
    }
    let json: serde_json::Value = serde_json::from_str(&report.to_json()).unwrap();
    assert_eq!(json["findings"][0]["partly_shrunk"], serde_json::json!({ "runs": 100 }));

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("report.json");
    report.write(&file).unwrap();
    assert_eq!(ledproof::merge(&[file]).unwrap().findings[0].partly_shrunk, report.findings[0].partly_shrunk);
}

#[test]
fn nothing_is_said_of_a_case_that_is_fully_shrunk() {
    let (report, runs) = test_tiring(None);
    assert!(runs > 120 + 3, "it needs more than a slow adapter gets");
    for text in [report.to_string(), report.to_json(), report.to_junit(), report.to_html()] {
        assert!(!text.contains("fully shrunk") && !text.contains("partly_shrunk"), "{text}");
    }
}
