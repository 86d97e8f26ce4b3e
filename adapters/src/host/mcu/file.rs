//! The adapter kinds `atmega328p` and `rp2040`.

use std::path::PathBuf;
use std::time::Duration;

use indexmap::IndexMap;
use ledproof_oracle::Nanos;
use ledproof_spec::{Error, Quantity, Unit};
use serde::Deserialize;

use super::firmware::{ARDUINO_CORE, Firmware};
use super::image::{self, Segment};
use super::kind::Mcu;
use super::uart::Uart;
use crate::host::hal::Claims;
use crate::support::adapter_file::AdapterFile;
use crate::support::build::Sources;
use crate::support::time::nanos;

const ATMEGA_HERTZ: std::ops::RangeInclusive<f64> = 1e3..=32e6;
const LONGEST_TIME: f64 = 3_600.0;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    image: Option<PathBuf>,
    sources: Option<Vec<PathBuf>>,
    sketch: Option<PathBuf>,
    #[serde(default)]
    flags: Vec<String>,
    arduino: Option<PathBuf>,
    boot_rom: Option<PathBuf>,
    clock: Option<Quantity>,
    pins: IndexMap<String, String>,
    #[serde(default)]
    uart: Uart,
    #[serde(default)]
    levels: u32,
    #[serde(default)]
    recovers: bool,
    startup: Option<Quantity>,
    settle: Option<Quantity>,
    longest_request: Option<Quantity>,
    full_scale: Option<Quantity>,
}

#[derive(Debug, thiserror::Error)]
enum KeyError {
    #[error("give exactly one of `image`, `sources` and `sketch`")]
    Firmware,
    #[error("this is not for the {}", .0.title())]
    OtherMcu(Mcu),
    #[error("`scl` and `sda` go together, on the pins of one of the MCU's I²C controllers")]
    Bus,
    #[error("this pin of the MCU is already wired to `{0}`")]
    Twice(String),
    #[error("this has no effect without {0}")]
    Needs(&'static str),
    #[error("this is out of range")]
    Range,
}

/// What one of the chip's pins is connected to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Link {
    Mcu(u8),
    Tied { high: bool },
}

#[derive(Clone, Debug)]
pub(crate) struct McuAdapter {
    pub(super) mcu: Mcu,
    pub(super) firmware: Firmware,
    pub(super) boot_rom: Option<Segment>,
    pub(super) hertz: f64,
    /// By the chip's name for the pin, or its role.
    pub(super) pins: Vec<(String, Link)>,
    /// SCL and SDA.
    pub(super) bus: Option<(u8, u8)>,
    pub(super) uart: Uart,
    pub(super) claims: Claims,
    pub(super) startup: Nanos,
}

impl McuAdapter {
    pub fn read(file: &AdapterFile, mcu: Mcu) -> Result<Self, Error> {
        let keys: Keys = file.keys()?;
        let foreign = match mcu {
            Mcu::Atmega328p => keys.boot_rom.as_ref().map(|_| "boot_rom"),
            Mcu::Rp2040 => keys.sketch.as_ref().map(|_| "sketch").or(keys.clock.map(|_| "clock")),
        };
        if let Some(key) = foreign {
            return Err(file.document.error_at(&[key], KeyError::OtherMcu(mcu)));
        }
        if keys.uart.port > u8::from(mcu == Mcu::Rp2040) {
            return Err(file.document.error_at(&["uart", "port"], KeyError::Range));
        }
        let number = |key, quantity: Option<Quantity>, unit, range: std::ops::RangeInclusive<f64>| match quantity
            .map(|quantity| file.value(&[key], quantity, unit))
            .transpose()?
        {
            Some(value) if !range.contains(&value) => Err(file.document.error_at(&[key], KeyError::Range)),
            value => Ok(value),
        };
        let time =
            |key, time| number(key, time, Unit::SECOND, 0.0..=LONGEST_TIME).map(|it| it.map(Duration::from_secs_f64));
        let usual = keys.uart.claims(file, &[], keys.levels)?;
        let claims = Claims {
            recovers: keys.recovers,
            settle: time("settle", keys.settle)?.unwrap_or(usual.settle),
            longest_request: time("longest_request", keys.longest_request)?.unwrap_or(usual.longest_request),
            full_scale: number("full_scale", keys.full_scale, Unit::NONE, 0.0..=1.0)?.unwrap_or(usual.full_scale),
            ..usual
        };
        let rom = |path| {
            image::read_rom(&file.folder.join(path)).map_err(|cause| file.document.error_at(&["boot_rom"], cause))
        };
        let mut pins = read_pins(file, mcu, &keys.pins)?;
        Ok(Self {
            mcu,
            bus: take_bus(file, mcu, &mut pins)?,
            pins,
            boot_rom: keys.boot_rom.as_ref().map(rom).transpose()?,
            hertz: number("clock", keys.clock, Unit::HERTZ, ATMEGA_HERTZ)?.unwrap_or(mcu.usual_hertz()),
            startup: nanos(time("startup", keys.startup)?.unwrap_or_default()),
            claims,
            firmware: read_firmware(file, mcu, &keys)?,
            uart: keys.uart,
        })
    }
}

