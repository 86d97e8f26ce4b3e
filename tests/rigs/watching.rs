//! A rig glances at the board during a wait, and keeps the case's timing.

use ledproof::adapters::Watched;
use ledproof::oracle::{Case, Model, Nanos, Oracle, Step};

use crate::support::{RigFile, SERIAL};

/// The first rule that breaks when `rig` is watched through `steps`.
fn watch(rig: &RigFile, steps: &str) -> Option<String> {
    let adapter = rig.parse().unwrap();
    let board = adapter.rig().unwrap().board();
    let mut device = adapter.open_device(board).unwrap();
    let case = Case { steps: steps.split("; ").map(|step| step.parse().unwrap()).collect(), ..Case::default() };
    let mut oracle = Oracle::new(&Model::new(board).unwrap(), device.capabilities().oracle_options());
    let watched = Watched::run(&mut *device, board, &case).unwrap();
    watched.judge(&mut oracle).first().map(|violation| violation.rule_id.clone())
}

#[test]
#[ignore = "needs node and avr-gcc"]
fn a_fault_shows_in_a_wait_that_no_step_observes() {
    let rig = RigFile::new(SERIAL, &[], "emulation: { fault: reference-high }");
    assert_eq!(watch(&rig, "pin ctrl high; wait 80 ms").as_deref(), Some("current.accuracy"));
}

#[test]
#[ignore = "needs node and avr-gcc"]
fn a_wait_keeps_its_length_to_within_a_fiftieth_and_the_jitter() {
    let rig = RigFile::new(SERIAL, &[], "emulation: { log: log.txt }");
    assert_eq!(watch(&rig, "pin ctrl high; wait 80 ms; pin ctrl low; wait 2 ms; pin ctrl high; wait 1 ms"), None);
    let log = std::fs::read_to_string(rig.folder.path().join("log.txt")).unwrap();
    let time = |line: &str| format!("wait {}", line.split_once(": ").unwrap().0).parse::<Step>().unwrap().duration();
    let edges: Vec<_> = log.lines().filter(|line| line.contains("ctrl")).map(time).collect();
    // The last edge is the one before the power goes off.
    let [.., rose, fell, rose_again, _] = edges[..] else { panic!("{log}") };
    for (took, asked) in [(fell - rose, Nanos::millis(80)), (rose_again - fell, Nanos::millis(2))] {
        assert!((asked..=asked + Nanos(asked.0 / 50) + Nanos::micros(100)).contains(&took), "{took} for {asked}");
    }
}
