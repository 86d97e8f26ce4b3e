//! What a device says of itself in the handshake.

use std::fmt;
use std::num::NonZeroU64;
use std::ops::ControlFlow;

use ledproof_oracle::{Nanos, PinName};
use ledproof_spec::Interval;

use crate::device::capabilities::{Capabilities, PinAbility};
use crate::support::meter::accuracy::Accuracy;
use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::words::{Scale, Words};

/// The word that declares extremes, and that starts each line of them.
pub(super) const EXTREMES: &str = "?extremes";
/// The word by which a device says that it models whatever board the handshake describes.
const ANY_BOARD: &str = "?any-board";

/// Whether `word` starts a line that this version knows, although it has the form of a later addition.
pub(super) fn is_known_addition(word: &str) -> bool {
    [EXTREMES, ANY_BOARD].contains(&word)
}

/// The steps that a device takes and the readings that it makes. It displays as its lines, up to and with `ready`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Declaration {
    pub capabilities: Capabilities,
    pub readings: Vec<(Reading, Accuracy)>,
    pub reports_extremes: bool,
    pub takes_any_board: bool,
}

/// Something that a device can measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Current,
    Duty,
    Frequency,
    Phase,
    Vout,
    Fault,
    SupplyCurrent,
    Switching,
}

impl Reading {
    pub(crate) const ALL: [Self; 8] = [
        Self::Current,
        Self::Duty,
        Self::Frequency,
        Self::Phase,
        Self::Vout,
        Self::Fault,
        Self::SupplyCurrent,
        Self::Switching,
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|reading| reading.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Current => "current",
            Self::Duty => "duty",
            Self::Frequency => "frequency",
            Self::Phase => "phase",
            Self::Vout => "vout",
            Self::Fault => "fault",
            Self::SupplyCurrent => "supply-current",
            Self::Switching => "switching",
        }
    }

    /// The finest unit in which every likely value fits 32 bits.
    pub(crate) fn scale(self) -> Scale {
        match self {
            Self::Current | Self::SupplyCurrent | Self::Duty | Self::Phase => Scale::NANO,
            Self::Vout => Scale::MICRO,
            Self::Frequency => Scale::MILLI,
            Self::Fault | Self::Switching => Scale::WHOLE,
        }
    }

    pub(crate) fn is_per_string(self) -> bool {
        matches!(self, Self::Current | Self::Duty | Self::Frequency | Self::Phase)
    }
}

impl Declaration {
    /// Takes in one line of the handshake, and breaks at `ready`.
    pub fn decode(&mut self, line: &str) -> Result<ControlFlow<()>, ProtocolError> {
        const POSITIVE: &str = "a whole number, 1 or more";
        let words = &mut Words::new(line);
        let capabilities = &mut self.capabilities;
        match words.verb()? {
            "ready" => return words.finish().map(ControlFlow::Break),
            "can" => ability(capabilities, words)?,
            "reads" => {
                let reading = words.read("the name of a reading", Reading::named)?;
                let accuracy = Accuracy { absolute: words.size(reading.scale())?, relative: words.size(Scale::MICRO)? };
                self.readings.retain(|(earlier, _)| *earlier != reading);
                self.readings.push((reading, accuracy));
            }
            "short-leds" => capabilities.faults.short_leds = Some(words.number("a count of LEDs")?),
            "voltage-error" => capabilities.voltage_error = words.size(Scale::MICRO)?,
            "tick" => capabilities.tick = Nanos(words.number::<NonZeroU64>(POSITIVE)?.get()),
            "jitter" => capabilities.jitter = words.time()?,
            "case-time" => capabilities.case_time = Some(Nanos(words.number::<NonZeroU64>(POSITIVE)?.get())),
            "cases" => capabilities.default_cases = Some(words.number::<NonZeroU64>(POSITIVE)?.get()),
            EXTREMES => self.reports_extremes = true,
            ANY_BOARD => self.takes_any_board = true,
            optional if optional.starts_with('?') => return Ok(ControlFlow::Continue(())),
            _ => return Err(words.unexpected("a declaration or `ready`")),
        }
        words.finish().map(ControlFlow::Continue)
    }

