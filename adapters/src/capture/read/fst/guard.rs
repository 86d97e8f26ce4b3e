//! Keeps a damaged file from ending the process: the FST library trusts every length, and panics where one is wrong.

use std::cell::Cell;
use std::io::{self, BufReader, Read};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::capture::read::error::Problem;
use crate::capture::read::input::Input;

/// The largest length or count that a block may state. Writers end a block at about 128 MB.
const LARGEST: u64 = 1 << 29;
/// How many bytes one can unpack to: with deflate, and with LZ4 applied twice, as only the names may be.
const MOST_GROWTH: [u64; 2] = [1032, 255 * 255];

thread_local! {
    static IN_LIBRARY: Cell<bool> = const { Cell::new(false) };
}

/// Runs the library, and turns its panic into an error with nothing printed.
pub(super) fn contained<T>(library: impl FnOnce() -> T) -> Result<T, Problem> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IN_LIBRARY.get() {
                earlier(info);
            }
        }));
    });
    IN_LIBRARY.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(library));
    let was_in_library = IN_LIBRARY.replace(false);
    result.map_err(|panic| if was_in_library { Problem::DamagedFst } else { panic::resume_unwind(panic) })
}

/// Runs our own code from inside [`contained`]: its panics are bugs, and must show.
pub(super) fn exposed<T>(ours: impl FnOnce() -> T) -> T {
    IN_LIBRARY.set(false);
    let result = ours();
    IN_LIBRARY.set(true);
    result
}

/// Checks the lengths that the library allocates by, since a failed allocation cannot be caught.
pub(super) fn check_blocks(input: &Input) -> Result<(), Problem> {
    let (mut at, mut has_names) = (0, false);
    while at < input.length() {
        let mut block = BufReader::with_capacity(64, input.at(at));
        let (Ok(kind), Ok(length @ 1..)) = (byte(&mut block), fixed(&mut block)) else { break };
        if length >= input.length() - at {
            return Err(Problem::UnfinishedFst);
        }
        let end = at + 1 + length;
        let sizes = stated_sizes(input, kind, &mut block, at, end).map_err(|_| Problem::DamagedFst)?;
        let largest = LARGEST.min(input.length().saturating_mul(MOST_GROWTH[usize::from(kind == 7)]));
        if length < 8 || sizes.iter().any(|size| *size > largest) {
            return Err(Problem::DamagedFst);
        }
        has_names |= matches!(kind, 4 | 6 | 7);
        at = end;
    }
    if has_names { Ok(()) } else { Err(Problem::UnfinishedFst) }
}

fn stated_sizes(input: &Input, kind: u8, block: &mut impl Read, start: u64, end: u64) -> io::Result<Vec<u64>> {
    let before_end = |back: u64| fixed(&mut input.at(end.saturating_sub(back)));
    Ok(match kind {
        // Value changes: the first values, the count of signals, the table of places, and last the table of times.
        1 | 5 | 8 => {
            let mut frame = input.at(start + 33);
            let (unpacked, packed, signals) = (varint(&mut frame)?, varint(&mut frame)?, varint(&mut frame)?);
            io::copy(&mut frame.by_ref().take(packed), &mut io::sink())?;
            let (changing, times) = (varint(&mut frame)?, before_end(16)?);
            let places = before_end(times.saturating_add(32))?;
            vec![unpacked, packed, signals, changing, places, before_end(24)?, times, before_end(8)?]
        }
        2 => vec![varint(block)?],
        3 => vec![fixed(block)?, fixed(block)?],
        4 | 6 => vec![fixed(block)?],
        7 => vec![fixed(block)?, varint(block)?],
        _ => Vec::new(),
    })
}

fn byte(reader: &mut impl Read) -> io::Result<u8> {
    let mut bytes = [0];
    reader.read_exact(&mut bytes).map(|()| bytes[0])
}

fn fixed(reader: &mut impl Read) -> io::Result<u64> {
    let mut bytes = [0; 8];
    reader.read_exact(&mut bytes).map(|()| u64::from_be_bytes(bytes))
}

fn varint(reader: &mut impl Read) -> io::Result<u64> {
    let mut sum = 0;
    for shift in (0..63).step_by(7) {
        let byte = byte(reader)?;
        sum |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(sum);
        }
    }
    Ok(u64::MAX)
}
