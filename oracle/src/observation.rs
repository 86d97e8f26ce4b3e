//! What a device shows.

use ledproof_spec::Interval;
use ledproof_spec::symbol::Reading;
use smallvec::SmallVec;

/// The answer to an `observe` or `i2c` step, in base SI units.
///
/// Each reading spans its own uncertainty. `None` was not measured; [`Interval::UNDEFINED`] is an `X` or `Z`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Observation {
    /// One for each of the board's strings, or none at all.
    pub strings: Vec<StringReading>,
    /// The boost's output, at the top of the strings.
    pub vout: Option<Interval>,
    /// The level of the fault pin with its pull-up: 1 is released, 0 is pulled low.
    pub fault: Option<Interval>,
    /// Into the chip's own supply pin, not the inductor.
    pub supply_current: Option<Interval>,
    /// The boost's clock rate, averaged over any dither; 0 when it has stopped.
    pub switching: Option<Interval>,
    /// Only for an `i2c` step, which has no other reading.
    pub reply: Option<Reply>,
}

/// One string over an observation's window.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct StringReading {
    /// What the chip's sink (or sense resistor) carries while it is on; 0 if it never is.
    pub current: Option<Interval>,
    /// Over the last whole period in the window. With no whole period, 1 if it is on at the end and 0 if off.
    pub duty: Option<Interval>,
    /// Of that period; 0 if there is none.
    pub frequency: Option<Interval>,
    /// How long after the first string it turns on, as a fraction of the period, from 0 up to 1.
    pub phase: Option<Interval>,
}

/// How a chip answered a transfer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The address and every byte written were acknowledged; these bytes were read.
    Ack(SmallVec<[u8; 8]>),
    /// The address, or a byte written, was not acknowledged.
    Nack,
    /// SDA was `X` where a level was due.
    Undefined,
}

/// The times measured on the wire during one transfer, in seconds: the worst of each kind. `None` was not measured.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[doc(hidden)]
pub struct BusTiming {
    /// From one rising edge of SCL to the next.
    pub period: Option<Interval>,
    pub low: Option<Interval>,
    pub high: Option<Interval>,
    pub start_hold: Option<Interval>,
    pub data_setup: Option<Interval>,
    pub data_hold: Option<Interval>,
    pub stop_setup: Option<Interval>,
    pub bus_free: Option<Interval>,
}

impl Observation {
    /// One reading; `string` matters only for those that belong to a string.
    #[doc(hidden)]
    pub fn reading(&self, reading: Reading, string: usize) -> Option<Interval> {
        match reading {
            Reading::Current => self.strings.get(string)?.current,
            Reading::Duty => self.strings.get(string)?.duty,
            Reading::Frequency => self.strings.get(string)?.frequency,
            Reading::Phase => self.strings.get(string)?.phase,
            Reading::Mismatch => self.mismatch(),
            Reading::Vout => self.vout,
            Reading::Fault => self.fault,
            Reading::SupplyCurrent => self.supply_current,
            Reading::Switching => self.switching,
        }
    }

    /// Every reading that it stores, those of the strings first.
    #[doc(hidden)]
    pub fn readings(&self) -> impl Iterator<Item = Option<Interval>> {
        let strings = self.strings.iter().flat_map(|it| [it.current, it.duty, it.frequency, it.phase]);
        strings.chain([self.vout, self.fault, self.supply_current, self.switching])
    }

    /// Stores one reading; `string` matters only for those that belong to a string. A mismatch is never stored, since it
    /// follows from the currents.
    #[doc(hidden)]
    pub fn set_reading(&mut self, reading: Reading, string: usize, value: Interval) {
        if reading < Reading::Mismatch && self.strings.len() <= string {
            self.strings.resize(string + 1, StringReading::default());
        }
        *match reading {
            Reading::Current => &mut self.strings[string].current,
            Reading::Duty => &mut self.strings[string].duty,
            Reading::Frequency => &mut self.strings[string].frequency,
            Reading::Phase => &mut self.strings[string].phase,
            Reading::Mismatch => return,
            Reading::Vout => &mut self.vout,
            Reading::Fault => &mut self.fault,
            Reading::SupplyCurrent => &mut self.supply_current,
            Reading::Switching => &mut self.switching,
        } = Some(value);
    }

    /// The largest departure of a string's current from the mean of all, as a fraction of that mean.
    fn mismatch(&self) -> Option<Interval> {
        let currents = || self.strings.iter().filter_map(|string| string.current);
        let count = currents().count();
        let mean = currents().fold(Interval::ZERO, |sum, current| sum + current) / Interval::point(count as f64);
        let departure = |current: Interval| (current / mean - Interval::point(1.0)).abs();
        (count > 1 && mean.lo > 0.0).then(|| currents().map(departure).fold(Interval::ZERO, Interval::max))
    }
}
