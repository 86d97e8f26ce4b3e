//! The members of a zip, several of which may be read at once.

use std::io::{self, BufReader, Read};

use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use crate::capture::read::error::{Problem, Result, excerpt};
use crate::capture::read::input::{Input, head};
use crate::capture::read::limit::INFLATED_LIMIT;

pub(super) struct Archive {
    pub members: Vec<Member>,
    /// The directory at the end is missing.
    pub truncated: bool,
}

#[derive(Clone)]
pub(super) struct Member {
    pub name: String,
    /// Placed at the member's first byte.
    data: Input,
    deflated: bool,
    stored_size: u64,
    size: u64,
    crc: u32,
    /// The file ends inside it.
    cut: bool,
}

impl Archive {
    pub fn open(input: &Input) -> Result<Self> {
        let archive = match ZipArchive::new(BufReader::new(input.at(0))) {
            Ok(zip) => Self { members: listed(input, zip)?, truncated: false },
            Err(error) => match salvaged(input)? {
                members if members.is_empty() => return Err(Problem::DamagedZip(error.into()).into()),
                members => Self { members, truncated: true },
            },
        };
        let size = archive.members.iter().fold(0u64, |sum, member| sum.saturating_add(member.size));
        if size > INFLATED_LIMIT { Err(Problem::InflatesPastLimit.into()) } else { Ok(archive) }
    }
}

fn listed(input: &Input, mut zip: ZipArchive<BufReader<Input>>) -> Result<Vec<Member>> {
    let mut members = Vec::new();
    for index in 0..zip.len() {
        let file = zip.by_index_raw(index).map_err(|error| Problem::DamagedZip(error.into()))?;
        let deflated = file.compression() == CompressionMethod::DEFLATE;
        if file.encrypted() || !deflated && file.compression() != CompressionMethod::STORE {
            return Err(Problem::Unsupported("an encrypted or unusual zip", "save it again from PulseView").into());
        }
        members.push(Member {
            name: excerpt(file.name_raw()),
            data: input.at(file.data_start().unwrap_or(input.length())),
            deflated,
            stored_size: file.compressed_size(),
            size: file.size(),
            crc: file.crc32(),
            cut: false,
        });
    }
    Ok(members)
}

/// Walks the header that stands before each member (APPNOTE.TXT, 4.3.7).
fn salvaged(input: &Input) -> io::Result<Vec<Member>> {
    let (mut members, mut at) = (Vec::new(), 0);
    loop {
        let header = head(input.at(at), 30)?;
        if header.len() < 30 || !header.starts_with(b"PK\x03\x04") {
            return Ok(members);
        }
        let field = |at: usize, size| header[at..at + size].iter().rfold(0, |sum, byte| sum << 8 | u64::from(*byte));
        let (start, stored_size) = (at + 30 + field(26, 2) + field(28, 2), field(18, 4));
        members.push(Member {
            name: excerpt(&head(input.at(at + 30), field(26, 2))?),
            data: input.at(start),
            deflated: field(8, 2) == 8,
            stored_size,
            size: field(22, 4),
            crc: field(14, 4) as u32,
            cut: start + stored_size > input.length(),
        });
        at = start + stored_size;
    }
}

/// The contents of some members, one after another.
pub(super) struct Contents<'a> {
    members: &'a [Member],
    current: Option<CrcReader<Box<dyn Read>>>,
    inflated: u64,
}

impl<'a> Contents<'a> {
    pub fn new(members: &'a [Member]) -> Self {
        Self { members, current: None, inflated: 0 }
    }

    /// Fills `buffer`, or as much of it as there are bytes for.
    pub fn fill(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let mut filled = 0;
        while let Some(member) = self.members.first().filter(|_| filled < buffer.len()) {
            let reader = self.current.get_or_insert_with(|| {
                let stored = member.data.clone().take(member.stored_size);
                CrcReader::new(if member.deflated { Box::new(DeflateDecoder::new(stored)) } else { Box::new(stored) })
            });
            match reader.read(&mut buffer[filled..]) {
                Ok(count @ 1..) if self.inflated + count as u64 <= member.size => {
                    self.inflated += count as u64;
                    filled += count;
                }
                Ok(0) if reader.crc().sum() == member.crc => *self = Self::new(&self.members[1..]),
                Ok(0) | Err(_) if member.cut => self.members = &[],
                _ => return Err(Problem::DamagedMember(member.name.clone()).into()),
            }
        }
        Ok(filled)
    }
}
