//! What every command prints, and the status that it ends with.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use ledproof::Report;
use ledproof::spec::text::printable;

pub const BAD_INPUT: u8 = 2;

/// Any error that ends a command with [`BAD_INPUT`].
pub type Failure = Box<dyn std::error::Error>;

#[derive(Debug, thiserror::Error)]
#[error("cannot write to standard output: {0}")]
pub struct OutputClosed(pub std::io::Error);

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For people.
    #[default]
    Text,
    /// One object, with numbers in base SI units.
    Json,
}

/// The flags of every command that gives a verdict.
#[derive(clap::Args)]
pub struct ReportArguments {
    /// How to print the result.
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Also write the result to a .json, .xml (JUnit) or .html file. May be repeated.
    #[arg(long = "report", value_name = "FILE", value_parser = report_path)]
    reports: Vec<PathBuf>,
    /// Make warnings fail.
    #[arg(long)]
    pub strict: bool,
    /// End with status 3 unless this was exercised: a rule, a group such as `ovp`, or `all`. May be repeated.
    #[arg(long = "require", value_name = "NAME", value_delimiter = ',')]
    required: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("--require {}: no rule or group of rules of this run has that name; `ledproof show CHIP` lists the rules", printable(.0))]
struct NoSuchRule(String);

/// Refused before the run, which may be long, and not after it.
fn report_path(text: &str) -> Result<PathBuf, ledproof::Error> {
    Report::check_path(text.as_ref()).map(|()| text.into())
}

impl ReportArguments {
    /// Prints the report, writes its files, and returns the exit status.
    pub fn deliver(&self, report: Report) -> Result<u8, Failure> {
        let strict = self.strict || report.strict;
        let report = self.required.iter().fold(report.strict(strict), |report, name| report.require(name));
        let printed = match self.format {
            Format::Text if std::io::stdout().is_terminal() => print_in_colour(&report),
            Format::Text => print(&report),
            Format::Json => print(report.to_json()),
        };
        if let Some(error) = report.error.as_ref().filter(|_| self.format == Format::Json) {
            complain(error);
        }
        // The run may have been long, so one failure to write does not stop the rest.
        let unwritten = self.reports.iter().filter_map(|path| report.write(path).err()).map(complain).count();
        let unknown = report.unknown_required().map(|name| complain(NoSuchRule(name.to_owned()))).count();
        printed.map(|()| if unwritten + unknown > 0 { BAD_INPUT } else { report.verdict.exit_status() })
    }
}

/// Unlike `print!`, this does not panic on a closed pipe.
pub fn print(text: impl Display) -> Result<(), Failure> {
    let mut output = std::io::stdout().lock();
    Ok(write!(output, "{text}").and_then(|()| output.flush()).map_err(OutputClosed)?)
}

/// The stream drops the colours under `NO_COLOR`, and on a terminal that has none.
fn print_in_colour(report: &Report) -> Result<(), Failure> {
    let columns = terminal_size::terminal_size().map_or(80, |(width, _)| width.0.into());
    Ok(anstream::stdout().write_all(report.to_terminal(columns).as_bytes()).map_err(OutputClosed)?)
}

pub fn complain(error: impl Display) {
    _ = writeln!(std::io::stderr(), "error: {error}");
}
