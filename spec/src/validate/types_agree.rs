//! Conditions and numbers are not mixed up, and every number has the dimension that its place asks for.

use super::sites::{Draft, Wanted};
use crate::typing::{Type, TypeError, unit_mismatch};
use crate::yaml::Report;

pub(super) fn check(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    for site in sites {
        let typed = match site.wanted {
            Wanted::Anything => spec.type_of(site.node),
            Wanted::AnyNumber => spec.number(site.node).map(Type::Number),
            Wanted::Exactly(expected) => spec.expect(site.node, expected),
            Wanted::Like(other) => match spec.unit_of(other) {
                Some(unit) => spec.expect(site.node, Type::Number(unit)),
                None => spec.type_of(site.node),
            },
        };
        match typed {
            Ok(_) | Err(TypeError::Elsewhere) => {}
            Err(fault) => report.at_value(&site.path, fault),
        }
    }
    for (name, component) in &spec.components {
        for (key, value) in [("default", component.default), ("max", component.max)] {
            if let Some(fault) = value.and_then(|value| unit_mismatch(value, component.unit)) {
                report.at_value(&["components", name, key], fault);
            }
        }
    }
}
