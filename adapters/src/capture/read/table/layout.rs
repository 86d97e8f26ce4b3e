//! Finds the table in the first lines of a file, with no knowledge of who wrote it.
//!
//! 1. The delimiter, and the first column of data, are those that give the most rows of a time and then a number.
//! 2. The data start at the first such row. Whatever stands to their left (Tektronix's settings) is passed over.
//! 3. Above them may stand a row of units, and above that a row of names. Anything higher is a preamble.
//! 4. The first column holds times, or counts samples, or is a signal like the others if it never rises past 1.

use super::cell::{Measure, Moment, heading, number, text};
use super::rows::{Cells, Lines};
use crate::capture::read::error::{Problem, Result};
use crate::capture::read::input::Input;
use crate::capture::read::period::period_of_rate;

/// Lines that are not blank.
const SAMPLE: usize = 400;
/// How far to the right the data may start.
const INDENT: usize = 8;

pub(super) struct Layout {
    pub delimiter: u8,
    pub first_line: u64,
    /// `None` if the rows themselves count the samples.
    pub time_column: Option<usize>,
    /// Seconds for each unit of time.
    pub step: f64,
    /// Whether that unit is one sample.
    pub counts_samples: bool,
    /// Seconds at sample 0.
    pub start: f64,
    pub columns: Vec<Column>,
    /// No row has anything beyond this many cells.
    pub width: usize,
}

pub(super) struct Column {
    pub index: usize,
    pub name: String,
    /// Volts or amperes for each unit, if the table states one.
    pub scale: Option<f64>,
}

struct Row {
    line: u64,
    cells: Vec<String>,
}

impl Row {
    fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    fn number(&self, index: usize) -> Option<f64> {
        number(self.cell(index).as_bytes())
    }

    fn has_data_from(&self, first: usize) -> bool {
        // A channel may start late; but further right, an empty cell parts a setting from the data.
        let next = (first + 1..self.cells.len()).find(|index| first > 0 || !self.cell(*index).is_empty());
        next.is_some_and(|next| self.number(next).is_some()) && Moment::parse(self.cell(first).as_bytes()).is_some()
    }
}

impl Layout {
    pub fn find(input: &Input, given_period: Option<f64>) -> Result<Self> {
        let (delimiter, rows, first) = best_reading(input)?;
        let top = rows.iter().position(|row| row.has_data_from(first)).ok_or(Problem::UnknownFormat)?;
        // A first row whose time is damaged is to be refused, and not taken for a heading.
        let has_values = |row: &Row| row.number(first + 1).is_some();
        let heads_times = |row: &Row| names_time(row.cell(first)) && !has_values(row);
        let is_damaged = matches!(&rows[..top], [.., heading, row] if heads_times(heading) && has_values(row));
        let (above, data) = rows.split_at(top - usize::from(is_damaged));
        let is_unit = |cell: &String| cell.is_empty() || Measure::parse(cell).is_some();
        let units = above.last().filter(|row| match Measure::parse(row.cell(first)) {
            // Rigol writes numbers after the units.
            Some(_) => row.cells.iter().skip(first + 1).all(|cell| is_unit(cell) || number(cell.as_bytes()).is_some()),
            None => row.cells.iter().all(is_unit),
        });
        let names = above.iter().rev().nth(usize::from(units.is_some())).filter(|row| !row.cell(first + 1).is_empty());
        // A lone row such as `Second,A` names its columns.
        let (names, units) = if names.is_some() { (names, units) } else { (units, None) };
        let name = |index| heading(names.map_or("", |row| row.cell(index)));
        let measure = |index| units.and_then(|row| Measure::parse(row.cell(index))).or(name(index).1);

        let is_time = |index| names_time(name(index).0) || matches!(measure(index), Some(Measure::Time(_)));
        let is_bit = |row: &Row| matches!(row.cell(first), "0" | "1");
        let named_time = (first..data[0].cells.len()).find(|index| is_time(*index));
        if let (None, Some(unread)) = (named_time, (0..first).find(|index| is_time(*index))) {
            return Err(Problem::expected("a time", data[0].cell(unread)).on_line(data[0].line));
        }
        let time_column = match measure(first) {
            _ if named_time.is_some() => named_time,
            Some(Measure::Time(_) | Measure::Samples) => Some(first),
            Some(Measure::Level(_)) => None,
            _ => (data.len() < 3 || !data.iter().all(is_bit)).then_some(first),
        };
        let setting = |key: &str| units?.number(names?.cells.iter().position(|cell| cell.eq_ignore_ascii_case(key))?);
        let (step, counts_samples) = match time_column.map_or(Some(Measure::Samples), measure) {
            Some(Measure::Time(step)) => (step, false),
            Some(Measure::Samples) => {
                let stated = setting("Increment").filter(|step| *step > 0.0).or_else(|| stated_step(above));
                (given_period.map(|period| period / 1e9).or(stated).ok_or(Problem::NoSampleRate)?, true)
            }
            _ => {
                // A unit that is stated but unknown, as in another script, must not pass for seconds.
                let is_dated = |index| Moment::parse(data[0].cell(index).as_bytes()).is_some_and(Moment::is_date);
                let heading = above.last().zip(time_column.filter(|index| !is_dated(*index)));
                if let Some((row, index)) = heading.filter(|(row, index)| row.cell(*index).ends_with([')', ']'])) {
                    return Err(Problem::expected("a time in s, ms, µs, ns or ps", row.cell(index)).on_line(row.line));
                }
                (1.0, false)
            }
        };

        let width = data.iter().chain(names).map(|row| row.cells.len()).max().unwrap_or(0);
        let count = |index: usize| data.iter().filter(|row| row.number(index).is_some()).count();
        let holds_values = |index: &usize| match names {
            Some(_) if count(*index) > 0 => *index > first || !name(*index).0.is_empty(),
            // A channel that starts late, but no column of remarks.
            Some(_) => {
                !name(*index).0.is_empty()
                    && setting(name(*index).0).is_none()
                    && data.iter().all(|row| row.cell(*index).is_empty())
            }
            // Each channel may bring its own settings and its own copy of the times.
            None => 2 * count(*index) > data.len() && (*index <= first + 1 || 2 * count(*index - 1) > data.len()),
        };
        let indices = (first..width).filter(|index| Some(*index) != time_column).filter(holds_values);
        let columns = indices.zip(1..).map(|(index, place)| {
            let name = [name(index).0, setting_beside(data, index, "Source")].into_iter().find(|name| !name.is_empty());
            let scale = match measure(index).or_else(|| Measure::parse(setting_beside(data, index, "Vertical Units"))) {
                Some(Measure::Level(scale)) => Some(scale),
                _ => None,
            };
            Column { index, name: name.map_or_else(|| format!("CH{place}"), str::to_owned), scale }
        });
        let (columns, start) = (columns.collect(), setting("Start").unwrap_or(0.0));
        Ok(Self { delimiter, first_line: data[0].line, time_column, step, counts_samples, start, columns, width })
    }
}

