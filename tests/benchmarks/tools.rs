//! Programs, folders and checks that the rows share.

use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ledproof::adapters::Device;
use ledproof::oracle::{Case, Oracle};
use ledproof::{Report, Verdict};

use crate::Result;

/// Where ledproof keeps what it builds, within a row's folder.
pub const CACHE: &str = "cache";

pub fn ensure(holds: bool, otherwise: impl Display) -> Result {
    if holds { Ok(()) } else { Err(otherwise.to_string().into()) }
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn in_target(path: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers").join(path)
}

pub fn fresh_folder(name: &str) -> Result<PathBuf> {
    let folder = in_target(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// What a command prints, if it succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("{command:?} could not be started: {error}"))?;
    let [printed, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure(output.status.success(), format_args!("{command:?} failed ({})\n{printed}{errors}", output.status))?;
    Ok(printed.into_owned())
}

/// The first number in what `program` says of itself. If it is missing, the error says what to install.
pub fn version(program: &str, flag: &str, package: &str) -> Result<String> {
    let said = output(Command::new(program).arg(flag)).map_err(|error| {
        format!("this row needs `{program}`: install it (on Debian or Ubuntu, `apt install {package}`)\n{error}")
    })?;
    let mut words = said.split_whitespace().map(|word| word.trim_start_matches('v'));
    Ok(words.find(|word| word.starts_with(|c: char| c.is_ascii_digit())).unwrap_or_default().to_owned())
}

/// Runs the real command.
pub fn ledproof(arguments: &[&str]) -> Result<Report> {
    let output = Command::new(env!("CARGO_BIN_EXE_ledproof")).args(arguments).args(["--format", "json"]).output()?;
    ensure(matches!(output.status.code(), Some(0 | 1)), String::from_utf8_lossy(&output.stderr))?;
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub fn passed(report: Report) -> Result<Report> {
    ensure(report.verdict == Verdict::Pass && report.findings.is_empty(), &report)?;
    Ok(report)
}

/// Applies a case and judges it, as a run does.
pub fn check(device: &mut dyn Device, oracle: &mut Oracle, case: &Case) -> Result {
    let violations = oracle.judge(&case.steps, &device.run(case)?);
    violations.first().map_or(Ok(()), |violation| Err(format!("a legal part broke a rule {violation}").into()))
}
