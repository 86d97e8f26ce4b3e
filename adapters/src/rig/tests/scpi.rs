//! Dialogues with a mock instrument.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::TcpListener;
use std::thread;
use std::time::Duration;

use super::rig;
use crate::rig::error::{LinkError, RigError};
use crate::rig::scpi::Instruments;

type Answer = fn(&str) -> Option<&'static str>;

/// For a mock that answers: only a test that is about to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(600);
const OPENING: [&str; 5] = ["*IDN?", "*CLS", "OUTP OFF", "SYST:REM", "CURR 0.5000"];

fn usual(last: &str) -> Option<&'static str> {
    Some(match last {
        "*IDN?" => "Acme,PS-300,17,1.0\r",
        "MEAS:VOLT?" => "+3.599E+00",
        _ => "0,\"No error\"",
    })
}

/// Answers each query from `answer`, which for a query about errors is told the command before. Returns the rest.
fn mock(stream: impl Read, mut back: impl Write, answer: Answer) -> Vec<String> {
    let mut heard: Vec<String> = Vec::new();
    let lines =
        BufReader::new(stream).lines().filter(|line| !line.as_ref().is_err_and(|it| it.kind() == ErrorKind::TimedOut));
    for line in lines.map_while(Result::ok) {
        let is_query = line.ends_with('?');
        heard.extend((line != "SYST:ERR?").then_some(line));
        if let Some(answer) = answer(heard.last().map_or("", String::as_str)).filter(|_| is_query) {
            _ = writeln!(back, "{answer}");
        }
    }
    heard
}

fn open(address: &str, timeout: Duration) -> Result<Instruments, RigError> {
    let wiring = rig(&format!(
        "board: sgm3756\nfixtures: {{ uno: {{ serial: unused }} }}\npins: {{ ctrl: uno D9 }}\n\
         instruments: {{ psu: {{ {address}, identity: ps-300, setup: ['SYST:REM'] }} }}\n\
         sources: {{ vin: {{ instrument: psu, set: 'VOLT {{volts}}', limit: 'CURR {{amps}}', on: OUTP ON, off: OUTP OFF, \
         measure: 'MEAS:VOLT?', min: 0 V, max: 5 V, current: 500 mA, accuracy: 10 mV, settle: 1 ms }} }}"
    ))
    .wiring;
    Instruments::open(&wiring.instruments, &wiring.sources, timeout)
}

/// What `work` comes to, and what the instrument heard over each connection in turn.
fn over_tcp<T: Send>(
    answer: Answer,
    timeout: Duration,
    work: impl FnOnce(Result<Instruments, RigError>) -> T + Send,
) -> (T, Vec<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = format!("tcp: '{}'", listener.local_addr().unwrap());
    thread::scope(|scope| {
        let (work, mut heard) = (scope.spawn(|| work(open(&address, timeout))), Vec::new());
        loop {
            // Asked first, so that a connection made just before the end is still heard.
            let is_finished = work.is_finished();
            match listener.accept() {
                Ok((stream, _)) => {
                    stream.set_nonblocking(false).unwrap();
                    heard.extend(mock(&stream, &stream, answer));
                }
                Err(_) if is_finished => break,
                Err(_) => thread::sleep(Duration::from_millis(2)),
            }
        }
        (work.join().unwrap(), heard)
    })
}

fn switch_on(instruments: Result<Instruments, RigError>) -> Result<(), RigError> {
    let mut instruments = instruments?;
    instruments.set(0, 3.6)?;
    instruments.verify(0)
}

const SWITCHED_ON_AND_OFF: [&str; 4] = ["VOLT 3.6000", "OUTP ON", "MEAS:VOLT?", "OUTP OFF"];

#[test]
fn the_current_limit_and_the_voltage_are_set_before_the_output_is_on() {
    let (outcome, heard) = over_tcp(usual, PATIENCE, switch_on);
    outcome.unwrap();
    assert_eq!(heard, [&OPENING[..], &SWITCHED_ON_AND_OFF].concat());
}

#[cfg(unix)]
#[test]
fn a_serial_instrument_hears_the_same() {
    use serialport::{SerialPort, TTYPort};

    let (ours, theirs) = TTYPort::pair().unwrap();
    let heard = thread::spawn(move || mock(ours.try_clone_native().unwrap(), ours, usual));
    switch_on(open(&format!("serial: {}", theirs.name().unwrap()), PATIENCE)).unwrap();
    drop(theirs);
    assert_eq!(heard.join().unwrap(), [&OPENING[..], &SWITCHED_ON_AND_OFF].concat());
}

#[test]
fn another_instrument_is_asked_its_name_and_nothing_else() {
    let (outcome, heard) = over_tcp(|_| Some("Acme,HV-9000,1,1"), PATIENCE, switch_on);
    assert!(matches!(outcome, Err(RigError::Link { cause: LinkError::OtherInstrument { .. }, .. })));
    assert_eq!(heard, ["*IDN?"]);
}

#[test]
fn a_refused_voltage_is_never_switched_on() {
    let (outcome, heard) = over_tcp(
        |last| if last.starts_with("VOLT") { Some("-222,\"Out of range\"") } else { usual(last) },
        PATIENCE,
        switch_on,
    );
    assert!(outcome.unwrap_err().to_string().contains("answered `-222,\"Out of range\"` to `VOLT 3.6000`"));
    assert_eq!(heard[OPENING.len()..], ["VOLT 3.6000", "OUTP OFF"]);
}

#[test]
fn a_supply_that_limits_or_talks_nonsense_is_switched_off() {
    let answers: [(Answer, _); 2] = [
        (|last| if last == "MEAS:VOLT?" { Some("1.2") } else { usual(last) }, "reads 1.2 V"),
        (|last| if last == "MEAS:VOLT?" { Some("3600mV") } else { usual(last) }, "answered `3600mV`"),
    ];
    for (answer, cause) in answers {
        let (outcome, heard) = over_tcp(answer, PATIENCE, switch_on);
        assert!(outcome.unwrap_err().to_string().contains(cause));
        assert_eq!(heard[OPENING.len()..], SWITCHED_ON_AND_OFF);
    }
}

#[test]
fn a_supply_that_falls_silent_is_switched_off() {
    let answer: Answer = |last| usual(last).filter(|_| last != "MEAS:VOLT?");
    // On a slow machine the timeout may strike at an earlier question. Then it is doubled.
    let mut runs = (0..9).map(|doublings| over_tcp(answer, Duration::from_secs(1 << doublings), switch_on));
    let (outcome, heard) = runs.find(|(_, heard)| heard.iter().any(|line| line == "MEAS:VOLT?")).unwrap();
    assert!(outcome.unwrap_err().to_string().contains("no answer came"));
    assert_eq!(heard[OPENING.len()..], SWITCHED_ON_AND_OFF);
}

#[test]
fn an_overload_is_not_a_reading() {
    let answer: Answer = |last| if last == "READ?" { Some("+9.9E37") } else { usual(last) };
    assert_eq!(over_tcp(answer, PATIENCE, |opened| opened.unwrap().measure(0, "READ?").unwrap()).0, None);
}
