//! From a failing case to its finding, for each seeded fault of each simulator.

use std::sync::{Arc, Mutex};

use ledproof::Suite;
use ledproof::adapters::sim;
use ledproof::spec::Spec;

use crate::Result;
use crate::measure::Stopwatch;
use crate::table::time_limit;
use crate::tools::ensure;

pub fn run() -> Result {
    let since_last_case = Arc::new(Mutex::new(Stopwatch::start()));
    let mut costs = Vec::new();
    for chip in Spec::bundled_names() {
        let stopwatch = since_last_case.clone();
        let restart = move |_| *stopwatch.lock().unwrap() = Stopwatch::start();
        let suite = Suite::load(chip)?.seed(1).cases(50_000).stop_at_first_finding().on_progress(restart);
        for fault in sim::seeded_faults(chip) {
            let report = suite.test_device_with(|board| Ok(sim::faulty(board, fault).expect("it is listed")))?;
            costs.push(since_last_case.lock().unwrap().cost());
            let is_shrunk = report.findings.iter().any(|finding| finding.steps.is_some());
            ensure(is_shrunk, format_args!("the fault {fault} of the {chip} was not found"))?;
        }
    }
    let slowest = costs.iter().max_by(|a, b| a.cpu.total_cmp(&b.cpu)).ok_or("there are no seeded faults")?;
    time_limit(&format!("Shrinking: the slowest of {} seeded faults", costs.len()), *slowest, 1.0);
    Ok(())
}
