//! The adapter kind `exec`: a command that starts a program, which may be a device or a host.

use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use ledproof_spec::Error;
use serde::Deserialize;

use super::adapter_file::AdapterFile;
use super::process::{Process, ProcessError};

#[derive(Clone, Debug)]
pub(crate) struct ShellCommand {
    /// A line for the system's shell.
    command: String,
    /// Where it runs, if not where ledproof does.
    folder: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    command: String,
}

impl ShellCommand {
    pub(crate) fn new(command: &str) -> Self {
        Self { command: command.trim().to_owned(), folder: None }
    }

    pub(crate) fn read(file: &AdapterFile) -> Result<Self, Error> {
        let Keys { command } = file.keys()?;
        if command.trim().is_empty() {
            return Err(file.document.error_at(&["command"], "the command is empty"));
        }
        Ok(Self { folder: Some(file.folder.clone()), ..Self::new(&command) })
    }

    pub(crate) fn spawn(&self, timeout: Duration) -> Result<Process, ProcessError> {
        let (shell, flag) = if cfg!(windows) { ("cmd", "/C") } else { ("/bin/sh", "-c") };
        let mut command = Command::new(shell);
        command.arg(flag).arg(&self.command);
        if let Some(folder) = &self.folder {
            command.current_dir(folder);
        }
        Process::spawn(&self.command, &mut command, timeout)
    }
}
