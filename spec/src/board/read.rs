//! Checks a board's file against its spec.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::checked::{Board, Fitted, Leds, Spread, spelled};
use super::file::{BoardFile, LedsFile, SpreadFile};
use crate::chip::{Component, Implausible, Map, Strap, StrapKey, find};
use crate::yaml::scalar::{OneOr, Text};
use crate::yaml::{Document, Kind, Report};
use crate::{Error, Quantity, QuantityError, Spec, Unit, UnknownName, bundled};

/// What a board's numbers may be. The ranges are far wider than any real board: they catch a slipped prefix.
type Range = (f64, f64, Unit);
const VOLTAGE: Range = (0.1, 1000.0, Unit::VOLT);
const MISMATCH: Range = (0.0, 1000.0, Unit::VOLT);
const TEMPERATURE: Range = (-273.15, 1000.0, Unit::CELSIUS);
pub(super) const MAX_PER_STRING: usize = 100;

#[derive(Debug, thiserror::Error)]
pub(super) enum Fault {
    #[error(transparent)]
    Quantity(#[from] QuantityError),
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("this must be from {0} to {1}")]
    OutOfRange(Quantity, Quantity),
    #[error("min, typ and max must be in rising order")]
    Disordered,
    #[error("`strings` must be {}, the number of channels of {chip}", if *.channels == 1 { "1".into() } else { format!("from 1 to {channels}") })]
    Strings { chip: String, channels: usize },
    #[error("`per_string` must be from 1 to {MAX_PER_STRING}")]
    PerString,
    #[error(transparent)]
    Implausible(#[from] Implausible),
    #[error("`parts` must list `{name}` ({text})")]
    Missing { name: String, text: String },
    #[error("`{0}` is already given, in another letter case")]
    Repeated(String),
    #[error("`{name}` selects a setting, so it must be within 1 % of one of: {rows}")]
    NotInStrap { name: String, rows: String },
    #[error("a board lists its components under `parts`")]
    Components,
    #[error("a waiver needs a reason")]
    NoReason,
}

impl Fault {
    pub(super) fn not_in(strap: &Strap) -> Self {
        let keys = strap.rows.iter().map(|row| match &row.at {
            StrapKey::Value(value) => value.to_string(),
            StrapKey::Tie(tie) => tie.clone(),
        });
        Self::NotInStrap { name: strap.component.clone(), rows: keys.collect::<Vec<_>>().join(", ") }
    }
}

/// Whether `chip` is meant as a file rather than as a chip's name.
fn is_path(chip: &str) -> bool {
    chip.contains(['/', '\\', '.'])
}

fn load_spec(document: &Document, chip: &str) -> Result<(Arc<Spec>, Option<PathBuf>), Error> {
    let loaded = if is_path(chip) {
        // A board saved on Windows must open elsewhere too.
        let path = Path::new(document.name()).parent().unwrap_or(Path::new("")).join(chip.replace('\\', "/"));
        Spec::load(&path).map(|spec| (Arc::new(spec), Some(std::path::absolute(&path).unwrap_or(path))))
    } else {
        Spec::bundled(chip).map(|spec| (spec, None))
    };
    loaded.map_err(|error| if let Error::Invalid(_) = error { error } else { document.error_at(&["chip"], error) })
}

impl Board {
    /// The reference board of the chip called `argument` in any letter case, or else the file at that path.
    pub fn load(argument: &str) -> Result<Self, Error> {
        if let Some(text) = Self::reference_text(argument) {
            return Self::parse(text, &argument.to_ascii_lowercase());
        }
        let path = Path::new(argument);
        if !is_path(argument) && !path.exists() {
            return Err(UnknownName::new("chip or board file", argument, Spec::bundled_names()).into());
        }
        Self::from_document(&Document::read(path)?)
    }

