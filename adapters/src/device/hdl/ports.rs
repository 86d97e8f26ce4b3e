//! The `ports` of an HDL adapter file: what each port of the model is, and how it carries a value.

use ledproof_oracle::{Nanos, PinName};
use ledproof_spec::{Error, Interval, Quantity, Unit};
use serde::Deserialize;

use super::simulator::Language;
use crate::device::model::{self, ANY_TEMPERATURE, ANY_VOLTAGE, ON_THRESHOLD};
use crate::support::adapter_file::AdapterFile;

const MOST_STRINGS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Role {
    Supply,
    Temperature,
    Corner,
    Scl,
    Sda,
    Open,
    Short,
    Ground,
    Overload,
    #[serde(skip)]
    Pin(PinName),
    /// The frequency of a pin's pulses, which spares the simulator their edges.
    #[serde(skip)]
    Rate(PinName),
    #[serde(skip)]
    Tie,
    #[serde(skip)]
    Clock,
    #[serde(skip)]
    Reset,
    On,
    Current,
    Vout,
    Fault,
    SupplyCurrent,
    Switching,
    SdaPull,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Type {
    #[default]
    Logic,
    OpenDrain,
    Real,
    Integer,
    Unsigned,
    Signed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Active {
    #[default]
    High,
    Low,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PortKeys {
    role: Option<Role>,
    pin: Option<String>,
    frequency_of: Option<String>,
    tie: Option<Quantity>,
    #[serde(default, rename = "type")]
    kind: Type,
    bits: Option<usize>,
    scale: Option<Quantity>,
    active: Option<Active>,
    string: Option<usize>,
    strings: Option<usize>,
    leds: Option<usize>,
    range: Option<(Quantity, Quantity)>,
    fastest: Option<Quantity>,
    threshold: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub(super) struct Port {
    pub(super) name: String,
    pub(super) role: Role,
    pub(super) kind: Type,
    /// Of one value.
    pub(super) bits: usize,
    /// What one count is worth, in base SI units.
    pub(super) scale: f64,
    pub(super) active: Active,
    /// The string, from 0, of a port that serves only one.
    pub(super) string: Option<usize>,
    /// How many values lie side by side in a port that serves every string, the first in the lowest bits.
    pub(super) strings: Option<usize>,
    /// How many LEDs a one-bit `short` bridges.
    pub(super) leds: Option<usize>,
    /// The values that an input takes.
    pub(super) range: Interval,
    pub(super) shortest_period: Nanos,
    pub(super) threshold: f64,
    pub(super) tie: f64,
}

impl Role {
    pub(super) fn is_input(self) -> bool {
        use Role::{Current, Fault, On, SdaPull, SupplyCurrent, Switching, Vout};
        !matches!(self, On | Current | Vout | Fault | SupplyCurrent | Switching | SdaPull)
    }

    fn is_per_string(self) -> bool {
        matches!(self, Self::Open | Self::Short | Self::Ground | Self::On | Self::Current)
    }

    /// The unit of the number that the port can carry, if it can carry one.
    fn unit(self) -> Option<Unit> {
        match self {
            Self::Supply | Self::Pin(_) | Self::Vout => Some(Unit::VOLT),
            Self::Temperature => Some(Unit::CELSIUS),
            Self::Current | Self::SupplyCurrent => Some(Unit::AMPERE),
            Self::Switching | Self::Rate(_) => Some(Unit::HERTZ),
            Self::Corner | Self::Short | Self::Tie => Some(Unit::NONE),
            _ => None,
        }
    }

    fn needs_a_number(self) -> bool {
        use Role::{Corner, Current, Rate, SupplyCurrent, Temperature, Vout};
        matches!(self, Temperature | Corner | Rate(_) | Current | Vout | SupplyCurrent)
    }
}

impl Port {
    pub(super) fn logic(name: &str, role: Role, active: Active) -> Self {
        Self {
            name: name.to_owned(),
            role,
            kind: Type::Logic,
            bits: 1,
            scale: 1.0,
            active,
            string: None,
            strings: None,
            leds: None,
            range: Interval::ALL,
            shortest_period: Nanos(100),
            threshold: ON_THRESHOLD,
            tie: 0.0,
        }
    }

    /// Whether it carries a level, and not a number.
    pub(super) fn is_level(&self) -> bool {
        matches!(self.kind, Type::Logic | Type::OpenDrain) && self.bits == 1
    }

    /// What one count is worth, or 0 if the port does not count.
    pub(super) fn quantum(&self) -> f64 {
        if self.is_level() || self.kind == Type::Real { 0.0 } else { self.scale }
    }

    /// The string of each value in the port.
    pub(super) fn slots(&self) -> Vec<Option<usize>> {
        self.strings.map_or_else(|| vec![self.string], |count| (0..count).map(Some).collect())
    }

    /// The highest and the lowest bit of one value.
    pub(super) fn slice(&self, slot: usize) -> (usize, usize) {
        ((slot + 1) * self.bits - 1, slot * self.bits)
    }

    pub(super) fn width(&self) -> usize {
        self.bits * self.strings.unwrap_or(1)
    }

    /// The number to put on the port for `value`.
    pub(super) fn encode(&self, value: f64) -> f64 {
        match self.kind {
            _ if self.is_level() => f64::from((value > 0.0) == (self.active == Active::High)),
            Type::Real => value / self.scale,
            _ => (value / self.scale).round().clamp(self.counts().lo, self.counts().hi),
        }
    }

    /// A VHDL integer has 31 bits and a sign.
    fn counts(&self) -> Interval {
        let top = |bits: usize| 2f64.powi(bits.min(31) as i32);
        match self.kind {
            Type::Real => Interval::ALL,
            Type::Integer | Type::Signed => Interval::new(1.0 - top(self.bits - 1), top(self.bits - 1) - 1.0),
            _ => Interval::new(0.0, top(self.bits) - 1.0),
        }
    }
}

impl PortKeys {
    pub(super) fn check(&self, file: &AdapterFile, name: &str, language: Language) -> Result<Port, Error> {
        model::check_identifier(file, &["ports", name], name)?;
        let refuse = |key, complaint: &str| file.document.error_at(&["ports", name, key], complaint);
        let pin = |key, name| PinName::new(name).ok_or_else(|| refuse(key, "not a pin's name"));
        let role = match (self.role, self.pin.as_deref(), self.frequency_of.as_deref(), self.tie) {
            (Some(role), None, None, None) => role,
            (None, Some(name), None, None) => Role::Pin(pin("pin", name)?),
            (None, None, Some(name), None) => Role::Rate(pin("frequency_of", name)?),
            (None, None, None, Some(_)) => Role::Tie,
            _ => return Err(refuse("role", "give exactly one of `role`, `pin`, `frequency_of` and `tie`")),
        };
        let mut port = Port {
            kind: self.kind,
            bits: self.bits.unwrap_or(if self.kind == Type::Integer { 32 } else { 1 }),
            string: self.string.map(|string| string.saturating_sub(1)),
            strings: self.strings,
            leds: self.leds,
            tie: self.tie.map_or(0.0, |tie| tie.value),
            ..Port::logic(name, role, self.active.unwrap_or_default())
        };
        if let Some((key, complaint)) = self.flaw(&port, language) {
            return Err(refuse(key, complaint));
        }

        let unit = role.unit().unwrap_or(Unit::NONE);
        if let Some(scale) = self.scale {
            port.scale = file.positive(&["ports", name, "scale"], scale, unit)?;
        }
        if let Some(threshold) = self.threshold {
            port.threshold = file.positive(&["ports", name, "threshold"], threshold, Unit::AMPERE)?;
        }
        if let Some(fastest) = self.fastest {
            let hertz = file.positive(&["ports", name, "fastest"], fastest, Unit::HERTZ)?;
            port.shortest_period = Nanos::from_seconds(1.0 / hertz);
        } else if role == Role::Scl {
            port.shortest_period = Nanos(2500);
        }
        let end = |index, quantity| file.value(&["ports", name, "range", index], quantity, unit);
        let wanted = match self.range {
            Some((low, high)) => Interval::new(end("0", low)?, end("1", high)?),
            None if role == Role::Temperature => ANY_TEMPERATURE,
            None => ANY_VOLTAGE,
        };
        let held = if port.is_level() { Interval::ALL } else { port.counts() * Interval::point(port.scale) };
        let range = wanted.intersection(held).filter(|_| wanted.lo <= wanted.hi);
        port.range = range.ok_or_else(|| refuse("range", "the port can hold no value in this range"))?;
        Ok(port)
    }

    /// The first key that does not suit the others, and why.
    fn flaw(&self, port: &Port, language: Language) -> Option<(&'static str, &'static str)> {
        let Port { role, kind, .. } = *port;
        let (level, per_string) = (port.is_level(), self.string.is_some() || self.strings.is_some());
        let sized = matches!(kind, Type::Logic | Type::Unsigned | Type::Signed);
        let counted = |count: Option<usize>, most| count.is_none_or(|count| (1..=most).contains(&count));
        let analog = matches!(role, Role::Supply | Role::Temperature | Role::Pin(_));
        let flaws = [
            (!counted(self.bits, 32), "bits", "must be from 1 to 32"),
            (self.bits.is_some() && !sized, "bits", "only `logic`, `unsigned` and `signed` have `bits`"),
            (self.bits.is_none() && sized && kind != Type::Logic, "type", "this type needs `bits`"),
            (level && role.needs_a_number(), "type", "this role is a number: give it a `type`, or `bits`"),
            (!level && role.unit().is_none(), "type", "this role is one bit, of type `logic` or `open-drain`"),
            (level && self.scale.is_some(), "scale", "one bit has no scale"),
            (!level && self.active.is_some(), "active", "only one bit is active high or low"),
            (
                self.active.is_some() && matches!(role, Role::Scl | Role::Sda | Role::Tie),
                "active",
                "this role is a plain level",
            ),
            (
                port.quantum() > 0.0 && self.scale.is_none() && role.unit() != Some(Unit::NONE),
                "scale",
                "an integer needs a `scale`, such as 1 mV",
            ),
            (!counted(self.string, MOST_STRINGS), "string", "must be from 1 to 64"),
            (!counted(self.strings, MOST_STRINGS), "strings", "must be from 1 to 64"),
            (self.string.is_some() && self.strings.is_some(), "strings", "give `string` or `strings`, not both"),
            (per_string && !role.is_per_string(), "role", "this role is not one of a string"),
            (!per_string && role.is_per_string(), "role", "say which `string`, or how many `strings`"),
            (
                self.strings.is_some() && kind == Type::OpenDrain
                    || self.strings.is_some() && !sized && language == Language::Verilog,
                "strings",
                "this type has no vector: use one port for each `string`",
            ),
            (
                self.leds.is_some_and(|leds| leds > 0) != (role == Role::Short && level),
                "leds",
                "a one-bit `short`, and nothing else, says how many `leds` it bridges",
            ),
            (self.range.is_some() && (level || !analog), "range", "only a voltage or temperature input has a range"),
            (
                self.fastest.is_some() && !matches!(role, Role::Pin(_) | Role::Rate(_) | Role::Scl),
                "fastest",
                "only a pin and `scl` are pulsed",
            ),
            (self.threshold.is_some() && role != Role::Current, "threshold", "only a `current` has a threshold"),
        ];
        flaws.into_iter().find(|(flawed, ..)| *flawed).map(|(_, key, complaint)| (key, complaint))
    }
}

/// Checks what no port shows alone: that no two outputs claim one role, and that the bus is whole.
pub(super) fn check_together(file: &AdapterFile, ports: &[Port]) -> Result<(), Error> {
    let find = |role| ports.iter().find(|port| port.role == role);
    let refuse = |port: &Port, complaint: &str| Err(file.document.error_at(&["ports", &port.name], complaint));
    for (index, port) in ports.iter().enumerate() {
        let earlier = &ports[..index];
        if earlier.iter().any(|other| other.name == port.name) {
            return refuse(port, "this port is already the clock or the reset");
        }
        let shares = |other: &Port| other.role == port.role && other.slots().iter().any(|it| port.slots().contains(it));
        if port.role != Role::Tie && earlier.iter().any(shares) {
            return refuse(port, "another port already has this role");
        }
        if matches!(port.role, Role::Rate(pin) if find(Role::Pin(pin)).is_some()) {
            return refuse(port, "another port is already this pin");
        }
        if port.leds.is_some() && earlier.iter().any(|other| other.leds.is_some() && other.leds != port.leds) {
            return refuse(port, "every one-bit `short` must bridge the same number of `leds`");
        }
    }
    match (find(Role::Scl), find(Role::Sda), find(Role::SdaPull)) {
        (None, None, None) => Ok(()),
        (Some(_), Some(sda), pull) if (sda.kind == Type::OpenDrain) == pull.is_none() => Ok(()),
        (Some(port), ..) | (_, Some(port), _) | (.., Some(port)) => {
            refuse(port, "a bus is `scl` with an `open-drain` `sda`, or `scl` with a `logic` `sda` and `sda_pull`")
        }
    }
}
