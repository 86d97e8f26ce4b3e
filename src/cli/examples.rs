//! The examples at the end of each `--help`.

use clap::Command;

/// A command line after `ledproof`, and what it does.
const EXAMPLES: &[(&str, &str)] = &[
    ("test sgm3756", "Test the built-in simulator on a reference board"),
    ("test board.yaml --device adapter.yaml --report report.html", "Test a model, and write a page to sign off from"),
    ("test board.yaml --host adapter.yaml --report junit.xml", "Test firmware in CI"),
    ("test board.yaml --for 8h --shard 2/4 --report shard-2.json", "Run one of four shards of a campaign"),
    ("replay case.yaml --device adapter.yaml", "See whether a saved failure is fixed"),
    ("merge shard-1.json shard-2.json --report report.html", "Join two shards into one page"),
    ("design board.yaml", "Check a board's component values"),
    ("design sc446 --format json", "Get a reference board's values as JSON"),
    ("calc sgm3756 led_current r_set=4R7", "Work out the current that a resistor sets"),
    ("calc sc446 ovp_trip r_ovp_top=240k±1%", "Give a value its tolerance"),
    ("show sc5012", "Read a chip's spec"),
    ("show", "List the chips"),
    ("trace sgm3756 capture.sr --map CTRL=D4", "Judge a logic analyser's capture"),
    ("trace board.yaml bus.vcd --map EN=high --report report.html", "Give the level of a pin that was not recorded"),
    ("decode capture.sr", "List a capture's signals"),
    ("decode capture.sr --i2c D0,D1 --pwm D4", "Decode a bus and measure a PWM"),
    ("init sgm3756 --adapter verilog", "Start a board and a Verilog model"),
    ("init sc5012", "Write only a board file"),
    ("serve sc446", "Answer the line protocol as a legal SC446 does"),
    ("score sgm3756", "See how many seeded faults the suite catches"),
    ("lint board.yaml adapter.yaml", "Check files before a long run"),
    ("completions bash > ~/.local/share/bash-completion/completions/ledproof", "Turn on completion in bash"),
    ("completions fish > ~/.config/fish/completions/ledproof.fish", "Turn it on in fish"),
];
/// The main help has the first example of each of these.
const FIRST: [&str; 4] = ["test", "init", "design", "trace"];

/// The examples of one subcommand.
pub fn of(command: &str) -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    EXAMPLES.iter().filter(move |(line, _)| line.split(' ').next() == Some(command))
}

fn section<'a>(
    heading: clap::builder::styling::Style,
    examples: impl Iterator<Item = &'a (&'a str, &'a str)>,
) -> String {
    let examples: Vec<_> = examples.map(|(line, purpose)| format!("  # {purpose}\n  ledproof {line}")).collect();
    format!("{heading}Examples:{heading:#}\n{}", examples.join("\n\n"))
}

pub fn add_to(cli: Command) -> Command {
    let heading = *cli.get_styles().get_header();
    let cli = cli.after_help(section(heading, FIRST.into_iter().filter_map(|command| of(command).next())));
    cli.mut_subcommands(|command| {
        let examples = section(heading, of(command.get_name()));
        command.after_help(examples)
    })
}
