//! `ledproof trace`

use std::path::Path;

use ledproof::Board;
use ledproof::trace::Trace;

use crate::decode::CaptureArguments;
use crate::output::{Failure, ReportArguments};

/// Judge both the host and the device in a capture.
#[derive(clap::Args)]
pub struct Arguments {
    /// A board file, or a chip's name for its reference board.
    board: String,
    #[command(flatten)]
    capture: CaptureArguments,
    /// What stands for a pin: a signal (also !SIGNAL, SIGNAL*SCALE), high, low, unknown, or a value such as 12V.
    /// May be repeated. A signal with a pin's name needs none.
    #[arg(long = "map", value_name = "PIN=SIGNAL")]
    maps: Vec<String>,
    /// The LEDs and the output have no fault, unless the capture records one.
    #[arg(long)]
    healthy: bool,
    /// The chip starts supplied and idle with every input low, and every input that changes was recorded.
    #[arg(long)]
    fresh: bool,
    /// How far off an analog value may be, as a part of its channel's largest [default: 3%; 0% for VCD and FST].
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    accuracy: Option<f64>,
    #[command(flatten)]
    output: ReportArguments,
}

#[derive(Debug, thiserror::Error)]
#[error("the board comes first: ledproof trace BOARD CAPTURE")]
struct Swapped;

fn percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim().trim_end_matches('%').trim_end().parse::<f64>().ok();
    percent.filter(|it| (0.0..=50.0).contains(it)).map(|it| it / 100.0).ok_or("give a percentage from 0 to 50")
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let extension = Path::new(&arguments.board).extension().unwrap_or_default();
    if ["csv", "fst", "sr", "vcd"].iter().any(|capture| extension.eq_ignore_ascii_case(capture)) {
        return Err(Swapped.into());
    }
    let trace = Trace::new(&Board::load(&arguments.board)?)?.fresh(arguments.fresh).healthy(arguments.healthy);
    let trace = arguments.accuracy.into_iter().fold(trace, Trace::accuracy);
    let trace = arguments.maps.iter().fold(trace, Trace::map);
    arguments.output.deliver(trace.judge(&arguments.capture.open()?)?)
}
