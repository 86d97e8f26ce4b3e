//! `ledproof score`

use ledproof::score::Score;
use ledproof::{Board, Verdict};

use crate::output::{Failure, Format, print};
use crate::progress::Progress;
use crate::subject::jobs;

/// Derive faulty parts from a spec, and see how many of them a strict default run catches.
#[derive(clap::Args)]
pub struct Arguments {
    /// A chip's name for its reference boards, or a board file. Without it, every bundled chip.
    chip: Option<String>,
    /// Only the mutants whose name contains this. May be repeated.
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// The same seed gives the same score.
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many cases each mutant gets on each board [default: as many as in `test`].
    #[arg(long, value_name = "N")]
    cases: Option<u64>,
    /// How many mutants to test at once [default: one for each core].
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Also test the mutants that are set aside, to check the rules that set them aside.
    #[arg(long)]
    audit: bool,
    /// Exit with status 1 if a smaller share is caught.
    #[arg(long, value_name = "PERCENT", default_value_t = 0.0, value_parser = percent)]
    at_least: f64,
    /// How to print the result.
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Debug, thiserror::Error)]
#[error("give a number from 0 to 100")]
struct NotAPercentage;

fn percent(text: &str) -> Result<f64, NotAPercentage> {
    let number = text.trim_end_matches('%').trim().parse().ok();
    number.filter(|number| (0.0..=100.0).contains(number)).ok_or(NotAPercentage)
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let mut boards = ledproof::reference_boards()?;
    if let Some(chip) = &arguments.chip {
        boards.retain(|board| board.name.eq_ignore_ascii_case(chip));
        if boards.is_empty() {
            boards.push(Board::load(chip)?);
        }
    }
    let mut score = Score::new(boards).seed(arguments.seed).jobs(jobs(arguments.jobs));
    score = arguments.only.iter().fold(score, Score::only);
    score = arguments.cases.into_iter().fold(score, Score::cases);
    if arguments.audit {
        score = score.audit();
    }
    let card = score.run_with_progress(Progress::new(1).tracker(0, "mutants"))?;
    match arguments.format {
        Format::Text => print(&card)?,
        Format::Json => print(card.to_json())?,
    }
    let verdict = match card.share_caught() {
        None => Verdict::None,
        Some(share) if share < arguments.at_least / 100.0 => Verdict::Fail,
        Some(_) => Verdict::Pass,
    };
    Ok(verdict.exit_status())
}
