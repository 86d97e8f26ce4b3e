use std::collections::VecDeque;

use ledproof_oracle::{Case, Corner, Drive, Fault, Nanos, Observation, PinName, Reply, Step, Transfer};
use ledproof_spec::{Board, Interval};
use proptest::prelude::*;

use super::declaration::{Declaration, Reading};
use super::decode_bytes;
use super::remote::Remote;
use super::request::Request;
use super::serve::serve;
use crate::device::capabilities::Capabilities;
use crate::device::traits::{Device, Simulator};
use crate::support::error::AdapterError;
use crate::support::meter::accuracy::Accuracy;
use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::greeting::check_greeting;
use crate::support::protocol::link::Link;

/// A device that has already said everything that it will.
struct Recording {
    heard: String,
    lines: VecDeque<String>,
}

impl Link for &mut Recording {
    fn send(&mut self, lines: String) -> Result<(), AdapterError> {
        self.heard.push_str(&lines);
        Ok(())
    }

    fn expect(&mut self) {}

    fn receive(&mut self) -> Result<String, AdapterError> {
        Ok(self.lines.pop_front().expect("no line is read that is not due"))
    }

    fn abandon(&mut self, error: ProtocolError) -> AdapterError {
        AdapterError::new(error)
    }
}

/// What ledproof sent on the SC5012's board, and what it made of the device's lines.
fn converse(device: &str, steps: &[Step]) -> (String, Result<Vec<Observation>, String>) {
    let lines = format!("ledproof 1 device\n{device}").lines().map(str::to_owned).collect();
    let mut recording = Recording { heard: String::new(), lines };
    let case = Case { corner: Corner::Typ, steps: steps.to_vec() };
    let outcome = Remote::open(&mut recording, &Board::load("sc5012").unwrap()).and_then(|mut it| it.run(&case));
    (recording.heard, outcome.map_err(|error| error.to_string()))
}

fn observe(device: &str) -> Result<Observation, String> {
    converse(device, &[Step::Observe(Nanos(1))]).1.map(|mut observations| observations.remove(0))
}

fn read_register() -> Step {
    Step::I2c(Transfer { address: 0x2F, write: [2].into_iter().collect(), read: 1, bit: Nanos(2500) })
}

#[test]
fn requests_are_written_as_the_manual_shows() {
    let en = PinName::new("en").unwrap();
    let step = Request::Step;
    for (line, request) in [
        ("case mixed 7", Request::Case(Corner::Mixed(7))),
        ("supply 3300000 2500000", step(Step::Supply { volts: 3.3, ramp: Nanos::micros(2500) })),
        ("temperature -40000", step(Step::Temperature(-40.0))),
        ("low en", step(Step::Pin(en, Drive::Low))),
        ("high en", step(Step::Pin(en, Drive::High))),
        ("volts en 400000", step(Step::Pin(en, Drive::Volts(0.4)))),
        ("pwm en 100 40", step(Step::Pin(en, Drive::Pwm { period: Nanos(100), high: Nanos(40) }))),
        ("i2c 47 2500 1 1 2", step(read_register())),
        ("open 0", step(Step::Fault(0, Some(Fault::Open)))),
        ("short 1 3", step(Step::Fault(1, Some(Fault::Short(3))))),
        ("ground 2", step(Step::Fault(2, Some(Fault::Ground)))),
        ("mend 3", step(Step::Fault(3, None))),
        ("overload 1", step(Step::Overload(true))),
        ("wait 5000000000", step(Step::Wait(Nanos::millis(5000)))),
        ("observe 0", step(Step::Observe(Nanos::ZERO))),
        ("end", Request::End),
    ] {
        assert_eq!(request.to_string(), line);
        assert_eq!(Request::decode(line), Ok(request));
    }
}

#[test]
fn the_board_is_described_before_the_first_case() {
    let (heard, _) = converse("ready\ndone", &[]);
    assert!(heard.starts_with("ledproof 1 device\nboard chip sc5012\n"), "{heard}");
    for line in ["supply 9000000 12000000 16000000", "part r_scp_top 909 2 10000", "part l 1 -5 200000"] {
        assert!(heard.contains(&format!("board {line}\n")), "{heard}");
    }
    assert!(heard.ends_with("begin\ncase typ\nend\n"), "{heard}");
}

#[test]
fn a_declaration_survives_the_wire() {
    let text = "can supply 0 45000000\ncan ramp\ncan temperature -40000 175000\ncan pin en\ncan pwm en 1000\n\
                can volts en 0 5000000\ncan i2c 2500\ncan open 0 1\ncan short 1\ncan ground 2\ncan overload\n\
                short-leds 3\nvoltage-error 10000\ntick 1000\njitter 50\ncase-time 9000\ncases 40\n\
                reads current 1000 5000\nready";
    let mut declaration = Declaration::default();
    let ended: Vec<_> = text.lines().filter(|line| declaration.decode(line).unwrap().is_break()).collect();
    assert_eq!(ended, ["ready"]);
    assert_eq!(declaration.capabilities.temperature, Some(Interval::new(-40.0, 175.0)));
    assert_eq!(declaration.readings, [(Reading::Current, Accuracy { absolute: 1e-6, relative: 0.005 })]);
    assert_eq!(declaration.to_string(), text);
}

