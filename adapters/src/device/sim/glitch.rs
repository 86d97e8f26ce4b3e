//! Seeded faults that show only for a moment, and are over before a chip has settled.

use ledproof_oracle::Nanos;
use ledproof_spec::Interval;

use super::harness::Outputs;
use super::signal::Wave;
use super::surroundings::Surroundings;

const TIMER_LENGTH: Nanos = Nanos::micros(50);

#[derive(Clone, Copy)]
pub(super) enum Cause {
    /// This pin stops being held low.
    Rise(usize),
    /// The temperature changes.
    Temperature,
}

#[derive(Clone, Copy)]
pub(super) enum Effect {
    /// Every string carries this many amperes, even if it should be dark.
    Flash(f64),
    /// The strings carry this multiple of their current.
    Current(f64),
    /// The output is higher by this many volts.
    Output(f64),
    FaultReleased,
}

/// One that follows a change of an input, and so needs no help from the chip.
#[derive(Clone, Copy)]
pub(super) struct Glitch {
    cause: Cause,
    /// When it begins and ends, counted from its cause.
    span: [Nanos; 2],
    effect: Effect,
    /// The input that the cause is a change of, as it last was.
    input: Option<f64>,
    caused: Option<Nanos>,
    is_showing: bool,
}

impl Glitch {
    pub fn new(cause: Cause, micros: [u64; 2], effect: Effect) -> Self {
        Self { cause, span: micros.map(Nanos::micros), effect, input: None, caused: None, is_showing: false }
    }

    pub fn update(&mut self, outside: &Surroundings) {
        let input = match self.cause {
            Cause::Rise(pin) => f64::from(outside.pins[pin].wave != Wave::Low),
            Cause::Temperature => outside.temperature,
        };
        let is_cause = |before: f64| input > before || input < before && matches!(self.cause, Cause::Temperature);
        if self.input.replace(input).is_some_and(is_cause) {
            self.caused = Some(outside.now);
        }
        let [begins, ends] = self.span;
        self.is_showing = self.caused.is_some_and(|at| outside.due(at + begins) && !outside.due(at + ends));
    }

    pub fn distort(&self, outputs: &mut Outputs) {
        if !self.is_showing {
            return;
        }
        let currents = outputs.strings.iter_mut().filter_map(|string| string.current.as_mut());
        match self.effect {
            Effect::Flash(amperes) => currents.for_each(|current| *current = Interval::point(amperes)),
            Effect::Current(factor) => currents.for_each(|current| *current = *current * Interval::point(factor)),
            Effect::Output(volts) => outputs.vout += volts,
            Effect::FaultReleased => outputs.fault_released = Some(true),
        }
    }
}

/// A short time after an event inside the chip, in which a faulty part shows something wrong.
#[derive(Clone, Copy, Default)]
pub(super) struct GlitchTimer {
    until: Nanos,
}

impl GlitchTimer {
    /// Starts it if it is `triggered`, and asks for an update at its end.
    pub fn update(&mut self, outside: &Surroundings, triggered: bool) {
        if triggered {
            self.until = outside.now + TIMER_LENGTH;
        }
        outside.wake_at(self.until);
    }

    pub fn is_on(self, outside: &Surroundings) -> bool {
        outside.now < self.until
    }
}
