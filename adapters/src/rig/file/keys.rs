//! A rig file as it is written. `docs/rigs.md` describes each key.

use std::path::PathBuf;

use indexmap::IndexMap;
use ledproof_spec::Quantity;
use serde::Deserialize;

use crate::host::mcu::uart::Uart;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Keys {
    pub board: String,
    #[serde(default)]
    pub fixtures: IndexMap<String, Fixture>,
    #[serde(default)]
    pub instruments: IndexMap<String, Instrument>,
    #[serde(default)]
    pub power: Power,
    #[serde(default)]
    pub sources: IndexMap<String, VoltageSourceKeys>,
    #[serde(default)]
    pub pins: IndexMap<String, String>,
    pub i2c: Option<Bus>,
    #[serde(default)]
    pub switches: IndexMap<String, String>,
    pub short_leds: Option<usize>,
    #[serde(default)]
    pub inputs: IndexMap<String, String>,
    pub response: Option<Quantity>,
    #[serde(default)]
    pub readings: IndexMap<String, Sensor>,
    pub jitter: Option<Quantity>,
    pub quiet: Option<Quantity>,
    pub case_time: Option<Quantity>,
    pub cases: Option<u64>,
    pub emulation: Option<Emulation>,
    pub host: Option<Host>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Fixture {
    pub serial: Option<String>,
    #[serde(default)]
    pub flash: bool,
    pub probe: Option<String>,
    pub gpio: Option<PathBuf>,
    pub i2c: Option<PathBuf>,
    pub pwm: Option<PathBuf>,
    pub logic: Option<Quantity>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Instrument {
    pub tcp: Option<String>,
    pub serial: Option<String>,
    pub baud: Option<u32>,
    pub identity: String,
    #[serde(default)]
    pub setup: Vec<String>,
    pub errors: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Power {
    pub switch: Option<String>,
    pub accuracy: Option<Quantity>,
    pub rise: Option<Quantity>,
    pub discharge: Option<Quantity>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct VoltageSourceKeys {
    pub instrument: String,
    pub set: String,
    pub limit: String,
    pub on: String,
    pub off: String,
    pub measure: Option<String>,
    pub min: Quantity,
    pub max: Quantity,
    pub brown_out: Option<Quantity>,
    pub current: Quantity,
    pub accuracy: Quantity,
    pub settle: Quantity,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Bus {
    pub fixture: String,
    pub clock: Quantity,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sensor {
    pub adc: Option<String>,
    pub full_scale: Option<Quantity>,
    pub meter: Option<String>,
    pub query: Option<String>,
    pub scale: Option<f64>,
    pub accuracy: Quantity,
    pub relative: Option<Quantity>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Emulation {
    pub fault: Option<String>,
    pub loose: Vec<String>,
    pub mishap: Option<String>,
    pub after: Option<Quantity>,
    pub log: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Host {
    pub flash: Option<Flash>,
    pub serial: String,
    pub baud: u32,
    pub uart: Uart,
    #[serde(default)]
    pub levels: u32,
    pub startup: Option<Quantity>,
    pub dwell: Option<Quantity>,
    pub analyzer: Analyzer,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Flash {
    pub probe: String,
    pub chip: String,
    pub firmware: PathBuf,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Analyzer {
    pub driver: String,
    pub sample_rate: Option<Quantity>,
    pub channels: IndexMap<String, String>,
    #[serde(default)]
    pub arguments: Vec<String>,
}
