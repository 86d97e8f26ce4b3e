//! The README's commands do what it says, and its links and those of the manual lead somewhere.

use std::path::Path;
use std::process::Command;

use crate::folder::{Folder, LEDPROOF, Outcome};

const README: &str = include_str!("../../README.md");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn block(language: &str) -> Vec<&'static str> {
    let block = README.split("```").skip(1).step_by(2).find_map(|block| block.strip_prefix(language));
    block.unwrap().lines().skip(1).map(|line| line.split(" #").next().unwrap().trim_end()).collect()
}

#[test]
fn the_first_command_passes_every_chip_and_ci_runs_the_second() {
    let [run, test] = block("sh")[..] else { panic!("the README opens with two commands") };
    let arguments: Vec<_> = run.strip_prefix("cargo run --release -- ").unwrap().split(' ').collect();
    let outcome = Folder::new().run(&[&arguments[..], &["--cases", "100"]].concat());
    assert_eq!(outcome.status, 0, "{}", outcome.text);
    for chip in ledproof::spec::Spec::bundled_names() {
        let summary = outcome.stdout.lines().find(|line| line.starts_with(&format!("{chip}: "))).unwrap();
        assert!(summary.contains("rules passed, 0 failed") && summary.ends_with("not exercised"), "{summary}");
    }
    assert!(std::fs::read_to_string(Path::new(ROOT).join(".ci/run")).unwrap().lines().any(|line| line == test));
}

#[test]
#[ignore = "needs python3"]
fn the_failure_that_it_shows_is_what_its_commands_print() {
    let (commands, shown): (Vec<_>, Vec<_>) = block("console").into_iter().partition(|line| line.starts_with("$ "));
    let script = commands.iter().map(|line| &line[2..]).collect::<Vec<_>>().join("\n");
    let script = script.replace("examples/", "\"$ROOT\"/examples/").replace("ledproof ", "\"$LEDPROOF\" ");
    let folder = Folder::new();
    let mut shell = Command::new("sh");
    let outcome = Outcome::of(
        shell.args(["-c", &script]).env("ROOT", ROOT).env("LEDPROOF", LEDPROOF).current_dir(folder.path("")),
    );
    assert_eq!(outcome.status, 1, "{}", outcome.text);
    let shown = &shown[..shown.len() - 1];
    assert_eq!(&outcome.stdout.lines().take(shown.len()).collect::<Vec<_>>(), shown);
}

#[test]
fn every_link_between_pages_leads_to_a_file() {
    let docs = Path::new(ROOT).join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut links = 0;
    for page in docs.filter(|path| path.is_file()).chain([Path::new(ROOT).join("README.md")]) {
        for link in std::fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(target.starts_with("https://") || page.with_file_name(target).exists(), "{page:?}: {target}");
            links += 1;
        }
    }
    assert!(links > 20);
}
