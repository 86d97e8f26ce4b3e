//! Readers for each format, behind one type.

mod error;
mod fst;
mod header;
mod input;
mod limit;
mod period;
mod player;
mod signal;
mod sigrok;
mod table;
mod vcd;

use std::path::Path;

use ledproof_oracle::Nanos;

use error::Result;
pub use error::{CaptureError, Problem};
use header::Header;
use input::{Input, head};
use player::Player;
pub use player::{Extent, Instant};
pub use signal::{Kind, Probe, Signal, Value};

/// The kinds of file that a capture can be read from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A value change dump (IEEE 1364), as simulators and many logic analysers write it.
    Vcd,
    /// GTKWave's compressed dump.
    Fst,
    /// A session (`.sr`) from PulseView or sigrok-cli.
    Sigrok,
    /// Rows of text, such as the CSV that an oscilloscope or a logic analyser exports.
    Table,
}

/// A recording whose signals are known, and whose values are read from the file each time that it is played.
pub struct Capture {
    file: String,
    format: Format,
    header: Header,
}

impl Capture {
    /// Tells the format by content. `sample_rate`, in hertz, replaces what the file says or leaves out.
    pub fn open(path: &Path, sample_rate: Option<f64>) -> std::result::Result<Self, CaptureError> {
        let file = path.display().to_string();
        let input = Input::open(path).map_err(|error| error::Located::from(error).in_file(&file))?;
        Self::read(file, &input, None, sample_rate)
    }

    /// As [`Self::open`]. With a `format`, the bytes go to that reader whatever they look like, as a fuzzer wants.
    pub fn from_bytes(
        bytes: &[u8],
        format: Option<Format>,
        sample_rate: Option<f64>,
    ) -> std::result::Result<Self, CaptureError> {
        Self::read("capture".to_owned(), &Input::from_bytes(bytes), format, sample_rate)
    }

    fn read(
        file: String,
        input: &Input,
        format: Option<Format>,
        sample_rate: Option<f64>,
    ) -> std::result::Result<Self, CaptureError> {
        let (format, header) = read_header(input, format, sample_rate).map_err(|error| error.in_file(&file))?;
        Ok(Self { file, format, header })
    }

    /// The path, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The format that its content was found to have, or the one that was named for it.
    pub fn format(&self) -> Format {
        self.format
    }

    #[doc(hidden)]
    pub fn signals(&self) -> &[Signal] {
        &self.header.signals
    }

    /// The different signals that `name` could mean, in any letter case or scope, each with its full name.
    /// `bus[3]` is one bit of a vector.
    #[doc(hidden)]
    pub fn find(&self, name: &str) -> Vec<(String, Probe)> {
        signal::find(self.signals(), name)
    }

    /// How far off the time between two changes may be. Zero for a simulation in nanoseconds or finer.
    #[doc(hidden)]
    pub fn sample_period(&self) -> Nanos {
        Nanos((self.header.sample_period - 1e-3).ceil() as u64)
    }

    /// What the file calls our time zero, in seconds: an oscilloscope counts from its trigger.
    #[doc(hidden)]
    pub fn origin(&self) -> f64 {
        self.header.origin
    }

    /// Streams the file from its start, calling `each` in order of time.
    #[doc(hidden)]
    pub fn play(
        &self,
        probes: &[Probe],
        mut each: impl FnMut(Instant<'_>),
    ) -> std::result::Result<Extent, CaptureError> {
        let mut player = Player::new(probes, &mut each);
        self.header.body.play(&mut player).map_err(|error| error.in_file(&self.file))?;
        Ok(player.finish())
    }
}

fn read_header(input: &Input, format: Option<Format>, sample_rate: Option<f64>) -> Result<(Format, Header)> {
    let given_period = match sample_rate {
        Some(rate) if rate > 0.0 && rate.is_finite() => Some(1e9 / rate),
        Some(rate) => return Err(Problem::expected("a sample rate above zero", rate.to_string()).into()),
        None => None,
    };
    let format = format.map_or_else(|| detect(input), Ok)?;
    let mut header = match format {
        Format::Vcd => vcd::open(input, given_period),
        Format::Fst => fst::open(input),
        Format::Sigrok => sigrok::open(input, given_period),
        Format::Table => table::open(input, given_period),
    }?;
    if header.signals.is_empty() {
        return Err(Problem::NoSignals.into());
    }
    header.sample_period = given_period.unwrap_or(header.sample_period);
    Ok((format, header))
}

fn detect(input: &Input) -> Result<Format> {
    let unsupported = |what, advice| Err(Problem::Unsupported(what, advice).into());
    match &head(input.at(0), 9)?[..] {
        [] => return Err(Problem::Empty.into()),
        [b'P', b'K', 3, 4, ..] => return Ok(Format::Sigrok),
        // A header block of 329 bytes, or a wrapper around the whole file.
        [0, 0, 0, 0, 0, 0, 0, 1, 73] | [254, 0, 0, ..] => return Ok(Format::Fst),
        [0x1f, 0x8b, ..] => return unsupported("a gzip file", "unpack it first"),
        b"GHDLwave\n" => return unsupported("a GHW file", "run GHDL with --vcd or --fst"),
        [b'<', b'S', b'A', b'L', b'E', b'A', b'E', b'>', _] => {
            return unsupported("a Saleae binary export", "export it as CSV");
        }
        _ => {}
    }
    let text = head(input.text()?, 4096)?;
    let keywords: [&[u8]; 6] = [b"$date", b"$version", b"$timescale", b"$scope", b"$var", b"$comment"];
    let is_vcd = text.split(u8::is_ascii_whitespace).any(|word| keywords.contains(&word));
    Ok(if is_vcd { Format::Vcd } else { Format::Table })
}
