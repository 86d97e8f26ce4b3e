//! Puts events back in order of time.
//!
//! A PWM is known for one only some periods after it began, and a transfer once it has ended. So events wait here for
//! a while, and what is learnt late is filed at its true time.

use std::collections::VecDeque;

use ledproof_adapters::host::Exchange;
use ledproof_adapters::meter::Dated;
use ledproof_oracle::{Drive, Nanos, PinName, Step};
use ledproof_spec::Interval;

use super::mapping::Output;

/// Bounds the memory. An event that is learnt after its turn has passed takes effect late.
const MOST_WAITING: usize = (1 << 17) - 64;

pub(super) enum Event {
    Drive(PinName, Drive),
    /// A pin was found at this voltage. Its drive stays as it is.
    Measure(PinName, Interval),
    /// A step that ends now, and the error of its voltage.
    Step(Box<Step>, f64),
    /// A write to the chip begins, and may take effect at any time up to its end.
    WriteBegins,
    Transfer(Box<Exchange>),
    /// An input is no longer known, and so nor is the chip's state. `None` is the bus.
    Lose(Option<Held>),
    Show(Output, Option<Interval>),
}

/// An input that keeps its value from step to step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Held {
    Pin(PinName),
    Supply,
    Temperature,
    Overload,
    Fault(usize),
}

impl Event {
    /// At one instant, causes come before effects.
    fn is_effect(&self) -> bool {
        matches!(self, Self::Show(..))
    }
}

#[derive(Default)]
pub(super) struct Timeline(VecDeque<(Nanos, Event)>);

impl Timeline {
    pub fn add(&mut self, at: Nanos, event: Event) {
        let comes_before = |(time, other): &(Nanos, Event)| (*time, other.is_effect()) <= (at, event.is_effect());
        match self.0.back() {
            Some(last) if !comes_before(last) => self.0.insert(self.0.partition_point(comes_before), (at, event)),
            _ => self.0.push_back((at, event)),
        }
    }

    /// Files what is learnt of one pin's drives.
    #[inline]
    pub fn drives_of(&mut self, pin: PinName) -> impl FnMut(Dated) {
        move |dated| match dated {
            Dated::Drive(at, drive) => self.add(at, Event::Drive(pin, drive)),
            Dated::Retraction(since) => self.retract(pin, since),
        }
    }

    /// Takes back the drives of `pin` from `since` on.
    fn retract(&mut self, pin: PinName, since: Nanos) {
        let first = self.0.partition_point(|(at, _)| *at < since);
        for index in (first..self.0.len()).rev() {
            if matches!(self.0[index].1, Event::Drive(driven, _) if driven == pin) {
                self.0.remove(index);
            }
        }
    }

    /// The earliest event, if it comes before `horizon` or too many are waiting.
    #[inline]
    pub fn take_before(&mut self, horizon: Nanos) -> Option<(Nanos, Event)> {
        let is_due = self.0.front()?.0 < horizon || self.0.len() > MOST_WAITING;
        if is_due { self.0.pop_front() } else { None }
    }
}
