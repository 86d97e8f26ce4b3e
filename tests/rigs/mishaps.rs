//! Whatever goes wrong, the run ends with status 3 and the board safe.

use std::collections::HashMap;
use std::net::TcpListener;
use std::time::Duration;

use ledproof::Report;
use ledproof::oracle::{Drive, Step};

use crate::patience::{with_enough_time, written};
use crate::support::{PROBE, RigFile, SERIAL, assert_no_verdict, has_timed_out};

const GONE: &str = "ledproof has gone";
const STRIKES: &str = "the mishap strikes";

fn rig_with(example: &str, mishap: &str) -> RigFile {
    RigFile::new(example, &[], &format!("quiet: 500 ms\nemulation: {{ mishap: {mishap}, log: log.txt }}"))
}

/// Tests a rig with a timeout that is short, but not so short that it ends the run before the mishap does.
fn time_out_after_the_mishap(new_rig: impl Fn() -> RigFile) -> (RigFile, (i32, Report), Duration) {
    with_enough_time(Duration::from_secs(3), |timeout| {
        let rig = new_rig();
        let outcome = rig.test(&format!("--timeout {}", written(timeout)));
        let has_struck = rig.log().iter().any(|line| line == STRIKES);
        (has_struck || !has_timed_out(&outcome.1)).then_some((rig, outcome, timeout))
    })
}

/// Whether, after these steps, the supply is off, every pin is low and every string is whole.
fn is_safe(log: &[String]) -> bool {
    let mut last = HashMap::new();
    for step in log.iter().filter_map(|line| line.parse().ok()) {
        match step {
            Step::Supply { volts, .. } => last.insert("supply".to_owned(), volts == 0.0),
            Step::Pin(pin, drive) => last.insert(pin.to_string(), drive == Drive::Low),
            Step::Fault(string, fault) => last.insert(string.to_string(), fault.is_none()),
            _ => None,
        };
    }
    assert!(last.len() >= 2, "{log:?}");
    last.values().all(|is_safe| *is_safe)
}

fn until<'a>(log: &'a [String], line: &str) -> &'a [String] {
    &log[..log.iter().position(|it| it == line).unwrap_or_else(|| panic!("no `{line}` in {log:?}"))]
}

#[track_caller]
fn assert_made_safe(rig: &RigFile) {
    let log = rig.log();
    assert!(!is_safe(until(&log, STRIKES)) && is_safe(until(&log, GONE)) && is_safe(&log), "{log:?}");
}

#[test]
#[ignore = "needs node, avr-gcc and arm-none-eabi-gcc"]
fn when_the_link_is_cut_the_agent_makes_itself_safe() {
    for (example, cause) in [(SERIAL, "no answer came"), (PROBE, "rig link `pico`")] {
        let (rig, outcome, _) = time_out_after_the_mishap(|| rig_with(example, "cut-link"));
        assert_no_verdict(&outcome, cause);
        let log = rig.log();
        assert!(!is_safe(until(&log, GONE)) && is_safe(&log), "{log:?}");
    }
}

#[test]
#[ignore = "needs node, avr-gcc and arm-none-eabi-gcc"]
fn a_corrupted_reply_ends_the_run() {
    for example in [SERIAL, PROBE] {
        let rig = rig_with(example, "corrupt-reply");
        assert_no_verdict(&rig.test(""), "a reply was corrupted");
        assert_made_safe(&rig);
    }
}

#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn a_silent_instrument_is_still_told_to_switch_off_and_the_doubt_is_reported() {
    let no_switch = [("switch: pico GP15, ", "")];
    let rig = || RigFile::new(PROBE, &no_switch, "emulation: { mishap: mute-instrument, log: log.txt }");
    let (rig, outcome, timeout) = time_out_after_the_mishap(rig);
    assert_no_verdict(&outcome, &format!("no answer came in {timeout:?}"));
    assert_no_verdict(&outcome, "THE BOARD MAY STILL BE POWERED");
    assert_made_safe(&rig);
}

#[cfg(unix)]
#[test]
#[ignore = "needs node and arm-none-eabi-gcc"]
fn an_interrupt_ends_the_run() {
    use std::process::{Command, Stdio};

    for signal in ["INT", "TERM"] {
        let rig = RigFile::new(PROBE, &[], "emulation: { log: log.txt }");
        let mut run = rig.command("test --device rig.yaml --cases 100000").stdout(Stdio::piped()).spawn().unwrap();
        while !rig.log().iter().any(|step| step.ends_with("high")) && run.try_wait().unwrap().is_none() {
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        Command::new("sh").args(["-c", &format!("kill -s {signal} {}", run.id())]).status().unwrap();
        assert_no_verdict(&crate::support::outcome(&run.wait_with_output().unwrap()), "interrupted");
        assert!(is_safe(until(&rig.log(), GONE)), "{:?}", rig.log());
    }
}

#[test]
fn a_rig_that_cannot_be_reached_is_an_error() {
    let rig = RigFile::new(SERIAL, &[("serial: emulated", "serial: ./unplugged")], "");
    assert_no_verdict(&rig.test(""), "rig link `uno`: cannot open ./unplugged");
}

#[test]
fn another_board_is_refused_before_anything_is_opened() {
    let rig = RigFile::new(SERIAL, &[("serial: emulated", "serial: ./unplugged")], "");
    assert_no_verdict(&rig.test("sc446"), "holds the board `sgm3756`, and not `sc446`");
}

#[test]
fn a_second_run_cannot_have_the_same_instrument() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let instrument = format!("instruments: {{ dmm: {{ tcp: '{address}', identity: DMM }} }}");
    let [first, second] = ["first", "second"].map(|name| {
        RigFile::new(SERIAL, &[("serial: emulated", &format!("serial: ./{name}{}", address.port()))], &instrument)
    });
    std::thread::scope(|scope| {
        let first = scope.spawn(|| first.test(""));
        listener.set_nonblocking(true).unwrap();
        let connection = loop {
            assert!(!first.is_finished(), "the first run never connected");
            match listener.accept() {
                Ok(connection) => break connection,
                Err(_) => std::thread::sleep(std::time::Duration::from_millis(10)),
            }
        };
        assert_no_verdict(&second.test(""), "in use by another run");
        drop(connection);
        assert_no_verdict(&first.join().unwrap(), "rig link `dmm`: the link broke");
    });
}
