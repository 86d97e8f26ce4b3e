//! A case being written, and the waits and observations that every move shares.

use arbitrary::Unstructured;
use ledproof_oracle::{Forecast, Nanos, Step};

use super::choose::Choose;
use super::plan::Plan;
use super::times::{LONGEST_WAIT, round_up, window_for};

const MOST_STEPS: usize = 160;

pub(super) struct Script<'a, 'bytes> {
    pub plan: &'a Plan,
    pub forecast: &'a mut Forecast,
    pub choices: &'a mut Unstructured<'bytes>,
    pub steps: Vec<Step>,
    pub elapsed: Nanos,
}

impl<'a, 'bytes> Script<'a, 'bytes> {
    pub fn new(plan: &'a Plan, forecast: &'a mut Forecast, choices: &'a mut Unstructured<'bytes>) -> Self {
        Self { plan, forecast, choices, steps: Vec::with_capacity(64), elapsed: Nanos::ZERO }
    }

    pub fn finish(mut self) -> Vec<Step> {
        if !self.steps.last().is_some_and(Step::is_observed) {
            self.settle(false);
            self.observe();
        }
        self.steps
    }

    pub fn is_spent(&self) -> bool {
        self.choices.is_empty() || self.steps.len() >= MOST_STEPS || self.is_out_of_time()
    }

    pub fn is_out_of_time(&self) -> bool {
        self.plan.capabilities.case_time.is_some_and(|most| self.elapsed >= most)
    }

    /// How long one wait may be. The move that uses up a case's time may finish, so this never falls to nothing.
    pub fn time_left(&self) -> Nanos {
        self.plan.capabilities.case_time.map_or(LONGEST_WAIT, |most| (most - self.elapsed).max(Nanos(most.0 / 2)))
    }

    pub fn emit(&mut self, step: Step) {
        if self.plan.capabilities.permits(&step) {
            self.forecast.apply(&step);
            self.record(step);
        }
    }

    fn record(&mut self, step: Step) {
        self.elapsed += step.duration();
        match (self.steps.last_mut(), step) {
            (_, Step::Wait(Nanos::ZERO)) => {}
            (Some(Step::Wait(so_far)), Step::Wait(more)) => *so_far += more,
            (_, step) => self.steps.push(step),
        }
    }

    /// `time` on the adapter's tick, rounded down.
    pub fn on_tick(&self, time: Nanos) -> Nanos {
        Nanos(time.0 - time.0 % self.plan.capabilities.tick.0.max(1))
    }

    pub fn wait(&mut self, time: Nanos) {
        self.emit(Step::Wait(self.on_tick(time)));
    }

    pub fn settle(&mut self, ramps: bool) {
        let waited = self.forecast.settle(ramps, self.time_left());
        let wait = round_up(waited, self.plan.capabilities.tick);
        self.forecast.apply(&Step::Wait(wait - waited));
        self.record(Step::Wait(wait));
    }

    /// Long enough to measure the strings, unless that would take more time than there is.
    pub fn window(&mut self) -> Nanos {
        let window = round_up(window_for(self.forecast.led_period()), self.plan.capabilities.tick);
        if window > self.time_left() { Nanos::ZERO } else { window }
    }

    pub fn observe(&mut self) {
        let window = self.window();
        self.emit(Step::Observe(window));
        if self.choices.one_in(2) {
            self.read_status();
        }
    }

    /// Observes what the last steps lead to: always at the end, and now and then on the way.
    pub fn look(&mut self) {
        match self.choices.below(16) {
            0..=4 => {}
            5..=7 => self.shadow(),
            8..=10 => {
                self.wait_near_deadline();
                self.observe();
            }
            11 => self.watch(),
            12 => {
                let wait = Nanos::from_seconds(self.choices.log_between(1e-6, 1e-2));
                self.wait(wait.min(self.time_left()));
                self.observe();
            }
            _ => self.watch_ramp(),
        }
        // A slow ramp or a long window would give a late timer the time to catch up.
        if self.choices.one_in(4) {
            self.settle(false);
            self.emit(Step::Observe(Nanos::ZERO));
        }
        self.settle(true);
        self.observe();
    }

    fn watch_ramp(&mut self) {
        self.settle(false);
        let part_way = self.forecast.ramping_for().seconds() * self.choices.between(0.0, 1.0).powi(2);
        self.wait(Nanos::from_seconds(part_way).min(self.time_left()));
        self.observe();
    }

    /// After a change that the next step undoes: lets it take its full effect, or only just, or not quite.
    pub fn dwell(&mut self) {
        match self.choices.below(6) {
            0..=2 => self.look(),
            3 => self.settle(false),
            _ => self.wait_near_deadline(),
        }
    }
}
