//! Each role is filled by an item of the right kind and unit.

use super::reach::{Read, leading_to};
use super::sites::Draft;
use crate::chip::{Map, PowerRole, Roles, find};
use crate::roles::NO_PERIOD;
use crate::symbol::{Stimulus, Symbol};
use crate::typing::Type;
use crate::yaml::Report;
use crate::{Spec, Unit, UnknownName};

#[derive(Debug, thiserror::Error)]
enum Misfit {
    #[error(transparent)]
    Unknown(#[from] UnknownName),
    #[error("it must be {wanted}, but `{name}` is {found}")]
    Type { name: String, wanted: Type, found: Type },
    #[error("`{0}` needs both a `min` and a `max`")]
    OpenRange(String),
    #[error("`{0}` must be the same for all strings")]
    PerString(String),
    #[error("`{0}` may not read an observation or a transfer")]
    Observed(String),
}

/// What goes wrong without each role, and what to write.
const LOSSES: [(&str, &str); 4] = [
    (
        "supply_range",
        "a rig with an adjustable supply will refuse to run; name the parameter that holds the operating supply",
    ),
    (
        "led_current",
        "firmware's top level is not held to full scale, and a rig cannot tell a lit string by its current; name the \
         formula for a string's current",
    ),
    (
        "led_period",
        "the strings are taken to be steady: no observation waits for a whole period and firmware's light is judged \
         without its duty; name the signal for the dimming period, or write `none`",
    ),
    ("power", "a rig measures no start-up or shutdown delay; name the machine and its `shutdown` and `running` states"),
];

/// Refuses a declared role that its item does not fit.
pub(super) fn check(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    for (keys, misfit) in spec.declared_roles.iter().flat_map(|roles| misfits(spec, roles)) {
        report.at_value(&[&["roles"], keys].concat(), format_args!("the role `{}`: {misfit}", keys[0]));
    }
}

/// Warns of a role that nothing fills, and of an item that fills one only by its name and does not fit.
pub(super) fn advise(Draft { spec, .. }: &Draft<'_>, report: &mut Report<'_>) {
    let roles @ Roles { supply_range, led_current, led_period, power } = &spec.roles();
    let filled = [supply_range.is_some(), led_current.is_some(), led_period.is_some(), power.is_some()];
    for ((role, loss), _) in LOSSES.into_iter().zip(filled).filter(|(_, is_filled)| !is_filled) {
        report.at_key(&["roles"], format_args!("`roles` gives no `{role}`, so {loss}"));
    }
    for (keys, misfit) in misfits(spec, roles) {
        let role = keys[0];
        let section = match role {
            "supply_range" => "parameters",
            "led_current" => "formulas",
            "led_period" => "signals",
            _ => "machines",
        };
        let advice =
            format_args!("with no `roles` section this fills the role `{role}`, and does not fit it: {misfit}");
        report.at_key(&[section, role], advice);
    }
}

/// Each with its keys below `roles`.
fn misfits(spec: &Spec, roles: &Roles) -> Vec<(&'static [&'static str], Misfit)> {
    let power = roles.power.as_ref();
    let outcomes: [(&[&str], _); 6] = [
        (&["supply_range"], roles.supply_range.as_ref().map(|name| fits_supply_range(spec, name))),
        (&["led_current"], roles.led_current.as_ref().map(|name| fits_led_current(spec, name))),
        (&["led_period"], roles.led_period.as_ref().map(|name| fits_led_period(spec, name))),
        (&["power", "machine"], power.map(|role| fits_power(spec, &role.machine))),
        (&["power", "shutdown"], power.map(|role| has_state(spec, role, &role.shutdown))),
        (&["power", "running"], power.map(|role| has_state(spec, role, &role.running))),
    ];
    outcomes.into_iter().filter_map(|(keys, outcome)| Some((keys, outcome?.err()?))).collect()
}

fn item<'a, T>(kind: &'static str, items: &'a Map<T>, name: &str) -> Result<&'a T, UnknownName> {
    find(items, name).map(|(.., item)| item).ok_or_else(|| UnknownName::new(kind, name, items.keys()))
}

fn has_unit(name: &str, found: Type, unit: Unit) -> Result<(), Misfit> {
    let wanted = Type::Number(unit);
    if found == wanted { Ok(()) } else { Err(Misfit::Type { name: name.to_owned(), wanted, found }) }
}

fn fits_supply_range(spec: &Spec, name: &str) -> Result<(), Misfit> {
    let parameter = item("parameter", &spec.parameters, name)?;
    has_unit(name, Type::Number(parameter.unit()), Unit::VOLT)?;
    parameter.min.and(parameter.max).map(drop).ok_or_else(|| Misfit::OpenRange(name.to_owned()))
}

fn fits_led_current(spec: &Spec, name: &str) -> Result<(), Misfit> {
    has_unit(name, Type::Number(item("formula", &spec.formulas, name)?.unit), Unit::AMPERE)
}

fn fits_led_period(spec: &Spec, name: &str) -> Result<(), Misfit> {
    if name.eq_ignore_ascii_case(NO_PERIOD) && find(&spec.signals, name).is_none() {
        return Ok(());
    }
    let node = &item("signal", &spec.signals, name)?.expr.node;
    // A signal that has no type is reported where it is defined.
    spec.type_of(node).map_or(Ok(()), |found| has_unit(name, found, Unit::SECOND))?;
    let is_observed = |read| {
        use Symbol::{Seen, SeenField, Transfer};
        matches!(read, Read::Value(Seen(_) | SeenField(_) | Transfer(_) | Symbol::Stimulus(Stimulus::Window)))
    };
    if leading_to(spec, node, is_observed).is_some() {
        return Err(Misfit::Observed(name.to_owned()));
    }
    if spec.reads_one_string(node) { Err(Misfit::PerString(name.to_owned())) } else { Ok(()) }
}

fn fits_power(spec: &Spec, name: &str) -> Result<(), Misfit> {
    if item("machine", &spec.machines, name)?.per_string { Err(Misfit::PerString(name.to_owned())) } else { Ok(()) }
}

fn has_state(spec: &Spec, role: &PowerRole, state: &str) -> Result<(), Misfit> {
    // An unknown machine is reported by itself.
    let Some((.., machine)) = find(&spec.machines, &role.machine) else { return Ok(()) };
    Ok(item("state", &machine.states, state).map(drop)?)
}
