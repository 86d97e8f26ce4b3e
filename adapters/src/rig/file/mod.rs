//! Reads and checks a rig file. Nothing is opened.

mod chip;
mod keys;
mod links;
mod mistake;
mod roles;

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::time::Duration;

use keys::Keys;
use ledproof_oracle::{Model, Nanos};
use ledproof_spec::{Board, Error, Quantity, Unit, UnknownName};
use mistake::Mistake;

use super::fixture::Pin;
use super::wiring::{Line, Wiring};
use super::{Rig, limits};
use crate::support::adapter_file::AdapterFile;

const CASE_TIME: Nanos = Nanos::millis(500);
const CASES: u64 = 100;

struct Reader<'a> {
    file: &'a AdapterFile,
    keys: &'a Keys,
    model: &'a Model,
    wiring: Wiring,
    /// Each pin of a fixture that is spoken for, and by what.
    taken: Vec<(usize, Pin, String)>,
}

pub(super) fn read(file: &AdapterFile) -> Result<Rig, Error> {
    let keys: Keys = file.keys()?;
    let beside = file.folder.join(&keys.board);
    let board = match Board::load(&if beside.is_file() { beside.to_string_lossy() } else { keys.board.as_str().into() })
    {
        Err(error) if !beside.is_file() => Err(file.document.error_at(&["board"], error)),
        loaded => loaded,
    }?;
    let model = Model::new(&board).map_err(|cause| file.document.error_at(&["board"], cause))?;

    let mut reader = Reader { file, keys: &keys, model: &model, wiring: Wiring::default(), taken: Vec::new() };
    reader.read_links()?;
    reader.read_sources()?;
    let host = keys.host.as_ref().map(|host| reader.host(host)).transpose()?;
    if host.is_none() {
        reader.read_chip()?;
    }
    let emulation = reader.emulation()?;

    let jitter = reader.time(&["jitter"], keys.jitter, limits::jitter(&reader.wiring), 10e-6..=1.0)?;
    let quiet = reader.time(&["quiet"], keys.quiet, Nanos::millis(2_000), 0.5..=60.0)?;
    reader.wiring.quiet = Duration::from_nanos(quiet.0);
    let mut capabilities = limits::capabilities(&reader.wiring, &model, jitter);
    let fixed_supply = reader.within(&["power", "accuracy"], keys.power.accuracy, Unit::VOLT, 0.0..=1.0)?;
    capabilities.voltage_error = capabilities.voltage_error.max(fixed_supply.unwrap_or(0.0));
    capabilities.case_time = Some(reader.time(&["case_time"], keys.case_time, CASE_TIME, 1e-3..=3_600.0)?);
    capabilities.default_cases = Some(keys.cases.unwrap_or(CASES));
    let wiring = reader.wiring;
    Ok(Rig { model, wiring, capabilities, emulation, host })
}

impl Reader<'_> {
    fn error(&self, at: &[&str], message: impl Display) -> Error {
        self.file.document.error_at(at, message)
    }

    fn ensure(&self, holds: bool, at: &[&str], mistake: Mistake) -> Result<(), Error> {
        if holds { Ok(()) } else { Err(self.error(at, mistake)) }
    }

    fn within(
        &self,
        at: &[&str],
        given: Option<Quantity>,
        unit: Unit,
        range: RangeInclusive<f64>,
    ) -> Result<Option<f64>, Error> {
        let value = given.map(|given| self.file.value(at, given, unit)).transpose()?;
        let [least, most] = [range.start(), range.end()].map(|end| Quantity::new(*end, unit).to_string());
        self.ensure(value.is_none_or(|value| range.contains(&value)), at, Mistake::Range(least, most))?;
        Ok(value)
    }

    fn time(
        &self,
        at: &[&str],
        given: Option<Quantity>,
        usual: Nanos,
        range: RangeInclusive<f64>,
    ) -> Result<Nanos, Error> {
        Ok(self.within(at, given, Unit::SECOND, range)?.map_or(usual, Nanos::from_seconds))
    }

    /// The entry of `known` that is called `name`, in any letter case.
    fn choose<T>(
        &self,
        at: &[&str],
        kind: &'static str,
        name: &str,
        known: impl IntoIterator<Item = (String, T)>,
    ) -> Result<T, Error> {
        let (names, mut entries): (Vec<_>, Vec<_>) = known.into_iter().unzip();
        match names.iter().position(|known| known.eq_ignore_ascii_case(name.trim())) {
            Some(index) => Ok(entries.swap_remove(index)),
            None => Err(self.error(at, UnknownName::new(kind, name, &names))),
        }
    }

    fn fixture(&self, at: &[&str], name: &str) -> Result<usize, Error> {
        self.choose(at, "fixture", name, self.keys.fixtures.keys().cloned().zip(0..))
    }

    fn instrument(&self, at: &[&str], name: &str) -> Result<usize, Error> {
        self.choose(at, "instrument", name, self.keys.instruments.keys().cloned().zip(0..))
    }

    /// Reads `FIXTURE PIN` or `FIXTURE !PIN`, and takes that pin for `name`.
    fn line(&mut self, at: &[&str], name: &str, text: &str) -> Result<Line, Error> {
        let (fixture, pin) =
            text.trim().rsplit_once(char::is_whitespace).ok_or_else(|| self.error(at, Mistake::LineForm))?;
        let (fixture, inverted) = (self.fixture(at, fixture)?, pin.starts_with('!'));
        let kind = self.wiring.kind(fixture);
        let pin =
            kind.pin(pin.trim_start_matches('!')).ok_or_else(|| self.error(at, Mistake::NoPin(kind.pin_names())))?;
        let line = Line { label: label(name, text), name: name.to_lowercase(), fixture, pin, inverted };
        self.check_device(at, &line)?;
        self.take(at, fixture, pin, &line.label)?;
        Ok(line)
    }

    fn take(&mut self, at: &[&str], fixture: usize, pin: Pin, by: &str) -> Result<(), Error> {
        if let Some((.., other)) = self.taken.iter().find(|taken| (taken.0, taken.1) == (fixture, pin)) {
            return Err(self.error(at, Mistake::Taken(other.clone())));
        }
        self.taken.push((fixture, pin, by.to_owned()));
        Ok(())
    }
}

fn label(name: &str, place: &str) -> String {
    ledproof_spec::text::printable(&format!("`{name}` ({})", place.trim())).into_owned()
}
