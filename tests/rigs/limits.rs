//! No step leaves the limits, whether generated, shrunk or replayed. The numbers are the datasheet's and the files'.

use std::sync::Mutex;

use ledproof::adapters::{AdapterError, Capabilities, Device, sim};
use ledproof::oracle::{Case, Drive, Fault, Model, Observation, Step};
use ledproof::{Generator, Suite};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::seed::seed;
use crate::support::{PROBE, RigFile, SERIAL};

/// The board takes 9 to 16 V and this supply is allowed 10 to 60 V, to within 20 mV.
fn sc5012_rig() -> RigFile {
    RigFile::new(PROBE, &[("min: 9 V", "min: 10 V"), ("max: 16 V", "max: 60 V")], "")
}

fn suits_sc5012(step: &Step) -> bool {
    match step {
        Step::Supply { volts, .. } => *volts == 0.0 || (10.019..=15.981).contains(volts),
        Step::Pin(pin, Drive::Pwm { period, .. }) => match pin.as_str() {
            "pwmi" => (100.0..=30e3).contains(&(1.0 / period.seconds())),
            "sync" => (30.0..=100e3).contains(&(1.0 / period.seconds())),
            _ => false,
        },
        Step::Pin(pin, Drive::Low | Drive::High) => ["en", "pwmi", "sync"].contains(&pin.as_str()),
        Step::I2c(transfer) => transfer.address == 0x2F && transfer.bit.0 >= 2_500,
        Step::Fault(0, None | Some(Fault::Open)) | Step::Fault(1, None | Some(Fault::Short(4))) => true,
        step => matches!(step, Step::Wait(_) | Step::Observe(_)),
    }
}

fn suits_sgm3756(step: &Step) -> bool {
    match step {
        Step::Supply { volts, .. } => [0.0, 3.6].contains(volts),
        Step::Pin(_, Drive::Pwm { period, .. }) => (10_000..=100_000).contains(&period.0),
        Step::Pin(_, Drive::Low | Drive::High) | Step::Fault(0, None | Some(Fault::Open)) => true,
        step => matches!(step, Step::Wait(_) | Step::Observe(_)),
    }
}

fn runner(cases: u32) -> TestRunner {
    TestRunner::new(Config { cases, rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, ..Config::default() })
}

#[test]
fn no_generated_step_leaves_the_limits() {
    for (file, suits) in
        [(sc5012_rig(), suits_sc5012 as fn(&Step) -> bool), (RigFile::new(SERIAL, &[], ""), suits_sgm3756)]
    {
        let adapter = file.parse().unwrap();
        let rig = adapter.rig().unwrap();
        let cases = Generator::new(&Model::new(rig.board()).unwrap(), rig.capabilities()).into_strategy();
        let holds = |case: Case| {
            prop_assert_eq!(case.steps.iter().find(|step| !suits(step)), None);
            Ok(())
        };
        runner(300).run(&cases, holds).unwrap();
    }
}

/// A simulator that offers only what a rig does, and keeps every step that it is sent.
struct Watched {
    chip: Box<dyn Device>,
    capabilities: Capabilities,
    steps: &'static Mutex<Vec<Step>>,
}

impl Device for Watched {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        self.steps.lock().unwrap().extend(case.steps.iter().cloned());
        self.chip.run(case)
    }
}

#[test]
fn no_shrunk_step_leaves_the_limits() {
    static STEPS: Mutex<Vec<Step>> = Mutex::new(Vec::new());
    let adapter = sc5012_rig().parse().unwrap();
    let rig = adapter.rig().unwrap();
    let faults =
        prop::sample::select(vec!["current-high", "oscillator-slow", "no-open-detection", "wrong-reset-value"]);
    let shrunk = std::cell::Cell::new(0);
    let holds = |(fault, seed)| {
        let open = |board: &_| {
            let chip = Box::new(sim::faulty(board, fault).unwrap());
            Ok(Watched { chip, capabilities: rig.capabilities().clone(), steps: &STEPS })
        };
        let suite = Suite::new(rig.board()).unwrap().seed(seed).cases(200).stop_at_first_finding();
        let report = suite.test_device_with(open).unwrap();
        shrunk.set(shrunk.get() + report.findings.len());
        prop_assert_eq!(STEPS.lock().unwrap().drain(..).find(|step| !suits_sc5012(step)), None);
        Ok(())
    };
    runner(8).run(&(faults, any::<u64>()), holds).unwrap();
    assert!(shrunk.get() >= 4);
}

#[test]
#[ignore = "needs node and avr-gcc"]
fn the_rig_itself_refuses_a_case_that_leaves_the_limits() {
    let file = RigFile::new(SERIAL, &[], "emulation: { log: log.txt }");
    let adapter = file.parse().unwrap();
    let mut device = adapter.open_device(adapter.rig().unwrap().board()).unwrap();
    let before = file.log();
    for text in ["supply 5 V", "fault 1 ground", "temperature 90 °C"] {
        let steps = vec!["pin ctrl high".parse().unwrap(), text.parse().unwrap()];
        let error = device.run(&Case { steps, ..Case::default() }).unwrap_err();
        assert!(error.to_string().contains("beyond the rig's limits"), "{error}");
    }
    assert_eq!(file.log(), before);
}
