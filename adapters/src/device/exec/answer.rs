//! What a device sends during a case.

use std::fmt::Write;

use ledproof_oracle::{Nanos, Observation, Reply, StringReading};
use ledproof_spec::Interval;

use super::declaration::{Declaration, EXTREMES, Reading};
use crate::device::extremes::{Extremes, Swing};
use crate::support::meter::accuracy::Accuracy;
use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::words::Words;

/// One line from a device, after the handshake.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Answer {
    /// To `observe`.
    Seen(Observation),
    /// To `i2c`.
    Reply(Reply),
    /// To a step that takes time in a case that is watched, before any other answer to it.
    Extremes(Box<Extremes>),
    /// To `end`.
    Done,
}

impl Answer {
    /// Reads a line from a device on a board with `strings` strings, and widens each reading by its accuracy.
    pub fn decode(line: &str, declaration: &Declaration, strings: usize) -> Result<Self, ProtocolError> {
        let words = &mut Words::new(line);
        let answer = match words.verb()? {
            "seen" => Self::Seen(seen(words, declaration, strings)?),
            "ack" => Self::Reply(acknowledged(words)?),
            "nack" => Self::Reply(Reply::Nack),
            EXTREMES => Self::Extremes(extremes(words, declaration, strings)?.into()),
            "done" => Self::Done,
            _ => return Err(words.unexpected("`seen`, `ack`, `nack` or `done`")),
        };
        words.finish()?;
        Ok(answer)
    }

    /// The line, with no line ending, from a device that made `declaration`.
    pub fn encode(self, declaration: &Declaration) -> String {
        match self {
            Self::Seen(mut observation) => {
                let mut line = String::from("seen");
                for &(reading, _) in &declaration.readings {
                    _ = write!(line, " {}", reading.name());
                    let slots = slots(&mut observation, reading);
                    if slots.is_empty() {
                        line.push_str(" -");
                    }
                    slots.into_iter().for_each(|value| write_value(&mut line, *value, reading));
                }
                line
            }
            Self::Reply(Reply::Ack(bytes)) => bytes.iter().fold("ack".into(), |line, byte| format!("{line} {byte}")),
            Self::Reply(Reply::Nack) => "nack".into(),
            Self::Reply(Reply::Undefined) => "ack x".into(),
            Self::Extremes(extremes) => encode_extremes(*extremes),
            Self::Done => "done".into(),
        }
    }
}

fn acknowledged(words: &mut Words) -> Result<Reply, ProtocolError> {
    let mut bytes = Vec::new();
    while words.has_more() {
        bytes.push(words.read("a byte or `x`", |word| match word {
            "x" | "X" => Some(None),
            _ => word.parse::<u8>().ok().map(Some),
        })?);
    }
    Ok(bytes.into_iter().collect::<Option<_>>().map_or(Reply::Undefined, Reply::Ack))
}

fn seen(words: &mut Words, declaration: &Declaration, strings: usize) -> Result<Observation, ProtocolError> {
    let mut observation = Observation { strings: vec![StringReading::default(); strings], ..Observation::default() };
    let mut given = Vec::new();
    while words.has_more() {
        let reading = words.read("the name of a reading, once", |word| {
            Reading::named(word).filter(|reading| !given.contains(reading))
        })?;
        given.push(reading);
        let accuracy = declaration.accuracy(reading).ok_or(ProtocolError::Undeclared(reading.name()))?;
        let mut values = Vec::new();
        while words.has_more() && words.peek().and_then(Reading::named).is_none() {
            let expected = match reading {
                Reading::Fault => "0, 1, `x` or `-`",
                _ => "a whole number, `LOW..HIGH`, `x`, `-` or the name of a reading",
            };
            values.push(words.read(expected, |word| value(word, reading, accuracy))?);
        }
        let slots = slots(&mut observation, reading);
        if values.len() != slots.len() && values != [None] {
            return Err(ProtocolError::Count { reading: reading.name(), expected: slots.len(), found: values.len() });
        }
        slots.into_iter().zip(values).for_each(|(slot, value)| *slot = value);
    }
    if let Some((missing, _)) = declaration.readings.iter().find(|(reading, _)| !given.contains(reading)) {
        return Err(ProtocolError::Missing(missing.name()));
    }
    if !given.iter().any(|reading| reading.is_per_string()) {
        observation.strings.clear();
    }
    Ok(observation)
}

