//! From a VCD's identifier codes to source numbers, with no hashing.

use std::collections::BTreeMap;

#[derive(Default)]
pub(super) struct Identifiers {
    /// By [`slot`]: the source plus one, or zero. Tools hand out the 839,514 shortest codes first.
    short: Vec<u32>,
    long: BTreeMap<Vec<u8>, usize>,
    count: usize,
}

#[inline]
fn slot(code: &[u8]) -> Option<usize> {
    let digit = |byte: &u8| byte.is_ascii_graphic().then(|| usize::from(byte - b' '));
    if code.len() > 3 { None } else { code.iter().rev().try_fold(0, |sum, byte| Some(sum * 95 + digit(byte)?)) }
}

impl Identifiers {
    pub fn declare(&mut self, code: &[u8]) -> usize {
        if let Some(source) = self.source(code) {
            return source;
        }
        if let Some(slot) = slot(code) {
            self.short.resize(self.short.len().max(slot + 1), 0);
            self.short[slot] = self.count as u32 + 1;
        } else {
            self.long.insert(code.to_vec(), self.count);
        }
        self.count += 1;
        self.count - 1
    }

    #[inline]
    pub fn source(&self, code: &[u8]) -> Option<usize> {
        match slot(code) {
            Some(slot) => (*self.short.get(slot)? as usize).checked_sub(1),
            None => self.long.get(code).copied(),
        }
    }
}