    /// Reads and checks a board. `file_name` is its name, and a spec's path in it is relative to that file.
    pub fn parse(text: &str, file_name: &str) -> Result<Self, Error> {
        Self::from_document(&Document::parse(text, file_name)?)
    }

    /// The YAML of a chip's reference board. The name may be in any letter case.
    pub fn reference_text(chip: &str) -> Option<&'static str> {
        bundled::board_text(chip)
    }

    fn from_document(document: &Document) -> Result<Self, Error> {
        document.expect(Kind::Board)?;
        if document.has_key("components") {
            return Err(document.error_at(&["components"], Fault::Components));
        }
        let file: BoardFile = document.deserialize()?;
        let (spec, spec_file) = load_spec(document, &file.chip)?;
        let mut reader = Reader { spec: &spec, report: Report::new(document) };
        let board = Self {
            name: document.name().to_owned(),
            spec: spec.clone(),
            spec_file,
            variant: reader.variant(file.variant.as_deref()),
            options: reader.options(&file.options),
            supply: reader.spread(&["supply"], &file.supply, VOLTAGE),
            ambient: reader.spread(&["ambient"], &file.ambient, TEMPERATURE),
            logic: reader.number(&["logic"], &file.logic, VOLTAGE),
            leds: reader.leds(&file.leds),
            parts: reader.parts(&file.parts),
            readings: reader.readings(&file.readings),
            waivers: reader.waivers(&file.waivers),
        };
        reader.check_straps(&board);
        reader.report.finish().map(|()| board)
    }
}

/// Notes each fault and goes on, with NaN or nothing in the bad value's place.
struct Reader<'a> {
    spec: &'a Spec,
    report: Report<'a>,
}

