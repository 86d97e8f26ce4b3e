//! Programs as devices: `exec:` and `serve`, and every way for a program to break.
#![cfg(unix)]

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::time::Duration;

use ledproof::oracle::{Case, Nanos, Step};
use ledproof::{AdapterSource, Board};

use crate::folder::{Folder, LEDPROOF, Outcome};
use crate::patience::{PATIENCE, with_enough_time, written};

const HANDSHAKE: &str = "echo ledproof 1 device; echo can pin ctrl; echo reads current 0 0; echo ready";

/// Holds a FIFO open in every process that a script starts, so that it reads to its end only when all are gone.
struct Watch {
    reader: BufReader<File>,
    /// With this open, neither the script nor the test waits for the other to open the FIFO.
    writer: File,
}

impl Watch {
    const PROLOGUE: &str = "exec 3>alive; sleep 1200 >/dev/null 2>&1 & echo started >&3";

    fn new(folder: &Folder) -> Self {
        let fifo = folder.path("alive");
        assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
        let writer = File::options().read(true).write(true).open(&fifo).unwrap();
        Self { reader: BufReader::new(File::open(fifo).unwrap()), writer }
    }

    fn wait_for_the_script(&mut self) {
        self.reader.read_line(&mut String::new()).unwrap();
    }

    fn assert_nothing_is_left(self) {
        let Self { mut reader, writer } = self;
        drop(writer);
        let (gone, wait) = std::sync::mpsc::channel();
        std::thread::spawn(move || gone.send(reader.read_to_end(&mut Vec::new()).unwrap()));
        assert!(wait.recv_timeout(PATIENCE).is_ok(), "a process was left behind");
    }
}

/// Runs `script` as a device, and requires that none of its processes is left.
fn run_script(folder: &Folder, script: &str, timeout: Duration) -> Outcome {
    let watch = Watch::new(folder);
    folder.write("device.sh", format!("{}\necho the last words >&2\n{script}\n", Watch::PROLOGUE));
    let timeout = written(timeout);
    let outcome =
        folder.run(&["test", "sgm3756", "--device", "exec:sh device.sh", "--jobs", "1", "--timeout", &timeout]);
    watch.assert_nothing_is_left();
    outcome
}

#[track_caller]
fn assert_broke(outcome: &Outcome, complaint: &str) {
    outcome.assert(3, complaint);
    outcome.assert(3, "| the last words");
}

#[track_caller]
fn breaks(script: &str, complaint: &str) {
    assert_broke(&run_script(&Folder::new(), script, PATIENCE), complaint);
}

#[test]
fn a_crash_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; read line; exit 7"), "ended before it had answered (exit status: 7)");
}

#[test]
fn garbage_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; printf 'se\\033[2Jen\\377\\n'; sleep 1200"), r#"found "se\u{1b}[2Jen"#);
}

#[test]
fn a_flood_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; yes seen current 0"), "expected `done`");
    breaks(&format!("{HANDSHAKE}; yes '# busy'"), "bytes of remarks");
    breaks("echo ledproof 1 device; yes can ramp", "without `ready`");
    breaks("cat /dev/zero", "a line of more than 4096 bytes");
}

#[test]
fn silence_is_no_verdict() {
    let script = format!("{HANDSHAKE}; trap '' TERM; : >silent; while :; do echo '# soon'; sleep 0.1; done");
    let (outcome, timeout) = with_enough_time(Duration::from_secs(1), |timeout| {
        let folder = Folder::new();
        let outcome = run_script(&folder, &script, timeout);
        folder.path("silent").exists().then_some((outcome, timeout))
    });
    assert_broke(&outcome, &format!("no answer for {timeout:?}"));
}

#[test]
fn a_missing_program_is_no_verdict() {
    Folder::new().run(&["test", "sgm3756", "--device", "exec:./no-such-model"]).assert(3, "exit status: 127");
}

#[test]
fn nothing_outlives_a_ledproof_that_is_stopped() {
    for signal in ["TERM", "KILL"] {
        let folder = Folder::new();
        let mut watch = Watch::new(&folder);
        let device = format!("exec:{}; sleep 1200", Watch::PROLOGUE);
        let mut command = folder.command(&["test", "sgm3756", "--device", &device, "--jobs", "1"]);
        let mut ledproof = command.stdout(Stdio::null()).spawn().unwrap();
        watch.wait_for_the_script();
        let kill = format!("kill -s {signal} {}", ledproof.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!ledproof.wait().unwrap().success());
        watch.assert_nothing_is_left();
    }
}

#[test]
fn a_case_far_larger_than_a_pipe_does_not_deadlock() {
    let adapter = AdapterSource::parse(&format!("exec:'{LEDPROOF}' serve sc5012")).unwrap().with_timeout(PATIENCE);
    let mut device = adapter.open_device(&Board::load("sc5012").unwrap()).unwrap();
    let case = Case { steps: vec![Step::Observe(Nanos(1000)); 20_000], ..Case::default() };
    assert_eq!(device.run(&case).unwrap().len(), 20_000);
}

#[test]
fn every_served_simulator_passes_the_rules_that_it_passes_in_process() {
    for chip in ledproof::spec::Spec::bundled_names() {
        let statuses = |device: &str| {
            let arguments = ["test", chip, "--device", device, "--cases", "60", "--format", "json"];
            let outcome = Folder::new().run(&arguments);
            outcome.assert(0, "");
            let rules = outcome.json()["rules"].as_array().unwrap().clone();
            rules.iter().map(|rule| format!("{} {}", rule["id"], rule["status"])).collect::<Vec<_>>()
        };
        assert_eq!(statuses(&format!("exec:'{LEDPROOF}' serve {chip}")), statuses("sim"), "{chip}");
    }
}

#[test]
fn serve_names_the_line_that_it_cannot_take() {
    let folder = Folder::new();
    folder.write("input", "ledproof 1 device\nbegin\ncase typ\nhigh en\n");
    let input = File::open(folder.path("input")).unwrap();
    Outcome::of(folder.command(&["serve", "sgm3756"]).stdin(input)).assert(2, "error line 4: `high en` is a step");
}
