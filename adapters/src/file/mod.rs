//! Which adapter to use: what follows `--device` or `--host`. `docs/adapter-files.md` describes the files.
//!
//! A kind of adapter is one arm of [`Kind`], and a module that reads its keys from an [`AdapterFile`].

mod error;

use std::fmt;
use std::path::Path;
use std::time::Duration;

pub use error::SourceError;
use ledproof_spec::text::printable;
use ledproof_spec::{Board, Error};

use crate::device::exec::Remote;
use crate::device::hdl::{Hdl, HdlDevice, Language};
use crate::device::sim;
use crate::device::spice::{Spice, SpiceDevice};
use crate::device::traits::Device;
use crate::device::virtual_part::VirtualPart;
use crate::host::mcu::{Emulator, Mcu, McuAdapter};
use crate::host::native::Native;
use crate::host::program::Program;
use crate::host::traits::Host;
#[cfg(feature = "hw")]
use crate::rig::{Recorder, Rig, RigError};
use crate::support::adapter_file::AdapterFile;
use crate::support::error::AdapterError;
use crate::support::process::DEFAULT_TIMEOUT;
use crate::support::shell::ShellCommand;

/// An adapter that has been named and checked, but not started. It displays as it was written.
///
/// ```
/// use ledproof_adapters::AdapterSource;
///
/// assert_eq!(AdapterSource::parse("exec:python3 model.py")?.to_string(), "exec:python3 model.py");
/// let device = AdapterSource::parse("sim")?.open_device(&ledproof_spec::Board::load("sc5012")?)?;
/// assert!(device.capabilities().i2c.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct AdapterSource {
    text: String,
    kind: Kind,
    timeout: Duration,
}

#[derive(Clone, Debug)]
enum Kind {
    Sim,
    Exec(ShellCommand),
    Hdl(Box<Hdl>),
    Spice(Box<Spice>),
    Native(Box<Native>),
    Mcu(Box<McuAdapter>),
    #[cfg(feature = "hw")]
    Rig(Box<Rig>),
}

#[derive(Debug, thiserror::Error)]
enum WrongSubject {
    #[error("`{0}` is firmware: give it to --host")]
    Host(String),
    #[error("`{0}` is a chip: give it to --device")]
    Device(String),
}

#[derive(Debug, thiserror::Error)]
#[error("there is no built-in simulator for the {} on this board: name an adapter with --device", printable(.0))]
struct NoSimulator(String);

type ReadKind = fn(&AdapterFile) -> Result<Kind, Error>;

/// Each word that `kind` may be in a file.
const KINDS: &[(&str, ReadKind)] = &[
    ("exec", |file| ShellCommand::read(file).map(Kind::Exec)),
    ("verilog", |file| Ok(Kind::Hdl(Hdl::read(file, Language::Verilog)?.into()))),
    ("vhdl", |file| Ok(Kind::Hdl(Hdl::read(file, Language::Vhdl)?.into()))),
    ("spice", |file| Ok(Kind::Spice(Spice::read(file)?.into()))),
    ("c", |file| Ok(Kind::Native(Native::read_c(file)?.into()))),
    ("rust", |file| Ok(Kind::Native(Native::read_rust(file)?.into()))),
    ("atmega328p", |file| Ok(Kind::Mcu(McuAdapter::read(file, Mcu::Atmega328p)?.into()))),
    ("rp2040", |file| Ok(Kind::Mcu(McuAdapter::read(file, Mcu::Rp2040)?.into()))),
    #[cfg(feature = "hw")]
    ("rig", |file| Ok(Kind::Rig(Rig::read(file)?.into()))),
    #[cfg(not(feature = "hw"))]
    ("rig", |file| {
        Err(file.document.error_at(&["kind"], "a rig needs a ledproof that was built with `--features hw`"))
    }),
];

