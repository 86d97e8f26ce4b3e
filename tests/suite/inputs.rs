//! Every command, given files as people save them, files beyond the limits, and nowhere to write.

use std::fs;
use std::process::Stdio;

use serde_json::json;

use crate::folder::{LEDPROOF, Outcome};
use crate::formats::samples;
use crate::reports::{faulty_folder, report_of};

/// Each way to name a YAML file, which stands for `@`.
const YAML_READERS: [&str; 10] = [
    "test @",
    "test sgm3756 --device @",
    "test sgm3756 --host @",
    "replay @",
    "design @",
    "calc @ led_current",
    "show @",
    "trace @ slow.csv",
    "serve @",
    "lint @",
];

fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

fn as_saved(text: &str) -> [(&'static str, Vec<u8>); 5] {
    let (marked, crlf) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let top_keys_in_capitals = text.lines().map(|line| match line.split_once(':') {
        Some((key, rest)) if key.chars().all(|c| c.is_ascii_lowercase()) => format!("{}:{rest}\n", key.to_uppercase()),
        _ => format!("{line}\n"),
    });
    [
        ("a byte-order mark", marked.clone().into_bytes()),
        ("UTF-16", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("Windows-1252", crlf.replace('Ω', "ohm").chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect()),
        ("CRLF", crlf.into_bytes()),
        ("capitals", top_keys_in_capitals.collect::<String>().into_bytes()),
    ]
}

#[test]
fn specs_boards_and_cases_give_the_same_result_however_they_are_saved() {
    for (file, command) in
        [("spec.yaml", "design board.yaml"), ("board.yaml", "design board.yaml"), ("case.yaml", "replay case.yaml")]
    {
        let folder = samples();
        let result = || {
            let (_, report) = report_of(&folder, command);
            (report.verdict, report.rules, report.values, report.targets)
        };
        let clean = result();
        for (form, bytes) in as_saved(&folder.read(file)) {
            fs::write(folder.path(file), bytes).unwrap();
            assert_eq!(result(), clean, "{file} with {form}");
        }
    }
}

#[test]
fn adapter_files_open_however_they_are_saved() {
    let folder = samples();
    for file in crate::formats::adapter_files() {
        for (_, bytes) in as_saved(&folder.read(file)) {
            fs::write(folder.path(file), bytes).unwrap();
            folder.run(&["lint", file]).assert(0, "ok");
        }
    }
}

#[test]
fn every_command_refuses_a_file_beyond_the_limits_and_names_the_cause() {
    let folder = faulty_folder("");
    let aliases: String =
        (1..12).map(|at| format!("a{at}: &a{at} [{}]\n", format!("*a{},", at - 1).repeat(9))).collect();
    for (text, cause) in [
        (format!("a: {}", "x".repeat(600_000)), "larger than the limit of 512 KiB"),
        ("[".repeat(100), "nests deeper than the limit of 32"),
        (format!("a0: &a0 x\n{aliases}"), "aliases expand"),
        ("format: 2\nanything: new".to_owned(), "upgrade ledproof"),
        ("a: \x1b[2J".to_owned(), "control character U+001B"),
        (String::new(), "holds nothing"),
    ] {
        folder.write("bad.yaml", text);
        for command in YAML_READERS {
            let outcome = folder.run(&words(&command.replace('@', "bad.yaml")));
            outcome.assert(2, cause);
            assert!(outcome.text.contains("bad.yaml:") && outcome.text.len() < 1000, "{command}: {}", outcome.text);
        }
    }
}

#[test]
fn merge_refuses_a_report_beyond_its_limits() {
    let folder = samples();
    fs::File::create(folder.path("huge.json")).unwrap().set_len(1 << 30).unwrap();
    folder.run(&["merge", "huge.json"]).assert(2, "huge.json: the file is larger than the limit of 64 MiB");
    let mut report = json!(report_of(&folder, "design sgm3756").1);
    report["rules"] = vec![report["rules"][0].clone(); 5_001].into();
    folder.write("long.json", report.to_string());
    folder.run(&["merge", "long.json"]).assert(2, "more than the limit of 5000");
}

#[test]
fn the_name_of_a_file_cannot_steer_the_terminal() {
    let folder = faulty_folder("");
    for command in YAML_READERS.into_iter().chain(["merge @", "decode @", "trace sgm3756 @"]) {
        let outcome = folder.run(&words(&command.replace('@', "no\x1b[2J.yaml")));
        outcome.assert(2, r"no\u{1b}[2J.yaml");
        assert!(!outcome.text.contains('\x1b'), "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_device_that_never_ends_is_refused() {
    let folder = faulty_folder("");
    for command in YAML_READERS.into_iter().chain(["merge @", "decode @", "trace sgm3756 @"]) {
        folder.run(&words(&command.replace('@', "/dev/zero"))).assert(2, "/dev/zero");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_a_closed_pipe_is_a_clear_error_from_every_command() {
    let folder = samples();
    folder.write("slow.csv", faulty_folder("").read("slow.csv"));
    for command in [
        "--help",
        "test sgm3756 --cases 1",
        "test sgm3756 --cases 1 --format json",
        "replay case.yaml",
        "merge report.json",
        "design sgm3756",
        "calc sgm3756 led_current",
        "show",
        "trace sgm3756 slow.csv",
        "decode slow.csv",
        "lint board.yaml",
        "completions zsh",
    ] {
        let (full, (_, closed)) = (fs::File::create("/dev/full").unwrap(), std::io::pipe().unwrap());
        Outcome::of(folder.command(&words(command)).stdout(full)).assert(2, "No space left on device");
        Outcome::of(folder.command(&words(command)).stdout(Stdio::from(closed))).assert(2, "error: cannot write");
    }
}

#[cfg(unix)]
#[test]
fn a_report_that_does_not_fit_leaves_the_earlier_one_whole_and_the_others_written() {
    let folder = faulty_folder("");
    folder.write("report.html", "earlier");
    let files = || fs::read_dir(folder.path("")).unwrap().count();
    let before = files();
    // The limit is in blocks of 512 bytes or 1 KiB: the XML fits, and the HTML does not.
    let script = "trap '' XFSZ; ulimit -f 12; exec \"$0\" design sgm3756 --report report.html --report report.xml";
    let outcome =
        Outcome::of(std::process::Command::new("sh").args(["-c", script, LEDPROOF]).current_dir(folder.path("")));
    outcome.assert(2, "cannot write report.html: File too large");
    assert_eq!((folder.read("report.html").as_str(), files()), ("earlier", before + 1));
    assert!(folder.read("report.xml").trim_end().ends_with("</testsuites>"));
}

#[test]
fn a_file_in_the_place_of_another_kind_is_told_where_it_belongs() {
    let folder = samples();
    folder.write("m.py", "import sys\nfor line in sys.stdin:\n    print(line)\n");
    folder.write("model", "\x7fELF\0\0");
    for (command, told) in [
        ("test spec.yaml", "this is a spec, not a board; write a board file that names it"),
        ("design exec.yaml", "this is an adapter file, not a board; it goes after --device"),
        ("test case.yaml", "this is a case, not a board; run it with `ledproof replay`"),
        ("replay board.yaml", "this is a board, not a case"),
        ("test --device board.yaml", "this is a board, not an adapter file"),
        ("test sgm3756 --device m.py", "write 'exec:python3 m.py'"),
        ("test sgm3756 --device model", "write 'exec:./model'"),
        ("test sgm3756 --device backlight.sv", "name it in one of kind `verilog`"),
        ("test sgm3756 --host sc5012.c", "name it in one of kind `c`"),
        ("test sgm3756 --device gone.py", "cannot read gone.py"),
    ] {
        folder.run(&words(command)).assert(2, told);
    }
    folder.run(&["test", "sgm3756", "--device", "python3 m.py"]).assert(2, "write 'exec:python3 m.py'");
}
