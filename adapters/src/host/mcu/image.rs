//! ELF and Intel HEX files.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ihex::Record;
use ledproof_spec::text::{decode, printable};
use object::LittleEndian;
use object::elf::{EM_ARM, EM_AVR, FileHeader32, PT_LOAD};
use object::read::elf::{FileHeader, ProgramHeader};
use serde::Serialize;

use super::kind::Mcu;

/// An ELF carries its debug information too.
const LARGEST_FILE: u64 = 256 << 20;
const ROM_BYTES: usize = 16 << 10;
/// Where avr-gcc puts fuses, lock bits and the signature, which the emulator has no use for.
const AVR_SETTINGS: std::ops::Range<u64> = 0x82_0000..0x86_0000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct Segment {
    pub address: u64,
    pub bytes: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", printable(&.path.to_string_lossy()))]
pub(crate) struct ImageError {
    path: PathBuf,
    problem: Problem,
}

#[derive(Debug, thiserror::Error)]
enum Problem {
    #[error(transparent)]
    Read(#[from] io::Error),
    #[error("it is neither an ELF nor an Intel HEX file")]
    Format,
    #[error("it is not a whole 32-bit ELF file ({0})")]
    Elf(#[from] object::Error),
    #[error("it is cut short")]
    CutShort,
    #[error("it was not built for the {}", .0.title())]
    Machine(Mcu),
    #[error("line {0}: {1}")]
    Record(usize, ihex::ReaderError),
    #[error("it puts bytes at {:#X}, where the {} has no memory to load", .0, .1.title())]
    Address(u64, Mcu),
    #[error("it holds no program")]
    Empty,
    #[error("a boot ROM is a binary file of at most {ROM_BYTES} bytes")]
    Rom,
}

pub(crate) fn read(path: &Path, mcu: Mcu) -> Result<Vec<Segment>, ImageError> {
    contents(path).and_then(|bytes| parse(&bytes, mcu)).map_err(|problem| ImageError { path: path.to_owned(), problem })
}

pub(crate) fn read_rom(path: &Path) -> Result<Segment, ImageError> {
    let rom = contents(path).and_then(|bytes| match bytes.len() {
        1..=ROM_BYTES if !bytes.starts_with(&object::elf::ELFMAG) => Ok(Segment { address: 0, bytes }),
        _ => Err(Problem::Rom),
    });
    rom.map_err(|problem| ImageError { path: path.to_owned(), problem })
}

fn contents(path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    File::open(path)?.take(LARGEST_FILE).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn parse(bytes: &[u8], mcu: Mcu) -> Result<Vec<Segment>, Problem> {
    let mut segments = if bytes.starts_with(&object::elf::ELFMAG) { elf(bytes, mcu)? } else { hex(&decode(bytes))? };
    segments.retain(|it| !(it.bytes.is_empty() || mcu == Mcu::Atmega328p && AVR_SETTINGS.contains(&it.address)));
    for Segment { address, bytes } in &segments {
        let end = address + bytes.len() as u64;
        match mcu.memories().into_iter().find(|memory| memory.contains(address)) {
            Some(memory) if end <= memory.end => {}
            memory => return Err(Problem::Address(memory.map_or(*address, |memory| memory.end), mcu)),
        }
    }
    if segments.is_empty() { Err(Problem::Empty) } else { Ok(segments) }
}

fn elf(bytes: &[u8], mcu: Mcu) -> Result<Vec<Segment>, Problem> {
    let header = FileHeader32::<LittleEndian>::parse(bytes)?;
    if header.e_machine(LittleEndian) != if mcu == Mcu::Atmega328p { EM_AVR } else { EM_ARM } {
        return Err(Problem::Machine(mcu));
    }
    let loaded = header.program_headers(LittleEndian, bytes)?.iter().filter(|it| it.p_type(LittleEndian) == PT_LOAD);
    // The physical address is where a programmer writes; the start-up code copies `.data` from there.
    loaded
        .map(|segment| {
            let bytes = segment.data(LittleEndian, bytes).map_err(|()| Problem::CutShort)?.to_vec();
            Ok(Segment { address: segment.p_paddr(LittleEndian).into(), bytes })
        })
        .collect()
}

fn hex(text: &str) -> Result<Vec<Segment>, Problem> {
    if !text.trim_start().starts_with(':') {
        return Err(Problem::Format);
    }
    let (mut segments, mut base) = (Vec::<Segment>::new(), 0);
    for (index, line) in text.lines().map(str::trim).enumerate().filter(|(_, line)| !line.is_empty()) {
        match Record::from_record_string(line).map_err(|cause| Problem::Record(index + 1, cause))? {
            Record::Data { offset, value } => match (base + u64::from(offset), segments.last_mut()) {
                (address, Some(last)) if last.address + last.bytes.len() as u64 == address => last.bytes.extend(value),
                (address, _) => segments.push(Segment { address, bytes: value }),
            },
            Record::ExtendedSegmentAddress(segment) => base = u64::from(segment) << 4,
            Record::ExtendedLinearAddress(upper) => base = u64::from(upper) << 16,
            Record::StartSegmentAddress { .. } | Record::StartLinearAddress(_) => {}
            Record::EndOfFile => return Ok(segments),
        }
    }
    Err(Problem::CutShort)
}

#[cfg(test)]
mod tests {
    use super::*;

    const IN_RP2040_FLASH: &str = ":020000041000EA\r\n:02010000abcd85\r\n:01010200EF0D\r\n\r\n:00000001FF\r\n";

    fn problem(text: &str, mcu: Mcu) -> String {
        parse(text.as_bytes(), mcu).unwrap_err().to_string()
    }

    #[test]
    fn hex_records_are_placed_by_their_extended_address() {
        let segments = parse(format!("\u{feff}{IN_RP2040_FLASH}").as_bytes(), Mcu::Rp2040).unwrap();
        assert_eq!(segments, [Segment { address: 0x1000_0100, bytes: vec![0xAB, 0xCD, 0xEF] }]);
    }

    #[test]
    fn a_damaged_or_foreign_image_is_refused() {
        assert!(problem(&IN_RP2040_FLASH.replace("EF0D", "EE0D"), Mcu::Rp2040).starts_with("line 3: "));
        assert_eq!(problem(&IN_RP2040_FLASH.replace(":00000001FF", ""), Mcu::Rp2040), "it is cut short");
        assert!(problem(IN_RP2040_FLASH, Mcu::Atmega328p).contains("0x10000100"));
        assert!(problem("\x7fELF\x01", Mcu::Rp2040).contains("not a whole 32-bit ELF"));
        assert!(problem("int main;", Mcu::Rp2040).contains("neither"));
        assert!(problem(":00000001FF", Mcu::Rp2040).contains("no program"));
    }
}
