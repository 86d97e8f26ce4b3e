//! What one cell may hold: a number, a moment or a heading.

use std::borrow::Cow;

use chrono::DateTime;

/// UTF-8, or else Windows-1252, which is right for the `µ` of a unit and harmless in a name.
pub(super) fn text(cell: &[u8]) -> Cow<'_, str> {
    str::from_utf8(cell).map_or_else(|_| encoding_rs::WINDOWS_1252.decode(cell).0, Cow::Borrowed)
}

/// With a decimal point or comma. A reading off the screen is infinite.
pub(super) fn number(cell: &[u8]) -> Option<f64> {
    let cell = str::from_utf8(cell).ok()?;
    cell.parse().ok().or_else(|| cell.replace(',', ".").replace('−', "-").replace('∞', "inf").parse().ok())
}

/// Seconds in two parts, since one `f64` cannot hold a date to the nanosecond.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Moment {
    whole: i64,
    pub rest: f64,
}

impl Moment {
    /// A number, or an ISO 8601 date and time.
    pub fn parse(cell: &[u8]) -> Option<Self> {
        if cell.get(4) != Some(&b'-') || !cell.contains(&b':') {
            return number(cell).filter(|rest| rest.is_finite()).map(|rest| Self { whole: 0, rest });
        }
        let cell = str::from_utf8(cell).ok()?.replace(',', ".");
        let date = DateTime::parse_from_rfc3339(&cell).or_else(|_| DateTime::parse_from_rfc3339(&(cell + "Z"))).ok()?;
        Some(Self { whole: date.timestamp(), rest: f64::from(date.timestamp_subsec_nanos()) / 1e9 })
    }

    pub fn is_date(self) -> bool {
        self.whole != 0
    }

    pub fn since(self, earlier: Self) -> f64 {
        (self.whole - earlier.whole) as f64 + (self.rest - earlier.rest)
    }
}

/// What a column's numbers count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    /// This many seconds each.
    Time(f64),
    Samples,
    /// This many volts or amperes each.
    Level(f64),
    /// A word that stands where a unit would, and says nothing.
    Unstated,
}

impl Measure {
    pub fn parse(cell: &str) -> Option<Self> {
        let unit = cell.trim_matches(['(', ')', '[', ']', ' ']);
        let (scale, base) = match unit.chars().next()? {
            'm' => (1e-3, &unit[1..]),
            micro @ ('u' | 'µ' | 'μ') => (1e-6, &unit[micro.len_utf8()..]),
            'n' => (1e-9, &unit[1..]),
            'p' => (1e-12, &unit[1..]),
            _ => (1.0, unit),
        };
        match base.to_lowercase().as_str() {
            "s" | "sec" | "second" | "seconds" => Some(Self::Time(scale)),
            "v" | "volt" | "volts" | "a" | "amp" | "ampere" => Some(Self::Level(scale)),
            "sequence" | "sample" | "samples" | "index" => Some(Self::Samples),
            "value" | "logic" | "-" => Some(Self::Unstated),
            _ => None,
        }
    }
}

/// Takes the unit off `CH1 (mV)`, `Time [s]` or `time_us`.
pub(super) fn heading(cell: &str) -> (&str, Option<Measure>) {
    let bracketed = cell.rfind(['(', '[']).filter(|_| cell.ends_with([')', ']'])).map(|at| cell.split_at(at));
    match bracketed {
        // SPICE's `V(a)` is a node.
        Some((name, unit)) if !["v", "i"].contains(&&*name.to_lowercase()) && Measure::parse(unit).is_some() => {
            (name.trim_end(), Measure::parse(unit))
        }
        _ => {
            let last = cell.rsplit(['_', '/', ' ']).next().and_then(Measure::parse);
            (cell, last.filter(|unit| matches!(unit, Measure::Time(_) | Measure::Samples)))
        }
    }
}
