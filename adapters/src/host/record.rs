//! The record of a host at work, which is all that it is judged by.
//!
//! A record is a list of [`Entry`] in order of time. It has three voices: what the host did to the chip, what the
//! test did to either of them, and what the chip showed. It starts as a [`Case`](ledproof_oracle::Case) does, and it
//! holds no judgement. A [`Bench`](super::Bench) makes one as the host runs, but anything may.

use std::collections::BTreeMap;

use ledproof_oracle::{BusTiming, Drive, Nanos, PinName, ROOM_TEMPERATURE, Reply, Step, Transfer};
use ledproof_spec::Board;

use crate::host::hal::{Answer, Request};

/// Something that happened, and when.
pub type Entry = (Nanos, Happening);

#[derive(Clone, Debug, PartialEq)]
pub enum Happening {
    /// The host changed a pin's drive. A time between two of the pin's edges may be off by `jitter`.
    Drove { pin: PinName, drive: Drive, jitter: Nanos },
    /// The host addressed a chip. `is_spoiled` if the test refuses a transfer that the chip would have acknowledged.
    TransferBegan { address: u8, is_spoiled: bool },
    /// The bus is free again. A record need not have told of the beginning.
    TransferEnded(Box<Exchange>),
    /// The host answered the last request.
    Answered(Answer),
    /// The host's main loop ran for a while, and did not halt.
    Idled,
    /// The host crashed, as this sentence tells.
    Crashed(String),
    /// The host did not answer, as this sentence tells.
    Hung(String),

    /// The test began to ask the host for something.
    Asked(Request),
    /// The test did something to the chip that the host is not told of, such as a fault or a brown-out.
    Disturbed(Step),
    /// The test has waited for all to come to rest, and wants the light judged.
    Observed { is_settled: bool },
    /// The step at this place in the case is over. The host's boot ends with a mark of its own, as part of step 0.
    StepEnded(usize),

    /// The light changed; `None` where the datasheet does not say what it is.
    Light(Option<Light>),
    /// The light since this time was that of single pulses, which have proved to be the start of a PWM.
    LightUnknownSince(Nanos),
    /// The fault pin began or ceased to report a fault; `None` where the datasheet does not say.
    SignalsFault(Option<bool>),
}

/// A whole transfer, as it went on the bus.
#[derive(Clone, Debug, PartialEq)]
pub struct Exchange {
    /// What the host meant to send, with a clock that makes it last about as long as it did.
    pub transfer: Transfer,
    pub reply: Reply,
    pub timing: BusTiming,
    /// How far off the time between it and an edge of a pin may be.
    pub jitter: Nanos,
}

/// What a part gives, as the LED current in amperes, averaged over the PWM.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    /// Over the strings.
    pub mean: f64,
    /// Of the string that has least.
    pub dimmest: f64,
    /// That of the dimming pin, on a chip that nothing else can dim.
    pub duty: Option<f64>,
    /// How far off it may be, as a fraction, because an emulator's edges are not exact.
    pub doubt: f64,
}

/// Follows the disturbances of a record, to tell when all have ended.
#[derive(Clone, Debug, Default)]
pub struct Disturbances {
    /// For each thing that was disturbed, and each string of it, whether it is back to normal.
    is_normal: BTreeMap<(&'static str, usize), bool>,
}

impl Disturbances {
    pub fn note(&mut self, board: &Board, step: &Step) {
        let (what, is_normal) = match *step {
            Step::Supply { volts, .. } => (("supply", 0), volts == board.supply.typ),
            Step::Temperature(celsius) => (("temperature", 0), celsius == ROOM_TEMPERATURE),
            Step::Overload(on) => (("overload", 0), !on),
            Step::Fault(string, fault) => (("string", string), fault.is_none()),
            _ => return,
        };
        self.is_normal.insert(what, is_normal);
    }

    pub fn have_ended(&self) -> bool {
        self.is_normal.values().all(|is_normal| *is_normal)
    }
}
