//! The `host` and the `emulation` of a rig file.

use std::time::Duration;

use ledproof_oracle::Nanos;
use ledproof_spec::{Error, Unit};

use super::keys;
use super::mistake::Mistake;
use super::reader::Reader;
use crate::device::sim;
use crate::rig::roles::{Emulation, Flash, HostRig, Mishap};
use crate::rig::wiring::{Address, Reach, Via};

impl Reader<'_> {
    pub(super) fn host(&self, keys: &keys::Host) -> Result<HostRig, Error> {
        for key in ["fixtures", "power", "pins", "i2c", "switches", "inputs", "readings"] {
            self.ensure(!self.file.document.has_key(key), &[key], Mistake::OnlyFor("a rig that tests a device"))?;
        }
        self.ensure(
            self.wiring.pins.is_empty(),
            &["sources"],
            Mistake::OnlyFor("`vin`, since the host drives the pins"),
        )?;
        let flash = keys.flash.as_ref().map(|flash| {
            let at = ["host", "flash", "firmware"];
            Ok::<_, Error>(Flash {
                probe: self.selector(&["host", "flash", "probe"], &flash.probe)?,
                chip: flash.chip.clone(),
                firmware: self.file.existing(&at, &flash.firmware)?,
            })
        });
        let time = |key, given, usual| {
            self.time(&["host", key], given, Nanos::millis(usual), 1e-3..=60.0).map(|time| Duration::from_nanos(time.0))
        };
        let analyzer = &keys.analyzer;
        let at = ["host", "analyzer", "channels"];
        self.ensure(!analyzer.channels.is_empty(), &at, Mistake::Missing("a channel"))?;
        for name in analyzer.channels.keys() {
            let pins = self.model.spec().pins.iter().filter(|(_, pin)| pin.input.is_some() || pin.fault.is_some());
            self.choose(&[&at[..], &[name]].concat(), "pin", name, pins.map(|(name, _)| (name.clone(), ())))?;
        }
        let rate = self.within(&["host", "analyzer", "sample_rate"], analyzer.sample_rate, Unit::HERTZ, 1e3..=1e10)?;
        let mut arguments = vec!["--driver".to_owned(), analyzer.driver.clone()];
        arguments.extend(rate.into_iter().flat_map(|rate| ["--config".to_owned(), format!("samplerate={rate:.0}")]));
        arguments.extend(analyzer.arguments.iter().cloned());
        Ok(HostRig {
            flash: flash.transpose()?,
            serial: keys.serial.clone(),
            baud: keys.baud,
            claims: keys.uart.claims(self.file, &["host"], keys.levels)?,
            uart: keys.uart.clone(),
            startup: time("startup", keys.startup, 500)?,
            dwell: time("dwell", keys.dwell, 100)?,
            arguments,
            channels: analyzer
                .channels
                .iter()
                .map(|(pin, channel)| (pin.to_lowercase(), channel.trim().to_owned()))
                .collect(),
        })
    }

    pub(super) fn emulation(&self) -> Result<Option<Emulation>, Error> {
        let wiring = &self.wiring;
        let fixtures = wiring.fixtures.iter().filter(|it| matches!(it.reach, Reach::Emulated(_))).count();
        let has_instrument = wiring.instruments.iter().any(|it| matches!(it.address, Address::Emulated));
        if fixtures == 0 && !has_instrument && self.keys.emulation.is_none() {
            return Ok(None);
        }
        let at = |key| ["emulation", key];
        self.ensure(fixtures == 1 && wiring.devices().is_empty(), &["fixtures"], Mistake::HalfEmulated)?;
        for (index, instrument) in wiring.instruments.iter().enumerate() {
            let readings = wiring
                .sensors
                .iter()
                .filter(|it| matches!(it.via, Via::Meter { instrument, .. } if instrument == index));
            let uses = readings.count() + wiring.sources.iter().filter(|it| it.instrument == index).count();
            self.ensure(uses <= 1, &["instruments", &instrument.name], Mistake::BusyInstrument)?;
        }
        let usual = keys::Emulation::default();
        let keys = self.keys.emulation.as_ref().unwrap_or(&usual);
        let faults = sim::seeded_faults(&self.model.spec().chip).iter().map(|fault| (fault.to_string(), *fault));
        let mishaps = [
            ("cut-link", Mishap::CutLink),
            ("corrupt-reply", Mishap::CorruptReply),
            ("mute-instrument", Mishap::MuteInstrument),
        ];
        let mishaps = mishaps.map(|(name, mishap)| (name.to_owned(), mishap));
        let lines = wiring.outputs().chain(&wiring.fault_pin).chain(wiring.lit.iter().map(|(_, line)| line));
        let wires = lines.map(|line| &line.name).chain(wiring.sensors.iter().map(|sensor| &sensor.name)).cloned();
        let wires: Vec<_> =
            wires.chain(wiring.bus.map(|_| "i2c".to_owned())).map(|name| (name.clone(), name)).collect();
        let after = self.time(&at("after"), keys.after, Nanos::ZERO, 0.0..=3_600.0)?;
        Ok(Some(Emulation {
            fault: keys
                .fault
                .as_ref()
                .map(|name| self.choose(&at("fault"), "seeded fault", name, faults))
                .transpose()?,
            loose: keys
                .loose
                .iter()
                .map(|name| self.choose(&at("loose"), "wire", name, wires.clone()))
                .collect::<Result<_, _>>()?,
            mishap: keys.mishap.as_ref().map(|name| self.choose(&at("mishap"), "mishap", name, mishaps)).transpose()?,
            after,
            log: keys.log.as_ref().map(|path| self.file.folder.join(path)),
        }))
    }
}
