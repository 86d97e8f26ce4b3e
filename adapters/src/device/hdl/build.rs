//! How each simulator builds a test bench, and runs it.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::file::Hdl;
use super::simulator::Simulator;
use crate::device::model::Misfit;
use crate::support::build::{FileError, built, unpack};
use crate::support::error::AdapterError;

const TOP: &str = "ledproof_bench";
const LONGEST_BUILD: Duration = Duration::from_secs(30 * 60);

/// How to start a bench that has been built.
pub(super) struct Launch {
    program: PathBuf,
    arguments: Vec<OsString>,
    folder: PathBuf,
}

impl Launch {
    pub(super) fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments).current_dir(&self.folder);
        command
    }
}

impl Simulator {
    /// Builds `bench` around the model, unless the same text has been built before.
    pub(super) fn build(self, hdl: &Hdl, bench: &str) -> Result<Launch, AdapterError> {
        let version = self.run(hdl, |command| command.arg(if self == Self::Icarus { "-V" } else { "--version" }))?;
        let key = (self, version.lines().next(), &hdl.flags, bench, self.content(hdl)?);
        let folder = built(key, |folder| {
            let name = if self == Self::Ghdl { "bench.vhd" } else { "bench.sv" };
            unpack(folder, &[(name, bench)])?;
            self.compile(hdl, folder, &folder.join(name))
        })?;

        let executable = folder.join(TOP);
        let (program, arguments) = match self {
            Self::Icarus => ("vvp".into(), vec!["-n".into(), executable.into()]),
            // GHDL's mcode back end makes no executable.
            Self::Ghdl if !executable.exists() => {
                let arguments = [OsString::from("-r")].into_iter().chain(ghdl_options(hdl, &folder));
                ("ghdl".into(), arguments.chain([TOP.into()]).collect())
            }
            Self::Ghdl | Self::Verilator => (executable, Vec::new()),
        };
        Ok(Launch { program, arguments, folder: hdl.folder.clone() })
    }

    /// Text that changes whenever the model does. For Verilog it is preprocessed, so included files count.
    fn content(self, hdl: &Hdl) -> Result<Vec<u8>, AdapterError> {
        let sources = hdl.sources.iter().map(|source| hdl.folder.join(source));
        let mut content = Vec::new();
        if self == Self::Ghdl {
            for path in sources {
                // GHDL's library refers to its sources by path.
                content.extend(path.as_os_str().as_encoded_bytes());
                content.extend(fs::read(&path).map_err(FileError::at(&path))?);
            }
            return Ok(content);
        }
        let preprocess: &[&str] = if self == Self::Icarus { &["-g2012", "-E", "-o", "-"] } else { &["-E"] };
        Ok(self.run(hdl, |command| verilog_sources(command.args(preprocess), hdl))?.into_bytes())
    }

    fn compile(self, hdl: &Hdl, folder: &Path, bench: &Path) -> Result<(), AdapterError> {
        let executable = folder.join(TOP);
        // The bench comes last, so that a model with no timescale does not inherit its picoseconds.
        match self {
            Self::Icarus => {
                unpack(folder, &[("timescale.f", "+timescale+1ns/1ps\n")])?;
                let log = self.run(hdl, |command| {
                    command
                        .args(["-g2012", "-Wportbind", "-s", TOP, "-c"])
                        .arg(folder.join("timescale.f"))
                        .arg("-o")
                        .arg(executable);
                    verilog_sources(command, hdl).arg(bench)
                })?;
                misfit_in(&log, hdl, bench).map_or(Ok(log), |misfit| Err(misfit.of(&hdl.file)))
            }
            Self::Verilator => self.run(hdl, |command| {
                // Verilator 5.006 gives an inlined module's delays the time unit of its parent.
                command.args(["--binary", "--timing", "-fno-inline", "--timescale", "1ns/1ps", "-j", "0"]);
                command.args(["-Wno-fatal", "-Wno-lint", "-Wno-style", "--top-module", TOP, "-o", TOP, "--Mdir"]);
                verilog_sources(command.arg(folder), hdl).arg(bench)
            }),
            Self::Ghdl => {
                let sources = hdl.sources.iter().map(|source| hdl.folder.join(source));
                self.run(hdl, |command| command.arg("-i").args(ghdl_options(hdl, folder)).args(sources).arg(bench))?;
                self.run(hdl, |command| command.arg("-m").args(ghdl_options(hdl, folder)).arg(TOP).current_dir(folder))
            }
        }
        .map(drop)
    }

    fn run(self, hdl: &Hdl, prepare: impl FnOnce(&mut Command) -> &mut Command) -> Result<String, AdapterError> {
        let tool = self.tool();
        Ok(tool.run(prepare(tool.command().current_dir(&hdl.folder)), LONGEST_BUILD)?)
    }
}

/// What Icarus only warns of, and would get the model blamed.
fn misfit_in(log: &str, hdl: &Hdl, bench: &Path) -> Option<Misfit> {
    let is_unknown = |name: &&String| log.contains(&format!("parameter {name} not found in {TOP}.model.\n"));
    let floating = || {
        let mut on_bench = log.lines().filter(|line| line.starts_with(&*bench.to_string_lossy()));
        on_bench.find_map(|line| line.split_once("dangling input port")?.1.split(['(', ')']).nth(1))
    };
    match hdl.parameters.names().find(is_unknown) {
        Some(name) => Some(Misfit::NoParameter(name.clone())),
        None => floating().map(|port| Misfit::Floating(port.to_owned())),
    }
}

fn verilog_sources<'a>(command: &'a mut Command, hdl: &Hdl) -> &'a mut Command {
    command.args(hdl.include.iter().map(|folder| joined("-I", folder)));
    command.args(hdl.defines.iter().map(|(name, value)| format!("-D{name}={value}")));
    // A leading `./` keeps a name from being taken for an option.
    command.args(&hdl.flags).args(hdl.sources.iter().map(|source| Path::new(".").join(source)))
}

fn ghdl_options(hdl: &Hdl, folder: &Path) -> Vec<OsString> {
    let libraries = hdl.include.iter().map(|library| joined("-P", &hdl.folder.join(library)));
    let fixed = ["--std=08".into(), "-frelaxed".into(), joined("--workdir=", folder)];
    fixed.into_iter().chain(libraries).chain(hdl.flags.iter().map(OsString::from)).collect()
}

fn joined(option: &str, path: &Path) -> OsString {
    let mut joined = OsString::from(option);
    joined.push(path);
    joined
}
