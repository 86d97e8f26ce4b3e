//! What a host can be asked, and what it promises.

use std::fmt;
use std::time::Duration;

/// What the suite asks of a host. No request will be added to this type, so a `match` may list them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Enable the light.
    On,
    /// Disable the light, so that every string is dark.
    Off,
    /// Set the brightness, from 0, which is dark, to [`Claims::levels`].
    Level(u32),
    /// Look for a fault, and recover from it if [`Claims::recovers`].
    Service,
}

/// What a host says to a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The host says that it did what was asked. To [`Request::Service`], this means that it found no fault.
    Done,
    /// The host says that it could not do it.
    Error,
    /// [`Request::Service`] found a fault.
    Fault,
}

/// The requests that a host takes, and the promises that the driver contract holds it to.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Claims {
    /// Whether it takes [`Request::On`].
    pub on: bool,
    /// Whether it takes [`Request::Off`].
    pub off: bool,
    /// The highest level; 0 if it takes no level.
    pub levels: u32,
    /// Whether it takes [`Request::Service`].
    pub service: bool,
    /// Whether it has a way to give [`Answer::Error`].
    pub reports_errors: bool,
    /// Whether it has a way to give [`Answer::Fault`].
    pub reports_faults: bool,
    /// Once a fault has gone, the light comes back at the level last asked for: after a service, if it takes that.
    pub recovers: bool,
    /// Whether it runs between requests too.
    pub background: bool,
    /// For a host that does: how long it may leave the light unchanged on its way to what was asked.
    pub settle: Duration,
    /// How much of the chip's time a request may take, and then the light to come to rest.
    pub longest_request: Duration,
    /// The least share of the board's LED current that its highest level gives.
    pub full_scale: f64,
}

impl Default for Claims {
    /// A host that takes no request.
    fn default() -> Self {
        Self {
            on: false,
            off: false,
            levels: 0,
            service: false,
            reports_errors: true,
            reports_faults: true,
            recovers: false,
            background: false,
            settle: Duration::from_millis(50),
            longest_request: Duration::from_secs(5),
            full_scale: 0.5,
        }
    }
}

impl Claims {
    /// Whether `request` may be made of this host. A level above its highest may not.
    pub fn takes(&self, request: Request) -> bool {
        match request {
            Request::On => self.on,
            Request::Off => self.off,
            Request::Level(level) => self.levels > 0 && level <= self.levels,
            Request::Service => self.service,
        }
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::On => f.write_str("on"),
            Self::Off => f.write_str("off"),
            Self::Level(level) => write!(f, "level {level}"),
            Self::Service => f.write_str("service"),
        }
    }
}
