//! A state for each machine.

use std::hash::{Hash, Hasher};
use std::ops::{Deref, DerefMut};

use super::deps::Deps;

/// The state of a machine that could be in any.
pub(crate) const UNKNOWN: u8 = u8::MAX;
const WORD: usize = size_of::<u128>();

/// Held inline, and compared and hashed a word at a time.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct States {
    words: [[u8; WORD]; Deps::MOST_MACHINES.div_ceil(WORD)],
    machines: usize,
}

impl States {
    /// Each machine in its first state.
    pub fn first(machines: usize) -> Self {
        Self { words: Default::default(), machines }
    }

    /// Becomes the same as `other`, and tells `moved` of each machine that changes, with its new state.
    #[inline]
    pub fn follow(&mut self, other: &Self, mut moved: impl FnMut(usize, u8)) {
        for word in 0..self.machines.div_ceil(WORD) {
            let (before, after) = (std::mem::replace(&mut self.words[word], other.words[word]), &other.words[word]);
            let mut changes = u128::from_le_bytes(before) ^ u128::from_le_bytes(*after);
            while changes != 0 {
                let byte = changes.trailing_zeros() / u8::BITS;
                changes &= !(u128::from(u8::MAX) << (byte * u8::BITS));
                moved(word * WORD + byte as usize, after[byte as usize]);
            }
        }
    }

    #[inline]
    fn words(&self) -> impl Iterator<Item = u128> {
        self.words.iter().take(self.machines.div_ceil(WORD)).map(|word| u128::from_ne_bytes(*word))
    }
}

impl PartialEq for States {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.words[0] == other.words[0] && (self.machines <= WORD || self.words == other.words)
    }
}

impl Hash for States {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.words().for_each(|word| hasher.write_u128(word));
    }
}

impl Deref for States {
    type Target = [u8];
    #[inline]
    fn deref(&self) -> &[u8] {
        &self.words.as_flattened()[..self.machines]
    }
}

impl DerefMut for States {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.words.as_flattened_mut()[..self.machines]
    }
}
