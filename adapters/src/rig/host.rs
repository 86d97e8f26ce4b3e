//! A rig for firmware: it is flashed, asked for things over a serial port, and recorded by a logic analyzer.

use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use probe_rs::Session;
use probe_rs::flashing::{DownloadOptions, ElfLoader, ElfOptions, HexLoader, download_file_with_options};

use super::agent::probe;
use super::description::Rig;
use super::error::{LinkError, RigError};
use super::guard::Guard;
use super::port::Port;
use super::roles::{Flash, HostRig};
use super::scpi::Instruments;
use crate::host::hal::{Answer, Claims, Request};
use crate::support::error::AdapterError;
use crate::support::process::Tool;

const SIGROK: Tool = Tool { program: "sigrok-cli", package: "sigrok-cli" };
const MOMENT: Duration = Duration::from_millis(5);
/// Recorded beyond what the requests should take.
const SPARE: Duration = Duration::from_millis(500);
/// The most of the firmware's chatter that is kept while its answer is awaited.
const LONGEST_ANSWER: usize = 4096;

/// A rig for a host, opened. Its supply is on only during [`Recorder::record`].
pub struct Recorder {
    host: HostRig,
    instruments: Instruments,
    /// The source of the board's supply, its voltage, and the time that it takes to settle.
    supply: Option<(usize, f64, Duration)>,
    is_flashed: bool,
    timeout: Duration,
    guard: Guard,
}

impl Recorder {
    pub(super) fn open(rig: &Rig, host: &HostRig, timeout: Duration) -> Result<Self, RigError> {
        let own = [host.serial.clone(), host.arguments[..2].join(" ")].into_iter();
        let guard =
            Guard::take(own.chain(host.flash.iter().map(|it| it.probe.to_string())).chain(rig.wiring.devices()))?;
        guard.check()?;
        let wiring = &rig.wiring;
        let supply = wiring
            .power
            .source
            .map(|it| (it, rig.board().supply.typ, Duration::from_nanos(wiring.sources[it].settle.0)));
        let instruments = Instruments::open(&wiring.instruments, &wiring.sources, timeout)?;
        Ok(Self { host: host.clone(), instruments, supply, is_flashed: false, timeout, guard })
    }

    /// What the firmware may be asked for.
    pub fn claims(&self) -> &Claims {
        &self.host.claims
    }

    /// Each pin that is recorded, and the name of its signal in the recording.
    pub fn channels(&self) -> &[(String, String)] {
        &self.host.channels
    }

    /// Powers the board, restarts its firmware, and records its pins into a new sigrok file while it makes `requests`.
    pub fn record(&mut self, requests: &[Request], file: &Path) -> Result<(), AdapterError> {
        self.record_powered(requests, file).map_err(|error| error.then(self.instruments.all_off()))?;
        self.instruments.all_off().map_err(|failure| RigError::LeftOn(failure.into()))?;
        Ok(self.pause(self.supply.map_or(Duration::ZERO, |(.., settle)| settle))?)
    }

    fn record_powered(&mut self, requests: &[Request], file: &Path) -> Result<(), RigError> {
        self.guard.check()?;
        if let Some((source, volts, settle)) = self.supply {
            self.instruments.set(source, volts)?;
            self.pause(settle)?;
            self.instruments.verify(source)?;
        }
        let mut session = self.hold_firmware().map_err(|cause| cause.on("flash"))?;
        let mut port =
            Port::serial(&self.host.serial, self.host.baud, self.timeout).map_err(|cause| cause.on("serial"))?;

        let host = &self.host;
        let length = host.startup + 2 * host.dwell * requests.len() as u32 + SPARE;
        let channels: Vec<_> = host.channels.iter().map(|(_, channel)| channel.as_str()).collect();
        let mut command = SIGROK.command();
        command.args(&host.arguments).args(["--time", &length.as_millis().to_string()]);
        if !host.arguments.iter().any(|argument| argument == "--channels") {
            command.args(["--channels", &channels.join(",")]);
        }
        command.args(["--output-format", "srzip", "--output-file"]).arg(file);
        let limit = self.timeout.saturating_add(2 * length);
        thread::scope(|scope| {
            let analyzer = scope.spawn(move || SIGROK.run(&mut command, limit));
            // The file appears with the first samples.
            while !file.exists() && !analyzer.is_finished() && self.pause(MOMENT).is_ok() {}
            let asked = file.exists().then(|| self.ask(session.as_mut(), &mut port, requests));
            let is_whole = !analyzer.is_finished();
            if !matches!(asked, Some(Ok(()))) {
                _ = self.instruments.all_off();
            }
            let ended = analyzer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            asked.transpose()?;
            ended.map_err(AdapterError::from)?;
            self.guard.check()?;
            if is_whole { Ok(()) } else { Err(RigError::RecordingTooShort) }
        })
    }

    /// Flashes it the first time, and holds it in reset so that the recording sees it start.
    fn hold_firmware(&mut self) -> Result<Option<Session>, LinkError> {
        let Some(Flash { probe, chip, firmware }) = &self.host.flash else { return Ok(None) };
        let mut session = probe::attach(probe, chip)?;
        if !self.is_flashed {
            let mut options = DownloadOptions::default();
            options.verify = true;
            if firmware.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("hex")) {
                download_file_with_options(&mut session, firmware, HexLoader, options)
            } else {
                download_file_with_options(&mut session, firmware, ElfLoader(ElfOptions::default()), options)
            }
            .map_err(LinkError::driver)?;
            self.is_flashed = true;
        }
        session.core(0)?.reset_and_halt(probe::HALT_TIME)?;
        Ok(Some(session))
    }

    fn ask(&self, session: Option<&mut Session>, port: &mut Port, requests: &[Request]) -> Result<(), RigError> {
        session.map_or(Ok(()), |session| session.core(0)?.run()).map_err(|cause| LinkError::from(cause).on("flash"))?;
        self.pause(self.host.startup)?;
        for request in requests {
            self.request(port, *request).map_err(|cause| cause.on("serial"))?;
            self.pause(self.host.dwell)?;
        }
        Ok(())
    }

    fn request(&self, port: &mut Port, request: Request) -> Result<(), LinkError> {
        let uart = &self.host.uart;
        port.discard_for(Duration::ZERO)?;
        port.write(&uart.bytes(request))?;
        let (sent, mut heard) = (Instant::now(), String::new());
        while uart.is_answered() {
            if sent.elapsed() > self.timeout || heard.len() > LONGEST_ANSWER {
                return Err(LinkError::Silent(self.timeout));
            }
            for byte in port.read()? {
                heard.push(byte.into());
                match uart.answer(&heard) {
                    Some(Answer::Error) => {
                        return Err(LinkError::Answer { command: request.to_string(), answer: heard });
                    }
                    Some(_) => return Ok(()),
                    None => {}
                }
            }
        }
        Ok(())
    }

    fn pause(&self, time: Duration) -> Result<(), RigError> {
        let start = Instant::now();
        while start.elapsed() < time {
            self.guard.check()?;
            thread::sleep(MOMENT.min(time));
        }
        Ok(())
    }
}
