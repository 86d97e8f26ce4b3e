//! The lines of a case.

use std::fmt;

use ledproof_oracle::{Corner, Drive, Fault, Step, Transfer};

use crate::support::protocol::error::ProtocolError;
use crate::support::protocol::words::{Scale, Words};

/// The line that asks for extremes.
pub(super) const WATCH: &str = "?watch";

/// One line from ledproof to a device, after the handshake. It displays as that line, with no line ending.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Request {
    /// Become a fresh part.
    Case(Corner),
    /// Report extremes for the rest of this case.
    Watch,
    Step(Step),
    /// The case is over: answer [`Done`](super::answer::Answer::Done).
    End,
}

impl Request {
    pub fn decode(line: &str) -> Result<Self, ProtocolError> {
        let mut words = Words::new(line);
        let request = match words.verb()? {
            "case" => Self::Case(corner(&mut words)?),
            WATCH => Self::Watch,
            "end" => Self::End,
            verb => Self::Step(step(verb, &mut words)?),
        };
        words.finish()?;
        Ok(request)
    }
}

fn corner(words: &mut Words) -> Result<Corner, ProtocolError> {
    const EXPECTED: &str = "`min`, `typ`, `max` or `mixed`";
    Ok(match words.word(EXPECTED)? {
        "min" => Corner::Min,
        "typ" => Corner::Typ,
        "max" => Corner::Max,
        "mixed" => Corner::Mixed(words.number("a 32-bit number")?),
        _ => return Err(words.unexpected(EXPECTED)),
    })
}

fn step(verb: &str, words: &mut Words) -> Result<Step, ProtocolError> {
    const STRING: &str = "a string's number";
    Ok(match verb {
        "supply" => Step::Supply { volts: words.scaled(Scale::MICRO)?, ramp: words.time()? },
        "temperature" => Step::Temperature(words.scaled(Scale::MILLI)?),
        "low" => Step::Pin(words.pin()?, Drive::Low),
        "high" => Step::Pin(words.pin()?, Drive::High),
        "volts" => Step::Pin(words.pin()?, Drive::Volts(words.scaled(Scale::MICRO)?)),
        "pwm" => Step::Pin(words.pin()?, Drive::Pwm { period: words.time()?, high: words.time()? }),
        "i2c" => Step::I2c(transfer(words)?),
        "open" => Step::Fault(words.number(STRING)?, Some(Fault::Open)),
        "short" => Step::Fault(words.number(STRING)?, Some(Fault::Short(words.number("a count of LEDs")?))),
        "ground" => Step::Fault(words.number(STRING)?, Some(Fault::Ground)),
        "mend" => Step::Fault(words.number(STRING)?, None),
        "overload" => Step::Overload(words.read("0 or 1", |word| matches!(word, "0" | "1").then_some(word == "1"))?),
        "wait" => Step::Wait(words.time()?),
        "observe" => Step::Observe(words.time()?),
        _ => return Err(words.unexpected("a step")),
    })
}

fn transfer(words: &mut Words) -> Result<Transfer, ProtocolError> {
    const COUNT: &str = "a count of bytes, up to 255";
    let address = words.read("a 7-bit address", |word| word.parse().ok().filter(|address| *address < 0x80))?;
    let bit = words.time()?;
    let read = words.number::<u8>(COUNT)?.into();
    let write = (0..words.number::<u8>(COUNT)?).map(|_| words.number::<u8>("a byte")).collect::<Result<_, _>>()?;
    Ok(Transfer { address, write, read, bit })
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Case(Corner::Min) => f.write_str("case min"),
            Self::Case(Corner::Typ) => f.write_str("case typ"),
            Self::Case(Corner::Max) => f.write_str("case max"),
            Self::Case(Corner::Mixed(seed)) => write!(f, "case mixed {seed}"),
            Self::Watch => f.write_str(WATCH),
            Self::Step(step) => write_step(f, step),
            Self::End => f.write_str("end"),
        }
    }
}

fn write_step(f: &mut fmt::Formatter<'_>, step: &Step) -> fmt::Result {
    match step {
        Step::Supply { volts, ramp } => write!(f, "supply {} {}", Scale::MICRO.count(*volts), ramp.0),
        Step::Temperature(celsius) => write!(f, "temperature {}", Scale::MILLI.count(*celsius)),
        Step::Pin(pin, Drive::Low) => write!(f, "low {pin}"),
        Step::Pin(pin, Drive::High) => write!(f, "high {pin}"),
        Step::Pin(pin, Drive::Volts(volts)) => write!(f, "volts {pin} {}", Scale::MICRO.count(*volts)),
        Step::Pin(pin, Drive::Pwm { period, high }) => write!(f, "pwm {pin} {} {}", period.0, high.0),
        Step::I2c(Transfer { address, write, read, bit }) => {
            write!(f, "i2c {address} {} {read} {}", bit.0, write.len())?;
            write.iter().try_for_each(|byte| write!(f, " {byte}"))
        }
        Step::Fault(string, Some(Fault::Open)) => write!(f, "open {string}"),
        Step::Fault(string, Some(Fault::Short(leds))) => write!(f, "short {string} {leds}"),
        Step::Fault(string, Some(Fault::Ground)) => write!(f, "ground {string}"),
        Step::Fault(string, None) => write!(f, "mend {string}"),
        Step::Overload(on) => write!(f, "overload {}", u8::from(*on)),
        Step::Wait(time) => write!(f, "wait {}", time.0),
        Step::Observe(time) => write!(f, "observe {}", time.0),
    }
}
