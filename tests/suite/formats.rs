//! Files of format 1 still open. The samples in `tests/formats/` stand for users' files: add to them, never edit them.

use std::path::Path;
use std::time::Duration;

use ledproof::report::Status;
use serde_json::Value;

use crate::campaign_commands::has_run_enough;
use crate::folder::Folder;
use crate::patience::{with_enough_time, written};
use crate::reports::report_of;

/// A copy of the samples, with an empty file for each source that an adapter file names.
pub fn samples() -> Folder {
    let folder = Folder::new();
    for sample in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/formats/1").read_dir().unwrap().flatten() {
        std::fs::copy(sample.path(), folder.path("").join(sample.file_name())).unwrap();
    }
    for source in ["backlight.sv", "mc34845.vhd", "sgm3756.lib", "sc5012.c", "harness.c", "harness.rs", "sgm3756.ino"] {
        folder.write(source, "");
    }
    folder.write("Cargo.toml", "[package]\nname = \"backlight-drivers\"\n");
    folder
}

pub fn adapter_files() -> impl Iterator<Item = &'static str> {
    let kinds = ["exec.yaml", "verilog.yaml", "vhdl.yaml", "spice.yaml", "c.yaml", "rust.yaml", "mcu.yaml"];
    kinds.into_iter().chain(cfg!(feature = "hw").then_some("rig.yaml"))
}

#[test]
fn every_yaml_sample_opens_and_asks_for_an_upgrade_once_its_format_is_newer() {
    let folder = samples();
    let clean = adapter_files().chain(["case.yaml", "host-case.yaml", "described-spec.yaml"]).map(|file| (file, "ok"));
    for (file, said) in clean.chain(["board.yaml", "spec.yaml"].map(|file| (file, "gives no `supply_range`"))) {
        let outcome = folder.run(&["lint", file]);
        outcome.assert(0, said);
        outcome.assert(0, &format!("{file}: ok"));
        folder.write(file, folder.read(file).replacen("format: 1", "format: 2", 1));
        folder.run(&["lint", file]).assert(2, "upgrade ledproof");
    }
}

#[test]
fn the_spec_and_board_mean_what_they_did() {
    let (_, report) = report_of(&samples(), "design board.yaml");
    // 1000 times 1.2 V over 12 kΩ.
    assert!((report.values["led_current"].typ.unwrap() - 0.1).abs() < 1e-9);
    assert_eq!(report.status("output.capacitor"), Some(Status::Waived));
}

#[test]
fn the_case_replays() {
    let (_, report) = report_of(&samples(), "replay case.yaml");
    assert_eq!((report.status("current.accuracy"), report.stats.unwrap().steps), (Some(Status::Pass), 16));
}

/// Whether `new` has every key and value of `old`.
fn keeps(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| keeps(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| keeps(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn the_report_opens_with_nothing_lost() {
    let folder = samples();
    let outcome = folder.run(&["merge", "report.json", "--format", "json", "--report", "report.html"]);
    let mut old: Value = serde_json::from_str(&folder.read("report.json")).unwrap();
    old["version"] = env!("CARGO_PKG_VERSION").into();
    assert!(outcome.status == 1 && keeps(&outcome.json(), &old), "{}", outcome.text);
    assert!(folder.read("report.html").contains("Timing diagram"));
}

#[test]
fn the_corpus_is_resumed() {
    // The first run shows what the file is called.
    let folder = with_enough_time(Duration::from_millis(100), |time| {
        let folder = samples();
        has_run_enough(&folder.json(&format!("test sgm3756 --for {} --cases-dir cases", written(time))))
            .then_some(folder)
    });
    let file = folder.path("cases/sgm3756/corpus").read_dir().unwrap().next().unwrap().unwrap();
    std::fs::copy(folder.path("corpus.json"), file.path()).unwrap();
    let (_, report) = report_of(&folder, "test sgm3756 --for 50ms --cases-dir cases");
    assert_eq!(report.targets[0].corpus.unwrap().resumed, 2);
}
