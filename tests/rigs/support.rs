use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use ledproof::{AdapterSource, Report};
use tempfile::TempDir;

use crate::flags::steadied;
use crate::patience::PATIENCE;

pub const SERIAL: &str = "emulated-serial";
pub const PROBE: &str = "emulated-probe";

/// A rig file in a folder of its own, made from an example.
pub struct RigFile {
    pub folder: TempDir,
}

impl RigFile {
    /// With each edit made once, and `more` at its end.
    pub fn new(example: &str, edits: &[(&str, &str)], more: &str) -> Self {
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/rigs");
        let mut text = fs::read_to_string(examples.join(example).with_extension("yaml")).unwrap();
        for (old, new) in edits {
            assert!(text.contains(old), "{example} has no `{old}`");
            text = text.replacen(old, new, 1);
        }
        Self::of(&(text + more))
    }

    pub fn of(text: &str) -> Self {
        let file = Self { folder: tempfile::tempdir().unwrap() };
        fs::write(file.path(), text).unwrap();
        file
    }

    pub fn path(&self) -> PathBuf {
        self.folder.path().join("rig.yaml")
    }

    pub fn parse(&self) -> Result<AdapterSource, ledproof::adapters::SourceError> {
        Ok(AdapterSource::parse(self.path().to_str().unwrap())?.with_timeout(PATIENCE))
    }

    /// `ledproof`, in the rig file's folder, with the tests' seed and a long timeout unless the arguments give their own.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ledproof"));
        let arguments: Vec<_> = arguments.split_whitespace().collect();
        command.current_dir(&self.folder).args(steadied(&arguments)).args(["--format", "json"]);
        command
    }

    pub fn test(&self, arguments: &str) -> (i32, Report) {
        outcome(&self.command(&format!("test --device rig.yaml {arguments}")).output().unwrap())
    }

    /// What `emulation: { log: log.txt }` has written, less the times.
    pub fn log(&self) -> Vec<String> {
        let text = fs::read_to_string(self.folder.path().join("log.txt")).unwrap_or_default();
        text.lines().filter_map(|line| Some(line.split_once(": ")?.1.to_owned())).collect()
    }
}

pub fn outcome(output: &Output) -> (i32, Report) {
    let report = serde_json::from_slice(&output.stdout);
    (output.status.code().unwrap(), report.unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr))))
}

#[track_caller]
pub fn assert_no_verdict((status, report): &(i32, Report), cause: &str) {
    assert!(*status == 3 && report.error.as_ref().is_some_and(|error| error.contains(cause)), "{report}");
    assert_eq!(report.findings, []);
}

pub fn has_timed_out(report: &Report) -> bool {
    report.error.as_ref().is_some_and(|error| error.contains("no answer") || error.contains("had not finished"))
}
