//! `test --for`, `--shard` and `merge`, through the real binary.

use std::collections::HashSet;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use ledproof::spec::{Board, Spec};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::campaign::files_below;

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `board.yaml`, whose own spec asks for an oscillator that the simulator does not have.
    fn failing() -> Self {
        let (project, spec) = (Self::new(), Spec::bundled_text("sgm3756").unwrap());
        let oscillator = "min: 0.9 MHz, typ: 1.2 MHz, max: 1.45 MHz";
        assert_eq!(spec.matches(oscillator).count(), 1);
        project.write("mine.yaml", spec.replace(oscillator, "min: 0.5 MHz, typ: 0.6 MHz, max: 0.7 MHz"));
        let board = Board::load("sgm3756").unwrap().to_yaml();
        project.write("board.yaml", board.replace("chip: sgm3756", "chip: mine.yaml"));
        project
    }

    /// With `1.json` and so on.
    fn sharded(self, arguments: &str, count: u32) -> Self {
        for index in 1..=count {
            self.run(&format!("test {arguments} --shard {index}/{count} --report {index}.json --cases-dir {index}"));
        }
        self
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ledproof"));
        command.args(arguments.split(' ')).current_dir(self.path());
        command
    }

    /// The exit status, and all that it printed.
    fn run(&self, arguments: &str) -> (i32, String) {
        let output = self.command(arguments).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_slice(&self.command(arguments).args(["--format", "json"]).output().unwrap().stdout).unwrap()
    }

    #[track_caller]
    fn assert_ends(&self, arguments: &str, status: i32, told: &str) {
        let (actual, printed) = self.run(arguments);
        assert!(actual == status && printed.contains(told), "status {actual}: {printed}");
    }
}

/// These keys of each entry, in no particular order.
fn column(list: &Value, keys: &[&str]) -> HashSet<Vec<Value>> {
    list.as_array().unwrap().iter().map(|entry| keys.iter().map(|key| entry[key].clone()).collect()).collect()
}

#[test]
fn a_killed_campaign_leaves_whole_files_and_its_failure_for_the_next_run() {
    for after in [0, 7, 700] {
        let project = Project::failing();
        let cases = project.path().join("ledproof-cases");
        let mut child = project.command("test board.yaml --for 8h --seed 1").stdout(Stdio::null()).spawn().unwrap();
        let has_case = || files_below(&cases).iter().any(|file| file.contains("/switching."));
        let is_found = (0..60_000).any(|_| {
            std::thread::sleep(Duration::from_millis(1));
            has_case()
        });
        std::thread::sleep(Duration::from_millis(after));
        child.kill().unwrap();
        assert!(is_found && !child.wait().unwrap().success());

        for file in files_below(&cases).iter().map(|file| format!("ledproof-cases/{file}")) {
            match file.rsplit('.').next() {
                Some("yaml") => project.assert_ends(&format!("lint {file}"), 0, ""),
                Some("json") => assert_eq!(serde_json::from_str::<Value>(&project.read(&file)).unwrap()["format"], 1),
                _ => assert_ne!(project.read(&file), ""),
            }
        }
        let next = project.json("test board.yaml --cases 0");
        assert!(
            column(&next["findings"], &["rule", "level"]).contains(&vec![json!("switching.frequency"), json!("fail")])
        );
        let left = files_below(&cases);
        assert!(!left.iter().any(|file| file.contains("unshrunk") || file.ends_with(".part")), "{left:?}");
    }
}

#[test]
fn a_campaign_ends_by_itself_and_the_next_resumes_its_corpus() {
    let project = Project::new();
    let [first, second] = [(); 2].map(|()| project.json("test sgm3756 --for 500ms --shard 2/2"));
    assert_eq!(first["verdict"], "pass");
    assert_ne!(first["targets"][0]["corpus"]["cases"], 0);
    assert_eq!(second["targets"][0]["corpus"]["resumed"], first["targets"][0]["corpus"]["cases"]);
}

#[test]
fn a_case_on_a_spec_of_ones_own_replays_wherever_its_folder_goes() {
    let (project, elsewhere) = (Project::failing(), Project::new());
    let report = project.json("test board.yaml --cases 200 --seed 1");
    let case = report["findings"][0]["case"].as_str().unwrap();
    assert!(!project.read(case).contains(project.path().to_str().unwrap()));
    fs::rename(project.path().join("ledproof-cases"), elsewhere.path().join("ledproof-cases")).unwrap();
    drop(project);
    elsewhere.assert_ends(&format!("replay {case}"), 1, report["findings"][0]["rule"].as_str().unwrap());
}

