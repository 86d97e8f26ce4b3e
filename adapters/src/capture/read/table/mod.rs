//! Tables of times and values, as logic analysers and oscilloscopes export them and spreadsheets save them again.

mod cell;
mod layout;
mod rows;
mod spacing;

use cell::{Moment, number};
use layout::Layout;
use rows::{Cells, Lines};
use spacing::Spacing;

use super::error::{Problem, Result, excerpt};
use super::header::{Body, Header};
use super::input::Input;
use super::player::Player;
use super::signal::{Kind, Signal, Value};

struct Table {
    input: Input,
    layout: Layout,
    /// For each column: it has no unit, and holds only 0 and 1.
    is_logic: Vec<bool>,
}

/// Reads the whole table once, since its head cannot show which columns are logic or how it was sampled.
pub(super) fn open(input: &Input, given_period: Option<f64>) -> Result<Header> {
    let layout = Layout::find(input, given_period)?;
    let mut is_logic: Vec<_> = layout.columns.iter().map(|column| column.scale.is_none()).collect();
    let (mut spacing, mut before) = (Spacing::default(), None::<f64>);
    let mut held = vec![f64::NAN; is_logic.len()];
    let mut rows = Rows::new(input, &layout)?;
    while rows.advance()? {
        let mut logic_changed = false;
        for ((is_logic, held), value) in is_logic.iter_mut().zip(&mut held).zip(&rows.values) {
            *is_logic &= *value == 0.0 || *value == 1.0 || !value.is_finite();
            logic_changed |= *is_logic && held.to_bits() != value.to_bits();
            *held = *value;
        }
        if let Some(before) = before.replace(rows.nanos) {
            spacing.add(rows.nanos - before, logic_changed);
        }
    }
    let signals = layout.columns.iter().zip(&is_logic).enumerate().map(|(source, (column, is_logic))| Signal {
        name: column.name.clone(),
        kind: if *is_logic { Kind::Logic } else { Kind::Analog },
        source,
    });
    let first = rows.first.filter(|first| !first.is_date());
    Ok(Header {
        signals: signals.collect(),
        sample_period: if layout.counts_samples { layout.step * 1e9 } else { spacing.sample_period() },
        origin: first.map_or(0.0, |first| layout.start + first.rest * layout.step),
        body: Box::new(Table { input: input.clone(), layout, is_logic }),
    })
}

impl Body for Table {
    fn play(&self, player: &mut Player<'_>) -> Result<()> {
        let sources: Vec<_> = player.sources().collect();
        let mut rows = Rows::new(&self.input, &self.layout)?;
        while rows.advance()? {
            player.advance(rows.nanos).map_err(|problem| problem.on_line(rows.lines.number))?;
            for &source in &sources {
                let value = match (self.is_logic[source], rows.values[source]) {
                    (true, 0.0) => Value::Low,
                    (true, 1.0) => Value::High,
                    (_, number) => Value::of_number(number * self.layout.columns[source].scale.unwrap_or(1.0)),
                };
                player.set(source, value);
            }
        }
        if rows.truncated {
            player.mark_truncated();
        }
        Ok(())
    }
}

struct Rows<'a> {
    layout: &'a Layout,
    lines: Lines,
    cells: Cells,
    count: u64,
    first: Option<Moment>,
    /// Since the first row.
    nanos: f64,
    /// One for each column. An empty cell leaves the value as it was.
    values: Vec<f64>,
    last_time: Vec<u8>,
    /// How many cells the row before had.
    last_width: usize,
    decimal_mark: Option<u8>,
    truncated: bool,
}

impl<'a> Rows<'a> {
    fn new(input: &Input, layout: &'a Layout) -> Result<Self> {
        Ok(Self {
            layout,
            lines: Lines::new(input)?,
            cells: Cells::new(layout.delimiter),
            count: 0,
            first: None,
            nanos: 0.0,
            values: vec![f64::NAN; layout.columns.len()],
            last_time: Vec::new(),
            last_width: 0,
            decimal_mark: None,
            truncated: false,
        })
    }

    fn advance(&mut self) -> Result<bool> {
        if !self.next_line()? {
            return Ok(false);
        }
        let Err(problem) = self.parse() else { return Ok(true) };
        // Only the last line can have been cut, and then no line break follows it.
        self.truncated = !self.lines.ended;
        if self.truncated { Ok(false) } else { Err(problem.on_line(self.lines.number)) }
    }

    fn next_line(&mut self) -> Result<bool> {
        while self.lines.advance()? {
            if self.lines.number >= self.layout.first_line && !is_remark(&self.lines.line) {
                self.cells.split(&self.lines.line);
                if !self.cells.is_blank() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn parse(&mut self) -> std::result::Result<(), Problem> {
        let (layout, cells) = (self.layout, &self.cells);
        let needed =
            layout.columns.last().map(|column| column.index).max(layout.time_column).map_or(0, |last| last + 1);
        let was_cut = !self.lines.ended && cells.count() <= needed && cells.get(needed.saturating_sub(1)).is_empty();
        if was_cut || cells.count() < needed.min(self.last_width) {
            return Err(Problem::expected("a value for each signal", &self.lines.line));
        }
        if (layout.width..cells.count()).any(|index| !cells.get(index).is_empty()) {
            return Err(Problem::expected("no more cells than the first rows have", &self.lines.line));
        }
        let mut check_mark = |cell: &[u8]| match cell.iter().find(|byte| matches!(byte, b'.' | b',')) {
            Some(mark) if self.decimal_mark.get_or_insert(*mark) != mark => {
                Err(Problem::MixedDecimalMarks(excerpt(cell)))
            }
            _ => Ok(()),
        };
        let mut elapsed = self.count as f64;
        if let Some(cell) = layout.time_column.map(|index| cells.get(index)) {
            let moment = Moment::parse(cell).ok_or_else(|| Problem::expected("a time", cell))?;
            if !moment.is_date() {
                check_mark(cell)?;
            }
            elapsed = moment.since(*self.first.get_or_insert(moment));
            if elapsed * layout.step * 1e9 < self.nanos {
                return Err(Problem::TimeRunsBackwards { from: excerpt(&self.last_time), to: excerpt(cell) });
            }
            cell.clone_into(&mut self.last_time);
        }
        for (column, value) in layout.columns.iter().zip(&mut self.values) {
            let cell = cells.get(column.index);
            if !cell.is_empty() {
                *value = number(cell).ok_or_else(|| Problem::expected("a number", cell))?;
                check_mark(cell)?;
            }
        }
        (self.nanos, self.last_width) = (elapsed * layout.step * 1e9, cells.count());
        self.count += 1;
        Ok(())
    }
}

/// A spreadsheet's error values start with `#` too, and their rows must not be passed over.
fn is_remark(line: &[u8]) -> bool {
    let errors = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];
    line.strip_prefix(b"#").is_some_and(|rest| !errors.iter().any(|error| rest.starts_with(error.as_bytes())))
}
