//! Splits a stream into words without copying them.

use std::io::Read;

use crate::capture::read::error::{Located, Problem, Result};

const BLOCK: usize = 1 << 16;
const LONGEST: usize = 1 << 20;

pub(super) struct Words {
    reader: Box<dyn Read>,
    buffer: Vec<u8>,
    /// The current word is `buffer[start..next]`.
    start: usize,
    next: usize,
    /// No word straddles this place.
    limit: usize,
    lines_dropped: u64,
    drained: bool,
}

#[inline]
fn is_space(byte: u8) -> bool {
    byte <= b' '
}

/// Looks at eight bytes at a time, so that the length of a word costs no mispredicted branch.
#[inline]
fn end_of_word(bytes: &[u8], mut at: usize) -> usize {
    const EACH: u64 = 0x0101_0101_0101_0101;
    while let Some(chunk) = bytes[at..].first_chunk() {
        let chunk = u64::from_le_bytes(*chunk);
        // The first space borrows, and so sets its top bit. What it does to later bytes does not matter.
        let spaces = chunk.wrapping_sub(EACH * u64::from(b' ' + 1)) & !chunk & (EACH * 0x80);
        if spaces != 0 {
            return at + spaces.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + bytes[at..].iter().take_while(|byte| !is_space(**byte)).count()
}

fn count_lines(bytes: &[u8]) -> u64 {
    // Sums that fit a byte compile to vector instructions.
    let in_chunk = |chunk: &[u8]| chunk.iter().fold(0u8, |sum, byte| sum.wrapping_add(u8::from(*byte == b'\n')));
    bytes.chunks(128).map(|chunk| u64::from(in_chunk(chunk))).sum()
}

impl Words {
    pub fn new(reader: Box<dyn Read>) -> Self {
        Self { reader, buffer: Vec::new(), start: 0, next: 0, limit: 0, lines_dropped: 0, drained: false }
    }

    /// Moves to the next word, if there is one.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        loop {
            let bytes = &self.buffer[..self.limit];
            let mut at = self.next;
            while at < bytes.len() && is_space(bytes[at]) {
                at += 1;
            }
            if at < bytes.len() {
                self.start = at;
                self.next = end_of_word(bytes, at);
                return Ok(true);
            }
            if self.drained {
                return Ok(false);
            }
            self.refill()?;
        }
    }

    #[cold]
    fn refill(&mut self) -> Result<()> {
        self.lines_dropped += count_lines(&self.buffer[..self.limit]);
        self.buffer.drain(..self.limit);
        (self.start, self.next) = (0, 0);
        if self.buffer.len() > LONGEST {
            return Err(self.locate(Problem::Overlong));
        }
        self.drained = self.reader.by_ref().take(BLOCK as u64).read_to_end(&mut self.buffer)? == 0;
        self.limit = match self.drained {
            true => self.buffer.len(),
            false => self.buffer.iter().rposition(|byte| is_space(*byte)).map_or(0, |space| space + 1),
        };
        Ok(())
    }

    #[inline]
    pub fn word(&self) -> &[u8] {
        &self.buffer[self.start..self.next]
    }

    /// Whether the file ends with this word and no line break, so that the word may be only a beginning.
    pub fn may_be_cut(&self) -> bool {
        self.drained
    }

    /// The words up to the next `$end`, or `None` if the file ends first.
    pub fn until_end(&mut self) -> Result<Option<String>> {
        let mut text = Vec::new();
        while self.advance()? {
            if self.word() == b"$end" {
                return Ok(Some(String::from_utf8_lossy(text.trim_ascii_end()).into_owned()));
            }
            if text.len() < LONGEST {
                text.extend_from_slice(self.word());
                text.push(b' ');
            }
        }
        Ok(None)
    }

    pub fn locate(&self, problem: Problem) -> Located {
        problem.on_line(self.lines_dropped + count_lines(&self.buffer[..self.start]) + 1)
    }
}