#[test]
fn a_reading_spans_its_declared_accuracy() {
    let vout = observe("reads vout 10000 5000\nready\nseen vout 20000000..30000000\ndone").unwrap().vout.unwrap();
    assert!((vout.lo - 19.89).abs() < 1e-6 && (vout.hi - 30.16).abs() < 1e-6, "{vout:?}");
}

#[test]
fn undefined_is_not_the_same_as_not_measured() {
    let seen = observe("reads current 0 0\nreads duty 0 0\nready\nseen duty - current x - 0 5\ndone").unwrap();
    assert!(seen.strings[0].current.unwrap().is_undefined());
    assert_eq!((seen.strings[1].current, seen.strings[3].duty), (None, None));
    assert!(seen.strings[3].current.unwrap().contains(5e-9));
}

#[test]
fn remarks_and_optional_words_are_passed_over() {
    let seen = observe("?can fly\n\n# hello\nreads fault 0 0 ?more 1\nready\nseen fault 1 ?colour red\ndone");
    assert_eq!(seen.unwrap().fault, Some(Interval::point(1.0)));
}

#[test]
fn a_mistake_is_an_error_and_never_a_check_turned_off() {
    for (device, complaint) in [
        ("can suply 0 1", "found \"suply\""),
        ("can supply 5 1", "no less than the minimum"),
        ("can pin ctrl\nready", "the sc5012 has none"),
        ("tick 0", "1 or more"),
        ("error no such chip", "gave up: no such chip"),
        ("reads vout 0 0\nready\nseen", "`vout` was declared, but is missing"),
        ("ready\nseen vout 1", "not declared"),
        ("reads vout 0 0\nready\nseen vout 1.5", "found \"1.5\""),
        ("reads fault 0 0\nready\nseen fault 2", "expected 0, 1"),
        ("reads current 0 0\nready\nseen current 1 2", "is 2, and should be 4"),
        ("ready\ndone", "expected `seen`"),
        ("ready\nseen\nseen", "expected `done`"),
    ] {
        let error = observe(device).unwrap_err();
        assert!(error.contains(complaint), "{device}: {error}");
    }
    assert_eq!(check_greeting("ledproof 2 device", "device"), Err(ProtocolError::Version(2)));
}

#[test]
fn an_acknowledge_carries_as_many_bytes_as_were_read() {
    let reply = |line| converse(&format!("ready\n{line}\ndone"), &[read_register()]).1.map(|all| all[0].reply.clone());
    assert_eq!(reply("ack 31"), Ok(Some(Reply::Ack([31].into_iter().collect()))));
    assert_eq!(reply("ack x"), Ok(Some(Reply::Undefined)));
    assert_eq!(reply("nack"), Ok(Some(Reply::Nack)));
    assert!(reply("ack").unwrap_err().contains("is 0, and should be 1"));
}

/// Shows how long it has been running, as a voltage.
#[derive(Default)]
struct Stopwatch(Capabilities, Nanos);

impl Simulator for Stopwatch {
    fn capabilities(&self) -> &Capabilities {
        &self.0
    }

    fn reset(&mut self, _: Corner) {
        self.1 = Nanos::ZERO;
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        self.1 += step.duration();
        let vout = Some(Interval::point(self.1.seconds()));
        step.is_observed().then(|| Observation { vout, ..Observation::default() })
    }
}

#[test]
fn a_served_simulator_answers_and_refuses_what_it_did_not_declare() {
    let input = "ledproof 1 device\r\nboard news 1\nbegin\ncase typ\nwait 1000\nobserve 2000\nend\ncase min\nopen 9\n";
    let mut output = Vec::new();
    let error = serve(&mut Stopwatch::default(), input.as_bytes(), &mut output).unwrap_err();
    assert_eq!(error.to_string(), "line 9: `open 9` is a step that the device did not declare");
    let output = String::from_utf8(output).unwrap();
    let seen = "seen current - duty - frequency - phase - vout 3 fault - supply-current - switching -";
    assert!(output.ends_with(&format!("ready\n{seen}\ndone\nerror {error}\n")), "{output}");
}

proptest! {
    #[test]
    fn no_line_panics_and_none_but_the_greeting_opens_a_dialogue(
        words in prop::collection::vec(prop::sample::select(&[
            "\n", "\n", "supply", "pwm", "i2c", "seen", "reads", "can", "current", "ready", "ack", "x", "-", "en",
            "0", "-1", "255", "1..0", "9223372036854775807", "?", "é",
        ][..]), 0..40),
    ) {
        let text = words.join(" ");
        prop_assert!(decode_bytes(text.as_bytes(), 2).is_err());
        _ = decode_bytes(format!("ledproof 1 device\nreads current 0 0\nready\n{text}").as_bytes(), 2);
    }
}
