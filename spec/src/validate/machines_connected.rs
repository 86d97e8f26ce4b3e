//! Every transition leads to a state, every state can be reached, and no machine spins with no time passing.
//! A comparator, the smallest machine, has exactly one way back to low.

use indexmap::IndexSet;

use super::sites::Draft;
use crate::chip::{Machine, Transition};
use crate::yaml::Report;
use crate::{Spec, UnknownName};

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("a machine needs at least one state")]
    NoStates,
    #[error("no transition leads from the first state to `{0}`")]
    Unreachable(&'a str),
    #[error("transitions with no `when` and no `for` lead from `{0}` back to it for ever")]
    Spins(&'a str),
    #[error("`do` needs registers, which this spec lacks")]
    NoRegisters,
    #[error("a comparator needs exactly one of `hysteresis` and `falling`")]
    WayBack,
}

pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (name, machine) in &spec.machines {
        let mut targets_exist = check_targets(spec, &["machines", name, "always"], &machine.always, machine, report);
        for (state, transitions) in &machine.states {
            targets_exist &= check_targets(spec, &["machines", name, "states", state], transitions, machine, report);
        }
        if targets_exist {
            check_paths(name, machine, report);
        }
    }
    for (name, comparator) in &spec.comparators {
        if comparator.hysteresis.is_some() == comparator.falling.is_some() {
            report.at_key(&["comparators", name], Fault::WayBack);
        }
    }
}

fn check_targets(
    spec: &Spec,
    list: &[&str],
    transitions: &[Transition],
    machine: &Machine,
    report: &mut Report<'_>,
) -> bool {
    for (index, transition) in transitions.iter().enumerate() {
        let index = index.to_string();
        if !machine.states.contains_key(&transition.to) {
            let unknown = UnknownName::new("state", &transition.to, machine.states.keys());
            report.at_value(&[list, &[&index, "to"]].concat(), unknown);
        }
        if transition.action.is_some() && spec.registers.is_empty() {
            report.at_value(&[list, &[&index, "do"]].concat(), Fault::NoRegisters);
        }
    }
    transitions.iter().all(|transition| machine.states.contains_key(&transition.to))
}

/// The states that one or more of the chosen transitions lead to from `start`.
fn successors<'a>(machine: &'a Machine, start: &'a str, is_chosen: fn(&Transition) -> bool) -> IndexSet<&'a str> {
    let targets = |state: &'a str| {
        let always = machine.always.iter().filter(move |transition| transition.to != state);
        always
            .chain(&machine.states[state])
            .filter(|transition| is_chosen(transition))
            .map(|transition| transition.to.as_str())
    };
    let mut found: IndexSet<&str> = targets(start).collect();
    let mut next = 0;
    while let Some(&state) = found.get_index(next) {
        found.extend(targets(state));
        next += 1;
    }
    found
}

fn check_paths(name: &str, machine: &Machine, report: &mut Report<'_>) {
    let Some(first) = machine.states.keys().next() else {
        return report.at_key(&["machines", name, "states"], Fault::NoStates);
    };
    let reachable = successors(machine, first, |_| true);
    for state in machine.states.keys().skip(1).filter(|state| !reachable.contains(state.as_str())) {
        report.at_key(&["machines", name, "states", state], Fault::Unreachable(state));
    }
    let is_immediate = |transition: &Transition| transition.when.is_none() && transition.delay.is_none();
    if let Some(state) =
        machine.states.keys().find(|state| successors(machine, state, is_immediate).contains(state.as_str()))
    {
        report.at_key(&["machines", name, "states", state], Fault::Spins(state));
    }
}
