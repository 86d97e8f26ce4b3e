//! A strap's table belongs to a component, and each of its rows is full and stands for one value or tie.

use super::sites::Draft;
use crate::UnknownName;
use crate::chip::{Component, Strap, StrapKey};
use crate::typing::unit_mismatch;
use crate::yaml::Report;

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("a strap needs at least one column and one row")]
    Empty,
    #[error("a row holds the component's value or tie, then {columns} more, but this has {found} more")]
    RowLength { columns: usize, found: usize },
    #[error("an earlier row is for the same value or tie")]
    RepeatedRow,
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (name, strap) in &spec.straps {
        if strap.rows.is_empty() || strap.columns.is_empty() {
            report.at_key(&["straps", name], Fault::Empty);
        }
        match spec.components.get(&strap.component) {
            Some(component) => (0..strap.rows.len()).for_each(|row| check_row(name, strap, component, row, report)),
            None => {
                let unknown = UnknownName::new("component", &strap.component, spec.components.keys());
                report.at_value(&["straps", name, "component"], unknown);
            }
        }
    }
}

fn check_row(name: &str, strap: &Strap, component: &Component, index: usize, report: &mut Report<'_>) {
    let row = &strap.rows[index];
    let cell = |column: usize| ["straps", name, "rows", &index.to_string(), &column.to_string()].map(str::to_owned);
    let key = match &row.at {
        StrapKey::Value(value) => Some((0, *value, component.unit)),
        StrapKey::Tie(tie) if component.ties.contains(tie) => None,
        StrapKey::Tie(tie) => return report.at_value(&cell(0), UnknownName::new("tie", tie, &component.ties)),
    };
    if strap.rows[..index].iter().any(|earlier| earlier.at == row.at) {
        report.at_value(&cell(0), Fault::RepeatedRow);
    }
    if row.values.len() != strap.columns.len() {
        return report.at_value(&cell(0), Fault::RowLength { columns: strap.columns.len(), found: row.values.len() });
    }
    let values =
        (1..).zip(&row.values).zip(strap.columns.values()).map(|((column, value), unit)| (column, *value, *unit));
    for (column, value, unit) in key.into_iter().chain(values) {
        if let Some(fault) = unit_mismatch(value, unit) {
            report.at_value(&cell(column), fault);
        }
    }
}
