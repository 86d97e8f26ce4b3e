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
        let name = printable(&file.to_string_lossy()).into_owned();
        match ledproof::lint(file) {
            Ok(warnings) if warnings.is_empty() => print(format_args!("{name}: ok\n"))?,
            Ok(warnings) => {
                for text in &warnings {
                    // A warning on a line of the file names the file already.
                    let place = if text.starts_with(&format!("{name}:")) { String::new() } else { format!("{name}: ") };
                    print(format_args!("{place}warning: {text}\n"))?;
                }
                print(format_args!("{name}: ok, with the warnings above\n"))?;
            }
            Err(error) => {
                complain(error);
                status = BAD_INPUT;
            }
        }
    }
    Ok(status)
}
