//! A progress bar on standard error, for a long run in a terminal.

use std::io::IsTerminal;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use ledproof::spec::text::printable;

/// A shorter run shows no bar.
const LONG: Duration = Duration::from_secs(1);
const NOTCHES_A_BOARD: u64 = 1_000;
const TEMPLATE: &str = "{prefix} [{wide_bar}] {percent:>3}% {elapsed_precise} {msg}";

/// Clears itself once it and all its trackers are dropped.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn new(boards: usize) -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(Some(boards as u64 * NOTCHES_A_BOARD), ProgressDrawTarget::hidden());
        Self(bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear))
    }

    /// For [`Suite::on_progress`](ledproof::Suite::on_progress) on the board at this place in the run.
    pub fn tracker(&self, index: usize, chip: &str) -> impl Fn(f64) + use<> {
        let (bar, is_watched) = (self.0.clone(), std::io::stdout().is_terminal() && std::io::stderr().is_terminal());
        bar.set_prefix(printable(chip).into_owned());
        bar.set_message("");
        move |share| {
            if !is_watched {
                return;
            }
            if bar.is_hidden() && bar.elapsed() > LONG {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_position(index as u64 * NOTCHES_A_BOARD + (share * NOTCHES_A_BOARD as f64) as u64);
            if share >= 1.0 {
                bar.set_message("shrinking any findings");
            }
        }
    }
}
