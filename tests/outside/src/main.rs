//! `outside-models [FAULT]`: a device that speaks the line protocol on standard input and output.

use std::io::{BufWriter, stdin, stdout};
use std::process::ExitCode;

fn main() -> ExitCode {
    let fault = std::env::args().nth(1);
    match outside_models::serve(stdin().lock(), BufWriter::new(stdout().lock()), fault.as_deref()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("outside-models: {error}");
            ExitCode::FAILURE
        }
    }
}
