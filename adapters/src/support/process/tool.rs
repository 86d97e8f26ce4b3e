//! Compilers and simulators that run to their end.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use super::group::Group;
use super::poll::poll;
use super::tail::printable;
use crate::support::error::AdapterError;

/// The most of a tool's output that is read.
const LONGEST_OUTPUT: u64 = 64 << 20;
const MOST_LINES_SHOWN: usize = 60;

/// An outside program, and the Debian package that has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tool {
    pub(crate) program: &'static str,
    pub(crate) package: &'static str,
}

/// A compiler or simulator that did not do its job.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ToolError {
    #[error("`{program}` is not on the PATH: install it (on Debian or Ubuntu, `apt install {package}`)")]
    Missing { program: &'static str, package: &'static str },
    #[error("`{program}` could not be run: {error}")]
    Io { program: &'static str, error: io::Error },
    #[error("`{program}` failed ({status}):\n{output}")]
    Failed { program: &'static str, status: ExitStatus, output: String },
    #[error("`{program}` had not finished after {limit:?}")]
    TooSlow { program: &'static str, limit: Duration },
}

impl Tool {
    pub(crate) fn command(self) -> Command {
        Command::new(self.program)
    }

    /// Runs `command` within `limit`, and returns all that it printed.
    pub(crate) fn run(self, command: &mut Command, limit: Duration) -> Result<String, ToolError> {
        let Self { program, package } = self;
        let io = |error| ToolError::Io { program, error };
        let mut log = tempfile::tempfile().map_err(io)?;
        command.stdin(Stdio::null()).stdout(log.try_clone().map_err(io)?).stderr(log.try_clone().map_err(io)?);
        let mut group = Group::spawn(command).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => ToolError::Missing { program, package },
            _ => io(error),
        })?;
        let status = poll(limit, || group.child.try_wait().transpose());
        drop(group);
        let status = status.ok_or(ToolError::TooSlow { program, limit })?.map_err(io)?;
        let output = read_back(&mut log).map_err(io)?;
        if status.success() { Ok(output) } else { Err(ToolError::Failed { program, status, output: excerpt(&output) }) }
    }
}

fn read_back(log: &mut File) -> io::Result<String> {
    let mut bytes = Vec::new();
    log.rewind()?;
    log.take(LONGEST_OUTPUT).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// A tool's output as it was printed, less the middle if it is long.
pub(crate) fn excerpt(output: &str) -> String {
    let output = printable(output);
    let lines: Vec<_> = output.lines().filter(|line| !line.trim().is_empty()).collect();
    match lines.len().checked_sub(MOST_LINES_SHOWN) {
        None | Some(0) => lines.join("\n"),
        Some(omitted) => {
            let (head, rest) = lines.split_at(MOST_LINES_SHOWN / 2);
            format!("{}\n[{omitted} more lines]\n{}", head.join("\n"), rest[omitted..].join("\n"))
        }
    }
}

impl From<ToolError> for AdapterError {
    fn from(error: ToolError) -> Self {
        Self::new(error)
    }
}
