//! Which signal of a capture stands for which pin.

use ledproof_adapters::capture::{Capture, Kind, Probe, Value};
use ledproof_oracle::{InputPin, Model};
use ledproof_spec::chip::Role;
use ledproof_spec::{Quantity, Unit};

use super::error::{Names, TraceError};
use super::lookup::{look_up, require};

/// What a signal can stand for. Strings count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Port {
    Pin(InputPin),
    /// 0 is SCL and 1 is SDA.
    Bus(usize, Option<InputPin>),
    Supply,
    Temperature,
    Overload,
    Open(usize),
    Shorted(usize),
    Grounded(usize),
    Output(Output),
}

/// What the device shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Output {
    Lit(usize),
    Current(usize),
    Fault,
    Vout,
    SupplyCurrent,
    Switching,
    /// What the output voltage is known to stay above (0) or below (1), where it is not recorded itself.
    VoutBound(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Connection {
    pub name: String,
    pub port: Port,
    pub feed: PortFeed,
}

/// What gives a port its values: a recorded signal, a constant that the user states, or nothing.
#[derive(Clone, Debug)]
pub(super) enum PortFeed {
    Signal { name: String, probe: Probe, inverted: bool, scale: f64 },
    Constant(Value),
    Unknown,
}

impl Port {
    /// Whether it takes levels, and the unit of the numbers that it takes.
    fn takes(self) -> (bool, Unit) {
        match self {
            Self::Temperature => (false, Unit::CELSIUS),
            Self::Shorted(_) => (true, Unit::NONE),
            Self::Output(Output::Vout | Output::VoutBound(_)) => (false, Unit::VOLT),
            Self::Output(Output::Current(_) | Output::SupplyCurrent) => (false, Unit::AMPERE),
            Self::Output(Output::Switching) => (false, Unit::HERTZ),
            _ => (true, Unit::VOLT),
        }
    }
}

/// Every port of the board, by name. The first of two with one name wins.
fn ports(model: &Model) -> Vec<(String, Port)> {
    let spec = model.spec();
    let mut ports: Vec<_> = model.inputs().iter().map(|pin| (pin.name.to_string(), Port::Pin(*pin))).collect();
    for (line, name) in ["scl", "sda"].into_iter().enumerate().filter(|_| spec.i2c.is_some()) {
        ports.push((
            name.to_owned(),
            Port::Bus(line, model.bus_pins().iter().find(|it| it.name.as_str() == name).copied()),
        ));
    }
    ports.extend(model.spec().fault_pin().map(|(name, _)| (name.to_owned(), Port::Output(Output::Fault))));
    let shared = [
        ("vin", Port::Supply),
        ("temperature", Port::Temperature),
        ("overload", Port::Overload),
        ("vout", Port::Output(Output::Vout)),
        ("supply_current", Port::Output(Output::SupplyCurrent)),
        ("switching", Port::Output(Output::Switching)),
        ("least_vout", Port::Output(Output::VoutBound(0))),
        ("most_vout", Port::Output(Output::VoutBound(1))),
    ];
    ports.extend(shared.map(|(name, port)| (name.to_owned(), port)));
    for string in 0..model.board().leds.strings {
        let own = [
            ("string", Port::Output(Output::Lit(string))),
            ("current", Port::Output(Output::Current(string))),
            ("open", Port::Open(string)),
            ("shorted", Port::Shorted(string)),
            ("grounded", Port::Grounded(string)),
        ];
        ports.extend(own.map(|(name, port)| (format!("{name}{}", string + 1), port)));
    }
    ports
}

/// One connection for each port: as `maps` say (`PIN=SIGNAL`), or else by name.
pub(super) fn connect(model: &Model, capture: &Capture, maps: &[String]) -> Result<Vec<Connection>, TraceError> {
    let ports = ports(model);
    let mut given: Vec<Option<PortFeed>> = vec![None; ports.len()];
    for map in maps {
        let parts = map.split_once('=').map(|(name, feed)| (name.trim(), feed.trim()));
        let (name, feed) = parts.filter(|(_, it)| !it.is_empty()).ok_or_else(|| TraceError::BadMapping(map.clone()))?;
        let index = ports.iter().position(|(port, _)| port.eq_ignore_ascii_case(name)).ok_or_else(|| {
            let pins = Names(ports.iter().map(|(name, _)| name.clone()).collect());
            TraceError::NoSuchPin { name: name.to_owned(), hint: pins.hint(name), pins }
        })?;
        let (name, port) = &ports[index];
        if given[index].replace(parse_feed(capture, name, *port, feed)?).is_some() {
            return Err(TraceError::MappedTwice(name.clone()));
        }
    }
    let is_settled =
        |wanted: fn(&Port) -> bool| ports.iter().zip(&given).any(|(it, given)| wanted(&it.1) && given.is_some());
    let dimming_is_settled = is_settled(is_dimming);
    let taken: Vec<_> = given.iter().flatten().filter_map(PortFeed::probe).collect();
    let connections = ports.into_iter().zip(given).map(|((name, port), given)| {
        let feed = given.map_or_else(|| by_name(capture, &name, port, &taken), Ok)?;
        Ok(Connection { name, port, feed })
    });
    let connections = connections.collect::<Result<Vec<_>, TraceError>>()?;
    check_needed(capture, &connections, dimming_is_settled)?;
    Ok(connections)
}

fn is_dimming(port: &Port) -> bool {
    matches!(port, Port::Pin(pin) if pin.role == Role::Dim)
}

impl PortFeed {
    pub fn probe(&self) -> Option<Probe> {
        if let Self::Signal { probe, .. } = self { Some(*probe) } else { None }
    }
}

fn by_name(capture: &Capture, name: &str, port: Port, taken: &[Probe]) -> Result<PortFeed, TraceError> {
    let found = look_up(capture, name, |signal| format!("--map {name}={signal}"))?;
    // A vector's scale is anyone's guess, so it is used only when it is asked for.
    let fits = |probe: &Probe| probe.kind == Kind::Analog || probe.kind == Kind::Logic && port.takes().0;
    let found = found.filter(|(_, probe)| fits(probe) && !taken.contains(probe));
    Ok(found.map_or(PortFeed::Unknown, |(name, probe)| PortFeed::Signal { name, probe, inverted: false, scale: 1.0 }))
}

/// `high`, `low`, `unknown`, a value such as `12V`, or a signal as `NAME`, `!NAME` or `NAME*SCALE`.
fn parse_feed(capture: &Capture, pin: &str, port: Port, text: &str) -> Result<PortFeed, TraceError> {
    let (takes_levels, unit) = port.takes();
    let wrong_kind = |needs| TraceError::WrongKind { pin: pin.to_owned(), signal: text.to_owned(), needs };
    let is_signal = !capture.find(text).is_empty();
    let constant = match text.to_ascii_lowercase().as_str() {
        "unknown" => return Ok(PortFeed::Unknown),
        "high" => Some(Value::High),
        "low" => Some(Value::Low),
        // A bare number is the name of a channel.
        _ if is_signal || text.ends_with(|c: char| c.is_ascii_digit()) => None,
        _ => Quantity::parse_as(text, unit).ok().map(Value::Number),
    };
    match constant {
        Some(_) if matches!(port, Port::Output(_)) => return Err(wrong_kind("a recorded signal")),
        Some(Value::Low | Value::High) if !takes_levels => return Err(wrong_kind("a number")),
        Some(value) => return Ok(PortFeed::Constant(value)),
        None => {}
    }
    let scaled = text.rsplit_once('*').and_then(|(name, scale)| Some((name, scale.trim().parse::<f64>().ok()?)));
    let (name, scale) = scaled.filter(|(_, scale)| !is_signal && scale.is_normal()).unwrap_or((text, 1.0));
    let bare = name.strip_prefix('!').filter(|_| !is_signal);
    let (name, probe) = require(capture, bare.unwrap_or(name).trim(), |signal| format!("--map {pin}={signal}"))?;
    if probe.kind == Kind::Logic && !takes_levels {
        return Err(wrong_kind("an analog signal"));
    }
    if bare.is_some() && probe.kind != Kind::Logic && !matches!(port, Port::Output(Output::Lit(_) | Output::Fault)) {
        return Err(wrong_kind("a logic signal to invert"));
    }
    Ok(PortFeed::Signal { name, probe, inverted: bare.is_some(), scale })
}

/// A capture must show how the chip is dimmed: by its pin, or by both lines of its bus.
fn check_needed(capture: &Capture, connections: &[Connection], dimming_is_settled: bool) -> Result<(), TraceError> {
    let bus: Vec<_> = connections.iter().filter(|it| matches!(it.port, Port::Bus(..))).collect();
    let has_bus = bus.iter().any(|line| line.feed.probe().is_some());
    let is_unknown = |connection: &&Connection| matches!(connection.feed, PortFeed::Unknown);
    let missing = match has_bus {
        true => bus.iter().copied().find(is_unknown),
        false => connections.iter().find(|it| is_dimming(&it.port)).filter(|it| is_unknown(it) && !dimming_is_settled),
    };
    let Some(missing) = missing else { return Ok(()) };
    let pin = missing.name.to_uppercase();
    let flags = match (has_bus, bus.is_empty()) {
        (true, _) => format!("--map {pin}=SIGNAL"),
        (false, true) => format!("--map {pin}=SIGNAL (or =high, =low or =unknown)"),
        (false, false) => {
            format!("--map {pin}=SIGNAL (or =high, =low or =unknown), or --map SCL=SIGNAL --map SDA=SIGNAL")
        }
    };
    Err(TraceError::MissingPin { file: capture.file().to_owned(), pin, signals: Names::of_signals(capture), flags })
}
