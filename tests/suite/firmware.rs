//! Firmware behind adapter files, through the command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use ledproof::report::Status;
use ledproof::{Report, Verdict};

use crate::folder::Folder;

pub fn example(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/firmware").join(name)
}

impl Folder {
    pub fn test(&self, board: &str, adapter: impl AsRef<Path>, more: &[&str]) -> Report {
        report(self.command(&["test", board]).args(more).arg("--host").arg(adapter.as_ref()))
    }
}

pub fn report(command: &mut Command) -> Report {
    // The Arduino core and the Rust harness are slow to build, so the tests share a cache.
    command.env("LEDPROOF_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"));
    let output = command.args(["--format", "json"]).output().unwrap();
    let report: Report = serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    assert_eq!(output.status.code(), Some(report.verdict.exit_status().into()));
    report
}

#[track_caller]
pub fn assert_passes(report: &Report, rules: &[&str]) {
    assert!(report.verdict == Verdict::Pass && report.findings.is_empty(), "{report}");
    for id in rules {
        assert_eq!(report.status(id), Some(Status::Pass), "{id}: {report}");
    }
}

/// The steps and the message of the finding for `rule`.
#[track_caller]
pub fn finding<'a>(report: &'a Report, rule: &str) -> (String, &'a str) {
    let finding = report.finding(rule).unwrap_or_else(|| panic!("{report}"));
    (finding.steps.as_ref().unwrap().join(", "), &finding.message)
}

#[track_caller]
pub fn assert_broken(report: &Report, words: &str) {
    assert!(report.findings.is_empty() && report.error.as_ref().is_some_and(|error| error.contains(words)), "{report}");
}

#[test]
#[ignore = "needs cargo to reach embedded-hal"]
fn the_rust_sc5012_driver_passes_and_fails_once_it_writes_both_duty_registers_at_once() {
    let folder = Folder::new();
    assert_passes(
        &folder.test("sc5012", example("rust-sc5012/adapter.yaml"), &["--cases", "40"]),
        &["i2c.auto-increment"],
    );

    for from in ["rust-sc5012", "rust-drivers", "rust-drivers/src"] {
        fs::create_dir(folder.path(from)).unwrap();
        for file in example(from).read_dir().unwrap().flatten().filter(|file| file.path().is_file()) {
            let text = fs::read_to_string(file.path()).unwrap().replace(
                "self.write(DUTY_HIGH, high)?;\n        self.write(DUTY_LOW, low)",
                "self.bus.write(ADDRESS, &[DUTY_HIGH, high, low]).map_err(|_| Error::Bus)",
            );
            fs::write(folder.path(from).join(file.file_name()), text).unwrap();
        }
    }
    let changed = folder.test("sc5012", "rust-sc5012", &["--cases", "5"]);
    assert_eq!(finding(&changed, "i2c.auto-increment").0, "on");
    let case = changed.findings[0].case.as_ref().unwrap();
    finding(&report(&mut folder.command(&["replay", case, "--host", "rust-sc5012"])), "i2c.auto-increment");
}

#[test]
#[ignore = "needs a C compiler"]
fn the_c_sc5012_driver_passes_and_leaves_its_folder_alone() {
    let count = || example("c-sc5012").read_dir().unwrap().count();
    let before = count();
    let report = Folder::new().test("sc5012", example("c-sc5012/adapter.yaml"), &[]);
    assert_passes(&report, &["i2c.auto-increment", "contract.fault", "contract.recovery", "contract.nack"]);
    assert_eq!(count(), before);
}

/// A C driver for the SGM3756 that runs `bug` at level 7.
fn c_driver(bug: &str) -> Folder {
    let source = r#"#include <ledproof.h>
        #include <stdio.h>
        #include "bug.h"
        static enum ledproof_answer level(uint32_t level) {
            printf("level %u\n", level);
            if (level == 7) { BUG; }
            ledproof_pwm("ctrl", 50000, level * 5000);
            return LEDPROOF_DONE;
        }
        const struct ledproof_driver ledproof_driver = {.level = level, .levels = 10};"#;
    let adapter = "format: 1\nkind: c\nsources: [driver.c]\ntimeout: 1 s";
    Folder::with(&[("driver.c", source), ("bug.h", &format!("#define BUG {bug}\n")), ("adapter.yaml", adapter)])
}