fn read_firmware(file: &AdapterFile, mcu: Mcu, keys: &Keys) -> Result<Firmware, Error> {
    let (folder, flags) = (file.folder.clone(), keys.flags.clone());
    if keys.image.is_some() && !flags.is_empty() {
        return Err(file.document.error_at(&["flags"], KeyError::Needs("`sources` or `sketch`")));
    }
    if keys.sketch.is_none() && keys.arduino.is_some() {
        return Err(file.document.error_at(&["arduino"], KeyError::Needs("`sketch`")));
    }
    match (&keys.image, &keys.sources, &keys.sketch) {
        (Some(path), None, None) => image::read(&folder.join(path), mcu)
            .map(Firmware::Image)
            .map_err(|cause| file.document.error_at(&["image"], cause)),
        (None, Some(sources), None) => Sources::read(file, sources, flags).map(Firmware::Sources),
        (None, None, Some(sketch)) => Ok(Firmware::Sketch {
            core: keys.arduino.as_ref().map_or(Ok(ARDUINO_CORE.into()), |core| file.existing(&["arduino"], core))?,
            sketch: Sources { files: vec![file.existing(&["sketch"], sketch)?], folder, flags },
        }),
        _ => Err(file.document.error_at(&["kind"], KeyError::Firmware)),
    }
}

fn read_pins(file: &AdapterFile, mcu: Mcu, written: &IndexMap<String, String>) -> Result<Vec<(String, Link)>, Error> {
    let mut pins: Vec<(String, Link)> = Vec::new();
    for (name, end) in written {
        let link = match end.to_ascii_lowercase().as_str() {
            "high" => Link::Tied { high: true },
            "low" => Link::Tied { high: false },
            _ => Link::Mcu(mcu.pin(end).map_err(|cause| file.document.error_at(&["pins", name], cause))?),
        };
        if let Some((other, _)) = pins.iter().find(|(_, other)| matches!(link, Link::Mcu(_)) && *other == link) {
            return Err(file.document.error_at(&["pins", name], KeyError::Twice(other.clone())));
        }
        pins.push((name.to_ascii_lowercase(), link));
    }
    Ok(pins)
}

fn take_bus(file: &AdapterFile, mcu: Mcu, pins: &mut Vec<(String, Link)>) -> Result<Option<(u8, u8)>, Error> {
    let mut take = |wanted| pins.iter().position(|(name, _)| name == wanted).map(|index| pins.remove(index).1);
    match (take("scl"), take("sda")) {
        (None, None) => Ok(None),
        (Some(Link::Mcu(scl)), Some(Link::Mcu(sda))) if mcu.has_i2c_on(scl, sda) => Ok(Some((scl, sda))),
        _ => Err(file.document.error_at(&["pins", "scl"], KeyError::Bus)),
    }
}
