//! Holds what a host does to the host rules of the spec, by telling it to the oracle.
//!
//! With [`Options::HOST`] the oracle hears the host alone: firmware cannot be blamed for a brown-out that it could not
//! know of. For a capture it hears the chip's side too, since that narrows down the state that the chip was in.

use ledproof_adapters::host::{Exchange, Happening};
use ledproof_oracle::{BusTiming, Coverage, Model, Nanos, Observation, Options, Oracle, Step, Transfer, Violation};

pub(crate) struct Referee {
    oracle: Oracle,
    hears_the_chip: bool,
    /// The time in the record that the oracle has come to. Its own clock starts again whenever it loses track.
    now: Nanos,
    open: Option<OpenTransfer>,
    violations: Vec<Violation>,
}

/// A transfer is judged as of its beginning, so what the pins do meanwhile waits until its content is known.
struct OpenTransfer {
    began: Nanos,
    /// Each with its time and its jitter.
    drives: Vec<(Nanos, Step, Nanos)>,
}

impl Referee {
    pub fn new(model: &Model, options: Options) -> Self {
        let oracle = Oracle::new(model, options);
        Self { oracle, hears_the_chip: options.device, now: Nanos::ZERO, open: None, violations: Vec::new() }
    }

    /// Starts on a new record. The coverage is kept.
    pub fn reset(&mut self) {
        self.oracle.reset();
        (self.now, self.open) = (Nanos::ZERO, None);
        self.violations.clear();
    }

    /// Judges the next entry of a record, if it is something that the host did to the chip.
    #[inline]
    pub fn take(&mut self, at: Nanos, happening: &Happening) {
        match *happening {
            Happening::Drove { pin, drive, jitter } => match &mut self.open {
                Some(open) => open.drives.push((at, Step::Pin(pin, drive), jitter)),
                None => self.drive(at, &Step::Pin(pin, drive), jitter),
            },
            Happening::TransferBegan { .. } => self.open = Some(OpenTransfer { began: at, drives: Vec::new() }),
            Happening::TransferEnded(ref exchange) => self.transfer(at, exchange),
            _ => {}
        }
    }

    fn drive(&mut self, at: Nanos, step: &Step, jitter: Nanos) {
        self.oracle.set_jitter(jitter);
        self.wait_until(at);
        self.tell(step, None, None);
    }

    fn transfer(&mut self, end: Nanos, Exchange { transfer, reply, timing, jitter }: &Exchange) {
        let seen = self.hears_the_chip.then(|| Observation { reply: Some(reply.clone()), ..Observation::default() });
        self.oracle.set_jitter(*jitter);
        let Some(OpenTransfer { began, drives }) = self.open.take() else {
            self.wait_until(end);
            return self.tell(&Step::I2c(transfer.clone()), seen.as_ref(), Some(timing));
        };
        // Even a wait of no time lets a part react to what came at the same instant.
        self.wait(began - self.now);
        self.tell(&Step::I2c(Transfer { bit: Nanos::ZERO, ..transfer.clone() }), seen.as_ref(), Some(timing));
        for (at, step, jitter) in drives {
            self.drive(at, &step, jitter);
        }
    }

    pub fn wait_until(&mut self, at: Nanos) {
        if at > self.now {
            self.wait(at - self.now);
        }
    }

    fn wait(&mut self, time: Nanos) {
        self.oracle.apply(&Step::Wait(time), None);
        self.now += time;
    }

    /// Tells the oracle of a step that ends now.
    fn tell(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) {
        self.violations.extend(dated(self.oracle.apply_ended(step, seen, timing), self.now));
    }

    pub fn has_violations(&self) -> bool {
        !self.violations.is_empty()
    }

    /// The rules that have been broken since the last call.
    pub fn take_violations(&mut self) -> Vec<Violation> {
        std::mem::take(&mut self.violations)
    }

    pub fn coverage(&self) -> &Coverage {
        self.oracle.coverage()
    }

    pub fn take_coverage(&mut self) -> Coverage {
        self.oracle.take_coverage()
    }
}

/// What only a capture has to tell.
#[cfg(feature = "captures")]
impl Referee {
    /// Judges a step on the chip's side that ends now: a change of its supply or load, or an observation.
    pub fn take_chip_side(&mut self, step: &Step, seen: Option<&Observation>) {
        self.tell(step, seen, None);
    }

    /// Judges a voltage that a pin is found at now. The pin's drive stays as it is.
    pub fn measure(&mut self, pin: ledproof_oracle::PinName, volts: ledproof_spec::Interval) {
        self.violations.extend(dated(self.oracle.measure(pin, volts), self.now));
    }

    /// Notes that each reading has stayed within its range in `ranges` for the last `length` of time.
    pub fn bound(&mut self, length: Nanos, ranges: &Observation) {
        let now = self.oracle.now();
        self.oracle.bound(now - length, now, ranges);
    }

    /// How far off the voltages that follow may be.
    pub fn set_voltage_error(&mut self, volts: f64) {
        self.oracle.set_voltage_error(volts);
    }

    /// Goes on from `blank`, which knows nothing, and from the last step of each input that is still `known`, with the
    /// error of its voltage. The coverage starts afresh.
    pub fn lose_track<'a>(&mut self, blank: &Self, known: impl Iterator<Item = (&'a Step, f64)>) {
        self.oracle.clone_from(&blank.oracle);
        for (step, error) in known {
            self.oracle.set_voltage_error(error);
            // Whatever these steps break has been told already.
            self.oracle.apply(step, None);
        }
        self.oracle.take_coverage();
    }
}

fn dated(violations: &[Violation], now: Nanos) -> impl Iterator<Item = Violation> {
    violations.iter().cloned().map(move |mut violation| {
        violation.at = now;
        violation
    })
}
