//! `ledproof decode`

use std::io::{BufWriter, Write};
use std::path::PathBuf;

use ledproof::Board;
use ledproof::adapters::capture::{Capture, CaptureError};
use ledproof::spec::{Quantity, QuantityError, Spec, Unit};
use ledproof::trace::Decoding;

use crate::output::{Failure, Format};

/// List a capture's signals, I²C transfers and PWM.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    capture: CaptureArguments,
    /// Decode these two signals as an I²C bus.
    #[arg(long, value_name = "SCL,SDA", value_parser = two_names)]
    i2c: Option<[String; 2]>,
    /// Measure this signal's pulses. May be repeated.
    #[arg(long, value_name = "SIGNAL")]
    pwm: Vec<String>,
    /// Name the registers of this board's chip, in place of the bundled chips'.
    #[arg(long)]
    board: Option<String>,
    /// How to print the result.
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(clap::Args)]
pub struct CaptureArguments {
    /// A VCD, FST, sigrok (.sr) or CSV file.
    capture: PathBuf,
    /// How fast it was sampled, such as 24MHz, where the file does not say.
    #[arg(long, value_name = "RATE", value_parser = hertz)]
    sample_rate: Option<f64>,
}

impl CaptureArguments {
    pub fn open(&self) -> Result<Capture, CaptureError> {
        Capture::open(&self.capture, self.sample_rate)
    }
}

fn hertz(text: &str) -> Result<f64, QuantityError> {
    Quantity::parse_as(text, Unit::HERTZ)
}

fn two_names(text: &str) -> Result<[String; 2], &'static str> {
    match text.split_once(',').map(|(scl, sda)| [scl, sda].map(|name| name.trim().to_owned())) {
        Some([scl, sda]) if scl != sda && !scl.is_empty() && !sda.is_empty() => Ok([scl, sda]),
        _ => Err("name two signals with a comma between them, the clock first"),
    }
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let specs = match &arguments.board {
        Some(board) => vec![Board::load(board)?.spec],
        None => Spec::bundled_names().iter().map(|name| Spec::bundled(name)).collect::<Result<_, _>>()?,
    };
    let capture = arguments.capture.open()?;
    let i2c = arguments.i2c.as_ref().map(|names| names.each_ref().map(String::as_str));
    let decoding = Decoding::new(&capture, i2c, &arguments.pwm, &specs)?;
    if decoding.is_truncated() {
        _ = writeln!(std::io::stderr(), "warning: the file is truncated; it was read as far as it goes");
    }
    let out = BufWriter::new(std::io::stdout().lock());
    match arguments.format {
        Format::Text => decoding.write_text(out)?,
        Format::Json => decoding.write_json(out)?,
    }
    Ok(0)
}
