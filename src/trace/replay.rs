//! Hands events, in order of time, to the referee: what the host did as entries of a record, and the chip's side
//! as steps and observations.

use ledproof_adapters::host::Happening;
use ledproof_oracle::{Coverage, Drive, Model, Nanos, Observation, Options, Start, Step, Violation};

use super::history::History;
use super::mapping::Output;
use super::readings::Readings;
use super::timeline::{Event, Held};
use super::watch::Watch;
use crate::judge::Referee;

pub(super) struct Replay<'a> {
    referee: Referee,
    /// Knows nothing yet; the replay goes on from here when it loses track of an input.
    blank: Referee,
    /// Of the time between two edges of the inputs.
    jitter: Nanos,
    coverage: Coverage,
    /// The last step of each input that is known, and the error of its voltage.
    held: Vec<(Held, Step, f64)>,
    now: Nanos,
    /// `None` if the capture has no output of the device.
    readings: Option<Readings>,
    watch: Watch,
    /// When the first event came.
    opened: Option<Nanos>,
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
        watch: Watch,
        found: &'a mut dyn FnMut(Violation, &History),
    ) -> Self {
        let mut unknown = options;
        unknown.start = Start::Unknown;
        Self {
            referee: Referee::new(model, options),
            blank: Referee::new(model, unknown),
            jitter: options.jitter,
            coverage: Coverage::new(model.spec().rules.len()),
            held: Vec::new(),
            now: Nanos::ZERO,
            readings,
            watch,
            opened: None,
            calm_since: Nanos::ZERO,
            observed_at: None,
            observe_after: false,
            is_writing: false,
            history: History::default(),
            found,
        }
    }

    pub fn take(&mut self, at: Nanos, event: Event) {
        let opened = *self.opened.get_or_insert(at);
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
                if matches!(output, Output::VoutBound(_)) {
                    self.bound();
                }
                self.watch.show(self.now, output, value, self.now <= opened + self.jitter);
            }
            Event::Drive(pin, drive) => self.stimulate(Step::Pin(pin, drive), 0.0),
            Event::Step(step, error) => self.stimulate(*step, error),
            Event::Measure(pin, volts) => {
                self.referee.measure(pin, volts);
                self.report();
            }
            Event::WriteBegins => {
                self.bound();
                self.observe_before();
                self.is_writing = true;
            }
            Event::Transfer(exchange) => {
                let seen = Observation { reply: Some(exchange.reply.clone()), ..Observation::default() };
                self.history.push(self.now, &Step::I2c(exchange.transfer.clone()), Some(&seen));
                self.referee.take(self.now, &Happening::TransferEnded(exchange));
                self.report();
                if std::mem::take(&mut self.is_writing) {
                    self.restart_calm();
                }
            }
            Event::Lose(input) => self.lose(input),
        }
    }

    pub fn finish(mut self, end: Nanos) -> Coverage {
        self.move_to(end);
        self.bound();
        self.observe();
        self.coverage.merge(self.referee.coverage());
        self.coverage
    }

    fn move_to(&mut self, at: Nanos) {
        if at > self.now {
            if std::mem::take(&mut self.observe_after) {
                self.observe();
            }
            while self.now < at {
                self.now = self.watch.next_look(self.now).min(at);
                self.look();
            }
            self.referee.wait_until(at);
        }
    }

    /// Tells the referee what has come of the watch.
    fn look(&mut self) {
        if self.watch.ends_span(self.now) {
            self.bound();
        }
        if !self.is_writing
            && let Some(seen) = self.watch.news(self.now)
        {
            let instant = Step::Observe(Nanos::ZERO);
            self.referee.wait_until(self.now);
            self.referee.take_chip_side(&instant, Some(&seen));
            // Those that break nothing would crowd the inputs out of a diagram.
            if self.referee.has_violations() {
                self.history.push(self.now, &instant, Some(&seen));
                self.report();
            }
        }
    }

    fn bound(&mut self) {
        if let Some((length, ranges)) = self.watch.take_bounds(self.now) {
            self.referee.wait_until(self.now);
            self.referee.bound(length, &ranges);
        }
    }

    fn restart_calm(&mut self) {
        self.calm_since = self.now;
        self.watch.stimulate(self.now);
    }

    fn stimulate(&mut self, step: Step, error: f64) {
        self.bound();
        self.observe_before();
        self.history.push(self.now, &step, None);
        self.referee.set_voltage_error(error);
        match step {
            Step::Pin(pin, drive) => self.referee.take(self.now, &Happening::Drove { pin, drive, jitter: self.jitter }),
            _ => self.referee.take_chip_side(&step, None),
        }
        self.report();
        self.restart_calm();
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
        self.bound();
        self.observe_before();
        self.coverage.merge(self.referee.coverage());
        self.held.retain(|(other, ..)| Some(*other) != input);
        self.history = History::default();
        self.held.iter().for_each(|(_, step, _)| self.history.push(self.now, step, None));
        self.referee.lose_track(&self.blank, self.held.iter().map(|(_, step, error)| (step, *error)));
        self.restart_calm();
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
            self.history.push(self.now, &Step::Observe(window), Some(&seen));
            self.referee.take_chip_side(&Step::Observe(window), Some(&seen));
            self.report();
        }
    }

    /// Passes on what the last event broke, while the history ends with that event.
    fn report(&mut self) {
        for violation in self.referee.take_violations() {
            (self.found)(violation, &self.history);
        }
    }
}
