//! Values as a spec file spells them.

use std::fmt::Debug;

use ledproof_spec::chip::{Field, Slice};

/// An enum's variant as a spec file spells it: `AbsoluteMaximum` is `absolute-maximum`.
pub(super) fn word(variant: impl Debug) -> String {
    let mut word = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !word.is_empty() {
            word.push('-');
        }
        word.push(letter.to_ascii_lowercase());
    }
    word
}

pub(super) fn bits(field: &Field) -> Vec<String> {
    let slice = |&Slice { address, high, low }: &Slice| match high == low {
        true => format!("{address:#04X}[{high}]"),
        false => format!("{address:#04X}[{high}:{low}]"),
    };
    field.bits.iter().map(slice).collect()
}
