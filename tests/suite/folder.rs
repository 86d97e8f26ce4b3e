//! A temporary folder in which to run the `ledproof` command.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::flags::steadied;

pub const LEDPROOF: &str = env!("CARGO_BIN_EXE_ledproof");

pub struct Folder(TempDir);

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    /// Standard output and standard error together.
    pub text: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// With a copy of one of the example models.
    pub fn of_example(name: &str) -> Self {
        let folder = Self::new();
        copy_all(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/models").join(name), folder.0.path());
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// Replaces text that the file holds exactly once.
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert_eq!(text.matches(old).count(), 1, "`{old}` in {name}");
        self.write(name, text.replace(old, new));
    }

    /// With the tests' seed and a long timeout, unless the arguments give their own.
    pub fn command(&self, arguments: &[&str]) -> Command {
        self.exact_command(&steadied(arguments))
    }

    pub fn exact_command(&self, arguments: &[impl AsRef<OsStr>]) -> Command {
        let mut command = Command::new(LEDPROOF);
        command.args(arguments).current_dir(self.0.path()).env("LEDPROOF_CACHE", self.path("cache"));
        command.env_remove("LEDPROOF_VERILOG").env("PYTHONDONTWRITEBYTECODE", "1");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// As [`run`](Self::run), with the arguments parted by spaces.
    pub fn line(&self, arguments: &str) -> Outcome {
        self.run(&arguments.split(' ').collect::<Vec<_>>())
    }

    pub fn json(&self, arguments: &str) -> Value {
        self.line(&format!("{arguments} --format json")).json()
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let stdout = String::from_utf8(output.stdout).unwrap();
        let text = format!("{stdout}{}", String::from_utf8(output.stderr).unwrap());
        Self { status: output.status.code().unwrap(), stdout, text }
    }

    /// The exit status, standard output and standard error.
    pub fn parts(self) -> (i32, String, String) {
        let error = self.text[self.stdout.len()..].to_owned();
        (self.status, self.stdout, error)
    }

    #[track_caller]
    pub fn assert(&self, status: i32, words: &str) {
        assert!(self.status == status && self.text.contains(words), "status {}:\n{}", self.status, self.text);
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}", self.text))
    }
}

fn copy_all(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path() {
            path if path.is_dir() => copy_all(&path, &to.join(entry.file_name())),
            path => _ = fs::copy(path, to.join(entry.file_name())).unwrap(),
        }
    }
}