/// The delimiter, the rows that it gives, and the first column of data.
fn best_reading(input: &Input) -> Result<(u8, Vec<Row>, usize)> {
    let (mut lines, mut sample, mut size) = (Lines::new(input)?, Vec::new(), 0);
    while sample.len() < SAMPLE && size < 1 << 18 && lines.advance().map_err(|_| Problem::UnknownFormat)? {
        if !lines.line.is_empty() {
            size += lines.line.len();
            sample.push((lines.number, lines.line.clone()));
        }
    }
    // The last of equals wins: `0,5 1` is two cells, but `0, 1` is split at its comma.
    let readings = b" ,|\t;".iter().map(|&delimiter| {
        let mut cells = Cells::new(delimiter);
        let rows = sample.iter().filter_map(|(line, bytes)| {
            cells.split(bytes);
            let texts = (0..cells.count()).map(|index| text(cells.get(index)).into_owned());
            (!cells.is_blank()).then(|| Row { line: *line, cells: texts.collect() })
        });
        let rows: Vec<_> = rows.collect();
        let counts: Vec<_> =
            (0..INDENT).map(|first| rows.iter().filter(|row| row.has_data_from(first)).count()).collect();
        let most = counts.iter().copied().max().unwrap_or(0);
        // Only a row of names, such as `x-axis,1,2`, can put a later column one ahead.
        let first = counts.iter().position(|count| *count > 0 && count + 1 >= most).unwrap_or(0);
        (counts[first], (delimiter, rows, first))
    });
    Ok(readings.max_by_key(|(count, _)| *count).ok_or(Problem::UnknownFormat)?.1)
}

/// From a line such as sigrok's `; Samplerate: 24 MHz`.
fn stated_step(preamble: &[Row]) -> Option<f64> {
    preamble.iter().find_map(|row| {
        let line = row.cells.join(" ").to_lowercase().replace("sample rate", "samplerate");
        Some(period_of_rate(line.split_once("samplerate")?.1.trim_start_matches([':', '=']))? / 1e9)
    })
}

/// From the keys and values that stand to the left of a channel's times.
fn setting_beside<'a>(data: &'a [Row], column: usize, key: &str) -> &'a str {
    let row = column.checked_sub(4).and_then(|keys| data.iter().find(|row| row.cell(keys) == key));
    row.map_or("", |row| row.cell(column - 3))
}

fn names_time(cell: &str) -> bool {
    let (name, unit) = heading(cell);
    ["time", "t", "timestamp"].contains(&&*name.to_lowercase())
        || matches!(unit.or(Measure::parse(cell)), Some(Measure::Time(_)))
}
