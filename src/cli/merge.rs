//! `ledproof merge`

use std::path::PathBuf;

use crate::output::{Failure, ReportArguments};

/// Join the JSON reports of a run's shards. With one missing, there is no verdict.
#[derive(clap::Args)]
pub struct Arguments {
    /// Reports, as `--report FILE.json` writes them.
    #[arg(required = true, value_name = "REPORT")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    output: ReportArguments,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    arguments.output.deliver(ledproof::merge(&arguments.files)?)
}
