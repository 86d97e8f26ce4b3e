//! Supplies and meters that take SCPI. Every source is switched off when they are dropped.

use std::time::{Duration, Instant};

use super::error::{LinkError, RigError};
use super::port::Port;
use super::wiring::{Address, InstrumentLink, VoltageSource};

/// SCPI answers 9.9e37 for an overload, and 9.91e37 for "not a number".
const OVERLOAD: f64 = 9e37;
/// How far a source may read from its setting, beyond its accuracy, before it is taken to be limiting.
const SAG: f64 = 0.05;

pub(super) struct Instruments {
    instruments: Vec<Instrument>,
    sources: Vec<VoltageSource>,
    /// What each source is at: 0 is off, and `None` is not known.
    volts: Vec<Option<f64>>,
}

struct Instrument {
    link: InstrumentLink,
    /// `None` after an error, since a late answer would be taken for the next one's.
    port: Option<Port>,
    timeout: Duration,
}

impl Instruments {
    /// Nothing is set on any instrument until each has said that it is the one that the rig file names.
    pub fn open(links: &[InstrumentLink], sources: &[VoltageSource], timeout: Duration) -> Result<Self, RigError> {
        let mut instruments: Vec<_> =
            links.iter().map(|link| Instrument { link: link.clone(), port: None, timeout }).collect();
        instruments.iter_mut().try_for_each(|instrument| instrument.talk(Instrument::identify))?;
        let mut opened = Self { instruments, sources: sources.to_vec(), volts: vec![None; sources.len()] };
        opened.all_off()?;
        for instrument in &mut opened.instruments {
            instrument.talk(|it| it.link.setup.clone().iter().try_for_each(|command| it.command(command)))?;
        }
        for source in sources {
            opened.instruments[source.instrument].talk(|it| it.command(&source.limit))?;
        }
        Ok(opened)
    }

    /// Sets a source and switches it on; or at 0 V, off. Returns whether that was a change.
    pub fn set(&mut self, index: usize, volts: f64) -> Result<bool, RigError> {
        let (source, before) = (&self.sources[index], self.volts[index].take());
        self.instruments[source.instrument].talk(|instrument| match before {
            Some(before) if before == volts => Ok(()),
            _ if volts == 0.0 => instrument.command(&source.off),
            _ => {
                instrument.command(&source.set.replace("{volts}", &format!("{volts:.4}")))?;
                if before.is_some_and(|before| before > 0.0) { Ok(()) } else { instrument.command(&source.on) }
            }
        })?;
        self.volts[index] = Some(volts);
        Ok(before != Some(volts))
    }

    /// Fails if a source that has settled does not read what it was set to.
    pub fn verify(&mut self, index: usize) -> Result<(), RigError> {
        let VoltageSource { name, instrument, measure, accuracy, .. } = self.sources[index].clone();
        let (Some(query), Some(asked)) = (measure, self.volts[index].filter(|volts| *volts > 0.0)) else {
            return Ok(());
        };
        match self.measure(instrument, &query)?.unwrap_or(f64::INFINITY) {
            read if (read - asked).abs() > 2.0 * accuracy + SAG * asked => {
                Err(RigError::Sagging { output: name, asked, read })
            }
            _ => Ok(()),
        }
    }

    /// `None` if the meter is overloaded.
    pub fn measure(&mut self, instrument: usize, query: &str) -> Result<Option<f64>, RigError> {
        let value = self.instruments[instrument].talk(|instrument| instrument.number(query))?;
        Ok((value.abs() < OVERLOAD).then_some(value))
    }

    /// Tries every source, whatever becomes of the others. The chip's own supply is listed first, and goes last.
    pub fn all_off(&mut self) -> Result<(), RigError> {
        (0..self.sources.len()).rev().map(|source| self.set(source, 0.0).map(drop)).fold(Ok(()), Result::and)
    }
}

impl Drop for Instruments {
    fn drop(&mut self) {
        _ = self.all_off();
    }
}

impl Instrument {
    fn talk<T>(&mut self, dialogue: impl FnOnce(&mut Self) -> Result<T, LinkError>) -> Result<T, RigError> {
        dialogue(self).map_err(|cause| {
            self.port = None;
            cause.on(&self.link.name)
        })
    }

    fn port(&mut self) -> Result<&mut Port, LinkError> {
        let port = match (self.port.take(), &self.link.address) {
            (Some(port), _) => port,
            (None, Address::Tcp(address)) => Port::tcp(address, self.timeout)?,
            (None, Address::Serial { path, baud }) => {
                let mut port = Port::serial(path, *baud, self.timeout)?;
                port.discard_for(Duration::ZERO)?;
                port
            }
            (None, Address::Emulated) => return Err(LinkError::Unable),
        };
        Ok(self.port.insert(port))
    }

    fn send(&mut self, text: &str) -> Result<(), LinkError> {
        self.port()?.write(format!("{text}\n").as_bytes())
    }

    fn ask(&mut self, query: &str) -> Result<String, LinkError> {
        self.send(query)?;
        let asked = Instant::now();
        while asked.elapsed() < self.timeout {
            if let Some(line) = self.port()?.line()?.filter(|line| !line.is_empty()) {
                return Ok(line);
            }
        }
        Err(LinkError::Silent(self.timeout))
    }

    fn identify(&mut self) -> Result<(), LinkError> {
        let found = self.ask("*IDN?")?;
        if !found.to_lowercase().contains(&self.link.identity.to_lowercase()) {
            return Err(LinkError::OtherInstrument { expected: self.link.identity.clone(), found });
        }
        // Errors from before are not ours.
        self.send("*CLS")
    }

    /// The answer about errors also shows that the command has been taken.
    fn command(&mut self, command: &str) -> Result<(), LinkError> {
        self.send(command)?;
        match self.ask(&self.link.errors.clone())? {
            answer if first_number(&answer) == Some(0.0) => Ok(()),
            answer => Err(LinkError::Answer { command: command.to_owned(), answer }),
        }
    }

    fn number(&mut self, query: &str) -> Result<f64, LinkError> {
        let answer = self.ask(query)?;
        first_number(&answer).ok_or_else(|| LinkError::Answer { command: query.to_owned(), answer })
    }
}

/// Of an answer such as `+1.2E+01` or `0,"No error"`. A unit after the number might scale it, so it is refused.
fn first_number(answer: &str) -> Option<f64> {
    answer.split(',').next()?.trim().parse().ok().filter(|number: &f64| number.is_finite())
}
