//! A capture's bytes, which several readers may walk at once.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::error::Problem;
use super::limit::INFLATED_LIMIT;

/// Each clone has a position of its own.
#[derive(Clone)]
pub(super) struct Input {
    store: Store,
    length: u64,
    position: u64,
}

#[derive(Clone)]
enum Store {
    File(Arc<File>),
    Memory(Arc<[u8]>),
}

impl Input {
    pub fn open(path: &Path) -> Result<Self, Problem> {
        let file = File::open(path)?;
        let kind = file.metadata()?.file_type();
        // A device such as /dev/zero or a serial port never ends.
        #[cfg(unix)]
        if std::os::unix::fs::FileTypeExt::is_char_device(&kind) {
            return Err(Problem::Unsupported("a device", "save the capture to a file, or pipe it in"));
        }
        if kind.is_file() {
            return Ok(Self::of_file(file)?);
        }
        // A pipe can be read only once.
        let spooled = Self::spool(file.take(INFLATED_LIMIT + 1))?;
        if spooled.length > INFLATED_LIMIT { Err(Problem::LongPipe) } else { Ok(spooled) }
    }

    /// Keeps what `reader` gives in a temporary file.
    pub fn spool(mut reader: impl Read) -> io::Result<Self> {
        let mut file = tempfile::tempfile()?;
        io::copy(&mut reader, &mut file)?;
        Self::of_file(file)
    }

    fn of_file(file: File) -> io::Result<Self> {
        Ok(Self { length: file.metadata()?.len(), store: Store::File(Arc::new(file)), position: 0 })
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self { store: Store::Memory(bytes.into()), length: bytes.len() as u64, position: 0 }
    }

    pub fn length(&self) -> u64 {
        self.length
    }

    pub fn at(&self, position: u64) -> Self {
        Self { position, ..self.clone() }
    }

    /// The contents as UTF-8, or as they are if they are not UTF-16, without any byte-order mark.
    pub fn text(&self) -> io::Result<Box<dyn Read>> {
        let unmarked = match head(self.at(0), 4)?[..] {
            [1..=127, 0, 1..=127, 0] => Some(UTF_16LE),
            [0, 1..=127, 0, 1..=127] => Some(UTF_16BE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        Ok(Box::new(decoder.encoding(unmarked).utf8_passthru(true).strip_bom(true).build(self.at(0))))
    }
}

/// Up to `count` bytes.
pub(super) fn head(reader: impl Read, count: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(count).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position >= self.length {
            return Ok(0);
        }
        // A file that is still being written must look the same on every pass.
        let room = (self.length - self.position).min(buffer.len() as u64) as usize;
        let count = match &self.store {
            Store::File(file) => {
                let mut file: &File = file;
                file.seek(SeekFrom::Start(self.position))?;
                file.read(&mut buffer[..room])?
            }
            Store::Memory(bytes) => (&bytes[self.position as usize..]).read(buffer)?,
        };
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Input {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.length.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
