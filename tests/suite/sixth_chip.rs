//! Follows `docs/adding-a-chip.md`, with the files that stand in it.

use std::path::Path;

use ledproof::adapters::VirtualPart;
use ledproof::oracle::Model;
use ledproof::report::{Level, Status};
use ledproof::{Board, Report, Suite};

use crate::seed::seed;

const GUIDE: &str = include_str!("../../docs/adding-a-chip.md");

fn blocks(language: &str) -> impl Iterator<Item = &'static str> {
    GUIDE.split("```").skip(1).step_by(2).filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Each YAML block goes in the file that its first line names, or on the end of the file before.
fn write_files(folder: &Path, edit: impl Fn(String) -> String) {
    let mut files: Vec<(&str, String)> = Vec::new();
    for block in blocks("yaml") {
        match block.lines().next().unwrap().strip_prefix("# ").filter(|name| name.ends_with(".yaml")) {
            Some(name) => files.push((name, block.to_owned())),
            None => files.last_mut().unwrap().1 += block,
        }
    }
    files.into_iter().for_each(|(name, text)| std::fs::write(folder.join(name), edit(text)).unwrap());
}

#[cfg(feature = "cli")]
#[test]
fn each_command_of_the_guide_succeeds_and_the_test_exercises_every_rule() {
    let folder = tempfile::tempdir().unwrap();
    write_files(folder.path(), |text| text);
    let commands: Vec<&str> = blocks("sh").flat_map(str::lines).map(|line| line.split(" #").next().unwrap()).collect();
    assert!(commands.len() >= 4);
    for command in commands {
        let words: Vec<_> = command.strip_prefix("ledproof ").unwrap().split_whitespace().collect();
        let mut ledproof = std::process::Command::new(env!("CARGO_BIN_EXE_ledproof"));
        let output = ledproof.args(crate::flags::steadied(&words)).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{command}: {output:?}");
    }
    let report: Report = serde_json::from_slice(&std::fs::read(folder.path().join("report.json")).unwrap()).unwrap();
    assert_eq!(report.rules.iter().filter(|rule| rule.status == Status::Pass).count(), 5, "{report}");
    assert_eq!(report.rules.len(), 5);
}

#[test]
fn a_part_that_departs_from_the_new_spec_is_caught() {
    let [right, wrong] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    write_files(right.path(), |text| text);
    write_files(wrong.path(), |text| text.replace("latched: []", "latched: [{ for: 50 ms, to: healthy }]"));
    let board = |folder: &Path| Board::load(&folder.join("board.yaml").to_string_lossy()).unwrap();
    let forgetful = Model::new(&board(wrong.path())).unwrap();
    let suite = Suite::new(&board(right.path())).unwrap().seed(seed()).cases(300);
    let report = suite.test_device_with(|_| Ok(VirtualPart::new(&forgetful))).unwrap();
    assert_eq!(report.finding("open.latch").map(|finding| finding.level), Some(Level::Fail), "{report}");
}

#[test]
fn lint_works_out_the_examples_of_a_spec_and_of_a_boards_own_spec() {
    let lint = |file: &str, edits: &[(&str, &str)]| {
        let folder = tempfile::tempdir().unwrap();
        write_files(folder.path(), |text| edits.iter().fold(text, |text, (old, new)| text.replace(old, new)));
        ledproof::lint(&folder.path().join(file)).map_err(|error| error.to_string())
    };
    for file in ["ex200.yaml", "board.yaml"] {
        let error = lint(file, &[("gain / r_set", "2 * gain / r_set")]).unwrap_err();
        assert!(error.contains("ex200.yaml:") && error.contains("gives 40 mA, which is not within 50 µA"), "{error}");
    }
    assert!(lint("ex200.yaml", &[("with: { r_set: 50 kΩ }, ", "")]).unwrap_err().contains("needs r_set"));
    let bounds =
        [("gain / r_set", "gain.max / r_set * supply.min / 1 V"), ("50 kΩ", "50 kΩ, gain.max: 500 V, supply.min: 2 V")];
    assert_eq!(lint("ex200.yaml", &bounds), Ok(Vec::new()));
    let variants = [
        ("gain / r_set", "gain / r_set * (if variant is B then 1 else 2)"),
        ("pins:", "variants: { A: a, B: b }\npins:"),
    ];
    assert_eq!(lint("ex200.yaml", &variants), Ok(Vec::new()));
}
