//! What has been read of a rig file so far, and the checks that each of its sections uses.

use std::fmt::Display;
use std::ops::RangeInclusive;

use ledproof_oracle::{Model, Nanos};
use ledproof_spec::{Error, Quantity, Unit, UnknownName};

use super::keys::Keys;
use super::mistake::Mistake;
use crate::rig::fixture::Pin;
use crate::rig::kind::FIRST_PWM;
use crate::rig::wiring::{Line, Reach, Wiring};
use crate::support::adapter_file::AdapterFile;

pub(super) struct Reader<'a> {
    pub file: &'a AdapterFile,
    pub keys: &'a Keys,
    pub model: &'a Model,
    pub wiring: Wiring,
    /// Each pin of a fixture that is spoken for, and by what.
    taken: Vec<(usize, Pin, String)>,
}

impl<'a> Reader<'a> {
    pub fn new(file: &'a AdapterFile, keys: &'a Keys, model: &'a Model) -> Self {
        Self { file, keys, model, wiring: Wiring::default(), taken: Vec::new() }
    }

    pub fn error(&self, at: &[&str], message: impl Display) -> Error {
        self.file.document.error_at(at, message)
    }

    pub fn ensure(&self, holds: bool, at: &[&str], mistake: Mistake) -> Result<(), Error> {
        if holds { Ok(()) } else { Err(self.error(at, mistake)) }
    }

    pub fn within(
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

    pub fn time(
        &self,
        at: &[&str],
        given: Option<Quantity>,
        usual: Nanos,
        range: RangeInclusive<f64>,
    ) -> Result<Nanos, Error> {
        Ok(self.within(at, given, Unit::SECOND, range)?.map_or(usual, Nanos::from_seconds))
    }

    /// The entry of `known` that is called `name`, in any letter case.
    pub fn choose<T>(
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

    pub fn fixture(&self, at: &[&str], name: &str) -> Result<usize, Error> {
        self.choose(at, "fixture", name, self.keys.fixtures.keys().cloned().zip(0..))
    }

    pub fn instrument(&self, at: &[&str], name: &str) -> Result<usize, Error> {
        self.choose(at, "instrument", name, self.keys.instruments.keys().cloned().zip(0..))
    }

    /// Reads `FIXTURE PIN` or `FIXTURE !PIN`, and takes that pin for `name`.
    pub fn line(&mut self, at: &[&str], name: &str, text: &str) -> Result<Line, Error> {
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

    /// A Linux board has only the devices that the file names.
    fn check_device(&self, at: &[&str], line: &Line) -> Result<(), Error> {
        let Reach::Linux(devices) = &self.wiring.fixtures[line.fixture].reach else { return Ok(()) };
        if line.pin < FIRST_PWM {
            return self.ensure(devices.gpio.is_some(), at, Mistake::Missing("the fixture's `gpio`"));
        }
        self.ensure(at[0] == "pins", at, Mistake::PwmChannel)?;
        self.ensure(devices.pwm.is_some(), at, Mistake::Missing("the fixture's `pwm`"))
    }

    pub fn take(&mut self, at: &[&str], fixture: usize, pin: Pin, by: &str) -> Result<(), Error> {
        if let Some((.., other)) = self.taken.iter().find(|taken| (taken.0, taken.1) == (fixture, pin)) {
            return Err(self.error(at, Mistake::Taken(other.clone())));
        }
        self.taken.push((fixture, pin, by.to_owned()));
        Ok(())
    }
}

pub(super) fn label(name: &str, place: &str) -> String {
    ledproof_spec::text::printable(&format!("`{name}` ({})", place.trim())).into_owned()
}
