//! A derived board changes only what a board has, and in a way that a board may.

use super::sites::Draft;
use crate::UnknownName;
use crate::chip::Subject;
use crate::yaml::Report;

const SECTION: &str = "derived_boards";

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("give one of `below` and `above`")]
    Sides,
    #[error("`string_voltage` and `shorted_voltage` both set the LEDs; give one")]
    BothVoltages,
    #[error("it changes nothing of the board")]
    NoChange,
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (name, derivation) in &spec.derived_boards {
        let changes = derivation.read_changes(spec);
        for (key, fault) in changes.iter().filter_map(|change| change.as_ref().err()) {
            report.at_value(&[&[SECTION, name.as_str()], &key[..]].concat(), fault);
        }
        let edges = [("string_voltage", &derivation.string_voltage), ("shorted_voltage", &derivation.shorted_voltage)];
        let edges: Vec<_> = edges.into_iter().filter_map(|(key, edge)| Some((key, edge.as_ref()?))).collect();
        for (key, _) in edges.iter().filter(|(_, edge)| edge.below.is_some() == edge.above.is_some()) {
            report.at_key(&[SECTION, name, key], Fault::Sides);
        }
        match edges.len() {
            0 if changes.is_empty() => report.at_key(&[SECTION, name], Fault::NoChange),
            2 => report.at_key(&[SECTION, name, "shorted_voltage"], Fault::BothVoltages),
            _ => {}
        }
        let board_rules = || spec.rules.iter().filter(|(_, rule)| rule.subject == Subject::Board).map(|(id, _)| id);
        for (index, id) in derivation.breaks.iter().enumerate() {
            if !board_rules().any(|known| known.eq_ignore_ascii_case(id)) {
                let unknown = UnknownName::new("board rule", id, board_rules());
                report.at_value(&[SECTION, name, "breaks", &index.to_string()], unknown);
            }
        }
    }
}
