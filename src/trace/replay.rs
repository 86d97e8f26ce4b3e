//! Hands events, in order of time, to the oracle.

use ledproof_oracle::{BusTiming, Coverage, Drive, Model, Nanos, Observation, Options, Oracle, Start, Step, Violation};

use super::history::History;
use super::readings::Readings;
use super::timeline::{Event, Held};

pub(super) struct Replay<'a> {
    oracle: Oracle,
    /// Knows nothing yet; the replay goes on from here when it loses track of an input.
    blank: Oracle,
    coverage: Coverage,
    /// The last step of each input that is known, and the error of its voltage.
    held: Vec<(Held, Step, f64)>,
    now: Nanos,
    /// `None` if the capture has no output of the device.
    readings: Option<Readings>,
    calm_since: Nanos,
    observed_at: Option<Nanos>,
    /// An observation is due once everything at `now` has happened.
    observe_after: bool,
    is_writing: bool,
    history: History,
    found: &'a mut dyn FnMut(Violation, &History),
}

impl<'a> Replay<'a> {
    pub fn new(
        model: &Model,
        options: Options,
        readings: Option<Readings>,
        found: &'a mut dyn FnMut(Violation, &History),
    ) -> Self {
        let mut unknown = options;
        unknown.start = Start::Unknown;
        Self {
            oracle: Oracle::new(model, options),
            blank: Oracle::new(model, unknown),
            coverage: Coverage::new(model.spec().rules.len()),
            held: Vec::new(),
            now: Nanos::ZERO,
            readings,
            calm_since: Nanos::ZERO,
            observed_at: None,
            observe_after: false,
            is_writing: false,
            history: History::default(),
            found,
        }
    }

    pub fn take(&mut self, at: Nanos, event: Event) {
        self.move_to(at);
        match event {
            Event::Show(output, value) => {
                let Some(occasion) = self.readings.as_ref().map(|it| it.occasion(self.now, output, value)) else {
                    return;
                };
                if occasion.before {
                    self.observe_before();
                }
                self.observe_after |= occasion.after;
                self.readings.iter_mut().for_each(|readings| readings.show(self.now, output, value));
            }
            Event::Drive(pin, drive) => self.stimulate(Step::Pin(pin, drive), 0.0),
            Event::Step(step, error) => self.stimulate(*step, error),
            Event::Measure(pin, volts) => tell(self.oracle.measure(pin, volts), self.now, &self.history, self.found),
            Event::WriteBegins => {
                self.observe_before();
                self.is_writing = true;
            }
            Event::Transfer(transfer) => {
                let (step, seen, timing) = *transfer;
                self.apply(&step, Some(&seen), Some(&timing));
                if std::mem::take(&mut self.is_writing) {
                    self.calm_since = self.now;
                }
            }
            Event::Lose(input) => self.lose(input),
        }
    }

    pub fn finish(mut self, end: Nanos) -> Coverage {
        self.move_to(end);
        self.observe();
        self.coverage.merge(self.oracle.coverage());
        self.coverage
    }

    fn move_to(&mut self, at: Nanos) {
        if at > self.now {
            if std::mem::take(&mut self.observe_after) {
                self.observe();
            }
            self.oracle.apply(&Step::Wait(at - self.now), None);
            self.now = at;
        }
    }

    fn stimulate(&mut self, step: Step, error: f64) {
        self.observe_before();
        self.oracle.set_voltage_error(error);
        self.apply(&step, None, None);
        self.calm_since = self.now;
        let input = match step {
            Step::Pin(pin, _) => Held::Pin(pin),
            Step::Supply { .. } => Held::Supply,
            Step::Fault(string, _) => Held::Fault(string),
            Step::Overload(_) => Held::Overload,
            _ => Held::Temperature,
        };
        self.held.retain(|(other, ..)| *other != input);
        self.held.push((input, step, error));
    }

    fn lose(&mut self, input: Option<Held>) {
        self.observe_before();
        self.coverage.merge(self.oracle.coverage());
        self.oracle.clone_from(&self.blank);
        self.held.retain(|(other, ..)| Some(*other) != input);
        self.history = History::default();
        for (_, step, error) in &self.held {
            self.history.push(self.now, step, None);
            self.oracle.set_voltage_error(*error);
            // Whatever these steps break has been told already.
            self.oracle.apply(step, None);
        }
        self.oracle.take_coverage();
        self.calm_since = self.now;
    }

    /// Observes what led up to this instant, once.
    fn observe_before(&mut self) {
        if self.observed_at.replace(self.now) != Some(self.now) {
            self.observe();
        }
    }

    fn observe(&mut self) {
        if let Some(readings) = self.readings.as_ref().filter(|_| !self.is_writing) {
            let periods = self.held.iter().filter_map(|(_, step, _)| match step {
                Step::Pin(_, Drive::Pwm { period, .. }) => Some(*period),
                _ => None,
            });
            let (window, seen) = readings.observe(self.now, self.calm_since, periods.max().unwrap_or_default());
            self.apply(&Step::Observe(window), Some(&seen), None);
        }
    }

    fn apply(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) {
        self.history.push(self.now, step, seen);
        tell(self.oracle.apply_ended(step, seen, timing), self.now, &self.history, self.found);
    }
}

/// The oracle's own clock starts again whenever it loses track.
fn tell(violations: &[Violation], now: Nanos, history: &History, found: &mut dyn FnMut(Violation, &History)) {
    for mut violation in violations.iter().cloned() {
        violation.at = now;
        found(violation, history);
    }
}
