//! The fixtures and instruments of a rig file, and its sources.

use std::collections::HashSet;

use ledproof_oracle::{Model, Nanos};
use ledproof_spec::chip::Role;
use ledproof_spec::{Error, Interval, Unit};
use probe_rs::probe::DebugProbeSelector;

use super::keys;
use super::mistake::Mistake;
use super::reader::Reader;
use crate::rig::kind::Kind;
use crate::rig::limits;
use crate::rig::wiring::{Address, Driver, FixtureLink, InstrumentLink, LinuxDevices, Reach, VoltageSource};

const USUAL_BAUD: u32 = 9_600;

fn is_emulated(address: &str) -> bool {
    address.eq_ignore_ascii_case("emulated")
}

impl Reader<'_> {
    pub(super) fn read_links(&mut self) -> Result<(), Error> {
        for (name, keys) in &self.keys.fixtures {
            let reach = self.reach(name, keys)?;
            let logic = self.within(&["fixtures", name, "logic"], keys.logic, Unit::VOLT, 0.5..=50.0)?;
            self.wiring.fixtures.push(FixtureLink {
                name: name.clone(),
                logic: logic.unwrap_or(reach.kind().logic()),
                reach,
            });
        }
        for (name, keys) in &self.keys.instruments {
            let instrument = self.instrument_link(name, keys)?;
            self.wiring.instruments.push(instrument);
        }
        let mut devices = HashSet::new();
        match self.wiring.devices().into_iter().find(|device| !devices.insert(device.clone())) {
            Some(twice) => Err(self.error(&["kind"], Mistake::Twice(twice))),
            None => Ok(()),
        }
    }

    fn reach(&self, name: &str, keys: &keys::Fixture) -> Result<Reach, Error> {
        let keys::Fixture { serial, flash, probe, gpio, i2c, pwm, .. } = keys;
        self.ensure(!flash || serial.is_some(), &["fixtures", name, "flash"], Mistake::OnlyFor("an Uno"))?;
        let [gpio, i2c, pwm] = [gpio, i2c, pwm].map(|path| path.as_ref().map(|path| self.file.folder.join(path)));
        Ok(match (serial, probe, gpio.is_some() || i2c.is_some() || pwm.is_some()) {
            (Some(path), None, false) if is_emulated(path) => Reach::Emulated(Kind::Uno),
            (Some(path), None, false) => Reach::Serial { path: path.clone(), flash: *flash },
            (None, Some(selector), false) if is_emulated(selector) => Reach::Emulated(Kind::Rp2040),
            (None, Some(selector), false) => Reach::Probe(self.selector(&["fixtures", name, "probe"], selector)?),
            (None, None, true) => Reach::Linux(LinuxDevices { gpio, i2c, pwm }),
            _ => {
                return Err(self.error(
                    &["fixtures", name],
                    Mistake::OneOf("`serial`, `probe`, or Linux's `gpio`, `i2c` and `pwm`"),
                ));
            }
        })
    }

    pub(super) fn selector(&self, at: &[&str], text: &str) -> Result<DebugProbeSelector, Error> {
        let selector = text.parse().ok().filter(|selector: &DebugProbeSelector| selector.serial_number.is_some());
        selector.ok_or_else(|| self.error(at, Mistake::Selector))
    }

    fn instrument_link(&self, name: &str, keys: &keys::Instrument) -> Result<InstrumentLink, Error> {
        let address = match (&keys.tcp, &keys.serial) {
            (Some(address), None) if is_emulated(address) => Address::Emulated,
            (Some(address), None) => {
                let has_port = address.rsplit_once(':').is_some_and(|(_, port)| port.parse::<u16>().is_ok());
                self.ensure(has_port, &["instruments", name, "tcp"], Mistake::TcpForm)?;
                Address::Tcp(address.clone())
            }
            (None, Some(path)) => Address::Serial { path: path.clone(), baud: keys.baud.unwrap_or(USUAL_BAUD) },
            _ => return Err(self.error(&["instruments", name], Mistake::OneOf("`tcp` and `serial`"))),
        };
        let identity = keys.identity.trim().to_owned();
        self.ensure(
            !identity.is_empty(),
            &["instruments", name, "identity"],
            Mistake::Missing("the instrument's model"),
        )?;
        let errors = keys.errors.clone().unwrap_or_else(|| "SYST:ERR?".to_owned());
        Ok(InstrumentLink { name: name.to_owned(), address, identity, setup: keys.setup.clone(), errors })
    }

    pub(super) fn read_sources(&mut self) -> Result<(), Error> {
        let mut written: Vec<_> = self.keys.sources.iter().collect();
        written.sort_by_key(|(name, _)| !name.eq_ignore_ascii_case("vin"));
        for (index, (name, keys)) in written.into_iter().enumerate() {
            let pins = self
                .model
                .inputs()
                .iter()
                .filter(|pin| pin.role != Role::Bus)
                .map(|pin| (pin.name.to_string(), Some(*pin)));
            let pin =
                self.choose(&["sources", name], "supply or input", name, pins.chain([("vin".to_owned(), None)]))?;
            let (mut allowed, needed) = match &pin {
                Some(pin) => (limits::pin_volts(self.model, pin), limits::high_level(self.model, pin)),
                None => {
                    let range = limits::supply(self.model.board());
                    (
                        range.ok_or_else(|| self.error(&["sources", name], Mistake::NoSupplyRange))?,
                        self.model.board().supply.typ,
                    )
                }
            };
            let accuracy = self.file.positive(&["sources", name, "accuracy"], keys.accuracy, Unit::VOLT)?;
            let volts = |key, quantity| self.file.value(&["sources", name, key], quantity, Unit::VOLT);
            allowed.lo = allowed.lo.max(volts("min", keys.min)?);
            allowed.hi = allowed.hi.min(volts("max", keys.max)?);
            let at = ["sources", name, "brown_out"];
            if let Some(lowest) = self.within(&at, keys.brown_out, Unit::VOLT, 0.1..=allowed.lo)? {
                self.ensure(pin.is_none(), &at, Mistake::OnlyFor("`vin`"))?;
                allowed.lo = lowest;
            }
            let range =
                Interval { lo: if allowed.lo > 0.0 { allowed.lo + accuracy } else { 0.0 }, hi: allowed.hi - accuracy };
            self.ensure(range.contains(needed), &["sources", name], Mistake::Unreachable(needed))?;
            let source = self.source(name, keys, range, accuracy)?;
            self.wiring.sources.push(source);
            match pin {
                Some(pin) => self.wiring.pins.push((pin, Driver::Source(index))),
                None => self.wiring.power.source = Some(index),
            }
        }
        Ok(())
    }

    fn source(
        &self,
        name: &str,
        keys: &keys::VoltageSourceKeys,
        range: Interval,
        accuracy: f64,
    ) -> Result<VoltageSource, Error> {
        let at = |key| ["sources", name, key];
        self.ensure(keys.set.contains("{volts}"), &at("set"), Mistake::NoBlank("{volts}"))?;
        self.ensure(keys.limit.contains("{amps}"), &at("limit"), Mistake::NoBlank("{amps}"))?;
        let amps = self.file.positive(&at("current"), keys.current, Unit::AMPERE)?;
        Ok(VoltageSource {
            name: name.to_lowercase(),
            instrument: self.instrument(&at("instrument"), &keys.instrument)?,
            set: keys.set.clone(),
            limit: keys.limit.replace("{amps}", &format!("{amps:.4}")),
            on: keys.on.clone(),
            off: keys.off.clone(),
            measure: keys.measure.clone(),
            range,
            accuracy,
            settle: self.time(&at("settle"), Some(keys.settle), Nanos::ZERO, 0.0..=60.0)?,
        })
    }

    /// Some pins may not rise above the supply, so each is held to its rating at the lowest supply of a run.
    pub(super) fn check_ratings(&mut self) -> Result<(), Error> {
        let Some(supply) = self.wiring.power.source.map(|index| &self.wiring.sources[index]) else { return Ok(()) };
        let mut board = self.model.board().clone();
        let lowest = supply.range.lo - supply.accuracy;
        (board.supply.min, board.supply.typ, board.supply.max) = (lowest, lowest, lowest);
        let model = Model::new(&board).map_err(|cause| self.error(&["board"], cause))?;
        for (pin, driver) in &self.wiring.pins {
            let rating = model.inputs().iter().find(|it| it.name == pin.name).map_or(pin.rating.hi, |it| it.rating.hi);
            let level = match *driver {
                Driver::Line(ref line) => self.wiring.fixtures[line.fixture].logic,
                Driver::Source(index) => {
                    let source = &mut self.wiring.sources[index];
                    source.range.hi = source.range.hi.min(rating - source.accuracy);
                    limits::high_level(self.model, pin) + source.accuracy
                }
            };
            self.ensure(level <= rating, &["sources", "vin"], Mistake::BrownOut(pin.name.to_string()))?;
        }
        Ok(())
    }
}