/// A reading that the line leaves out was not watched.
fn extremes(words: &mut Words, declaration: &Declaration, strings: usize) -> Result<Extremes, ProtocolError> {
    const NAME: &str = "`current`, `vout`, `fault`, `supply-current` or `switching`, once";
    let mut extremes = Extremes { currents: vec![None; strings], ..Extremes::default() };
    let mut given = Vec::new();
    while words.has_more() {
        let reading = words.read(NAME, |word| Reading::named(word).filter(|reading| !given.contains(reading)))?;
        given.push(reading);
        let slots = swings(&mut extremes, reading).ok_or_else(|| words.unexpected(NAME))?;
        let accuracy = declaration.accuracy(reading).ok_or(ProtocolError::Undeclared(reading.name()))?;
        for slot in slots {
            *slot = swing(words, reading, accuracy)?;
        }
    }
    Ok(extremes)
}

/// `LEAST TIME MOST TIME`, or `-`.
fn swing(words: &mut Words, reading: Reading, accuracy: Accuracy) -> Result<Option<Swing>, ProtocolError> {
    let defined = |word| value(word, reading, accuracy).filter(|value| !value.is_some_and(Interval::is_undefined));
    let Some(least) = words.read("a least value or `-`", defined)? else { return Ok(None) };
    let least_at = words.time()?;
    let most = words.read("a most value, no less than the least", |word| {
        defined(word).flatten().filter(|most| most.lo >= least.lo || most.hi >= least.hi)
    })?;
    Ok(Some(Swing { least: (least_at, least), most: (words.time()?, most) }))
}

fn encode_extremes(mut extremes: Extremes) -> String {
    let mut line = String::from(EXTREMES);
    for reading in Reading::ALL {
        let Some(slots) = swings(&mut extremes, reading).filter(|slots| slots.iter().any(Option::is_some)) else {
            continue;
        };
        _ = write!(line, " {}", reading.name());
        for slot in slots {
            match slot {
                Some(Swing { least, most }) => {
                    for (Nanos(at), value) in [*least, *most] {
                        write_value(&mut line, Some(value), reading);
                        _ = write!(line, " {at}");
                    }
                }
                None => line.push_str(" -"),
            }
        }
    }
    line
}

/// Where the swing of `reading` is kept: once, or once for each string. `None` if it has no value at an instant.
fn swings(extremes: &mut Extremes, reading: Reading) -> Option<&mut [Option<Swing>]> {
    Some(std::slice::from_mut(match reading {
        Reading::Current => return Some(&mut extremes.currents),
        Reading::Duty | Reading::Frequency | Reading::Phase => return None,
        Reading::Vout => &mut extremes.vout,
        Reading::Fault => &mut extremes.fault,
        Reading::SupplyCurrent => &mut extremes.supply_current,
        Reading::Switching => &mut extremes.switching,
    }))
}

/// `Some(None)` is a value that was not measured.
fn value(word: &str, reading: Reading, accuracy: Accuracy) -> Option<Option<Interval>> {
    let (lo, hi) = match word {
        "-" => return Some(None),
        "x" | "X" => return Some(Some(Interval::UNDEFINED)),
        _ => word.split_once("..").unwrap_or((word, word)),
    };
    let scale = reading.scale();
    let read = Interval::new(scale.value(lo.parse().ok()?), scale.value(hi.parse().ok()?));
    match reading {
        _ if read.lo > read.hi => None,
        Reading::Fault => Interval::new(0.0, 1.0).encloses(read).then_some(Some(read)),
        _ => {
            let rounding = scale.value(1) / 2.0;
            Some(Some(Accuracy { absolute: accuracy.absolute + rounding, ..accuracy }.widen(read)))
        }
    }
}

fn write_value(line: &mut String, value: Option<Interval>, reading: Reading) {
    _ = match value.map(|value| (value, reading.scale().count(value.lo), reading.scale().count(value.hi))) {
        None => write!(line, " -"),
        Some((value, ..)) if value.is_undefined() => write!(line, " x"),
        Some((_, lo, hi)) if lo == hi => write!(line, " {lo}"),
        Some((_, lo, hi)) => write!(line, " {lo}..{hi}"),
    };
}

/// Where an observation keeps `reading`: once, or once for each string.
fn slots(observation: &mut Observation, reading: Reading) -> Vec<&mut Option<Interval>> {
    let strings = observation.strings.iter_mut();
    match reading {
        Reading::Current => strings.map(|string| &mut string.current).collect(),
        Reading::Duty => strings.map(|string| &mut string.duty).collect(),
        Reading::Frequency => strings.map(|string| &mut string.frequency).collect(),
        Reading::Phase => strings.map(|string| &mut string.phase).collect(),
        Reading::Vout => vec![&mut observation.vout],
        Reading::Fault => vec![&mut observation.fault],
        Reading::SupplyCurrent => vec![&mut observation.supply_current],
        Reading::Switching => vec![&mut observation.switching],
    }
}
