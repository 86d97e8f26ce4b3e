//! What a rig file connects to the chip: power, pins, the bus, fault switches, inputs and readings.

use ledproof_oracle::{Fault, Nanos};
use ledproof_spec::chip::Role;
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Error, Unit};

use super::keys;
use super::mistake::Mistake;
use super::reader::{Reader, label};
use crate::rig::kind::{Kind, TICK};
use crate::rig::wiring::{Driver, LinuxDevices, Reach, Sensor, Switch, Via};

const MOST_WATCHED: usize = 8;

impl Reader<'_> {
    pub(super) fn read_chip(&mut self) -> Result<(), Error> {
        self.ensure(!self.wiring.fixtures.is_empty(), &["kind"], Mistake::Missing("`fixtures`"))?;
        self.read_bus()?;
        self.read_power()?;
        self.read_pins()?;
        self.check_ratings()?;
        self.read_switches()?;
        self.read_inputs()?;
        for (name, keys) in &self.keys.readings {
            let sensor = self.sensor(name, keys)?;
            self.wiring.sensors.push(sensor);
        }
        Ok(())
    }

    /// `name1`, `name2` and so on: one for each of the board's strings.
    fn for_each_string<T>(&self, name: &str, entry: impl Fn(usize) -> T) -> Vec<(String, T)> {
        (0..self.model.board().leds.strings).map(|string| (format!("{name}{}", string + 1), entry(string))).collect()
    }

    fn read_bus(&mut self) -> Result<(), Error> {
        let Some(keys) = &self.keys.i2c else { return Ok(()) };
        self.ensure(self.model.spec().i2c.is_some(), &["i2c"], Mistake::NoBus)?;
        let at = ["i2c", "fixture"];
        let fixture = self.fixture(&at, &keys.fixture)?;
        let has_none = matches!(self.wiring.fixtures[fixture].reach, Reach::Linux(LinuxDevices { i2c: None, .. }));
        self.ensure(!has_none, &at, Mistake::Missing("the fixture's `i2c`"))?;
        for pin in self.wiring.kind(fixture).bus_pins().into_iter().flatten() {
            self.take(&at, fixture, pin, "the I²C bus")?;
        }
        let hertz = self.within(&["i2c", "clock"], Some(keys.clock), Unit::HERTZ, 40e3..=400e3)?;
        self.wiring.bus =
            hertz.map(|hertz| (fixture, Nanos(Nanos::from_seconds(1.0 / hertz).0.next_multiple_of(TICK.0))));
        Ok(())
    }

    fn read_power(&mut self) -> Result<(), Error> {
        let keys = &self.keys.power;
        self.wiring.power.switch =
            keys.switch.as_ref().map(|text| self.line(&["power", "switch"], "power", text)).transpose()?;
        self.ensure(keys.switch.is_some() || self.wiring.power.source.is_some(), &["power"], Mistake::NoPower)?;
        self.wiring.power.rise = self.time(&["power", "rise"], keys.rise, Nanos::millis(20), 1e-6..=60.0)?;
        self.wiring.power.discharge =
            self.time(&["power", "discharge"], keys.discharge, Nanos::millis(500), 1e-6..=60.0)?;
        Ok(())
    }

    fn read_pins(&mut self) -> Result<(), Error> {
        for (name, text) in &self.keys.pins {
            let at = ["pins", name];
            let inputs = self.model.inputs().iter().filter(|pin| pin.role != Role::Bus);
            let pin = self.choose(&at, "input", name, inputs.map(|pin| (pin.name.to_string(), *pin)))?;
            let has_source = self.wiring.pins.iter().any(|(other, _)| other.name == pin.name);
            self.ensure(!has_source, &at, Mistake::Twice(format!("`{name}`")))?;
            self.ensure(!matches!(pin.role, Role::Supply | Role::Analog), &at, Mistake::NeedsSource)?;
            let line = self.line(&at, name, text)?;
            self.ensure(!line.inverted, &at, Mistake::Inverted)?;
            let (logic, least, most) = (self.wiring.fixtures[line.fixture].logic, pin.high, pin.rating.hi);
            self.ensure((least..=most).contains(&logic), &at, Mistake::Logic { logic, least, most })?;
            let timer = |role, fixture, pin| {
                let pulses = matches!(role, Role::Dim | Role::Clock);
                self.wiring.kind(fixture).timer(pin).filter(|_| pulses).map(|timer| (fixture, timer))
            };
            let ours = timer(pin.role, line.fixture, line.pin);
            for (other, driver) in self.wiring.pins.iter().filter(|_| ours.is_some()) {
                if let Driver::Line(theirs) = driver {
                    let is_shared = timer(other.role, theirs.fixture, theirs.pin) == ours;
                    self.ensure(!is_shared, &at, Mistake::SharedTimer(theirs.label.clone()))?;
                }
            }
            self.wiring.pins.push((pin, Driver::Line(line)));
        }
        for pin in self.model.inputs().iter().filter(|pin| matches!(pin.role, Role::Enable | Role::Dim | Role::Supply))
        {
            let is_driven = self.wiring.pins.iter().any(|(driven, _)| driven.name == pin.name);
            self.ensure(is_driven, &["pins"], Mistake::Undriven(pin.name.to_string()))?;
        }
        // A chip's supplies come up before its other inputs, and go down after them.
        self.wiring.pins.sort_by_key(|(pin, _)| pin.role != Role::Supply);
        Ok(())
    }

    fn read_switches(&mut self) -> Result<(), Error> {
        let (leds, most) = (self.keys.short_leds.unwrap_or(0), self.model.board().leds.per_string);
        let faults = [("open", Fault::Open), ("short", Fault::Short(leds)), ("ground", Fault::Ground)];
        let mut known =
            faults.map(|(name, fault)| self.for_each_string(name, |string| Switch::String(string, fault))).concat();
        known.push(("overload".to_owned(), Switch::Overload));
        for (name, text) in &self.keys.switches {
            let at = ["switches", name];
            let switch = self.choose(&at, "switch", name, known.clone())?;
            if matches!(switch, Switch::String(_, Fault::Short(_))) {
                self.ensure(self.keys.short_leds.is_some(), &at, Mistake::Missing("`short_leds`"))?;
                self.ensure(
                    (1..=most).contains(&leds),
                    &["short_leds"],
                    Mistake::Range(1.to_string(), most.to_string()),
                )?;
            }
            let line = self.line(&at, name, text)?;
            self.wiring.switches.push((switch, line));
        }
        Ok(())
    }

    fn read_inputs(&mut self) -> Result<(), Error> {
        let mut known = self.for_each_string("lit", Some);
        known.extend(self.model.spec().fault_pin().map(|(name, _)| (name.to_owned(), None)));
        for (name, text) in &self.keys.inputs {
            let at = ["inputs", name];
            let (string, line) =
                (self.choose(&at, "output of the chip", name, known.clone())?, self.line(&at, name, text)?);
            let Some(string) = string else {
                self.wiring.fault_pin = Some(line);
                continue;
            };
            let is_with_others = self.wiring.lit.iter().all(|(_, other)| other.fixture == line.fixture);
            let is_timed = self.wiring.kind(line.fixture) != Kind::Linux && self.wiring.lit.len() < MOST_WATCHED;
            self.ensure(is_timed && is_with_others, &at, Mistake::Untimed)?;
            self.wiring.lit.push((string, line));
        }
        self.wiring.response = self.time(&["response"], self.keys.response, Nanos::micros(2), 0.0..=0.1)?;
        Ok(())
    }

    fn sensor(&mut self, name: &str, keys: &keys::Sensor) -> Result<Sensor, Error> {
        let at = |key| ["readings", name, key];
        let mut known = self.for_each_string("current", |string| (Reading::Current, string, Unit::AMPERE));
        known.extend([
            ("vout".to_owned(), (Reading::Vout, 0, Unit::VOLT)),
            ("supply_current".to_owned(), (Reading::SupplyCurrent, 0, Unit::AMPERE)),
            ("switching".to_owned(), (Reading::Switching, 0, Unit::HERTZ)),
        ]);
        let (reading, string, unit) = self.choose(&["readings", name], "reading", name, known)?;
        let (via, place) = match keys {
            keys::Sensor {
                adc: Some(text),
                full_scale: Some(full_scale),
                meter: None,
                query: None,
                scale: None,
                ..
            } => {
                let line = self.line(&at("adc"), name, text)?;
                let channel = self.wiring.kind(line.fixture).adc_channel(line.pin).filter(|_| !line.inverted);
                let channel = channel.ok_or_else(|| self.error(&at("adc"), Mistake::NoAdc))?;
                let full_scale = self.file.positive(&at("full_scale"), *full_scale, unit)?;
                (Via::Adc { fixture: line.fixture, channel, full_scale }, text)
            }
            keys::Sensor { adc: None, full_scale: None, meter: Some(meter), query: Some(query), scale, .. } => {
                let scale = scale.unwrap_or(1.0);
                self.ensure(scale.is_normal(), &at("scale"), Mistake::Missing("a number other than zero"))?;
                (Via::Meter { instrument: self.instrument(&at("meter"), meter)?, query: query.clone(), scale }, meter)
            }
            _ => {
                return Err(self
                    .error(&["readings", name], Mistake::OneOf("`adc` with `full_scale`, and `meter` with `query`")));
            }
        };
        Ok(Sensor {
            name: name.to_lowercase(),
            label: label(name, place),
            reading,
            string,
            via,
            absolute: self.file.positive(&at("accuracy"), keys.accuracy, unit)?,
            relative: self.within(&at("relative"), keys.relative, Unit::NONE, 0.0..=0.5)?.unwrap_or(0.0),
        })
    }
}
