//! Gives each name that refers to another that one's own spelling, so that a plain look-up finds it.

use crate::Spec;
use crate::chip::{StrapKey, find};

fn respell<'a>(name: &mut String, known: impl IntoIterator<Item = &'a String>) {
    if let Some(spelling) = known.into_iter().find(|known| known.eq_ignore_ascii_case(name)) {
        name.clone_from(spelling);
    }
}

pub(super) fn unify(spec: &mut Spec) {
    let parameters: Vec<String> = spec.parameters.keys().cloned().collect();
    for otherwise in spec.parameters.values_mut().filter_map(|parameter| parameter.otherwise.as_mut()) {
        respell(otherwise, &parameters);
    }
    for strap in spec.straps.values_mut() {
        respell(&mut strap.component, spec.components.keys());
        let Some(component) = spec.components.get(&strap.component) else { continue };
        for row in &mut strap.rows {
            if let StrapKey::Tie(tie) = &mut row.at {
                respell(tie, &component.ties);
            }
        }
    }
    for machine in spec.machines.values_mut() {
        let states: Vec<String> = machine.states.keys().cloned().collect();
        for transition in machine.states.values_mut().flatten().chain(&mut machine.always) {
            respell(&mut transition.to, &states);
        }
    }
    if let Some(power) = spec.declared_roles.as_mut().and_then(|roles| roles.power.as_mut())
        && let Some((.., machine)) = find(&spec.machines, &power.machine)
    {
        respell(&mut power.shutdown, machine.states.keys());
        respell(&mut power.running, machine.states.keys());
    }
    let affectable: Vec<String> = super::reliance::affectable(spec).cloned().collect();
    for erratum in spec.errata.values_mut() {
        erratum.affects.iter_mut().for_each(|name| respell(name, &affectable));
        if let Some(prefer) = &mut erratum.prefer {
            respell(prefer, erratum.readings.keys());
        }
    }
}
