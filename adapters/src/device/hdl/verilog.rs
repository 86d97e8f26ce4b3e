//! The test bench in SystemVerilog.

use std::fmt::Write;

use super::file::Hdl;
use super::ports::{Active, Port, Role, Type};
use super::wiring::{Lane, Probe, Wiring};
use crate::device::model::Value;

/// Port `N` of the model is joined to the signal `pN`. An input with other drivers is driven through `dN`.
pub(super) fn bench(hdl: &Hdl, wiring: &Wiring, parameters: &[(&str, Value)]) -> String {
    let mut declarations = String::new();
    for (signal, port) in hdl.ports.iter().enumerate() {
        _ = writeln!(declarations, "  {}", declare(signal, port));
    }
    if let Some(Lane { signal, .. }) = wiring.lanes.iter().find(|lane| lane.port.role == Role::Sda) {
        if let Some(pull) = &wiring.sda_pull {
            _ = writeln!(declarations, "  assign p{signal} = d{signal} & ~{};", level(pull));
        }
        _ = writeln!(declarations, "  assign sda = p{signal};");
    }

    let parameters: Vec<_> = parameters.iter().map(|(name, value)| format!(".{name}({})", literal(value))).collect();
    let parameters = if parameters.is_empty() { String::new() } else { format!("#({}) ", parameters.join(", ")) };
    let ports: Vec<_> = hdl.ports.iter().enumerate().map(|(at, port)| format!("    .{}(p{at})", port.name)).collect();
    _ = writeln!(declarations, "  {} {parameters}model (\n{}\n  );", hdl.top, ports.join(",\n"));
    // Verilog pads, cuts or rounds whatever is joined to a port, so the bench tells each port's true width.
    for (index, Port { name, .. }) in hdl.ports.iter().enumerate() {
        let is_real = format!("(1'b1 ? 1 : model.{name}) / 2 > 0");
        _ = writeln!(
            declarations,
            "  initial $display(\"@ledproof port {index} %0d\", {is_real} ? 0 : $bits(model.{name}));"
        );
    }
    for (index, probe) in wiring.probes.iter().enumerate() {
        let (value, undefined) = watch(probe);
        _ = writeln!(declarations, "  real v{index};\n  assign v{index} = {value};");
        let threshold = probe.threshold();
        _ = writeln!(
            declarations,
            "  ledproof_probe #({index}, {threshold:.9e}) probe{index} (v{index}, {undefined}, watching);"
        );
    }

    let mut lanes = String::new();
    for (index, lane) in wiring.lanes.iter().enumerate() {
        _ = writeln!(lanes, "      {index}: {}", assign(lane, "value"));
    }

    // The declarations hold the user's text, so they go in last.
    wiring
        .fill_bus(include_str!("bench.sv").to_owned(), |lane, value| assign(&wiring.lanes[lane], value))
        .replace("{{pulsed}}", &wiring.pulsed().to_string())
        .replace("{{lanes}}", lanes.trim_end())
        .replace("{{declarations}}", declarations.trim_end())
}

fn assign(lane @ Lane { port, signal, slot, .. }: &Lane, real: &str) -> String {
    let value = match port.kind {
        Type::Real => real.to_owned(),
        _ if port.is_level() => format!("{real} > 0.5"),
        _ => format!("{}'($rtoi({real}))", port.bits),
    };
    if port.strings.is_none() {
        return format!("{} = {value};", if is_shared(port) { format!("d{signal}") } else { select(lane) });
    }
    // Verilator 5.006 does not wake the logic that reads a vector when only a slice of it is written.
    let ((high, low), top) = (port.slice(*slot), port.width() - 1);
    let above = (high < top).then(|| format!("p{signal}[{top}:{}]", high + 1));
    let below = (low > 0).then(|| format!("p{signal}[{}:0]", low - 1));
    let pieces: Vec<_> = [above, Some(value), below].into_iter().flatten().collect();
    format!("p{signal} = {{{}}};", pieces.join(", "))
}

fn is_shared(port: &Port) -> bool {
    port.kind == Type::OpenDrain || port.role == Role::Sda
}

fn declare(signal: usize, port: &Port) -> String {
    let vector = format!("[{}:0] p{signal}", port.width() - 1);
    match (port.kind, port.role.is_input()) {
        (Type::OpenDrain, true) => {
            format!(
                "reg d{signal} = 1; wire p{signal}; pullup (p{signal}); assign p{signal} = d{signal} ? 1'bz : 1'b0;"
            )
        }
        (Type::OpenDrain, false) => format!("wire p{signal}; pullup (p{signal});"),
        _ if is_shared(port) => format!("reg d{signal} = 1; wire p{signal};"),
        (Type::Real, _) => format!("real p{signal};"),
        (_, true) => format!("reg {vector} = 0;"),
        (_, false) => format!("wire {vector};"),
    }
}

fn select(Lane { port, signal, slot, .. }: &Lane) -> String {
    let (high, low) = port.slice(*slot);
    if port.strings.is_some() { format!("p{signal}[{high}:{low}]") } else { format!("p{signal}") }
}

/// 1 while a one-bit output is active.
fn level(lane: &Lane) -> String {
    if lane.port.active == Active::Low { format!("(~{})", select(lane)) } else { select(lane) }
}

/// Expressions for a probe's value, and for whether that is undefined.
fn watch(Probe { lane, gate }: &Probe) -> (String, String) {
    let unknown = |lane| format!("((^{}) === 1'bx)", select(lane));
    let (bits, scale) = (select(lane), lane.port.scale);
    let (value, undefined) = match lane.port.kind {
        Type::Real => (format!("{bits} * {scale:.12e}"), "1'b0".to_owned()),
        _ if lane.port.is_level() => (format!("({} === 1'b1 ? 1.0 : 0.0)", level(lane)), unknown(lane)),
        // Icarus 11 drops `$signed` on the way to a real.
        Type::Integer | Type::Signed => {
            let sign = format!(
                "(p{}[{}] ? {:.1} : 0.0)",
                lane.signal,
                lane.port.slice(lane.slot).0,
                2f64.powi(lane.port.bits as i32)
            );
            (format!("({bits} * 1.0 - {sign}) * {scale:.12e}"), unknown(lane))
        }
        _ => (format!("{bits} * {scale:.12e}"), unknown(lane)),
    };
    let Some(gate) = gate else { return (value, undefined) };
    let on = format!("{} === 1'b1", level(gate));
    (format!("{on} ? {value} : 0.0"), format!("{} || ({on} && {undefined})", unknown(gate)))
}

fn literal(value: &Value) -> String {
    match value {
        Value::Truth(truth) => u8::from(*truth).to_string(),
        Value::Integer(number) if i32::try_from(*number).is_ok() => number.to_string(),
        Value::Integer(number) => format!("64'sh{number:x}"),
        Value::Real(number) => format!("{number:.12e}"),
        Value::Text(text) => {
            let escape = |byte: u8| match byte {
                b' '..=b'~' if !b"\"\\`".contains(&byte) => char::from(byte).to_string(),
                _ => format!("\\{byte:03o}"),
            };
            format!("\"{}\"", text.bytes().map(escape).collect::<String>())
        }
    }
}
