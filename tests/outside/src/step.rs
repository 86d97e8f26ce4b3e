//! Parsing the lines of a case.

use std::str::{FromStr, SplitAsciiWhitespace};

use crate::corner::Corner;
use crate::leds::Condition;
use crate::time::{LONGEST, Ns};

pub struct Words<'a>(SplitAsciiWhitespace<'a>);

impl<'a> Words<'a> {
    pub fn new(line: &'a str) -> Self {
        Self(line.split_ascii_whitespace())
    }

    pub fn word(&mut self) -> Result<&'a str, String> {
        self.0.next().ok_or_else(|| "a line ends too soon".into())
    }

    pub fn number<T: FromStr>(&mut self) -> Result<T, String> {
        let word = self.word()?;
        word.parse().map_err(|_| format!("{word} is not a number in range"))
    }

    pub fn volts(&mut self) -> Result<f64, String> {
        Ok(self.number::<i64>()? as f64 / 1e6)
    }

    fn time(&mut self) -> Result<Ns, String> {
        Ok(self.number::<u64>()?.min(LONGEST as u64) as Ns)
    }

    pub fn corner(&mut self) -> Result<Corner, String> {
        match self.word()? {
            "min" => Ok(Corner::Min),
            "typ" => Ok(Corner::Typ),
            "max" => Ok(Corner::Max),
            "mixed" => Ok(Corner::Mixed(self.number()?)),
            other => Err(format!("unknown corner {other}")),
        }
    }
}

pub enum Signal {
    Low,
    High,
    Volts(f64),
    Pwm { period: Ns, high: Ns },
}

pub struct Transfer {
    pub address: u16,
    pub period: Ns,
    pub reads: usize,
    pub writes: Vec<u8>,
}

pub enum Step<'a> {
    Supply { volts: f64, ramp: Ns },
    Temperature(f64),
    Pin(&'a str, Signal),
    String(usize, Condition),
    Overload(bool),
    I2c(Transfer),
    Wait(Ns),
    Observe(Ns),
}

impl<'a> Step<'a> {
    pub fn parse(verb: &str, words: &mut Words<'a>) -> Result<Self, String> {
        Ok(match verb {
            "supply" => Self::Supply { volts: words.volts()?, ramp: words.time()? },
            "temperature" => Self::Temperature(f64::from(words.number::<i32>()?) / 1e3),
            "low" => Self::Pin(words.word()?, Signal::Low),
            "high" => Self::Pin(words.word()?, Signal::High),
            "volts" => Self::Pin(words.word()?, Signal::Volts(words.volts()?)),
            "pwm" => Self::Pin(words.word()?, Signal::Pwm { period: words.time()?, high: words.time()? }),
            "open" => Self::String(words.number()?, Condition::Open),
            "short" => Self::String(words.number()?, Condition::Shorted(words.number()?)),
            "ground" => Self::String(words.number()?, Condition::Grounded),
            "mend" => Self::String(words.number()?, Condition::Healthy),
            "overload" => Self::Overload(words.number::<u8>()? != 0),
            "i2c" => {
                let (address, period, reads) = (words.number()?, words.time()?, words.number::<u16>()?.into());
                let writes = (0..words.number::<u16>()?).map(|_| words.number()).collect::<Result<_, _>>()?;
                Self::I2c(Transfer { address, period, reads, writes })
            }
            "wait" => Self::Wait(words.time()?),
            "observe" => Self::Observe(words.time()?),
            _ => return Err(format!("unknown step {verb}")),
        })
    }
}
