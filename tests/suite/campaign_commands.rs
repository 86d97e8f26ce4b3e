//! `test --for`, `--shard` and `merge`, through the real binary.

use std::collections::HashSet;
use std::fs;
use std::process::Stdio;
use std::time::{Duration, Instant};

use ledproof::spec::{Board, Spec};
use serde_json::{Value, json};

use crate::campaign::files_below;
use crate::folder::Folder;
use crate::patience::{PATIENCE, with_enough_time, written};

/// With `board.yaml`, whose own spec asks for an oscillator that the simulator does not have.
fn failing() -> Folder {
    let board = Board::load("sgm3756").unwrap().to_yaml().replace("chip: sgm3756", "chip: mine.yaml");
    let folder = Folder::with(&[("mine.yaml", Spec::bundled_text("sgm3756").unwrap()), ("board.yaml", &board)]);
    folder.edit("mine.yaml", "min: 0.9 MHz, typ: 1.2 MHz, max: 1.45 MHz", "min: 0.5 MHz, typ: 0.6 MHz, max: 0.7 MHz");
    folder
}

impl Folder {
    /// With `1.json` and so on.
    fn sharded(self, arguments: &str, count: u32) -> Self {
        for index in 1..=count {
            self.line(&format!("test {arguments} --shard {index}/{count} --report {index}.json --cases-dir {index}"));
        }
        self
    }
}

/// Whether a campaign has had the time for so many cases that it must have a verdict and a corpus.
pub fn has_run_enough(report: &Value) -> bool {
    report["stats"]["cases"].as_u64().unwrap() >= 10
}

/// These keys of each entry, in no particular order.
fn column(list: &Value, keys: &[&str]) -> HashSet<Vec<Value>> {
    list.as_array().unwrap().iter().map(|entry| keys.iter().map(|key| entry[key].clone()).collect()).collect()
}

#[test]
fn a_killed_campaign_leaves_whole_files_and_its_failure_for_the_next_run() {
    for after in [0, 7, 700] {
        let folder = failing();
        let cases = folder.path("ledproof-cases");
        let mut child = folder.command(&["test", "board.yaml", "--for", "8h"]).stdout(Stdio::null()).spawn().unwrap();
        let has_case = || files_below(&cases).iter().any(|file| file.contains("/switching."));
        let started = Instant::now();
        while !has_case() && child.try_wait().unwrap().is_none() && started.elapsed() < PATIENCE {
            std::thread::sleep(Duration::from_millis(1));
        }
        let is_found = has_case();
        // Any moment must do. These differ only so that the kill finds it at different work.
        std::thread::sleep(Duration::from_millis(after));
        child.kill().unwrap();
        assert!(is_found && !child.wait().unwrap().success());

        for file in files_below(&cases).iter().map(|file| format!("ledproof-cases/{file}")) {
            match file.rsplit('.').next() {
                Some("yaml") => folder.line(&format!("lint {file}")).assert(0, ""),
                Some("json") => assert_eq!(serde_json::from_str::<Value>(&folder.read(&file)).unwrap()["format"], 1),
                _ => assert_ne!(folder.read(&file), ""),
            }
        }
        let next = folder.json("test board.yaml --cases 0");
        assert!(
            column(&next["findings"], &["rule", "level"]).contains(&vec![json!("switching.frequency"), json!("fail")])
        );
        let left = files_below(&cases);
        assert!(!left.iter().any(|file| file.contains("unshrunk") || file.ends_with(".part")), "{left:?}");
    }
}

#[test]
fn a_campaign_ends_by_itself_and_the_next_resumes_its_corpus() {
    let [first, second] = with_enough_time(Duration::from_millis(500), |time| {
        let (folder, command) = (Folder::new(), format!("test sgm3756 --for {} --shard 2/2", written(time)));
        Some([(); 2].map(|()| folder.json(&command))).filter(|[first, _]| has_run_enough(first))
    });
    assert_eq!(first["verdict"], "pass");
    assert_ne!(first["targets"][0]["corpus"]["cases"], 0);
    assert_eq!(second["targets"][0]["corpus"]["resumed"], first["targets"][0]["corpus"]["cases"]);
}

#[test]
fn a_case_on_a_spec_of_ones_own_replays_wherever_its_folder_goes() {
    let (folder, elsewhere) = (failing(), Folder::new());
    let report = folder.json("test board.yaml --cases 200");
    let case = report["findings"][0]["case"].as_str().unwrap();
    assert!(!folder.read(case).contains(folder.path("").to_str().unwrap().trim_end_matches('/')));
    fs::rename(folder.path("ledproof-cases"), elsewhere.path("ledproof-cases")).unwrap();
    drop(folder);
    elsewhere.line(&format!("replay {case}")).assert(1, report["findings"][0]["rule"].as_str().unwrap());
}

