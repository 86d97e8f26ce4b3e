//! A spec as JSON. Numbers are in base SI units, and expressions are as the spec writes them.

use ledproof_spec::chip::{Band, Formula, Map, Parameter, Pin, Register, Roles, Rule, Strap, StrapKey, Transition};
use ledproof_spec::expr::Expr;
use ledproof_spec::{Quantity, Spec};
use serde_json::{Value, json};

use super::mermaid::diagram;
use super::spelling::{bits, changes, word};

/// The whole spec, as one object.
pub fn json(spec: &Spec) -> Value {
    json!({
        "format": 1,
        "chip": spec.chip,
        "source": { "vendor": spec.source.vendor, "title": spec.source.title, "revision": spec.source.revision },
        "channels": spec.channels,
        "variants": list(&spec.variants, |text| json!({ "text": text })),
        "options": list(&spec.options, |choices| json!({ "choices": choices })),
        "roles": roles(spec),
        "pins": list(&spec.pins, pin),
        "components": list(&spec.components, |part| json!({
            "unit": part.unit.to_string(),
            "text": part.text,
            "required": part.required,
            "default": number(part.default),
            "max": number(part.max),
            "ties": part.ties,
        })),
        "parameters": list(&spec.parameters, parameter),
        "straps": list(&spec.straps, strap),
        "formulas": list(&spec.formulas, formula),
        "i2c": spec.i2c.as_ref().map(|i2c| json!({
            "address": i2c.address, "answers": i2c.answers.text, "source": i2c.source,
        })),
        "registers": list(&spec.registers, |item| register(spec, item)),
        "signals": list(&spec.signals, |signal| json!({
            "expr": signal.expr.text,
            "text": signal.text,
            "source": signal.source,
            "allowance": signal.is_allowance,
        })),
        "comparators": list(&spec.comparators, |comparator| json!({
            "input": comparator.input.text,
            "rising": comparator.rising.text,
            "hysteresis": text(&comparator.hysteresis),
            "falling": text(&comparator.falling),
            "delay": comparator.delay.text,
            "source": comparator.source,
            "text": comparator.text,
            "allowance": comparator.is_allowance,
        })),
        "ramps": list(&spec.ramps, |ramp| json!({
            "follows": ramp.follows.text,
            "deadband": text(&ramp.deadband),
            "delay": text(&ramp.delay),
            "time": text(&ramp.time),
            "zones": Value::from_iter(ramp.zones.iter().map(|zone| json!({ "to": zone.to.value, "pace": zone.pace }))),
            "source": ramp.source,
            "text": ramp.text,
            "allowance": ramp.is_allowance,
        })),
        "machines": list(&spec.machines, |machine| json!({
            "per_string": machine.per_string,
            "always": transitions(&machine.always),
            "states": list(&machine.states, |leaving| json!({ "transitions": transitions(leaving) })),
            "mermaid": diagram(machine),
            "source": machine.source,
            "text": machine.text,
            "allowance": machine.is_allowance,
        })),
        "rules": list(&spec.rules, rule),
        "errata": list(&spec.errata, |erratum| json!({
            "printed": erratum.printed,
            "adopted": erratum.adopted,
            "why": erratum.why,
            "affects": erratum.affects,
            "readings": erratum.readings,
            "prefer": erratum.prefer,
            "source": erratum.source,
        })),
        "scenarios": list(&spec.scenarios, |steps| json!({ "steps": steps })),
        "derived_boards": list(&spec.derived_boards, |derivation| json!({
            "text": derivation.text,
            "when": derivation.when.as_ref().map(ToString::to_string),
            "changes": changes(spec, derivation),
            "steps": derivation.steps,
            "source": derivation.source,
        })),
        "silences": spec.silences,
    })
}

/// A map as a list of objects, each with its key first, as `id`.
fn list<T>(map: &Map<T>, describe: impl Fn(&T) -> Value) -> Value {
    let entry = |(id, item): (&String, &T)| {
        let mut object = serde_json::Map::from_iter([("id".to_owned(), json!(id))]);
        if let Value::Object(rest) = describe(item) {
            object.extend(rest);
        }
        Value::Object(object)
    };
    map.iter().map(entry).collect()
}

