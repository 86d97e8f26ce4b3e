//! `ledproof completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::output::{Failure, print};

/// Print a script that completes ledproof's commands and flags in a shell.
#[derive(clap::Args)]
pub struct Arguments {
    /// The shell that is to read it.
    #[arg(ignore_case = true)]
    shell: Shell,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut crate::Cli::command(), "ledproof", &mut script);
    print(String::from_utf8_lossy(&script)).map(|()| 0)
}
