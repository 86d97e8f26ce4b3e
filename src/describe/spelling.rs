//! Values as a spec file spells them.

use std::fmt::Debug;

use ledproof_spec::Spec;
use ledproof_spec::chip::{Derivation, Field, Slice};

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

/// What a derived board changes.
pub(super) fn changes(spec: &Spec, derivation: &Derivation) -> Vec<String> {
    let mut changes: Vec<_> = derivation.changes(spec).iter().map(|change| change.describe(spec)).collect();
    for (key, edge) in
        [("string_voltage", &derivation.string_voltage), ("shorted_voltage", &derivation.shorted_voltage)]
    {
        let sides = edge.iter().flat_map(|edge| [("below", &edge.below), ("above", &edge.above)]);
        changes.extend(sides.filter_map(|(side, expr)| Some(format!("{key} just {side} {}", expr.as_ref()?))));
    }
    changes
}
