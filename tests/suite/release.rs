//! The files that came with each release work with today's command, as a user's copies of them must.

use ledproof::report::{Level, Status};
use ledproof::{Report, Verdict};

use crate::campaign::files_below;
use crate::firmware::report;
use crate::folder::Folder;
use crate::releases::{releases, unpack};
use crate::reports::report_of;

fn for_each_release(test: impl Fn(&Folder)) {
    for commit in releases() {
        let release = Folder::new();
        unpack(commit, &release.path(""));
        test(&release);
    }
}

/// The paths of the files below `folder` whose names end in `ending`. There is at least one.
fn files(release: &Folder, folder: &str, ending: &str) -> Vec<String> {
    let names = files_below(&release.path(folder)).into_iter().filter(|name| name.ends_with(ending));
    let paths: Vec<_> = names.map(|name| format!("{folder}/{name}")).collect();
    assert!(!paths.is_empty(), "no {ending} in {folder}");
    paths
}

#[track_caller]
fn assert_clean_pass(file: &str, report: &Report) {
    assert!(report.verdict == Verdict::Pass && report.findings.is_empty(), "{file}:\n{report}");
}

#[test]
#[ignore = "needs git and the history"]
fn a_missing_commit_is_an_error_that_says_how_to_get_it() {
    let folder = Folder::new();
    let failure = std::panic::catch_unwind(|| unpack(&"1".repeat(40), &folder.path(""))).unwrap_err();
    assert!(failure.downcast_ref::<String>().unwrap().contains("git fetch --unshallow"));
}

#[test]
#[ignore = "needs git and the history"]
fn its_specs_serve_as_a_users_own() {
    for_each_release(|release| {
        for spec in files(release, "spec/chips", ".yaml") {
            let chip = spec.trim_start_matches("spec/chips/").trim_end_matches(".yaml");
            release.write("own.yaml", release.read(&format!("spec/boards/{chip}.yaml")));
            release.edit("own.yaml", &format!("chip: {chip}"), &format!("chip: {spec}"));
            for command in ["lint", "show"] {
                release.run(&[command, &spec]).assert(0, "");
            }
            report_of(release, "design own.yaml").0.assert(0, "verdict: pass");
            let (_, report) = report_of(release, "test own.yaml --cases 200");
            assert_clean_pass(&spec, &report);
            assert!(report.specs[0].file.is_some(), "the bundled spec was used for {spec}");
            assert_eq!(report.status("current.accuracy"), Some(Status::Pass), "{spec}");
        }
    });
}

#[test]
#[ignore = "needs git and the history"]
fn its_rule_ids_parameters_and_formulas_are_still_in_the_bundled_specs() {
    for_each_release(|release| {
        for spec in files(release, "spec/chips", ".yaml") {
            let chip = spec.trim_start_matches("spec/chips/").trim_end_matches(".yaml");
            let [old, new] = [&*spec, chip].map(|spec| release.json(&format!("show {spec}")));
            for list in ["rules", "parameters", "formulas", "errata"] {
                let [old, new] = [&old, &new]
                    .map(|shown| shown[list].as_array().unwrap().iter().map(|it| it["id"].as_str().unwrap()));
                let gone: Vec<_> = old.filter(|id| !new.clone().any(|kept| kept == *id)).collect();
                assert_eq!(gone, [""; 0], "{chip} has lost these {list}");
            }
        }
    });
}

#[test]
#[ignore = "needs git and the history"]
fn its_boards_pass() {
    for_each_release(|release| {
        for board in ["spec/boards", "tests/boards"].iter().flat_map(|folder| files(release, folder, ".yaml")) {
            release.run(&["lint", &board]).assert(0, "");
            assert_clean_pass(&board, &report_of(release, &format!("test {board} --cases 30")).1);
        }
    });
}

#[test]
#[ignore = "needs git and the history"]
fn its_saved_cases_replay_with_no_finding() {
    for_each_release(|release| {
        for case in files(release, "tests/suite/cases", ".yaml") {
            let (_, report) = report_of(release, &format!("replay {case}"));
            assert!(report.findings.is_empty() && report.error.is_none(), "{case}:\n{report}");
        }
    });
}

/// `formats.rs` tests what each of them means.
#[test]
#[ignore = "needs git and the history"]
fn its_samples_of_each_format_are_kept_as_they_were() {
    for_each_release(|release| {
        for sample in files(release, "tests/formats", "") {
            let kept = std::fs::read_to_string(format!("{}/{sample}", env!("CARGO_MANIFEST_DIR")));
            assert_eq!(kept.ok(), Some(release.read(&sample)), "{sample}");
        }
    });
}

/// An example's folder is named for its chip, but for the sketch that suits several.
fn board_of(release: &Folder, adapter: &str) -> String {
    let own = adapter.replace("adapter.yaml", "board.yaml");
    let named = ledproof::spec::Spec::bundled_names().iter().find(|chip| adapter.contains(**chip));
    if release.path(&own).exists() { own } else { (*named.unwrap_or(&"sc446")).to_owned() }
}

/// A rule that is newer than the release may warn of a real flaw in one of them. No other may find anything.
/// The one that fails is the SPICE model, which starts with nearly three times its LEDs' current.
fn assert_examples_pass(folder: &str, flag: &str) {
    for_each_release(|release| {
        for adapter in files(release, folder, "adapter.yaml") {
            let arguments = ["test", &board_of(release, &adapter), flag, &adapter, "--cases", "5"];
            let mut report = report(&mut release.command(&arguments));
            let failed = report.findings.iter().filter(|it| it.level == Level::Fail).map(|it| it.rule.as_str());
            if adapter.contains("sgm3756-spice") {
                assert_eq!(failed.collect::<Vec<_>>(), ["startup.overshoot"], "{report}");
                report.verdict = Verdict::Pass;
            }
            let spec = release.read(&format!("spec/chips/{}.yaml", report.targets[0].chip));
            report.findings.retain(|finding| spec.contains(&format!("\n  {}:", finding.rule)));
            assert_clean_pass(&adapter, &report);
        }
    });
}

#[test]
#[ignore = "needs git and the history, and every compiler and emulator"]
fn its_example_firmware_passes() {
    assert_examples_pass("examples/firmware", "--host");
}

#[test]
#[ignore = "needs git and the history, python3, iverilog, ghdl and ngspice"]
fn its_example_models_pass() {
    assert_examples_pass("examples/models", "--device");
}
