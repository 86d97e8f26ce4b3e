//! A rig file, checked: what is connected to what.

use std::path::PathBuf;
use std::time::Duration;

use ledproof_oracle::{Fault, InputPin, Nanos, Step};
use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;
use probe_rs::probe::DebugProbeSelector;

use super::fixture::{Operation, Pin};
use super::kind::Kind;

#[derive(Clone, Debug, Default)]
pub(super) struct Wiring {
    /// The first keeps the time.
    pub fixtures: Vec<FixtureLink>,
    pub instruments: Vec<InstrumentLink>,
    pub sources: Vec<VoltageSource>,
    pub power: Power,
    pub pins: Vec<(InputPin, Driver)>,
    /// The fixture that has the bus, and the period of SCL.
    pub bus: Option<(usize, Nanos)>,
    pub switches: Vec<(Switch, Line)>,
    pub fault_pin: Option<Line>,
    /// Each shows whether one string conducts. All are on one fixture.
    pub lit: Vec<(usize, Line)>,
    /// How late a `lit` input may be. It misses shorter pulses.
    pub response: Nanos,
    pub sensors: Vec<Sensor>,
    /// How long a link may be quiet before an agent makes its outputs safe.
    pub quiet: Duration,
}

#[derive(Clone, Debug)]
pub(super) struct FixtureLink {
    pub name: String,
    pub reach: Reach,
    /// The level of its outputs, as they arrive at the chip.
    pub logic: f64,
}

#[derive(Clone, Debug)]
pub(super) enum Reach {
    Serial { path: String, flash: bool },
    Probe(DebugProbeSelector),
    Linux(LinuxDevices),
    Emulated(Kind),
}

#[derive(Clone, Debug)]
pub(super) struct LinuxDevices {
    pub gpio: Option<PathBuf>,
    pub i2c: Option<PathBuf>,
    pub pwm: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub(super) struct InstrumentLink {
    pub name: String,
    pub address: Address,
    /// Part of its answer to `*IDN?`.
    pub identity: String,
    pub setup: Vec<String>,
    /// A query that answers 0 unless a command has failed.
    pub errors: String,
}

#[derive(Clone, Debug)]
pub(super) enum Address {
    Tcp(String),
    Serial { path: String, baud: u32 },
    Emulated,
}

/// One output of a programmable supply.
#[derive(Clone, Debug)]
pub(super) struct VoltageSource {
    pub name: String,
    pub instrument: usize,
    pub set: String,
    /// With the current already filled in.
    pub limit: String,
    pub on: String,
    pub off: String,
    pub measure: Option<String>,
    /// What it may be set to: within the rig's limits and the chip's, by its accuracy.
    pub range: Interval,
    pub accuracy: f64,
    pub settle: Nanos,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Power {
    pub switch: Option<Line>,
    pub source: Option<usize>,
    /// How long the chip's supply takes to come up, and to die away.
    pub rise: Nanos,
    pub discharge: Nanos,
}

#[derive(Clone, Debug)]
pub(super) enum Driver {
    Line(Line),
    Source(usize),
}

/// A digital pin of a fixture.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub name: String,
    /// For messages: "`ctrl` (uno D9)".
    pub label: String,
    pub fixture: usize,
    pub pin: Pin,
    /// It is low when active.
    pub inverted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Switch {
    String(usize, Fault),
    Overload,
}

#[derive(Clone, Debug)]
pub(super) struct Sensor {
    pub name: String,
    pub label: String,
    pub reading: Reading,
    pub string: usize,
    pub via: Via,
    pub absolute: f64,
    pub relative: f64,
}

#[derive(Clone, Debug)]
pub(super) enum Via {
    /// `full_scale` is the reading that puts the reference voltage on the pin.
    Adc {
        fixture: usize,
        channel: u8,
        full_scale: f64,
    },
    Meter {
        instrument: usize,
        query: String,
        scale: f64,
    },
}

impl Reach {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Serial { .. } => Kind::Uno,
            Self::Probe(_) => Kind::Rp2040,
            Self::Linux(_) => Kind::Linux,
            Self::Emulated(kind) => *kind,
        }
    }
}

impl Line {
    pub fn set(&self, active: bool) -> Operation {
        Operation::Set { pin: self.pin, high: active != self.inverted }
    }
}

impl Switch {
    pub fn step(self, closed: bool) -> Step {
        match self {
            Self::String(string, fault) => Step::Fault(string, closed.then_some(fault)),
            Self::Overload => Step::Overload(closed),
        }
    }
}

impl Sensor {
    pub fn is_of_string(&self) -> bool {
        self.reading == Reading::Current
    }
}

impl Wiring {
    pub fn kind(&self, fixture: usize) -> Kind {
        self.fixtures[fixture].reach.kind()
    }

    /// Those that drive the chip's pins.
    pub fn pin_lines(&self) -> impl Iterator<Item = &Line> {
        self.pins.iter().filter_map(|(_, driver)| if let Driver::Line(line) = driver { Some(line) } else { None })
    }

    pub fn outputs(&self) -> impl Iterator<Item = &Line> {
        self.pin_lines().chain(&self.power.switch).chain(self.switches.iter().map(|(_, line)| line))
    }

    /// Whether it can tell at a given moment, and not only at rest, if the strings are lit.
    pub fn sees_light_promptly(&self) -> bool {
        !self.lit.is_empty() || self.sensors.iter().any(|it| it.is_of_string() && matches!(it.via, Via::Adc { .. }))
    }

    /// Every real device that a run opens.
    pub fn devices(&self) -> Vec<String> {
        let mut devices = Vec::new();
        for fixture in &self.fixtures {
            match &fixture.reach {
                Reach::Serial { path, .. } => devices.push(path.clone()),
                Reach::Probe(selector) => devices.push(selector.to_string()),
                Reach::Linux(LinuxDevices { gpio, i2c, pwm }) => {
                    devices.extend([gpio, i2c, pwm].into_iter().flatten().map(|path| path.display().to_string()));
                }
                Reach::Emulated(_) => {}
            }
        }
        devices.extend(self.instruments.iter().filter_map(|instrument| match &instrument.address {
            Address::Tcp(device) | Address::Serial { path: device, .. } => Some(device.clone()),
            Address::Emulated => None,
        }));
        devices
    }
}
