//! The requests and disturbances that make up a host's cases.
//!
//! The first cases are the same for every seed: a tour of the requests, each kind of disturbance once, and a sweep of
//! the levels. The rest are drawn at random.

use arbitrary::Unstructured;
use ledproof_adapters::host::{Claims, Nack, Request};
use ledproof_oracle::{Case, Corner, Fault, Model, Nanos, ROOM_TEMPERATURE, Step};

use crate::generate::Choose;
use crate::host_step::HostStep;

/// Up to this level, every one is tried.
const SWEPT_WHOLE: u32 = 1023;
/// A sweep is cut into cases of this many levels, so that jobs share it and a finding shrinks quickly.
const LEVELS_A_CASE: usize = 128;
/// Above every chip's thermal shutdown, in °C.
const OVERHEATED: f64 = 190.0;
/// How long firmware that takes no request is watched for at a time.
const WATCH: Nanos = Nanos::millis(60);
/// Each is compiled once, so there are few.
const MIXED_CORNERS: u32 = 8;

/// A disturbance, and the step that ends it.
type Trouble = (Step, Step);

pub(super) struct Script<'a> {
    model: &'a Model,
    claims: &'a Claims,
    steps: Vec<HostStep>,
}

impl<'a> Script<'a> {
    pub fn new(model: &'a Model, claims: &'a Claims) -> Self {
        Self { model, claims, steps: Vec::new() }
    }

    pub fn permits(&self, step: &HostStep) -> bool {
        let leds = self.model.board().leds;
        match step {
            HostStep::Ask(request) => self.claims.takes(*request),
            HostStep::Disturb { step: Step::Fault(string, fault), .. } => {
                *string < leds.strings && !matches!(fault, Some(Fault::Short(count)) if *count > leds.per_string)
            }
            HostStep::Disturb { step, .. } => step.duration() == Nanos::ZERO,
            // Firmware that cannot report an error cannot be held to doing so.
            HostStep::Nack(_) => self.model.spec().i2c.is_some() && (self.claims.reports_errors || self.runs_free()),
            HostStep::Observe => !self.runs_free(),
            HostStep::Wait(_) => true,
        }
    }

    fn runs_free(&self) -> bool {
        ![Request::On, Request::Off, Request::Level(0), Request::Service].iter().any(|it| self.claims.takes(*it))
    }

    pub fn fixed_cases(&mut self) -> Vec<Case<HostStep>> {
        let (top, middle) = (self.claims.levels, self.claims.levels.div_ceil(2));
        self.ask(Request::On);
        [middle, top, 1, 0, middle].into_iter().for_each(|level| self.show(level));
        self.service();
        self.restart(middle);
        self.ask(Request::Off);
        self.observe();
        let mut cases = vec![self.finish(Corner::Typ)];
        for (start, end) in [self.fault(0, Fault::Open), self.brown_out(0.0), Self::heat()] {
            self.ask(Request::On);
            self.show(middle);
            self.emit(HostStep::now(start));
            self.service();
            self.recover(end);
            cases.push(self.finish(Corner::Typ));
        }
        if self.permits(&HostStep::Nack(Nack::default())) {
            self.ask(Request::On);
            self.show(middle);
            for (skip, level) in [(0, top), (1, 1)] {
                self.emit(HostStep::Nack(Nack { skip, count: 1 }));
                self.show(level);
                self.show(level);
            }
            cases.push(self.finish(Corner::Typ));
        }
        let levels = swept_levels(top);
        for first in (0..levels.len() - 1).step_by(LEVELS_A_CASE) {
            self.ask(Request::On);
            levels.iter().skip(first).take(LEVELS_A_CASE + 1).for_each(|level| self.show(*level));
            cases.push(self.finish(Corner::Typ));
        }
        cases
    }

    pub fn random_case(&mut self, choices: &mut Unstructured) -> Case<HostStep> {
        let mixed = Corner::Mixed(choices.below(MIXED_CORNERS));
        let corner = *choices.pick(&[Corner::Typ, Corner::Min, Corner::Max, mixed]);
        let mut level = self.level(choices);
        if !choices.one_in(8) {
            self.ask(Request::On);
        }
        self.show(level);
        // Cases without disturbances are the ones in which every rule applies to the end.
        let moves = if choices.one_in(3) { 5 } else { 9 };
        for _ in 0..=choices.below(6) {
            match choices.below(moves) {
                0 | 1 => {
                    level = self.level(choices);
                    self.show(level);
                }
                2 => {
                    level = self.cross_boundary(choices);
                }
                3 => self.restart(level),
                4 => (0..=choices.below(4)).for_each(|_| self.hurry(choices)),
                5 if self.permits(&HostStep::Nack(Nack::default())) => {
                    self.emit(HostStep::Nack(Nack { skip: choices.below(6), count: *choices.pick(&[1, 1, 2, 20]) }));
                    match choices.below(3) {
                        0 => self.restart(level),
                        1 => self.hurry(choices),
                        _ => level = self.level(choices),
                    }
                    self.show(level);
                    self.show(level);
                }
                _ => self.trouble(choices, &mut level),
            }
        }
        self.observe();
        self.finish(corner)
    }

