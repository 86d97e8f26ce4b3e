//! `ledproof test`

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use ledproof::report::Level;
use ledproof::spec::Spec;
use ledproof::{Board, Report, Shard, Suite};

use crate::output::{Failure, Format, ReportArguments, print};
use crate::progress::Progress;
use crate::subject::{SubjectArguments, duration, jobs};

/// A variant or wiring differs little from the reference board, which has had the full default run before it.
const VARIATION_CASES: u64 = 1_000;

/// Generate cases, run them against a device or a host, and shrink what fails.
#[derive(clap::Args)]
pub struct Arguments {
    /// A board file, or a chip's name for its reference board. Without it, every bundled chip and variant.
    board: Option<String>,
    #[command(flatten)]
    subject: SubjectArguments,
    /// The same seed and number of cases give the same run [default: a new one; 0 for a shard without --for].
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cases to run on each board [default: set by the adapter].
    #[arg(long, value_name = "N", conflicts_with = "duration")]
    cases: Option<u64>,
    /// How long to run in all, such as 10m or 8h. It keeps a corpus with the saved cases, and resumes from it.
    #[arg(long = "for", value_name = "TIME", value_parser = duration)]
    duration: Option<Duration>,
    /// Run only part I of N, counted from 1. `merge` joins the parts' reports.
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many copies of the adapter to run at once [default: one for each core].
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Where failing cases are saved, and run first from.
    #[arg(long, value_name = "FOLDER", default_value = "ledproof-cases")]
    cases_dir: PathBuf,
    #[command(flatten)]
    output: ReportArguments,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let adapter = arguments.subject.adapter()?;
    let boards = match &arguments.board {
        Some(board) => vec![Board::load(board)?],
        #[cfg(feature = "hw")]
        None if let Some(rig) = adapter.rig() => vec![rig.board().clone()],
        None => ledproof::reference_boards()?,
    };
    // Shards of a number of cases are parts of one run only if they share its seed.
    let shared_seed = (arguments.shard.is_some() && arguments.duration.is_none()).then_some(0);
    let seed = arguments.seed.or(shared_seed).unwrap_or_else(|| u64::from(fastrand::u32(..)));
    match arguments.output.format {
        Format::Text => print(format_args!("seed {seed}\n"))?,
        Format::Json => _ = writeln!(std::io::stderr(), "seed {seed}"),
    }
    let mut report = Report::empty();
    let progress = Progress::new(boards.len());
    for (index, board) in boards.iter().enumerate() {
        let mut suite = Suite::new(board)?.seed(seed).jobs(jobs(arguments.jobs));
        suite = suite.strict(arguments.output.strict).save_cases(&arguments.cases_dir);
        suite = suite.on_progress(progress.tracker(index, &board.spec.chip));
        let is_variation = boards[..index].iter().any(|earlier| earlier.spec.chip == board.spec.chip);
        let shortened = (is_variation && arguments.duration.is_none()).then_some(VARIATION_CASES);
        if let Some(cases) = arguments.cases.or(shortened) {
            suite = suite.cases(cases);
        }
        if let Some(shard) = arguments.shard {
            suite = suite.shard(shard);
        }
        if let Some(duration) = arguments.duration {
            suite = suite.duration(duration / boards.len() as u32);
        }
        let test = if arguments.subject.is_host() { Suite::test_host } else { Suite::test_device };
        let mut result = test(&suite, &adapter)?;
        if !Spec::bundled_names().contains(&board.name.as_str()) {
            result = result.noting(design_note(board).into_iter().collect());
        }
        report = report.join(result);
        if let Some(error) = &mut report.error {
            if boards.len() > 1 {
                *error += "\nno board was given, so every chip is tested; name yours: ledproof test CHIP";
            }
            break;
        }
    }
    drop(progress);
    arguments.output.deliver(report)
}

/// On a board that cannot work a part may keep every rule by staying dark.
fn design_note(board: &Board) -> Option<String> {
    let findings = ledproof::design(board).findings;
    let failed: Vec<_> = findings.iter().filter(|it| it.level == Level::Fail).map(|it| it.rule.as_str()).collect();
    (!failed.is_empty()).then(|| format!("this board fails `ledproof design`: {}", failed.join(", ")))
}
