//! A parameter's numbers share a dimension and nest: `typ` in the limits and in `assume`, and all in `credible`.

use super::sites::Draft;
use crate::chip::{Band, Parameter, Table};
use crate::yaml::Report;
use crate::{Quantity, Spec, Unit, UnknownName};

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error("expected {}, like the parameter's first number, but this is {}", .0.described(), .1.described())]
    MixedUnits(Unit, Unit),
    #[error("`{}` ({}) is above `{}` ({})", .0.key, .0.value, .1.key, .1.value)]
    Above(Number, Number),
    #[error("give `min`, `typ` or `max`; if the datasheet has none, use `table: silent` with `assume`")]
    NothingPrinted,
    #[error("a silent parameter has `assume` or `credible`, and no `min`, `typ` or `max`")]
    NotSilent,
    #[error("a band needs `min`, `max` or both")]
    EmptyBand,
    #[error("`otherwise` needs a `when` to be the alternative to")]
    OtherwiseAlone,
}

#[derive(Clone, Copy, Debug)]
struct Number {
    key: &'static str,
    value: Quantity,
}

/// Pairs of keys of which the first may not be above the second.
const ORDER: [(&str, &[&str]); 6] = [
    ("min", &["typ", "max", "assume.max", "credible.max"]),
    ("typ", &["max", "assume.max", "credible.max"]),
    ("max", &["credible.max"]),
    ("assume.min", &["typ", "max", "assume.max", "credible.max"]),
    ("assume.max", &["credible.max"]),
    ("credible.min", &["min", "typ", "max", "assume.min", "assume.max", "credible.max"]),
];

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (name, parameter) in &spec.parameters {
        check_numbers(name, parameter, report);
        check_presence(name, parameter, report);
        check_otherwise(spec, name, parameter, report);
    }
}

fn check_numbers(name: &str, parameter: &Parameter, report: &mut Report<'_>) {
    let [assume, credible] =
        [parameter.assume, parameter.credible].map(|band| band.unwrap_or(Band { min: None, max: None }));
    let numbers = [
        ("min", parameter.min),
        ("typ", parameter.typ),
        ("max", parameter.max),
        ("assume.min", assume.min),
        ("assume.max", assume.max),
        ("credible.min", credible.min),
        ("credible.max", credible.max),
    ];
    let numbers: Vec<_> = numbers.into_iter().filter_map(|(key, value)| Some(Number { key, value: value? })).collect();
    let number = |key: &str| numbers.iter().copied().find(|number| number.key == key);
    let path = |number: Number| ["parameters", name].into_iter().chain(number.key.split('.')).collect::<Vec<_>>();
    let mut pairs =
        ORDER.into_iter().flat_map(|(low, highs)| highs.iter().filter_map(move |high| number(low).zip(number(high))));
    if let Some(&odd) = numbers.iter().find(|number| number.value.unit != parameter.unit()) {
        report.at_value(&path(odd), Fault::MixedUnits(parameter.unit(), odd.value.unit));
    } else if let Some((low, high)) = pairs.find(|(low, high)| low.value.value > high.value.value) {
        report.at_value(&path(low), Fault::Above(low, high));
    }
}

fn check_presence(name: &str, parameter: &Parameter, report: &mut Report<'_>) {
    let is_printed = parameter.min.or(parameter.typ).or(parameter.max).is_some();
    match parameter.table {
        Table::Silent if is_printed || parameter.assume.or(parameter.credible).is_none() => {
            report.at_key(&["parameters", name], Fault::NotSilent);
        }
        Table::Silent => {}
        _ if !is_printed => report.at_key(&["parameters", name], Fault::NothingPrinted),
        _ => {}
    }
    for (key, band) in [("assume", parameter.assume), ("credible", parameter.credible)] {
        if let Some(Band { min: None, max: None }) = band {
            report.at_key(&["parameters", name, key], Fault::EmptyBand);
        }
    }
}

fn check_otherwise(spec: &Spec, name: &str, parameter: &Parameter, report: &mut Report<'_>) {
    let Some(otherwise) = &parameter.otherwise else { return };
    let path = ["parameters", name, "otherwise"];
    match spec.parameters.get(otherwise).map(Parameter::unit) {
        None => report.at_value(&path, UnknownName::new("parameter", otherwise, spec.parameters.keys())),
        Some(unit) if unit != parameter.unit() => report.at_value(&path, Fault::MixedUnits(parameter.unit(), unit)),
        Some(_) if parameter.when.is_none() => report.at_key(&path, Fault::OtherwiseAlone),
        Some(_) => {}
    }
}
