//! Runs ledproof beside the tools that its users would use instead, and prints the table of `docs/performance.md`.
//!
//! `cargo bench --bench peers [-- NAME...]`. Each row runs in a process of its own, so that none inherits another's heap
//! or peak memory. A row checks that both sides did the work. A missed target is printed, and is no error.

mod design;
mod hdl;
mod jobs;
mod large;
mod length;
mod mcu;
mod measure;
mod recording;
mod shrink;
mod simulator;
mod table;
mod tools;
mod trace;
mod wait;

use std::process::{Command, ExitCode};
use std::{env, fs, thread};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Row = (&'static str, fn() -> Result);

const ROWS: &[Row] = &[
    ("simulator", simulator::run),
    ("jobs", jobs::run),
    ("hdl", hdl::run),
    ("trace", trace::run),
    ("large", large::run),
    ("wait", wait::run),
    ("length", length::run),
    ("mcu", mcu::run),
    ("shrink", shrink::run),
    ("design", design::run),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [flag, name] if flag == "--row" => row(name).and_then(|(_, run)| run()),
        // `cargo test --all-targets` runs this program too, without the flag.
        _ if !arguments.iter().any(|argument| argument == "--bench") => Ok(()),
        _ => run_rows(arguments.iter().filter(|argument| *argument != "--bench")),
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn row(name: &str) -> Result<Row> {
    let names = || ROWS.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
    Ok(*ROWS.iter().find(|row| row.0 == name).ok_or_else(|| format!("`{name}` is no row; there are {}", names()))?)
}

fn run_rows<'a>(names: impl Iterator<Item = &'a String>) -> Result {
    let chosen = names.map(|name| row(name)).collect::<Result<Vec<_>>>()?;
    println!("{}\n\n{}", hardware()?, table::HEAD);
    let mut failed = Vec::new();
    for (name, _) in if chosen.is_empty() { ROWS } else { &chosen } {
        let mut command = Command::new(env::current_exe()?);
        command.args(["--row", name]).current_dir(tools::fresh_folder(name)?).env("LEDPROOF_CACHE", tools::CACHE);
        if !command.status()?.success() {
            failed.push(*name);
        }
    }
    tools::ensure(failed.is_empty(), format_args!("not measured: {}", failed.join(", ")))
}

fn hardware() -> Result<String> {
    let field = |file, key| {
        let text = fs::read_to_string(file).ok()?;
        Some(text.lines().find(|line| line.starts_with(key))?.split_once(':')?.1.trim().to_owned())
    };
    let processor = field("/proc/cpuinfo", "model name")
        .or_else(|| tools::output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"])).ok())
        .unwrap_or_else(|| env::consts::ARCH.to_owned());
    let compiler = tools::output(Command::new("rustc").arg("--version"))?;
    let (cores, system) = (thread::available_parallelism()?, env::consts::OS);
    Ok(format!("Measured on {cores} cores of {}, under {system}, with {}.", processor.trim(), compiler.trim()))
}
