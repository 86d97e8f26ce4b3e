//! The `ledproof` command: arguments in, a report and an exit status out.

mod calc;
mod completions;
mod decode;
mod design;
mod examples;
mod init;
mod lint;
mod merge;
mod output;
mod progress;
mod replay;
mod score;
mod serve;
mod show;
mod starter;
mod subject;
mod test;
mod trace;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use output::{BAD_INPUT, Failure, OutputClosed};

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
    Merge(merge::Arguments),
    Design(design::Arguments),
    Calc(calc::Arguments),
    Show(show::Arguments),
    Trace(trace::Arguments),
    Decode(decode::Arguments),
    Lint(lint::Arguments),
    Score(score::Arguments),
    Completions(completions::Arguments),
    Init(init::Arguments),
    Serve(serve::Arguments),
}

fn main() -> ExitCode {
    let parsed = examples::add_to(Cli::command()).try_get_matches().and_then(|given| Cli::from_arg_matches(&given));
    let result = match parsed {
        Ok(cli) => run(cli.command),
        Err(usage) if usage.use_stderr() => usage.exit(),
        // Left to itself, clap would exit with 0 after failing to print the help.
        Err(help) => help.print().map(|()| 0).map_err(|cause| OutputClosed(cause).into()),
    };
    ExitCode::from(result.unwrap_or_else(|failure| {
        output::complain(&failure);
        BAD_INPUT
    }))
}

fn run(command: Command) -> Result<u8, Failure> {
    match command {
        Command::Test(arguments) => test::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Design(arguments) => design::run(&arguments),
        Command::Calc(arguments) => calc::run(&arguments),
        Command::Show(arguments) => show::run(&arguments),
        Command::Trace(arguments) => trace::run(&arguments),
        Command::Decode(arguments) => decode::run(&arguments),
        Command::Lint(arguments) => lint::run(&arguments),
        Command::Score(arguments) => score::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, Cli::command()),
        Command::Init(arguments) => init::run(&arguments),
        Command::Serve(arguments) => serve::run(&arguments),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_an_example_and_every_example_parses() {
        for command in Cli::command().get_subcommands() {
            assert!(examples::of(command.get_name()).next().is_some(), "{} has no example", command.get_name());
            for (line, _) in examples::of(command.get_name()) {
                let words = ["ledproof"].into_iter().chain(line.split(' ').take_while(|word| *word != ">"));
                Cli::try_parse_from(words).map(drop).unwrap_or_else(|error| panic!("{line}: {error}"));
            }
        }
    }
}