    pub(crate) fn accuracy(&self, reading: Reading) -> Option<Accuracy> {
        self.readings.iter().find(|(declared, _)| *declared == reading).map(|(_, accuracy)| *accuracy)
    }
}

fn ability(capabilities: &mut Capabilities, words: &mut Words) -> Result<(), ProtocolError> {
    const EXPECTED: &str = "something that a device can do";
    match words.word(EXPECTED)? {
        "supply" => capabilities.supply = Some(words.range(Scale::MICRO)?),
        "ramp" => capabilities.supply_ramps = true,
        "temperature" => capabilities.temperature = Some(words.range(Scale::MILLI)?),
        "pin" => _ = pin(capabilities, words.pin()?),
        "pwm" => {
            let name = words.pin()?;
            pin(capabilities, name).pwm = Some(words.time()?);
        }
        "volts" => {
            let name = words.pin()?;
            pin(capabilities, name).volts = Some(words.range(Scale::MICRO)?);
        }
        "i2c" => capabilities.i2c = Some(words.time()?),
        "open" => add_strings(&mut capabilities.faults.open, words)?,
        "short" => add_strings(&mut capabilities.faults.short, words)?,
        "ground" => add_strings(&mut capabilities.faults.ground, words)?,
        "overload" => capabilities.faults.overload = true,
        _ => return Err(words.unexpected(EXPECTED)),
    }
    Ok(())
}

fn pin(capabilities: &mut Capabilities, name: PinName) -> &mut PinAbility {
    let pins = &mut capabilities.pins;
    let index = pins.iter().position(|pin| pin.name == name).unwrap_or(pins.len());
    if index == pins.len() {
        pins.push(PinAbility { name, pwm: None, volts: None });
    }
    &mut pins[index]
}

fn add_strings(strings: &mut Vec<usize>, words: &mut Words) -> Result<(), ProtocolError> {
    loop {
        let string = words.number::<u8>("a string's number")?.into();
        if !strings.contains(&string) {
            strings.push(string);
        }
        if !words.has_more() {
            return Ok(());
        }
    }
}

impl fmt::Display for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let can = &self.capabilities;
        let ends = |range: Interval, scale: Scale| format!("{} {}", scale.count(range.lo), scale.count(range.hi));
        let mut lines = Vec::new();
        lines.extend(can.supply.map(|range| format!("can supply {}", ends(range, Scale::MICRO))));
        lines.extend(can.supply_ramps.then(|| "can ramp".to_owned()));
        lines.extend(can.temperature.map(|range| format!("can temperature {}", ends(range, Scale::MILLI))));
        for PinAbility { name, pwm, volts } in &can.pins {
            lines.push(format!("can pin {name}"));
            lines.extend(pwm.map(|period| format!("can pwm {name} {}", period.0)));
            lines.extend(volts.map(|range| format!("can volts {name} {}", ends(range, Scale::MICRO))));
        }
        lines.extend(can.i2c.map(|period| format!("can i2c {}", period.0)));
        let faults = &can.faults;
        for (fault, strings) in [("open", &faults.open), ("short", &faults.short), ("ground", &faults.ground)] {
            let list: String = strings.iter().map(|string| format!(" {string}")).collect();
            lines.extend((!list.is_empty()).then(|| format!("can {fault}{list}")));
        }
        lines.extend(faults.overload.then(|| "can overload".to_owned()));
        lines.extend(faults.short_leds.map(|leds| format!("short-leds {leds}")));
        lines.push(format!("voltage-error {}", Scale::MICRO.count(can.voltage_error)));
        lines.push(format!("tick {}", can.tick.0));
        lines.push(format!("jitter {}", can.jitter.0));
        lines.extend(can.case_time.map(|time| format!("case-time {}", time.0)));
        lines.extend(can.default_cases.map(|cases| format!("cases {cases}")));
        lines.extend(self.readings.iter().map(|(reading, Accuracy { absolute, relative })| {
            format!("reads {} {} {}", reading.name(), reading.scale().count(*absolute), Scale::MICRO.count(*relative))
        }));
        lines.extend(self.reports_extremes.then(|| EXTREMES.to_owned()));
        lines.extend(self.takes_any_board.then(|| ANY_BOARD.to_owned()));
        lines.iter().try_for_each(|line| writeln!(f, "{line}"))?;
        f.write_str("ready")
    }
}