#[test]
fn merged_shards_tell_what_the_unsharded_run_does() {
    let project = Project::failing().sharded("board.yaml --cases 200", 3);
    let (merged, whole) =
        (project.json("merge 3.json 1.json 2.json"), project.json("test board.yaml --cases 200 --seed 0"));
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
    let project = Project::new().sharded("sgm3756 --cases 30", 3);
    project.assert_ends("merge 1.json 2.json 3.json", 0, "pass");
    project.assert_ends("merge 1.json 3.json --report part.json", 3, "missing shard 2/3 (sgm3756");
    project.assert_ends("merge part.json", 3, "missing shard 2/3");
    project.run("test sc446 --cases 6 --shard 2/3 --report other.json");
    project.assert_ends("merge 1.json other.json 3.json", 3, "missing shards 1/3, 3/3 (sc446");
    project.write("vast.json", project.read("1.json").replace("\"1/3\"", "\"1/4000000000\""));
    project.assert_ends("merge vast.json", 3, "17/4000000000 and 3999999983 more");
}

#[test]
fn a_shard_whose_adapter_broke_is_no_pass() {
    let project = Project::new().sharded("sgm3756 --cases 30 --device exec:exit", 2);
    project.assert_ends("merge 1.json 2.json", 3, "verdict: none");
}

#[test]
fn shards_of_different_runs_are_refused() {
    let project = Project::new();
    let board = Board::load("sgm3756").unwrap().to_yaml();
    project.write("board.yaml", &board);
    let project = project.sharded("board.yaml --cases 10", 2);
    project.assert_ends("merge 1.json 2.json 1.json", 2, "cannot merge 1.json and 1.json: they are the same report");
    project.write("old.json", project.read("2.json").replace(env!("CARGO_PKG_VERSION"), "0.0.1"));
    project.assert_ends("merge 1.json old.json", 2, "different versions");
    let refused = |arguments: &str, told| {
        project.run(&format!("test board.yaml {arguments} --report odd.json"));
        project.assert_ends("merge 1.json odd.json", 2, told);
    };
    refused("--cases 10 --shard 1/2", "both are shard 1/2");
    refused("--cases 10 --shard 2/3", "shards 1/2 and 2/3 divide the run differently");
    refused("--cases 10 --shard 2/2 --seed 5", "different seeds, 0 and 5");
    refused("--cases 12 --shard 2/2", "different --cases or --for");
    project.write("board.yaml", board.replace("logic: 3.3 V", "logic: 3 V"));
    refused("--cases 10 --shard 2/2", "the same name and different values");
}

#[test]
fn the_shards_of_a_campaign_need_no_common_seed() {
    Project::new().sharded("sgm3756 --for 300ms", 2).assert_ends("merge 1.json 2.json", 0, "pass");
}

#[test]
fn a_bad_report_is_named_with_its_line() {
    let project = Project::new().sharded("sgm3756 --cases 5", 1);
    let good = project.read("1.json");
    let line_of = |text| 1 + good.lines().position(|line| line.contains(text)).unwrap();
    for (bad, told) in [
        (String::new(), "bad.json:1:1: EOF".to_owned()),
        (good.lines().take(4).collect::<Vec<_>>().join("\n"), "bad.json:4:".to_owned()),
        (good.replace("\"pass\"", "\"\\u001b[2J\""), format!("bad.json:{}:", line_of("\"verdict\""))),
        (good.replace("\"1/1\"", "\"2/1\""), "write a shard as I/N".to_owned()),
        (r#"{"format": 2, "verdict": 7}"#.to_owned(), "bad.json: format 2 is newer".to_owned()),
        (r#"{"format": 1, "mutants": 7}"#.to_owned(), "bad.json:1:27: missing field".to_owned()),
    ] {
        project.write("bad.json", bad);
        project.assert_ends("merge 1.json bad.json", 2, &told);
        assert!(!project.run("merge bad.json").1.contains('\u{1b}'));
    }
    project.assert_ends("merge none.json", 2, "cannot read none.json");
}

#[test]
fn a_report_that_powershell_redirected_merges_like_any_other() {
    let project = Project::new().sharded("sgm3756 --cases 5", 1);
    let text = format!("\u{feff}{}", project.read("1.json").replace('\n', "\r\n"));
    project.write("wide.json", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(project.json("merge wide.json"), project.json("merge 1.json"));
}
