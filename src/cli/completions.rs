//! `ledproof completions`

use clap_complete::Shell;

use crate::output::{Failure, print};

/// Print a script that completes ledproof's commands and flags in a shell.
#[derive(clap::Args)]
pub struct Arguments {
    /// The shell that is to read it.
    #[arg(ignore_case = true)]
    shell: Shell,
}

/// `cli` is the whole command line, which the script is to complete.
pub fn run(arguments: &Arguments, mut cli: clap::Command) -> Result<u8, Failure> {
    // The generator panics if it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut cli, "ledproof", &mut script);
    print(String::from_utf8_lossy(&script)).map(|()| 0)
}
