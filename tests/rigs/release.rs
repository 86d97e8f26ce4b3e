//! The rig files that came with each release work with today's command.

use std::fs;

use crate::releases::{releases, unpack};
use crate::support::RigFile;

#[test]
#[ignore = "needs git and the history, node, avr-gcc and arm-none-eabi-gcc"]
fn its_rig_files_open_and_the_emulated_ones_pass() {
    for commit in releases() {
        let release = tempfile::tempdir().unwrap();
        unpack(commit, release.path());
        let mut emulated = 0;
        for file in release.path().join("examples/rigs").read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            ledproof::lint(&file).unwrap_or_else(|error| panic!("{error}"));
            if file.file_name().unwrap().to_string_lossy().starts_with("emulated-") {
                let (status, report) = RigFile::of(&fs::read_to_string(&file).unwrap()).test("--cases 3");
                assert_eq!((status, &report.findings[..]), (0, &[][..]), "{}:\n{report}", file.display());
                emulated += 1;
            }
        }
        assert!(emulated > 0);
    }
}
