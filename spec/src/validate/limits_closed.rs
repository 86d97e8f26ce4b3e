//! Every parameter whose value shapes what a device does has two ends under all conditions, printed or assumed.

use super::reach::{Read, reached};
use super::sites::{Draft, Place};
use crate::chip::{Band, Subject};
use crate::symbol::Symbol;
use crate::yaml::Report;

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("the chip's behaviour depends on `{name}`, which has no printed `{side}`; give `assume` a `{side}`")]
    Open { name: &'a str, side: &'static str },
    #[error(
        "the chip's behaviour depends on `{name}`, whose `{side}` holds only under its `when`; give `assume` a \
         `{side}`, or name an `otherwise`"
    )]
    Conditional { name: &'a str, side: &'static str },
}

pub(super) fn check(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    let behaviour = sites.iter().filter(|site| {
        matches!(
            site.place,
            Place::Answers | Place::Comparator | Place::Ramp(_) | Place::Machine { .. } | Place::Rule(Subject::Device)
        )
    });
    for read in reached(spec, behaviour.map(|site| site.node)) {
        let Read::Value(Symbol::Parameter(index, None)) = read else { continue };
        let (name, parameter) = (&spec.parameters.keys()[index], &spec.parameters[index]);
        let assume = parameter.assume.unwrap_or(Band { min: None, max: None });
        let is_conditional = parameter.when.is_some() && parameter.otherwise.is_none();
        for (side, printed, assumed) in [("min", parameter.min, assume.min), ("max", parameter.max, assume.max)] {
            match (printed, assumed) {
                (None, None) => report.at_key(&["parameters", name], Fault::Open { name, side }),
                (Some(_), None) if is_conditional => {
                    report.at_key(&["parameters", name], Fault::Conditional { name, side })
                }
                _ => {}
            }
        }
    }
}
