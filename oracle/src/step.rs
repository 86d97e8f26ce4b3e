//! What can be done to a chip.

use std::fmt;

use smallvec::SmallVec;

use crate::time::Nanos;

/// In °C: where a [`Case`] starts.
pub const ROOM_TEMPERATURE: f64 = 25.0;
/// How far a device's supply may be ahead of its ramp or behind it, as a share of the ramp. It may be a staircase.
pub const RAMP_SLACK: f64 = 0.05;

/// Steps for one fresh part.
///
/// A case starts with the board's typical supply long since applied, at 25 °C, with every input low and no fault.
#[derive(Clone, Debug, PartialEq)]
pub struct Case<S = Step> {
    /// Which part a simulator is to be.
    pub corner: Corner,
    /// In the order in which they are taken.
    pub steps: Vec<S>,
}

impl<S> Default for Case<S> {
    fn default() -> Self {
        Self { corner: Corner::Typ, steps: Vec::new() }
    }
}

/// Where in their tolerances a simulated part's parameters lie. A real part has only its own, and ignores this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Corner {
    /// Every parameter at the bottom of its range.
    Min,
    /// Every parameter at its typical value.
    #[default]
    Typ,
    /// Every parameter at the top of its range.
    Max,
    /// Each parameter at a point of its own, drawn from this number.
    Mixed(u32),
}

/// One stimulus. It takes no time unless [`Step::duration`] says so.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Move the supply to `volts` in a straight line; at once if `ramp` is zero.
    Supply {
        /// Where it ends.
        volts: f64,
        /// How long it takes.
        ramp: Nanos,
    },
    /// Force the junction to this many °C. There is no self-heating.
    Temperature(f64),
    /// Drive an input, until another step drives it otherwise.
    Pin(PinName, Drive),
    /// Make one transfer as the bus's controller.
    I2c(Transfer),
    /// Replace the fault on one string, counted from 0. `None` mends it.
    Fault(usize, Option<Fault>),
    /// Hold the boost output near 0 V, so that the switch runs at its current limit; or release it.
    Overload(bool),
    /// Let this much time pass with the inputs as they are.
    Wait(Nanos),
    /// Watch the strings for this long, then read everything else.
    Observe(Nanos),
}

/// What is applied to an input pin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Drive {
    /// 0 V.
    Low,
    /// The board's logic level.
    High,
    /// A steady voltage, which may lie between the pin's thresholds.
    Volts(f64),
    /// Logic-level pulses or a clock, with `0 < high < period`. The first period starts now, high part first.
    Pwm {
        /// From one rising edge to the next.
        period: Nanos,
        /// How long each pulse lasts.
        high: Nanos,
    },
}

impl Drive {
    #[doc(hidden)]
    #[inline]
    pub fn held(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

/// What is wrong with one LED string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The string is broken, and carries no current.
    Open,
    /// This many of the string's LEDs are bridged.
    Short(usize),
    /// The chip's sink pin is shorted to ground.
    Ground,
}

/// START, the address and `write`; then, if `read` is not zero, a repeated START and that many bytes; STOP.
///
/// With nothing to write but something to read, the read follows the first START.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// Seven bits.
    pub address: u8,
    /// The bytes after the address. The first of them selects a register.
    pub write: SmallVec<[u8; 8]>,
    /// How many bytes to read.
    pub read: usize,
    /// The period of SCL.
    pub bit: Nanos,
}

impl Transfer {
    /// Nine clocks a byte, and two for each START and the STOP. A transfer cut short by a NACK idles for the rest.
    pub fn duration(&self) -> Nanos {
        let starts = if self.read > 0 && !self.write.is_empty() { 2 } else { 1 };
        let clocks = 9 * (starts + self.write.len() + self.read) + 2 * (starts + 1);
        Nanos(self.bit.0.saturating_mul(clocks as u64))
    }
}

impl Step {
    /// How much of the chip's time it takes.
    pub fn duration(&self) -> Nanos {
        match self {
            Self::Supply { ramp: time, .. } | Self::Wait(time) | Self::Observe(time) => *time,
            Self::I2c(transfer) => transfer.duration(),
            Self::Temperature(_) | Self::Pin(..) | Self::Fault(..) | Self::Overload(_) => Nanos::ZERO,
        }
    }

    /// Whether a device answers this step with an [`Observation`](crate::Observation).
    pub fn is_observed(&self) -> bool {
        matches!(self, Self::I2c(_) | Self::Observe(_))
    }
}

/// A pin's name in lower case, held inline so that steps are cheap to copy.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct PinName {
    bytes: [u8; Self::LONGEST],
    length: u8,
}

impl PinName {
    /// The most characters that a name can have.
    pub const LONGEST: usize = 15;

    /// `None` unless `name` is 1 to [`Self::LONGEST`] ASCII letters, digits or underscores.
    pub fn new(name: &str) -> Option<Self> {
        let plain = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let mut bytes = [0; Self::LONGEST];
        bytes.get_mut(..name.len()).filter(|_| plain)?.copy_from_slice(name.as_bytes());
        bytes.make_ascii_lowercase();
        Some(Self { bytes, length: name.len() as u8 })
    }

    /// The name, in lower case.
    pub fn as_str(&self) -> &str {
        std::str::from_utf8(&self.bytes[..usize::from(self.length)]).unwrap_or_default()
    }
}

impl fmt::Display for PinName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for PinName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