    fn trouble(&mut self, choices: &mut Unstructured, level: &mut u32) {
        let board = self.model.board();
        let string = choices.below(board.leds.strings as u32) as usize;
        let (start, end) = match choices.below(8) {
            0 | 1 => self.fault(string, Fault::Open),
            2 => self.fault(string, Fault::Short(1 + choices.below(board.leds.per_string as u32 - 1) as usize)),
            3 => self.fault(string, Fault::Ground),
            4 => (Step::Overload(true), Step::Overload(false)),
            5 => Self::heat(),
            _ => self.brown_out((choices.between(0.0, board.supply.min) * 10.0).floor() / 10.0),
        };
        if choices.one_in(2) {
            // It strikes during the next request, or just after it.
            self.emit(HostStep::Disturb { step: start, after: short_time(choices, 1e-5, 5e-3) });
            self.hurry(choices);
        } else {
            self.emit(HostStep::now(start));
        }
        let asks_meanwhile = choices.one_in(3);
        if asks_meanwhile {
            *level = self.level(choices);
            self.ask(Request::Level(*level));
        }
        match choices.below(3) {
            0 => self.service(),
            1 => self.observe(),
            _ => self.emit(HostStep::Wait(Nanos::millis(5) + short_time(choices, 1e-4, 3e-2))),
        }
        self.recover(end);
        if asks_meanwhile || choices.one_in(4) {
            self.restart(*level);
        }
    }

    fn fault(&self, string: usize, fault: Fault) -> Trouble {
        (Step::Fault(string, Some(fault)), Step::Fault(string, None))
    }

    fn brown_out(&self, volts: f64) -> Trouble {
        [volts, self.model.board().supply.typ].map(|volts| Step::Supply { volts, ramp: Nanos::ZERO }).into()
    }

    fn heat() -> Trouble {
        (Step::Temperature(OVERHEATED), Step::Temperature(ROOM_TEMPERATURE))
    }

    fn recover(&mut self, end: Step) {
        self.emit(HostStep::now(end));
        self.service();
        self.observe();
    }

    fn service(&mut self) {
        self.observe();
        self.ask(Request::Service);
    }

    fn restart(&mut self, level: u32) {
        self.ask(if self.claims.off { Request::Off } else { Request::Level(0) });
        self.observe();
        self.ask(Request::On);
        self.show(level);
    }

    /// Any request, with no wait for the light.
    fn hurry(&mut self, choices: &mut Unstructured) {
        match choices.below(6) {
            0..=2 => self.ask(Request::Level(self.level(choices))),
            3 => self.ask(Request::Service),
            4 => self.emit(HostStep::Wait(short_time(choices, 1e-4, 5e-2))),
            _ => {
                self.ask(Request::Off);
                self.ask(Request::On);
                self.ask(Request::Level(self.level(choices)));
            }
        }
    }

    /// Goes up or down across a carry, where a value that is written in parts is furthest from both its ends.
    fn cross_boundary(&mut self, choices: &mut Unstructured) -> u32 {
        let above = 1 << choices.below(self.claims.levels.max(1).ilog2() + 1);
        let [from, to] = if choices.one_in(2) { [above, above - 1] } else { [above - 1, above] };
        self.show(from);
        self.show(to);
        to
    }

    fn level(&self, choices: &mut Unstructured) -> u32 {
        let top = self.claims.levels;
        match choices.below(6) {
            0..=2 => 1 + choices.below(top),
            3 => (1 + choices.below(4)).min(top),
            4 => top.saturating_sub(choices.below(3)),
            _ => 0,
        }
    }

    fn show(&mut self, level: u32) {
        self.ask(Request::Level(level));
        self.observe();
    }

    fn observe(&mut self) {
        let step = if self.runs_free() { HostStep::Wait(WATCH) } else { HostStep::Observe };
        if self.steps.last() != Some(&step) {
            self.emit(step);
        }
    }

    fn ask(&mut self, request: Request) {
        self.emit(HostStep::Ask(request));
    }

    fn emit(&mut self, step: HostStep) {
        if self.permits(&step) {
            self.steps.push(step);
        }
    }

    fn finish(&mut self, corner: Corner) -> Case<HostStep> {
        Case { corner, steps: std::mem::take(&mut self.steps) }
    }
}

/// Between two times in seconds, in whole microseconds.
fn short_time(choices: &mut Unstructured, least: f64, most: f64) -> Nanos {
    Nanos::micros((choices.log_between(least, most) * 1e6) as u64)
}

/// All of a small range. Of a large one: both ends, each carry, and 64 even steps.
fn swept_levels(top: u32) -> Vec<u32> {
    if top <= SWEPT_WHOLE {
        return (0..=top).collect();
    }
    let carries = (1..=top.ilog2()).flat_map(|bit| [(1 << bit) - 1, 1 << bit]);
    let mut levels: Vec<u32> = (0..64).flat_map(|n| [n, top - n, top / 64 * n]).chain(carries).collect();
    levels.sort_unstable();
    levels.dedup();
    levels
}
