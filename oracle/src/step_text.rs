//! Steps and corners as a case file spells them. Writing one and reading it back gives the very same value.

use std::fmt;
use std::str::FromStr;

use ledproof_spec::{Quantity, Unit};

use crate::step::{Corner, Drive, Fault, PinName, Step, Transfer};
use crate::time::Nanos;

/// More would be no transfer that a backlight driver takes.
const MOST_BYTES: usize = 256;
/// About a year. It keeps sums of times far from overflow.
const LONGEST_TIME: f64 = 3.2e7;

/// Why a line is not a step or a corner.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum StepError {
    /// The first word names no step.
    #[error("`{0}` is not a step; steps are supply, temperature, pin, i2c, fault, mend, overload, wait and observe")]
    UnknownVerb(String),
    /// The words do not fit the step's form, which this holds.
    #[error("this step is written `{0}`")]
    Form(&'static str),
    /// One word is not a value that its place takes.
    #[error("`{text}` is not {wanted}")]
    Value {
        /// The word as it was written.
        text: String,
        /// What belongs there, in words.
        wanted: &'static str,
    },
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = |value: f64, unit| Quantity::new(value, unit).exact();
        match self {
            Self::Supply { volts, ramp: Nanos::ZERO } => write!(f, "supply {}", exact(*volts, Unit::VOLT)),
            Self::Supply { volts, ramp } => write!(f, "supply {} in {ramp}", exact(*volts, Unit::VOLT)),
            Self::Temperature(celsius) => write!(f, "temperature {celsius} °C"),
            Self::Pin(pin, Drive::Low) => write!(f, "pin {pin} low"),
            Self::Pin(pin, Drive::High) => write!(f, "pin {pin} high"),
            Self::Pin(pin, Drive::Volts(volts)) => write!(f, "pin {pin} {}", exact(*volts, Unit::VOLT)),
            Self::Pin(pin, Drive::Pwm { period, high }) => write!(f, "pin {pin} pwm {high} every {period}"),
            Self::I2c(Transfer { address, write, read, bit }) => {
                write!(f, "i2c {address:#04X}{}", if write.is_empty() { "" } else { " write" })?;
                write.iter().try_for_each(|byte| write!(f, " {byte:#04X}"))?;
                if *read > 0 {
                    write!(f, " read {read}")?;
                }
                write!(f, " clock {bit}")
            }
            Self::Fault(string, None) => write!(f, "mend {}", string + 1),
            Self::Fault(string, Some(Fault::Open)) => write!(f, "fault {} open", string + 1),
            Self::Fault(string, Some(Fault::Ground)) => write!(f, "fault {} ground", string + 1),
            Self::Fault(string, Some(Fault::Short(leds))) => write!(f, "fault {} short {leds}", string + 1),
            Self::Overload(on) => write!(f, "overload {}", if *on { "on" } else { "off" }),
            Self::Wait(time) => write!(f, "wait {time}"),
            Self::Observe(Nanos::ZERO) => f.write_str("observe"),
            Self::Observe(window) => write!(f, "observe {window}"),
        }
    }
}

impl FromStr for Step {
    type Err = StepError;

    fn from_str(text: &str) -> Result<Self, StepError> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let (verb, rest) = words.split_first().unwrap_or((&"", &[]));
        match verb.to_ascii_lowercase().as_str() {
            "supply" => {
                let (volts, ramp) = split(rest, "in");
                Ok(Self::Supply { volts: voltage(volts)?, ramp: ramp.map_or(Ok(Nanos::ZERO), time)? })
            }
            "temperature" => quantity(rest, Unit::CELSIUS, "a temperature").map(Self::Temperature),
            "pin" => pin(rest),
            "i2c" => transfer(rest).map(Self::I2c),
            "fault" => match rest {
                [string, kind] if is(kind, "open") => Ok(Self::Fault(string_number(string)?, Some(Fault::Open))),
                [string, kind] if is(kind, "ground") => Ok(Self::Fault(string_number(string)?, Some(Fault::Ground))),
                [string, kind, leds] if is(kind, "short") => Ok(Self::Fault(
                    string_number(string)?,
                    Some(Fault::Short(whole(leds, 1..=1000, "a number of LEDs")?)),
                )),
                _ => Err(StepError::Form("fault STRING open|ground|short LEDS")),
            },
            "mend" => match rest {
                [string] => Ok(Self::Fault(string_number(string)?, None)),
                _ => Err(StepError::Form("mend STRING")),
            },
            "overload" => match rest {
                [state] if is(state, "on") || is(state, "off") => Ok(Self::Overload(is(state, "on"))),
                _ => Err(StepError::Form("overload on|off")),
            },
            "wait" => time(rest).map(Self::Wait),
            "observe" if rest.is_empty() => Ok(Self::Observe(Nanos::ZERO)),
            "observe" => time(rest).map(Self::Observe),
            _ => Err(StepError::UnknownVerb((*verb).to_owned())),
        }
    }
}

