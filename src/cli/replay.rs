//! `ledproof replay`

use std::path::PathBuf;

use ledproof::{SavedCase, Suite};

use crate::output::{Failure, ReportArguments};
use crate::subject::SubjectArguments;

/// Run one saved case again.
#[derive(clap::Args)]
pub struct Arguments {
    /// A case file, as `test` saves them.
    case: PathBuf,
    #[command(flatten)]
    subject: SubjectArguments,
    #[command(flatten)]
    output: ReportArguments,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let case = SavedCase::read(&arguments.case)?;
    let suite = Suite::new(case.board())?.strict(arguments.output.strict);
    let replay = if arguments.subject.is_host() { Suite::replay_host } else { Suite::replay_device };
    arguments.output.deliver(replay(&suite, &case, &arguments.subject.adapter()?)?)
}
