//! The files of each release, from git's history.

use std::path::Path;
use std::process::Command;

/// The commits in `.ci/releases`.
pub fn releases() -> Vec<&'static str> {
    let lines = include_str!("../../.ci/releases").lines();
    let commits: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    assert!(!commits.is_empty(), ".ci/releases names no commit");
    commits
}

/// Writes every file of `commit` into `folder`.
pub fn unpack(commit: &str, folder: &Path) {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join(".ci/unpack-release");
    let output = Command::new(script).arg(commit).arg(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