fn pin(words: &[&str]) -> Result<Step, StepError> {
    const FORM: StepError = StepError::Form("pin NAME low|high|VOLTAGE|pwm TIME every TIME");
    let (name, drive) = words.split_first().ok_or(FORM)?;
    let name = PinName::new(name).ok_or_else(|| wrong(name, "a pin's name"))?;
    let drive = match drive {
        [] => return Err(FORM),
        [level] if is(level, "low") => Drive::Low,
        [level] if is(level, "high") => Drive::High,
        [first, times @ ..] if is(first, "pwm") => {
            let (high, period) = split(times, "every");
            let (period, high) = (time(period.ok_or(FORM)?)?, time(high)?);
            if high == Nanos::ZERO || high >= period {
                return Err(wrong(&high.to_string(), "a high time between zero and the period"));
            }
            Drive::Pwm { period, high }
        }
        volts => Drive::Volts(voltage(volts)?),
    };
    Ok(Step::Pin(name, drive))
}

fn transfer(words: &[&str]) -> Result<Transfer, StepError> {
    const FORM: StepError = StepError::Form("i2c ADDRESS [write BYTE...] [read COUNT] [clock PERIOD]");
    let (words, clock) = split(words, "clock");
    let (words, read) = split(words, "read");
    let (address, write) = split(words, "write");
    let ([address], [] | [_]) = (address, read.unwrap_or_default()) else { return Err(FORM) };
    let write = write.unwrap_or_default();
    let bit = clock.map_or(Ok(Nanos::micros(10)), time)?;
    if write.len() > MOST_BYTES || bit == Nanos::ZERO || read.is_some_and(<[_]>::is_empty) {
        return Err(FORM);
    }
    Ok(Transfer {
        address: whole(address, 0..=0x7F, "a 7-bit address")? as u8,
        write: write
            .iter()
            .map(|byte| whole(byte, 0..=0xFF, "a byte").map(|byte| byte as u8))
            .collect::<Result<_, _>>()?,
        read: read.map_or(Ok(0), |count| whole(count[0], 0..=MOST_BYTES, "a count of up to 256 bytes"))?,
        bit,
    })
}

fn is(word: &str, keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword)
}

fn split<'a, 'w>(words: &'a [&'w str], keyword: &str) -> (&'a [&'w str], Option<&'a [&'w str]>) {
    match words.iter().position(|word| is(word, keyword)) {
        Some(at) => (&words[..at], Some(&words[at + 1..])),
        None => (words, None),
    }
}

fn wrong(text: &str, wanted: &'static str) -> StepError {
    StepError::Value { text: text.to_owned(), wanted }
}

fn quantity(words: &[&str], unit: Unit, wanted: &'static str) -> Result<f64, StepError> {
    let text = words.join(" ");
    Quantity::parse_as(&text, unit).ok().filter(|value| value.is_finite()).ok_or_else(|| wrong(&text, wanted))
}

fn voltage(words: &[&str]) -> Result<f64, StepError> {
    quantity(words, Unit::VOLT, "a voltage")
}

fn time(words: &[&str]) -> Result<Nanos, StepError> {
    const WANTED: &str = "a time between zero and a year";
    let seconds = quantity(words, Unit::SECOND, WANTED)?;
    (0.0..=LONGEST_TIME)
        .contains(&seconds)
        .then(|| Nanos::from_seconds(seconds))
        .ok_or_else(|| wrong(&words.join(" "), WANTED))
}

fn whole(word: &str, range: std::ops::RangeInclusive<usize>, wanted: &'static str) -> Result<usize, StepError> {
    let number = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => usize::from_str_radix(digits, 16),
        None => word.parse(),
    };
    number.ok().filter(|number| range.contains(number)).ok_or_else(|| wrong(word, wanted))
}

fn string_number(word: &str) -> Result<usize, StepError> {
    whole(word, 1..=1000, "a string's number, counted from 1").map(|number| number - 1)
}

impl fmt::Display for Corner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Min => f.write_str("min"),
            Self::Typ => f.write_str("typ"),
            Self::Max => f.write_str("max"),
            Self::Mixed(seed) => write!(f, "mixed {seed}"),
        }
    }
}

impl FromStr for Corner {
    type Err = StepError;

    fn from_str(text: &str) -> Result<Self, StepError> {
        match text.to_ascii_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
            ["min"] => Some(Self::Min),
            ["typ"] => Some(Self::Typ),
            ["max"] => Some(Self::Max),
            ["mixed", seed] => seed.parse().ok().map(Self::Mixed),
            _ => None,
        }
        .ok_or_else(|| wrong(text, "a corner: min, typ, max, or mixed and a number"))
    }
}
