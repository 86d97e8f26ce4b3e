//! The test bench in VHDL-2008.

use std::fmt::Write;

use super::file::Hdl;
use super::ports::{Active, Port, Role, Type};
use super::wiring::{Lane, Probe, Wiring};
use crate::device::model::Value;

/// Port `N` of the model is joined to the signal `pN`. A `logic` SDA is driven through `controller`.
pub(super) fn bench(hdl: &Hdl, wiring: &Wiring, parameters: &[(&str, Value)]) -> String {
    let mut declarations = String::from("  signal controller : std_ulogic := '1';\n");
    let mut statements = String::new();
    for (signal, port) in hdl.ports.iter().enumerate() {
        _ = writeln!(declarations, "  signal p{signal} : {};", subtype(port));
        if port.kind == Type::OpenDrain {
            _ = writeln!(statements, "  p{signal} <= 'H';");
        }
        if port.role == Role::Sda {
            _ = writeln!(statements, "  sda <= p{signal};");
            if let Some(pull) = &wiring.sda_pull {
                _ = writeln!(statements, "  p{signal} <= controller and not {};", level(pull));
            }
        }
    }
    for (index, probe) in wiring.probes.iter().enumerate() {
        let (value, undefined) = watch(probe);
        let threshold = probe.threshold();
        _ = writeln!(declarations, "  signal v{index} : real := 0.0;\n  signal x{index} : boolean := false;");
        _ = writeln!(statements, "  v{index} <= {value};\n  x{index} <= {undefined};");
        _ = writeln!(
            statements,
            "  probe{index} : entity work.ledproof_probe generic map ({index}, {threshold:.9e}) \
             port map (v{index}, x{index}, watching);"
        );
    }

    let generics: Vec<_> = parameters.iter().map(|(name, value)| format!("{name} => {}", literal(value))).collect();
    let generics = if generics.is_empty() { String::new() } else { format!("generic map ({}) ", generics.join(", ")) };
    let ports: Vec<_> = hdl.ports.iter().enumerate().map(|(at, port)| format!("    {} => p{at}", port.name)).collect();
    _ = writeln!(statements, "  model : entity work.{} {generics}port map (\n{}\n  );", hdl.top, ports.join(",\n"));

    let mut lanes = String::new();
    for (index, lane) in wiring.lanes.iter().enumerate() {
        let Port { role, kind, bits, .. } = lane.port;
        let target = if role == Role::Sda && kind == Type::Logic { "controller".to_owned() } else { select(lane) };
        let value = match kind {
            Type::OpenDrain => "level(value, 'Z')".to_owned(),
            Type::Logic if bits == 1 => "level(value, '1')".to_owned(),
            Type::Logic => format!("std_logic_vector(to_unsigned(integer(value), {bits}))"),
            Type::Unsigned => format!("to_unsigned(integer(value), {bits})"),
            Type::Signed => format!("to_signed(integer(value), {bits})"),
            Type::Integer => "integer(value)".to_owned(),
            Type::Real => "value".to_owned(),
        };
        _ = writeln!(lanes, "        when {index} => {target} <= {value};");
    }

    // The statements hold the user's text, so they go in last.
    wiring
        .fill_bus(include_str!("bench.vhd").to_owned(), |lane, value| format!("put({lane}, {value});"))
        .replace("{{pulsed}}", &wiring.pulsed().to_string())
        .replace("{{lanes}}", lanes.trim_end())
        .replace("{{declarations}}", declarations.trim_end())
        .replace("{{statements}}", statements.trim_end())
}

/// The signal's type, with a starting value if the bench drives it.
fn subtype(port: &Port) -> String {
    let bits = |name| (format!("{name}({} downto 0)", port.width() - 1), "(others => '0')");
    let (subtype, start) = match (port.kind, port.strings) {
        (Type::OpenDrain, _) => ("std_logic".to_owned(), "'Z'"),
        (Type::Logic, None) if port.bits == 1 => ("std_logic".to_owned(), "'0'"),
        (Type::Logic, _) => bits("std_logic_vector"),
        (Type::Unsigned, _) => bits("unsigned"),
        (Type::Signed, _) => bits("signed"),
        (Type::Integer, None) => ("integer".to_owned(), "0"),
        (Type::Integer, Some(count)) => (format!("integer_vector(0 to {})", count - 1), "(others => 0)"),
        (Type::Real, None) => ("real".to_owned(), "0.0"),
        (Type::Real, Some(count)) => (format!("real_vector(0 to {})", count - 1), "(others => 0.0)"),
    };
    if port.role.is_input() { format!("{subtype} := {start}") } else { subtype }
}

fn select(Lane { port, signal, slot, .. }: &Lane) -> String {
    let (high, low) = port.slice(*slot);
    match port.strings {
        None => format!("p{signal}"),
        Some(_) if port.is_level() || matches!(port.kind, Type::Real | Type::Integer) => format!("p{signal}({slot})"),
        Some(_) => format!("p{signal}({high} downto {low})"),
    }
}

/// '1' while a one-bit output is active.
fn level(lane: &Lane) -> String {
    format!("to_x01({}{})", if lane.port.active == Active::Low { "not " } else { "" }, select(lane))
}

/// Expressions for a probe's value, and for whether that is undefined.
fn watch(Probe { lane, gate }: &Probe) -> (String, String) {
    let (bits, scale) = (select(lane), lane.port.scale);
    let (value, undefined) = match lane.port.kind {
        _ if lane.port.is_level() => (format!("real(boolean'pos({} = '1'))", level(lane)), format!("is_x({bits})")),
        Type::Real => (format!("bounded({bits})"), format!("is_x({bits})")),
        Type::Integer => (format!("real({bits})"), format!("{bits} = integer'low")),
        kind => {
            let bits = format!("std_ulogic_vector({bits})");
            (format!("number({bits}, {})", kind == Type::Signed), format!("is_x({bits})"))
        }
    };
    let value = format!("{value} * {scale:.12e}");
    let Some(gate) = gate else { return (value, undefined) };
    let on = format!("{} = '1'", level(gate));
    (format!("{value} when {on} else 0.0"), format!("is_x({}) or ({on} and {undefined})", select(gate)))
}

fn literal(value: &Value) -> String {
    match value {
        Value::Truth(truth) => truth.to_string(),
        Value::Integer(number) => number.to_string(),
        Value::Real(number) => format!("{number:.12e}"),
        Value::Text(text) => format!("\"{}\"", text.replace('"', "\"\"").replace(char::is_control, " ")),
    }
}
