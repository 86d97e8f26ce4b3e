//! Programs as devices: `exec:` and `serve`, and every way for a program to break.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use ledproof::oracle::{Case, Nanos, Step};
use ledproof::{AdapterSource, Board};

use crate::folder::{Folder, LEDPROOF, Outcome};

const HANDSHAKE: &str = "echo ledproof 1 device; echo can pin ctrl; echo reads current 0 0; echo ready";

/// Holds a FIFO open in every process that a script starts, so that it reads to its end only when all are gone.
struct Watch(BufReader<std::fs::File>);

impl Watch {
    const PROLOGUE: &str = "exec 3>alive; sleep 600 >/dev/null 2>&1 & echo started >&3";

    fn prepare(folder: &Folder) {
        assert!(Command::new("mkfifo").arg(folder.path("alive")).status().unwrap().success());
    }

    fn start(folder: &Folder) -> Self {
        let mut fifo = BufReader::new(std::fs::File::open(folder.path("alive")).unwrap());
        fifo.read_line(&mut String::new()).unwrap();
        Self(fifo)
    }

    fn assert_nothing_is_left(mut self) {
        let (gone, wait) = std::sync::mpsc::channel();
        std::thread::spawn(move || gone.send(self.0.read_to_end(&mut Vec::new()).unwrap()));
        assert_eq!(wait.recv_timeout(std::time::Duration::from_secs(30)), Ok(0), "a process was left behind");
    }
}

fn breaks(script: &str, timeout: &str, complaint: &str) {
    let folder = Folder::new();
    Watch::prepare(&folder);
    folder.write("device.sh", format!("{}\necho the last words >&2\n{script}\n", Watch::PROLOGUE));
    let arguments = ["test", "sgm3756", "--device", "exec:sh device.sh", "--jobs", "1", "--timeout", timeout];
    std::thread::scope(|scope| {
        let run = scope.spawn(|| folder.run(&arguments));
        let watch = Watch::start(&folder);
        let outcome = run.join().unwrap();
        outcome.assert(3, complaint);
        outcome.assert(3, "| the last words");
        watch.assert_nothing_is_left();
    });
}

#[test]
fn a_crash_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; read line; exit 7"), "60s", "ended before it had answered (exit status: 7)");
}

#[test]
fn garbage_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; printf 'se\\033[2Jen\\377\\n'; sleep 600"), "60s", r#"found "se\u{1b}[2Jen"#);
}

#[test]
fn a_flood_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; yes seen current 0"), "60s", "expected `done`");
    breaks(&format!("{HANDSHAKE}; yes '# busy'"), "60s", "bytes of remarks");
    breaks("echo ledproof 1 device; yes can ramp", "60s", "without `ready`");
    breaks("cat /dev/zero", "60s", "a line of more than 4096 bytes");
}

#[test]
fn silence_is_no_verdict() {
    breaks(&format!("{HANDSHAKE}; trap '' TERM; while :; do echo '# soon'; sleep 0.1; done"), "1s", "no answer for 1s");
}

#[test]
fn a_missing_program_is_no_verdict() {
    Folder::new().run(&["test", "sgm3756", "--device", "exec:./no-such-model"]).assert(3, "exit status: 127");
}

#[test]
fn nothing_outlives_a_ledproof_that_is_stopped() {
    for signal in ["TERM", "KILL"] {
        let folder = Folder::new();
        Watch::prepare(&folder);
        let device = format!("exec:{}; sleep 600", Watch::PROLOGUE);
        let mut command = folder.command(&["test", "sgm3756", "--device", &device, "--jobs", "1", "--timeout", "10m"]);
        let mut ledproof = command.stdout(Stdio::null()).spawn().unwrap();
        let watch = Watch::start(&folder);
        let kill = format!("kill -s {signal} {}", ledproof.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert!(!ledproof.wait().unwrap().success());
        watch.assert_nothing_is_left();
    }
}

#[test]
fn a_case_far_larger_than_a_pipe_does_not_deadlock() {
    let adapter = AdapterSource::parse(&format!("exec:'{LEDPROOF}' serve sc5012")).unwrap();
    let mut device = adapter.open_device(&Board::load("sc5012").unwrap()).unwrap();
    let case = Case { steps: vec![Step::Observe(Nanos(1000)); 20_000], ..Case::default() };
    assert_eq!(device.run(&case).unwrap().len(), 20_000);
}

#[test]
fn every_served_simulator_passes_the_rules_that_it_passes_in_process() {
    for chip in ledproof::spec::Spec::bundled_names() {
        let statuses = |device: &str| {
            let arguments = ["test", chip, "--device", device, "--seed", "1", "--cases", "60", "--format", "json"];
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
    let input = std::fs::File::open(folder.path("input")).unwrap();
    Outcome::of(folder.command(&["serve", "sgm3756"]).stdin(input)).assert(2, "error line 4: `high en` is a step");
}