impl AdapterSource {
    /// Reads `sim`, `exec:COMMAND`, or the path of an adapter file. Nothing is run.
    pub fn parse(text: &str) -> Result<Self, SourceError> {
        let (kind, timeout) = match text.split_once(':') {
            _ if text.eq_ignore_ascii_case("sim") => (Kind::Sim, None),
            Some((exec, command)) if exec.eq_ignore_ascii_case("exec") && !command.trim().is_empty() => {
                (Kind::Exec(ShellCommand::new(command)), None)
            }
            _ => {
                let file = AdapterFile::read(Path::new(text)).map_err(|error| SourceError::explain(text, error))?;
                (file.choose(KINDS)?(&file)?, file.timeout()?)
            }
        };
        let usual = if matches!(kind, Kind::Native(_)) { Native::DEFAULT_TIMEOUT } else { DEFAULT_TIMEOUT };
        Ok(Self { text: text.to_owned(), kind, timeout: timeout.unwrap_or(usual) })
    }

    /// Sets how long a program may keep an answer waiting, whatever the adapter file says.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Starts one device on `board`. Each call gives a device of its own, and calls may be made at the same time.
    pub fn open_device(&self, board: &Board) -> Result<Box<dyn Device + Send>, AdapterError> {
        Ok(match &self.kind {
            Kind::Sim if !sim::knows(&board.spec.chip) => {
                Box::new(VirtualPart::new(&ledproof_oracle::Model::new(board).map_err(AdapterError::new)?))
            }
            Kind::Sim => {
                Box::new(sim::simulator(board).ok_or_else(|| AdapterError::new(NoSimulator(board.spec.chip.clone())))?)
            }
            Kind::Exec(exec) => Box::new(Remote::open(exec.spawn(self.timeout)?, board)?),
            Kind::Hdl(hdl) => Box::new(HdlDevice::open(hdl, board, self.timeout)?),
            Kind::Spice(spice) => Box::new(SpiceDevice::open(spice, board, self.timeout)?),
            #[cfg(feature = "hw")]
            Kind::Rig(rig) => Box::new(rig.open_device(board, self.timeout)?),
            Kind::Native(_) | Kind::Mcu(_) => return Err(AdapterError::new(WrongSubject::Host(self.to_string()))),
        })
    }

    /// Whether it can only be a host, or only a device; `None` for a program, which may be either.
    pub fn is_host(&self) -> Option<bool> {
        #[cfg(feature = "hw")]
        if let Some(rig) = self.rig() {
            return Some(rig.is_host());
        }
        (!matches!(self.kind, Kind::Exec(_))).then_some(matches!(self.kind, Kind::Native(_) | Kind::Mcu(_)))
    }

    /// Whether it is the built-in simulator, which models any board.
    #[doc(hidden)]
    pub fn is_simulator(&self) -> bool {
        matches!(self.kind, Kind::Sim)
    }

    /// Builds the firmware if it has to, and starts one host. Calls may be made at the same time.
    #[doc(hidden)]
    pub fn open_host(&self) -> Result<Box<dyn Host>, AdapterError> {
        Ok(match self.kind.clone() {
            Kind::Exec(exec) => Box::new(Program::open(Box::new(move |timeout| exec.spawn(timeout)), self.timeout)?),
            Kind::Native(native) => Box::new(native.open_host(self.timeout)?),
            Kind::Mcu(mcu) => Box::new(Emulator::open(*mcu, self.timeout)?),
            #[cfg(feature = "hw")]
            Kind::Rig(rig) if rig.is_host() => return Err(RigError::NoHostCases.into()),
            _ => return Err(AdapterError::new(WrongSubject::Device(self.to_string()))),
        })
    }
}

#[cfg(feature = "hw")]
impl AdapterSource {
    /// The rig that it names, if it does.
    pub fn rig(&self) -> Option<&Rig> {
        if let Kind::Rig(rig) = &self.kind { Some(rig) } else { None }
    }

    /// Opens a rig that tests the firmware on `board`.
    #[doc(hidden)]
    pub fn open_recorder(&self, board: &Board) -> Result<Recorder, AdapterError> {
        let rig = self.rig().ok_or_else(|| AdapterError::new(WrongSubject::Device(self.to_string())))?;
        Ok(rig.open_recorder(board, self.timeout)?)
    }
}

impl fmt::Display for AdapterSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&printable(&self.text))
    }
}
