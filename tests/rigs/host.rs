//! The host role, with firmware that is a mock on a pseudo-terminal, and sigrok-cli's own `demo` driver.

use std::io::{Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use ledproof::Report;
use ledproof::report::Status;
use serialport::{SerialPort, TTYPort};

use crate::patience::{PATIENCE, with_enough_time, written};
use crate::support::{RigFile, assert_no_verdict, has_timed_out, outcome};

/// The outcome, and what the firmware heard. The analyzer records on the wall clock, for a time that the `dwell` sets.
fn run(channel: &str, answer: &str) -> ((i32, Report), String) {
    with_enough_time(Duration::from_millis(40), |dwell| {
        let timeout = if answer.is_empty() { 75 * dwell } else { PATIENCE };
        let ((status, report), heard) = run_once(channel, answer, dwell, timeout);
        let is_cut_short = report.error.as_ref().is_some_and(|error| error.contains("the recording ended before"));
        let is_unasked = heard.is_empty() && has_timed_out(&report);
        (!is_cut_short && !is_unasked).then_some(((status, report), heard))
    })
}

/// The demo counts up at 200 kHz, so D2 is a square wave of 25 kHz, and D5 one of 3.125 kHz.
fn run_once(channel: &str, answer: &str, dwell: Duration, timeout: Duration) -> ((i32, Report), String) {
    let (mut firmware, theirs) = TTYPort::pair().unwrap();
    let edits = [
        ("/dev/serial/by-id/usb-YOUR_BOARD", &*theirs.name().unwrap()),
        ("fx2lafw:conn=1.7", "demo"),
        (
            "sample_rate: 12 MHz",
            "arguments: [--channel-group, Logic, --config, pattern=incremental, --channels, 'D0,D1,D2,D3,D4,D5']",
        ),
        ("ctrl: D0", &format!("ctrl: {channel}")),
        ("levels: 255", &format!("levels: 255\n  startup: 10 ms\n  dwell: {}", written(dwell))),
    ];
    let (rig, is_over) = (RigFile::new("host", &edits, ""), AtomicBool::new(false));
    std::thread::scope(|scope| {
        let heard = scope.spawn(|| {
            let (mut heard, mut byte) = (String::new(), [0]);
            while !is_over.load(Ordering::Relaxed) {
                if firmware.read_exact(&mut byte).is_ok() {
                    heard.push(byte[0].into());
                    if byte == *b"\n" {
                        firmware.write_all(answer.as_bytes()).unwrap();
                    }
                }
            }
            heard
        });
        let output = rig.command(&format!("test --host rig.yaml --timeout {}", written(timeout))).output();
        is_over.store(true, Ordering::Relaxed);
        (outcome(&output.unwrap()), heard.join().unwrap())
    })
}

/// One test, since the analyzer can be had by only one run at a time.
#[test]
#[ignore = "needs sigrok-cli"]
fn the_requests_are_sent_and_the_recording_is_judged() {
    let ((status, report), heard) = run("D2", "ok\r\n");
    assert_eq!((status, report.status("pwm.frequency")), (0, Some(Status::Pass)), "{report}");
    assert!(heard.starts_with("on\nlevel 255\nlevel 1\n") && heard.ends_with("on\noff\n"), "{heard}");

    let ((status, report), again) = run("D5", "ok\r\n");
    assert_eq!((status, report.finding("pwm.frequency").map(|it| it.intermittent)), (1, Some(None)), "{report}");
    assert_eq!(again, heard.repeat(3));

    assert_no_verdict(&run("D2", "").0, "no answer came");
    assert_no_verdict(&run("D2", "error\r\n").0, "it answered `error");
}
