//! ngspice's binary rawfile, a row at a time.

use std::io::{self, BufRead};

pub(super) struct Raw<R> {
    reader: R,
    /// Time comes first.
    names: Vec<String>,
}

impl<R: BufRead> Raw<R> {
    /// Reads the header.
    pub(super) fn new(mut reader: R) -> io::Result<Self> {
        let mut names = Vec::new();
        loop {
            let mut line = String::new();
            if reader.read_line(&mut line)? == 0 {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            match line.split_ascii_whitespace().collect::<Vec<_>>()[..] {
                ["Binary:"] => return Ok(Self { reader, names }),
                ["Values:"] => return Err(invalid("its rawfile is text: take `filetype=ascii` out of .spiceinit")),
                [_, name, ..] if line.starts_with('\t') => names.push(name.to_lowercase()),
                _ => {}
            }
        }
    }

    pub(super) fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|other| other == name)
    }

    pub(super) fn row(&mut self) -> io::Result<Vec<f64>> {
        let mut number = [0; 8];
        self.names.iter().map(|_| self.reader.read_exact(&mut number).map(|()| f64::from_ne_bytes(number))).collect()
    }
}

pub(super) fn invalid(complaint: &'static str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, complaint)
}