#[test]
fn merged_shards_tell_what_the_unsharded_run_does() {
    let folder = failing().sharded("board.yaml --cases 200", 3);
    let (merged, whole) =
        (folder.json("merge 3.json 1.json 2.json"), folder.json("test board.yaml --cases 200 --seed 0"));
    assert_eq!((&merged["verdict"], &merged["stats"]["cases"]), (&json!("fail"), &json!(200)));
    assert_eq!(merged["stats"]["steps"], whole["stats"]["steps"]);
    for (list, keys) in [
        ("findings", &["rule", "level", "count"][..]),
        ("rules", &["id", "status", "exercised"]),
        ("targets", &["board", "seed", "share", "transitions"]),
    ] {
        assert_eq!(column(&merged[list], keys), column(&whole[list], keys), "{list}");
    }
}

#[test]
fn a_missing_shard_is_no_pass() {
    let folder = Folder::new().sharded("sgm3756 --cases 30", 3);
    folder.line("merge 1.json 2.json 3.json").assert(0, "pass");
    folder.line("merge 1.json 3.json --report part.json").assert(3, "missing shard 2/3 (sgm3756");
    folder.line("merge part.json").assert(3, "missing shard 2/3");
    folder.line("test sc446 --cases 6 --shard 2/3 --report other.json");
    folder.line("merge 1.json other.json 3.json").assert(3, "missing shards 1/3, 3/3 (sc446");
    folder.write("vast.json", folder.read("1.json").replace("\"1/3\"", "\"1/4000000000\""));
    folder.line("merge vast.json").assert(3, "17/4000000000 and 3999999983 more");
}

#[test]
fn a_shard_whose_adapter_broke_is_no_pass() {
    let folder = Folder::new().sharded("sgm3756 --cases 30 --device exec:exit", 2);
    folder.line("merge 1.json 2.json").assert(3, "verdict: none");
}

#[test]
fn shards_of_different_runs_are_refused() {
    let folder = Folder::new();
    let board = Board::load("sgm3756").unwrap().to_yaml();
    folder.write("board.yaml", &board);
    let folder = folder.sharded("board.yaml --cases 10", 2);
    folder.line("merge 1.json 2.json 1.json").assert(2, "cannot merge 1.json and 1.json: they are the same report");
    folder.write("old.json", folder.read("2.json").replace(env!("CARGO_PKG_VERSION"), "0.0.1"));
    folder.line("merge 1.json old.json").assert(2, "different versions");
    let refused = |arguments: &str, told| {
        folder.line(&format!("test board.yaml {arguments} --report odd.json"));
        folder.line("merge 1.json odd.json").assert(2, told);
    };
    refused("--cases 10 --shard 1/2", "both are shard 1/2");
    refused("--cases 10 --shard 2/3", "shards 1/2 and 2/3 divide the run differently");
    refused("--cases 10 --shard 2/2 --seed 5", "different seeds, 0 and 5");
    refused("--cases 12 --shard 2/2", "different --cases or --for");
    folder.write("board.yaml", board.replace("logic: 3.3 V", "logic: 3 V"));
    refused("--cases 10 --shard 2/2", "the same name and different values");
}

#[test]
fn the_shards_of_a_campaign_need_no_common_seed() {
    let folder = with_enough_time(Duration::from_millis(300), |time| {
        let folder = Folder::new().sharded(&format!("sgm3756 --for {}", written(time)), 2);
        let reports = ["1.json", "2.json"].map(|file| serde_json::from_str(&folder.read(file)).unwrap());
        reports.iter().all(has_run_enough).then_some(folder)
    });
    folder.line("merge 1.json 2.json").assert(0, "pass");
}

#[test]
fn a_bad_report_is_named_with_its_line() {
    let folder = Folder::new().sharded("sgm3756 --cases 5", 1);
    let good = folder.read("1.json");
    let line_of = |text| 1 + good.lines().position(|line| line.contains(text)).unwrap();
    for (bad, told) in [
        (String::new(), "bad.json:1:1: this is not a JSON report".to_owned()),
        (good.lines().take(4).collect::<Vec<_>>().join("\n"), "bad.json:4:".to_owned()),
        (good.replace("\"pass\"", "\"\\u001b[2J\""), format!("bad.json:{}:", line_of("\"verdict\""))),
        (good.replace("\"1/1\"", "\"2/1\""), "write a shard as I/N".to_owned()),
        (r#"{"format": 2, "verdict": 7}"#.to_owned(), "bad.json: format 2 is newer".to_owned()),
        (r#"{"format": 1, "mutants": 7}"#.to_owned(), "bad.json:1:27: missing field".to_owned()),
    ] {
        folder.write("bad.json", bad);
        folder.line("merge 1.json bad.json").assert(2, &told);
        assert!(!folder.line("merge bad.json").text.contains('\u{1b}'));
    }
    folder.line("merge none.json").assert(2, "cannot read none.json");
}

#[test]
fn a_report_that_powershell_redirected_merges_like_any_other() {
    let folder = Folder::new().sharded("sgm3756 --cases 5", 1);
    let text = format!("\u{feff}{}", folder.read("1.json").replace('\n', "\r\n"));
    folder.write("wide.json", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(folder.json("merge wide.json"), folder.json("merge 1.json"));
}
