//! A spec as people and programs read it: plain text, Markdown, JSON, and Mermaid diagrams of its state machines.

mod json;
mod mermaid;
mod outline;
mod page;

use std::fmt::Debug;

use ledproof_spec::Spec;
use ledproof_spec::chip::{Field, Map, Slice};

pub use json::json;
pub(crate) use mermaid::label as transition_label;

/// The whole spec, for a terminal.
pub fn text(spec: &Spec) -> String {
    page::text(&outline::outline(spec))
}

/// The whole spec, as a page of the manual.
pub fn markdown(spec: &Spec) -> String {
    page::markdown(&outline::outline(spec))
}

/// Each state machine as a Mermaid diagram, by name.
pub fn mermaid(spec: &Spec) -> Map<String> {
    spec.machines.iter().map(|(name, machine)| (name.clone(), mermaid::diagram(machine))).collect()
}

/// Rows of cells as aligned columns, each line indented by two spaces. Control characters are made printable.
pub fn columns(rows: &[Vec<String>]) -> String {
    page::columns(rows)
}

/// An enum's variant as a spec file spells it: `AbsoluteMaximum` is `absolute-maximum`.
fn word(variant: impl Debug) -> String {
    let mut word = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !word.is_empty() {
            word.push('-');
        }
        word.push(letter.to_ascii_lowercase());
    }
    word
}

fn bits(field: &Field) -> Vec<String> {
    let slice = |&Slice { address, high, low }: &Slice| match high == low {
        true => format!("{address:#04X}[{high}]"),
        false => format!("{address:#04X}[{high}:{low}]"),
    };
    field.bits.iter().map(slice).collect()
}