fn number(quantity: Option<Quantity>) -> Option<f64> {
    quantity.map(|quantity| quantity.value)
}

fn text(expr: &Option<Expr>) -> Option<&str> {
    expr.as_ref().map(|expr| expr.text.as_str())
}

fn roles(spec: &Spec) -> Value {
    let Roles { supply_range, led_current, led_period, power } = spec.roles();
    let power = power.map(|it| json!({ "machine": it.machine, "shutdown": it.shutdown, "running": it.running }));
    json!({ "supply_range": supply_range, "led_current": led_current, "led_period": led_period, "power": power })
}

fn pin(pin: &Pin) -> Value {
    json!({
        "numbers": pin.numbers,
        "text": pin.text,
        "input": pin.input.as_ref().map(|input| json!({
            "role": word(input.role),
            "when": text(&input.when),
            "low": text(&input.low),
            "high": text(&input.high),
            "rating": text(&input.rating),
            "range": text(&input.range),
        })),
        "fault": pin.fault.map(word),
        "source": pin.source,
    })
}

fn parameter(parameter: &Parameter) -> Value {
    let band = |band: Band| json!({ "min": number(band.min), "max": number(band.max) });
    json!({
        "unit": parameter.unit().to_string(),
        "min": number(parameter.min),
        "typ": number(parameter.typ),
        "max": number(parameter.max),
        "text": parameter.text,
        "table": word(parameter.table),
        "conditions": parameter.conditions,
        "when": text(&parameter.when),
        "otherwise": parameter.otherwise,
        "assume": parameter.assume.map(band),
        "credible": parameter.credible.map(band),
        "use": word(parameter.usage),
        "source": parameter.source,
    })
}

fn strap(strap: &Strap) -> Value {
    let rows = strap.rows.iter().map(|row| {
        let at = match &row.at {
            StrapKey::Value(value) => json!(value.value),
            StrapKey::Tie(tie) => json!(tie),
        };
        json!({ "at": at, "values": Value::from_iter(row.values.iter().map(|value| value.value)) })
    });
    json!({
        "component": strap.component,
        "columns": list(&strap.columns, |unit| json!({ "unit": unit.to_string() })),
        "rows": Value::from_iter(rows),
        "source": strap.source,
    })
}

fn formula(formula: &Formula) -> Value {
    let examples = formula.examples.iter().map(|example| {
        let with = Value::from_iter(example.with.iter().map(|(name, value)| (name, value.value)));
        json!({ "with": with, "gives": example.gives.value, "within": example.within.value, "source": example.source })
    });
    json!({
        "unit": formula.unit.to_string(),
        "text": formula.text,
        "expr": formula.expr.text,
        "when": text(&formula.when),
        "examples": Value::from_iter(examples),
        "source": formula.source,
    })
}

fn register(spec: &Spec, register: &Register) -> Value {
    let fields = (spec.fields.iter())
        .filter(|(_, field)| field.bits.iter().any(|slice| slice.address == register.address))
        .map(|(id, field)| json!({ "id": id, "bits": bits(field), "read_only": field.read_only, "text": field.text }));
    json!({
        "address": register.address,
        "reset": register.reset,
        "disputed_reset": register.disputed_reset.as_ref().map(|other| json!({
            "when": other.when.text, "reset": other.reset,
        })),
        "text": register.text,
        "fields": Value::from_iter(fields),
        "source": register.source,
    })
}

fn transitions(transitions: &[Transition]) -> Value {
    let transition = |Transition { when, delay, to, action }: &Transition| json!({ "when": text(when), "for": text(delay), "to": to, "do": action.map(word) });
    transitions.iter().map(transition).collect()
}

fn rule(rule: &Rule) -> Value {
    json!({
        "subject": word(rule.subject),
        "level": word(rule.level),
        "text": rule.text,
        "when": text(&rule.when),
        "holds": word(rule.holds),
        "after": text(&rule.after),
        "within": text(&rule.within),
        "check": Value::from_iter(rule.check.iter().map(|check| check.text.as_str())),
        "builtin": rule.builtin.map(word),
        "source": rule.source,
    })
}
