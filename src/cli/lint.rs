//! `ledproof lint`

use std::path::PathBuf;

use ledproof::spec::text::printable;

use crate::output::{BAD_INPUT, Failure, complain, print};

/// Check spec, board, case and adapter files, without running anything.
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let mut status = 0;
    for file in &arguments.files {
        match ledproof::lint(file) {
            Ok(()) => print(format_args!("{}: ok\n", printable(&file.to_string_lossy())))?,
            Err(error) => {
                complain(error);
                status = BAD_INPUT;
            }
        }
    }
    Ok(status)
}
