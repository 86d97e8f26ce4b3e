//! Extremes over the line protocol.
#![cfg(unix)]

use ledproof::adapters::{Device, Recording, Swing, sim};
use ledproof::oracle::{Case, Nanos};
use ledproof::{AdapterSource, Board};

use crate::folder::{Folder, LEDPROOF};

fn case(steps: &str) -> Case {
    Case { steps: steps.split("; ").map(|step| step.parse().unwrap()).collect(), ..Case::default() }
}

fn open(command: &str) -> Box<dyn Device + Send> {
    AdapterSource::parse(&format!("exec:{command}")).unwrap().open_device(&Board::load("sgm3756").unwrap()).unwrap()
}

/// One observation of 1 µs, by a device that reads `vout` to 0.1 V, declares `more`, and gives these `answers`. It
/// gives up if it is asked for extremes that it did not declare.
fn observe(more: &str, answers: &str) -> Result<Recording, String> {
    let refusal = if more.contains("?extremes") { ":" } else { "echo error unasked" };
    let script = format!(
        "echo 'ledproof 1 device\nreads vout 100000 0\n{more}\nready'\n\
         while read -r verb rest; do case $verb in '?watch') {refusal};; end) echo '{answers}\ndone';; esac; done"
    );
    let folder = Folder::with(&[("device.sh", &script)]);
    let mut device = open(&format!("sh '{}'", folder.path("device.sh").display()));
    device.record(&case("observe 1 µs")).map_err(|error| error.to_string())
}

#[test]
fn a_served_simulator_reports_the_extremes_that_it_has_in_process() {
    let case = case("pin ctrl high; wait 100 ms; observe; fault 1 open; observe 100 ms; supply 0 V in 1 ms");
    let mut served = open(&format!("'{LEDPROOF}' serve sgm3756"));
    let ours = sim::simulator(&Board::load("sgm3756").unwrap()).unwrap().record(&case).unwrap();
    let theirs = served.record(&case).unwrap();
    assert!(served.reports_extremes());
    assert_eq!((theirs.extremes.len(), &theirs.observations), (3, &served.run(&case).unwrap()));
    for (ours, theirs) in ours.extremes.iter().zip(&theirs.extremes) {
        for (ours, theirs) in [(ours.vout, theirs.vout), (ours.currents[0], theirs.currents[0])] {
            let times = |swing: Option<Swing>| swing.map(|swing| (swing.least.0, swing.most.0));
            assert_eq!(times(ours), times(theirs));
            assert!(theirs.unwrap().range().encloses(ours.unwrap().range()), "{theirs:?} for {ours:?}");
        }
    }
}

#[test]
fn an_extreme_is_as_accurate_as_its_reading() {
    let recording = observe("?extremes", "?news 1\n?extremes vout 3000000 0 38000000 400\nseen vout 3000000").unwrap();
    let (at, volts) = recording.extremes[0].vout.unwrap().most;
    assert!(at == Nanos(400) && volts.contains(38.1) && !volts.contains(38.11), "{volts:?} at {at}");
}

#[test]
fn a_device_that_declares_no_extremes_is_asked_for_none() {
    assert_eq!(observe("", "seen vout 3000000").unwrap().extremes, []);
}

#[test]
fn a_mistake_in_extremes_is_an_error() {
    for (line, complaint) in [
        ("", "expected `?extremes`"),
        ("?extremes vout 1 0", "expected a most value"),
        ("?extremes vout 2000000 0 1000000 0", "no less than the least"),
        ("?extremes vout 1 0 2 1001", "a time within the step"),
        ("?extremes duty 0 0 0 0", "found \"duty\""),
        ("?extremes current 0 0 0 0", "not declared"),
    ] {
        let error = observe("?extremes", &format!("{line}\nseen vout 1")).unwrap_err();
        assert!(error.contains(complaint), "{line}: {error}");
    }
}
