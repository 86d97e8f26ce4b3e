//! The flags that say what is under test.

use std::num::NonZero;
use std::time::Duration;

use ledproof::AdapterSource;
use ledproof::spec::{Quantity, Unit};

use crate::output::Failure;

#[derive(clap::Args)]
pub struct SubjectArguments {
    /// The chip to test: `sim`, `exec:COMMAND`, or an adapter file.
    #[arg(long, value_name = "ADAPTER", default_value = "sim")]
    device: String,
    /// The firmware to test: an adapter file, or `exec:COMMAND`.
    #[arg(long, value_name = "ADAPTER", conflicts_with = "device")]
    host: Option<String>,
    /// How long an adapter's program may stay silent [default: 10s; 2s for a C or Rust driver].
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
}

#[derive(Debug, thiserror::Error)]
#[error("`{adapter}` is not for --{given}: give it to --{fits}")]
struct WrongFlag {
    adapter: String,
    given: &'static str,
    fits: &'static str,
}

impl SubjectArguments {
    pub fn is_host(&self) -> bool {
        self.host.is_some()
    }

    pub fn adapter(&self) -> Result<AdapterSource, Failure> {
        let adapter = AdapterSource::parse(self.host.as_ref().unwrap_or(&self.device))?;
        if adapter.is_host() == Some(!self.is_host()) {
            let (given, fits) = if self.is_host() { ("host", "device") } else { ("device", "host") };
            return Err(WrongFlag { adapter: adapter.to_string(), given, fits }.into());
        }
        Ok(match self.timeout {
            Some(timeout) => adapter.with_timeout(timeout),
            None => adapter,
        })
    }
}

#[derive(Debug, thiserror::Error)]
#[error("write a time above zero, such as 500ms, 30s, 10m or 8h")]
pub struct NoDuration;

/// A time on the wall clock, where `m` is minutes.
pub fn duration(text: &str) -> Result<Duration, NoDuration> {
    let text = text.trim();
    let larger = [("min", 60.0), ("m", 60.0), ("h", 3_600.0), ("d", 86_400.0)];
    let seconds = match larger.iter().find_map(|(unit, seconds)| Some((text.strip_suffix(unit)?, seconds))) {
        Some((number, seconds)) => number.trim().parse::<f64>().ok().map(|number| number * seconds),
        None => Quantity::parse_as(text, Unit::SECOND).ok(),
    };
    seconds
        .filter(|seconds| *seconds > 0.0)
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or(NoDuration)
}

/// One for each core, unless `--jobs` is given.
pub fn jobs(given: Option<u16>) -> NonZero<usize> {
    let given = given.and_then(|jobs| NonZero::new(jobs.into()));
    given.or(std::thread::available_parallelism().ok()).unwrap_or(NonZero::<usize>::MIN)
}
