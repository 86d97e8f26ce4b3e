//! What the verdict takes on trust: assumed bands, errata, silences, and the boards.

use indexmap::IndexMap;
use maud::{Markup, html};

use super::markup::{Text, wiring};
use crate::report::basis::{Assumption, Basis, Erratum};
use crate::report::target::Target;
use crate::report::words::{self, range};

pub(super) fn section(spec: &Basis) -> Markup {
    html! {
        @if !spec.assumptions.is_empty() {
            h3 { "Assumptions" }
            p.note {
                "The exercised rules read these parameters, which the datasheet does not limit on both sides or in all "
                "conditions. The bands are ledproof's, not the vendor's, and apply only where no printed limit does."
            }
            .scroll { table {
                thead { tr {
                    th { "Parameter and source" } th { "Printed" } th { "Warns unless" } th { "Fails unless" }
                } }
                tbody { @for assumption in &spec.assumptions { (assumption_row(assumption)) } }
            } }
        }
        @if !spec.errata.is_empty() {
            h3 { "Errata" }
            p.note { "The results rest on these places where the datasheet is wrong or contradicts itself. "
                code { "ledproof show" } " lists every erratum of a spec." }
            .scroll { table.errata {
                thead { tr { th { "Erratum and source" } th { "Printed" } th { "Adopted, and why" } } }
                tbody { @for erratum in &spec.errata { (erratum_row(erratum)) } }
            } }
        }
        @if !spec.silences.is_empty() {
            h3 { "Not judged" }
            p.note { "The datasheet is silent on these, so anything is allowed." }
            ul { @for silence in &spec.silences { li { (Text(silence)) } } }
        }
    }
}

fn assumption_row(assumption: &Assumption) -> Markup {
    let Assumption { id, text, source, unit, printed, assumed, credible } = assumption;
    let printed = words::printed(*printed, unit);
    html! { tr {
        td { code.id { (Text(id)) } " " (Text(text)) .note { (Text(source)) } }
        td.tight { @if printed.is_empty() { span.faint { "nothing" } } @else { (printed) } }
        td.tight { (range(*assumed, unit)) }
        td.tight { @if *credible == [None; 2] { span.faint { "never fails" } } @else { (range(*credible, unit)) } }
    } }
}

fn erratum_row(erratum: &Erratum) -> Markup {
    html! { tr {
        td { code.id { (Text(&erratum.id)) } .note { (Text(&erratum.source)) } }
        td { (Text(&erratum.printed)) }
        td {
            (Text(&erratum.adopted))
            .note { (Text(&erratum.why)) }
            @for (reading, meaning) in &erratum.readings {
                .reason {
                    "Reading " code { (Text(reading)) }
                    @if erratum.prefer.as_ref() == Some(reading) { " (preferred)" }
                    ": " (Text(meaning))
                }
            }
        }
    } }
}

pub(super) fn boards(targets: &[&Target]) -> Markup {
    let boards: IndexMap<_, _> = targets.iter().map(|target| (&target.board_text, target)).collect();
    html! {
        h3 { (if boards.len() == 1 { "Board" } else { "Boards" }) }
        .boards { @for (text, target) in boards {
            figure { figcaption { code { (Text(&target.board)) } " " (Text(&wiring(target))) } pre { (Text(text)) } }
        } }
    }
}
