//! The `ledproof` command: arguments in, a report and an exit status out.

mod lint;
mod output;
mod replay;
mod subject;
mod test;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use output::{BAD_INPUT, Failure};

/// A property-based conformance suite for LED backlight drivers.
///
/// Exit status: 0 conforms; 1 a rule failed; 2 bad usage or input; 3 no verdict.
#[derive(Parser)]
#[command(name = "ledproof", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Test(test::Arguments),
    Replay(replay::Arguments),
    Lint(lint::Arguments),
}

fn main() -> ExitCode {
    let result: Result<u8, Failure> = match Cli::parse().command {
        Command::Test(arguments) => test::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Lint(arguments) => lint::run(&arguments),
    };
    ExitCode::from(result.unwrap_or_else(|failure| {
        output::complain(&failure);
        BAD_INPUT
    }))
}