impl Reader<'_> {
    fn accept<T>(&mut self, path: &[&str], result: Result<T, impl Into<Fault>>) -> Option<T> {
        result.map_err(|fault| self.report.at_value(path, fault.into())).ok()
    }

    fn number(&mut self, path: &[&str], text: &Text, (least, most, unit): Range) -> f64 {
        let value = Quantity::parse_as(&text.0, unit).map_err(Fault::from).and_then(|value| {
            let out_of_range = Fault::OutOfRange(Quantity::new(least, unit), Quantity::new(most, unit));
            if (least..=most).contains(&value) { Ok(value) } else { Err(out_of_range) }
        });
        self.accept(path, value).unwrap_or(f64::NAN)
    }

    fn spread(&mut self, path: &[&str], file: &SpreadFile, range: Range) -> Spread {
        let limits = match file {
            OneOr::One(text) => {
                let value = self.number(path, text, range);
                return Spread { min: value, typ: value, max: value };
            }
            OneOr::Many(limits) => limits,
        };
        let mut bound = |key, text| self.number(&[path, &[key]].concat(), text, range);
        let (min, max) = (bound("min", &limits.min), bound("max", &limits.max));
        let typ = limits.typ.as_ref().map_or(min.midpoint(max), |typ| bound("typ", typ));
        if min > typ || typ > max {
            self.report.at_key(path, Fault::Disordered);
        }
        Spread { min, typ, max }
    }

    fn leds(&mut self, file: &LedsFile) -> Leds {
        let Spec { chip, channels, .. } = self.spec;
        if !(1..=*channels).contains(&file.strings) {
            self.report.at_value(&["leds", "strings"], Fault::Strings { chip: chip.clone(), channels: *channels });
        }
        if !(1..=MAX_PER_STRING).contains(&file.per_string) {
            self.report.at_value(&["leds", "per_string"], Fault::PerString);
        }
        Leds {
            strings: file.strings,
            per_string: file.per_string,
            forward: self.spread(&["leds", "forward"], &file.forward, VOLTAGE),
            mismatch: file.mismatch.as_ref().map_or(0.0, |text| self.number(&["leds", "mismatch"], text, MISMATCH)),
        }
    }

    fn variant(&mut self, given: Option<&str>) -> Option<String> {
        let variants = &self.spec.variants;
        match given {
            Some(name) => self.accept(&["variant"], spelled("variant", variants, name)).map(|(variant, _)| variant),
            None => variants.keys().next().cloned(),
        }
    }

    /// Reads a section whose keys are among `known`, and spells them as `known` does.
    fn section<Given, Known, T>(
        &mut self,
        (section, kind): (&str, &'static str),
        given: &Map<Given>,
        known: &Map<Known>,
        read: impl Fn(&Given, &Known) -> Result<T, Fault>,
    ) -> Map<T> {
        let mut values = Map::new();
        for (key, value) in given {
            let path = [section, key];
            match spelled(kind, known, key) {
                _ if self.report.is_full() => break,
                Err(unknown) => self.report.at_key(&path, unknown),
                Ok((name, _)) if values.contains_key(&name) => self.report.at_key(&path, Fault::Repeated(name)),
                Ok((name, item)) => values.extend(self.accept(&path, read(value, item)).map(|value| (name, value))),
            }
        }
        values
    }

    fn options(&mut self, given: &Map<String>) -> Map<String> {
        let known = &self.spec.options;
        let chosen = self
            .section(("options", "option"), given, known, |choice, choices| Ok(spelled("choice", choices, choice)?.0));
        let defaults = known.iter().filter_map(|(name, choices)| Some((name.clone(), choices.keys().next()?.clone())));
        defaults.chain(chosen).collect()
    }

    fn readings(&mut self, given: &Map<String>) -> Map<String> {
        let errata = self.spec.errata.iter().filter(|(_, erratum)| !erratum.readings.is_empty());
        let open: Map<_> = errata.map(|(name, erratum)| (name.clone(), &erratum.readings)).collect();
        self.section(("readings", "erratum"), given, &open, |reading, readings| {
            Ok(spelled("reading", readings, reading)?.0)
        })
    }

    fn parts(&mut self, given: &Map<Text>) -> Map<Fitted> {
        for (name, component) in &self.spec.components {
            if component.required && find(given, name).is_none() {
                self.report.at_key(&["parts"], Fault::Missing { name: name.clone(), text: component.text.clone() });
            }
        }
        self.section(("parts", "part"), given, &self.spec.components, |text, component| fitted(&text.0, component))
    }

    fn waivers(&mut self, given: &Map<Option<String>>) -> Map<String> {
        let mut waivers = Map::new();
        for (rule, reason) in given {
            let reason = reason.as_deref().unwrap_or_default().trim();
            if reason.is_empty() {
                self.report.at_key(&["waivers", rule], Fault::NoReason);
            } else if waivers.insert(rule.to_ascii_lowercase(), reason.to_owned()).is_some() {
                self.report.at_key(&["waivers", rule], Fault::Repeated(rule.to_ascii_lowercase()));
            }
        }
        waivers
    }

    fn check_straps(&mut self, board: &Board) {
        for (index, strap) in self.spec.straps.values().enumerate() {
            if find(&board.parts, &strap.component).is_some() && board.strap_row(index).is_none() {
                self.report.at_value(&["parts", &strap.component], Fault::not_in(strap));
            }
        }
    }
}

pub(super) fn fitted(text: &str, component: &Component) -> Result<Fitted, Fault> {
    let Component { unit, ties, .. } = component;
    if let Some(tie) = ties.iter().find(|tie| tie.eq_ignore_ascii_case(text.trim())) {
        return Ok(Fitted::Tie(tie.clone()));
    }
    match Quantity::parse_with_tolerance(text, *unit) {
        Err(QuantityError::NoNumber(_)) if !ties.is_empty() => Err(UnknownName::new("tie", text, ties).into()),
        Err(error) => Err(error.into()),
        Ok((nominal, tolerance)) => {
            component.check(text, nominal)?;
            Ok(Fitted::Value { nominal, tolerance })
        }
    }
}
