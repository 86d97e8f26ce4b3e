//! A spec as people and programs read it: plain text, Markdown, JSON, and Mermaid diagrams of its state machines.

mod json;
mod mermaid;
mod outline;
mod page;
mod spelling;

use ledproof_spec::Spec;
use ledproof_spec::chip::Map;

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
