//! Lines, and the cells in them.

use std::io::{BufRead, BufReader, Read};

use crate::capture::read::error::{Problem, Result};
use crate::capture::read::input::Input;

const LONGEST: usize = 1 << 20;

/// The lines of a text that ends them with LF, CRLF or CR.
pub(super) struct Lines {
    reader: BufReader<Box<dyn Read>>,
    pub line: Vec<u8>,
    /// Of `line`, counted from 1.
    pub number: u64,
    /// Whether a line break follows `line`.
    pub ended: bool,
    after_return: bool,
}

impl Lines {
    pub fn new(input: &Input) -> Result<Self> {
        let reader = BufReader::with_capacity(1 << 16, input.text()?);
        Ok(Self { reader, line: Vec::new(), number: 0, ended: true, after_return: false })
    }

    pub fn advance(&mut self) -> Result<bool> {
        self.line.clear();
        self.number += 1;
        if self.after_return && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.consume(1);
        }
        loop {
            let bytes = self.reader.fill_buf()?;
            let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(bytes.len());
            self.line.extend_from_slice(&bytes[..length]);
            (self.ended, self.after_return) = (end.is_some(), bytes.get(length) == Some(&b'\r'));
            self.reader.consume(length + usize::from(self.ended));
            if self.line.len() > LONGEST {
                return Err(Problem::Overlong.on_line(self.number));
            }
            if self.ended || length == 0 {
                return Ok(self.ended || !self.line.is_empty());
            }
        }
    }
}

/// One line at a time, so that a stray quote in a title cannot swallow the table.
pub(super) struct Cells {
    delimiter: u8,
    parser: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
}

impl Cells {
    pub fn new(delimiter: u8) -> Self {
        let parser = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self { delimiter, parser, text: Vec::new(), ends: Vec::new(), count: 0 }
    }

    pub fn split(&mut self, line: &[u8]) {
        self.text.resize(self.text.len().max(line.len() + 1), 0);
        self.ends.resize(self.ends.len().max(line.len() + 2), 0);
        self.parser.reset();
        let (_, _, written, ended) = self.parser.read_record(line, &mut self.text, &mut self.ends);
        let (.., last) = self.parser.read_record(&[], &mut self.text[written..], &mut self.ends[ended..]);
        self.count = ended + last;
        if self.delimiter == b' ' {
            // Columns that are lined up with spaces have no empty cells.
            let mut ends: Vec<_> = self.ends[..self.count].iter().copied().filter(|end| *end > 0).collect();
            ends.dedup();
            (self.count, self.ends) = (ends.len(), ends);
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Empty beyond the last cell.
    pub fn get(&self, index: usize) -> &[u8] {
        if index >= self.count {
            return &[];
        }
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        trimmed(&self.text[start..self.ends[index]])
    }

    pub fn is_blank(&self) -> bool {
        (0..self.count).all(|index| self.get(index).is_empty())
    }
}

/// Without spaces (no-break ones too) and the quotes that the parser keeps when a space stands before them.
fn trimmed(cell: &[u8]) -> &[u8] {
    match str::from_utf8(cell) {
        Ok(text) => text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\u{1a}')).as_bytes(),
        Err(_) => cell.trim_ascii(),
    }
}
