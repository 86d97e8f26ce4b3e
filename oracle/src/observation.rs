//! What a device shows.

use ledproof_spec::Interval;
use smallvec::SmallVec;

/// The answer to an `observe` or `i2c` step, in base SI units.
///
/// Each reading spans its own uncertainty. `None` was not measured; [`Interval::UNDEFINED`] is an `X` or `Z`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Observation {
    /// One for each of the board's strings, or none at all.
    pub strings: Vec<StringReading>,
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// The address and every byte written were acknowledged; these bytes were read.
    Ack(SmallVec<[u8; 8]>),
    Nack,
    /// SDA was `X` where a level was due.
    Undefined,
}