#[test]
#[ignore = "needs a C compiler"]
fn a_c_crash_is_a_finding_until_a_header_is_mended() {
    let folder = c_driver("*(volatile int *)0 = 1");
    let crashed = folder.test("sgm3756", "adapter.yaml", &["--cases", "10"]);
    let (steps, message) = finding(&crashed, "contract.crash");
    assert!(steps == "level 7" && message.contains("SIGSEGV") && message.ends_with("level 7"), "{steps}: {message}");
    folder.write("bug.h", "#define BUG\n");
    assert_passes(&folder.test("sgm3756", "adapter.yaml", &["--cases", "10"]), &["contract.crash", "contract.rising"]);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_c_endless_loop_is_a_finding_whether_or_not_it_uses_a_peripheral() {
    let report_of_polling = c_driver("for (;;) ledproof_now_ns()").test("sgm3756", "adapter.yaml", &["--cases", "5"]);
    let (steps, message) = finding(&report_of_polling, "contract.hang");
    assert!(steps == "level 7" && message.contains("of the chip's time"), "{steps}: {message}");

    // Only the adapter file's timeout ends this loop. On a slow machine it could strike at any other step too, so the
    // case has no other.
    let folder = c_driver("for (;;) {}");
    folder.write("case.yaml", "format: 1\nsubject: host\nsteps: [level 7]\nboard: sgm3756");
    let report_of_spinning = report(&mut folder.exact_command(&["replay", "case.yaml", "--host", "adapter.yaml"]));
    let (steps, message) = finding(&report_of_spinning, "contract.hang");
    assert!(steps == "level 7" && message.contains("without using"), "{steps}: {message}");
}

#[test]
#[ignore = "needs a C compiler"]
fn a_compile_error_is_no_verdict() {
    assert_broken(&c_driver("undeclared = 1").test("sgm3756", "adapter.yaml", &[]), "undeclared");
}

#[test]
#[ignore = "needs a C compiler"]
fn a_c_driver_with_only_one_of_level_and_levels_is_told_so() {
    for left_out in [", .levels = 10", ".level = level,"] {
        let folder = c_driver("");
        folder.edit("driver.c", left_out, "");
        assert_broken(&folder.test("sgm3756", "adapter.yaml", &[]), "both or neither of .level");
    }
}

#[test]
#[ignore = "needs a C compiler"]
fn a_c_driver_that_claims_more_than_full_scale_is_told_so() {
    let folder = c_driver("");
    folder.edit("driver.c", ".levels = 10", ".levels = 10, .full_scale_percent = 150");
    assert_broken(&folder.test("sgm3756", "adapter.yaml", &[]), "at most 100");
}

#[test]
#[ignore = "needs a C compiler"]
fn a_dark_panel_is_shown_with_the_low_pin_and_the_stray_address() {
    let folder = c_driver("ledproof_pwm(\"ctrl\", 50000, 0); return LEDPROOF_DONE");
    assert!(finding(&folder.test("sgm3756", "adapter.yaml", &[]), "contract.lit").1.ends_with("; `ctrl` is low"));

    let folder = Folder::new();
    folder.line("init sc5012 --adapter c");
    folder.edit("driver.c", "0x2F", "0x5E");
    let report = folder.test("sc5012", "adapter.yaml", &["--cases", "5"]);
    assert!(finding(&report, "contract.accepts").1.ends_with("went to 0x5E, and the chip is at 0x2F"), "{report}");
}

#[test]
fn a_missing_tool_is_no_verdict_and_says_what_to_install() {
    let folder = Folder::new();
    for (name, package) in [("c-sc5012", "gcc"), ("rp2040-sc5012", "gcc-arm-none-eabi")] {
        let report = report(folder.command(&["test", "sc5012", "--host"]).arg(example(name)).env("PATH", ""));
        assert_broken(&report, &format!("apt install {package}"));
    }
}

#[test]
fn a_program_that_is_no_driver_gets_no_verdict() {
    assert_broken(&Folder::new().test("sc446", "exec:echo hello", &[]), "is it a driver");
}

#[test]
fn a_mistake_in_an_adapter_file_is_shown_at_its_line() {
    let mcu = "format: 1\nkind: atmega328p\nimage: a.hex\n";
    let mistakes = [
        ("format: 1\nkind: c\nsources: [missing.c]", "adapter.yaml:3:", "missing.c"),
        (&format!("{mcu}pins: {{ dim: D14 }}"), "adapter.yaml:4:", "no such pin"),
        (&format!("{mcu}pins: {{ dim: D9, enable: PB1 }}"), "adapter.yaml:4:", "already wired"),
        (&format!("{mcu}pins: {{ scl: A4, sda: A5 }}"), "adapter.yaml:4:", "I²C controllers"),
        (&format!("{mcu}pins: {{}}\nuart: {{ level: L }}\nlevels: 9"), "adapter.yaml:5:", "where the level goes"),
        (&format!("{mcu}pins: {{}}\nuart: {{ on: 'on\\n' }}"), "adapter.yaml:5:", "double quotes"),
        (&format!("{mcu}pins: {{}}\nflags: [-Os]"), "adapter.yaml:5:", "no effect without `sources`"),
        (&format!("{mcu}pins: {{}}\narduino: core"), "adapter.yaml:5:", "no effect without `sketch`"),
        ("format: 1\nkind: rp2040\nimage: a.hex\npins: {}", "adapter.yaml:3:", "no memory"),
    ];
    for (adapter, place, words) in mistakes {
        let folder = Folder::with(&[("adapter.yaml", adapter), ("a.hex", ":02000000FFCF30\n:00000001FF\n")]);
        let output = folder.command(&["test", "sc446", "--host", "adapter.yaml"]).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && error.contains(place) && error.contains(words), "{error}");
    }
}

#[test]
fn firmware_is_refused_as_a_device() {
    let output = Folder::new().command(&["test", "sc5012", "--device"]).arg(example("c-sc5012")).output().unwrap();
    assert!(output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains("give it to --host"));
}
