//! Every name that is used is defined, and can be used in that way.

use super::names_distinct::namespace;
use super::reach::nodes;
use super::reliance::affectable;
use super::sites::Draft;
use crate::chip::find;
use crate::expr::{Name, Node};
use crate::resolve::{BOUNDS, BUILT_IN, PIN_MEASURES};
use crate::symbol::{Reading, Symbol};
use crate::yaml::{Focus, Report};
use crate::{Spec, UnknownName};

#[derive(Debug, thiserror::Error)]
enum Fault {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("`{name}` is not a value; write {}", .forms.join(" or "))]
    WrongForm { name: Name, forms: Vec<String> },
    #[error("`{0}` has no labels, so `is` cannot test it; compare it with `==`")]
    NoLabels(String),
    #[error("`{0}` is not printed in the datasheet")]
    NotPrinted(Name),
    #[error("`{0}` needs {1}, which this spec lacks")]
    Lacks(Name, &'static str),
}

pub(super) fn check(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    for site in sites {
        for node in nodes(site.node) {
            let found = match node {
                _ if report.is_full() => return,
                Node::Name(name) => value_fault(spec, name).map(|fault| (name.to_string(), fault)),
                Node::Is(name, label) => test_fault(spec, name, label),
                _ => None,
            };
            if let Some((word, fault)) = found {
                report.add(&site.path, Focus::Word(&word), fault);
            }
        }
    }
    for (name, erratum) in &spec.errata {
        for (index, affected) in erratum.affects.iter().enumerate() {
            if !report.is_full() && !affectable(spec).any(|known| known == affected) {
                let unknown =
                    UnknownName::new("rule, parameter, formula, signal or machine", affected, affectable(spec));
                report.at_value(&["errata", name, "affects", &index.to_string()], unknown);
            }
        }
        if let Some(prefer) = erratum.prefer.as_ref().filter(|prefer| !erratum.readings.contains_key(*prefer)) {
            report.at_value(&["errata", name, "prefer"], UnknownName::new("reading", prefer, erratum.readings.keys()));
        }
    }
}

fn value_fault(spec: &Spec, name: &Name) -> Option<Fault> {
    match spec.resolve(name) {
        Some(Symbol::Parameter(parameter, Some(bound))) if spec.parameters[parameter].bound(bound).is_none() => {
            Some(Fault::NotPrinted(name.clone()))
        }
        Some(Symbol::Transfer(_)) if spec.i2c.is_none() => Some(Fault::Lacks(name.clone(), "`i2c`")),
        Some(Symbol::Seen(Reading::Fault)) if spec.pins.values().all(|pin| pin.fault.is_none()) => {
            Some(Fault::Lacks(name.clone(), "a pin with `fault`"))
        }
        Some(_) => None,
        None => Some(unresolved(spec, name)),
    }
}

fn unresolved(spec: &Spec, name: &Name) -> Fault {
    // A field is often right but for its `seen.`.
    let last = name.member.as_ref().unwrap_or(&name.head);
    let is_bare_or_seen = name.member.is_none() || name.head.eq_ignore_ascii_case("seen");
    if let Some((_, field, found)) = find(&spec.fields, last).filter(|_| is_bare_or_seen) {
        let form = if found.read_only {
            format!("`seen.{field}`, as it is read-only")
        } else {
            format!("`{field}`, as it is writable")
        };
        return Fault::WrongForm { name: name.clone(), forms: vec![form] };
    }
    let forms = values_under(spec, &name.head);
    match spec.labels(&name.head).unwrap_or_default().first() {
        Some((label, _)) if forms.is_empty() || name.member.is_none() => {
            let forms = [format!("{} is {label}", name.head)].into_iter().chain(forms.into_iter().take(1));
            Fault::WrongForm { name: name.clone(), forms: forms.map(|form| format!("`{form}`")).collect() }
        }
        _ if forms.is_empty() => unknown_head(spec, &name.head),
        _ => UnknownName::new("name", &name.to_string(), &forms).into(),
    }
}

/// Every value that is written `head` or `head.member`.
fn values_under(spec: &Spec, head: &str) -> Vec<String> {
    let built_in = BUILT_IN.into_iter().filter_map(|(name, _)| Some(name.split_once('.')?.1));
    let columns = spec.straps.values().flat_map(|strap| strap.columns.keys());
    let members: indexmap::IndexSet<&str> = (BOUNDS.map(|(word, _)| word).into_iter())
        .chain(PIN_MEASURES.map(|(word, _)| word))
        .chain(["nominal", "given", "target"])
        .chain(built_in)
        .chain(columns.chain(spec.fields.keys()).map(String::as_str))
        .collect();
    let names = [None].into_iter().chain(members.into_iter().map(Some));
    let names = names.map(|member| Name { head: head.to_owned(), member: member.map(str::to_owned) });
    names.filter(|name| spec.resolve(name).is_some()).map(|name| name.to_string()).collect()
}

fn unknown_head(spec: &Spec, head: &str) -> Fault {
    let declared = namespace(spec).into_iter().flat_map(|(_, names)| names).map(String::as_str);
    let built_in = BUILT_IN.into_iter().filter_map(|(name, _)| name.split('.').next());
    UnknownName::new("name", head, declared.chain(built_in).chain(["variant"])).into()
}

/// The offending word, and what is wrong with it.
fn test_fault(spec: &Spec, name: &str, label: &str) -> Option<(String, Fault)> {
    match spec.labels(name) {
        Some(_) if spec.test(name, label).is_some() => None,
        Some(labels) => {
            Some((label.to_owned(), UnknownName::new("label", label, labels.iter().map(|known| known.0)).into()))
        }
        None if values_under(spec, name).is_empty() => Some((name.to_owned(), unknown_head(spec, name))),
        None => Some((name.to_owned(), Fault::NoLabels(name.to_owned()))),
    }
}
