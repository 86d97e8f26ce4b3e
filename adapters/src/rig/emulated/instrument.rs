//! A SCPI supply or meter on loopback. It knows the usual short commands, and no others.

use std::io::{BufRead, BufReader, ErrorKind, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use ledproof_oracle::Nanos;

use super::shared::Shared;
use crate::rig::error::LinkError;
use crate::rig::roles::Mishap;
use crate::rig::wiring::Via;

const MOMENT: Duration = Duration::from_millis(5);
/// Of the chip's time, for each command.
const LATENCY: Nanos = Nanos::millis(1);

struct Instrument {
    shared: Shared,
    index: usize,
    volts: f64,
    is_on: bool,
    has_error: bool,
}

/// Its address, and the thread that serves it.
pub(super) fn serve(shared: Shared, index: usize) -> Result<(String, JoinHandle<()>), LinkError> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    listener.set_nonblocking(true)?;
    let address = listener.local_addr()?.to_string();
    let mut instrument = Instrument { shared, index, volts: 0.0, is_on: false, has_error: false };
    let thread = thread::spawn(move || {
        loop {
            match listener.accept() {
                Ok((stream, _)) => _ = instrument.converse(&stream),
                Err(_) if instrument.shared.goes_on() => thread::sleep(MOMENT),
                Err(_) => return,
            }
        }
    });
    Ok((address, thread))
}

impl Instrument {
    fn converse(&mut self, mut stream: &TcpStream) -> Result<(), LinkError> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(MOMENT))?;
        let (mut reader, mut line) = (BufReader::new(stream), String::new());
        loop {
            match reader.read_line(&mut line) {
                Ok(1..) => {
                    if let Some(answer) = self.obey(&std::mem::take(&mut line).trim().to_uppercase())? {
                        stream.write_all(format!("{answer}\n").as_bytes())?;
                    }
                }
                Err(error)
                    if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted)
                        && self.shared.goes_on() => {}
                _ => return Ok(()),
            }
        }
    }

    /// A mute instrument still obeys.
    fn obey(&mut self, command: &str) -> Result<Option<String>, LinkError> {
        let mut machine = self.shared.machine();
        machine.run(LATENCY)?;
        let (now, is_mute) = (machine.now, machine.suffers(Mishap::MuteInstrument));
        let board = &mut machine.board;
        let source = board.wiring.sources.iter().position(|source| source.instrument == self.index);
        let sensor = board.wiring.sensors.iter().find_map(|sensor| match sensor.via {
            Via::Meter { instrument, scale, .. } if instrument == self.index => Some((sensor.clone(), scale)),
            _ => None,
        });
        let (verb, argument) = command.split_once(' ').unwrap_or((command, ""));
        let mut answer = None;
        match (verb, argument.parse::<f64>()) {
            ("*IDN?", _) => answer = Some("ledproof,emulated instrument,0,1".to_owned()),
            ("*CLS", _) => self.has_error = false,
            ("SYST:ERR?", _) if std::mem::take(&mut self.has_error) => {
                answer = Some("-113,\"Undefined header\"".to_owned())
            }
            ("SYST:ERR?", _) => answer = Some("+0,\"No error\"".to_owned()),
            ("VOLT", Ok(volts)) => self.volts = volts,
            ("CURR", Ok(_)) => {}
            ("OUTP", _) if matches!(argument, "ON" | "OFF") => self.is_on = argument == "ON",
            _ if verb.starts_with("MEAS:") && verb.ends_with('?') => {
                let value = sensor
                    .map_or(self.volts * f64::from(self.is_on), |(sensor, scale)| board.sense(now, &sensor) / scale);
                answer = Some(format!("{value:+.6E}"));
            }
            _ => self.has_error = true,
        }
        if let Some(source) = source {
            board.set_source(now, source, if self.is_on { self.volts } else { 0.0 })?;
        }
        Ok(answer.filter(|_| !is_mute))
    }
}
