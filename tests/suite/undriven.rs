//! An adapter that cannot light the strings is refused, whichever way it comes in.

use ledproof::adapters::{AdapterError, Capabilities, Device};
use ledproof::oracle::{Case, Observation};
use ledproof::{Board, Fuzzer, Suite, Verdict};

struct Unwired(Capabilities);

impl Device for Unwired {
    fn capabilities(&self) -> &Capabilities {
        &self.0
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        Ok(case.steps.iter().filter(|step| step.is_observed()).map(|_| Observation::default()).collect())
    }
}

#[test]
fn the_fuzzer_refuses_an_undriven_pin_as_the_suite_does() {
    let suite = Suite::load("sgm3756").unwrap();
    let open = |_: &Board| Ok(Unwired(Capabilities::default()));
    let report = suite.test_device_with(open).unwrap();
    let refusal = Fuzzer::device_with(suite, open).unwrap_err().to_string();
    assert!(refusal.contains("does not drive the pin `ctrl`"), "{refusal}");
    assert_eq!((report.verdict, report.error), (Verdict::None, Some(refusal)));
}
