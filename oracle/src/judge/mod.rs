//! Holds a history to the rules, for one set of parts.
//!
//! A step is held to the [`host`] rules when its new inputs are in place and the chip has not yet reacted. An
//! observation is held to the rules on [`readings`], [`events`] or [`replies`] when its time has passed, and [`prune`]
//! drops the worlds that it contradicts. If that is all of them, a rule is broken.

mod events;
mod host;
mod ledger;
mod prune;
mod readings;
mod replies;
mod set;
mod sharpness;
mod trail;

use std::sync::Arc;

use ledproof_spec::Interval;
use ledproof_spec::chip::Level;

use crate::model::Model;
use crate::moment::{Moment, Telling};
use crate::observation::{BusTiming, Observation};
use crate::options::Options;
use crate::program::{Deps, Layout, Outlook, Program, Timing};
use crate::shortfall::Shortfall;
use crate::step::{PinName, Step};
use crate::time::{Nanos, Span};
use crate::tracker::Exchange;
use ledger::Ledger;
use prune::{Outcome, Pruner};
use set::Set;
use trail::Trail;

#[derive(Clone, Debug)]
pub(crate) struct Judge {
    pub set: Set,
    pub ledger: Ledger,
    program: Arc<Program>,
    pruner: Pruner,
    trail: Trail,
}

impl Judge {
    /// For the credible set, whose objections fail, or the assumed one, whose objections warn.
    pub fn new(model: &Model, outlook: Outlook, options: Options) -> Self {
        let program = model.set_program(outlook);
        let ledger = Ledger::new(model, if outlook == Outlook::Credible { Level::Fail } else { Level::Warn });
        Self {
            set: Set::new(&program, model, options),
            ledger,
            trail: Trail::new(&program),
            program,
            pruner: Pruner::default(),
        }
    }

    /// Starts a new history, and keeps the coverage.
    pub fn restart(&mut self) {
        self.set.restart(&self.program);
        self.ledger.violations.clear();
        self.trail.clear();
    }

    pub fn apply(&mut self, step: &Step, seen: Option<&Observation>, timing: Option<&BusTiming>) {
        let Self { set, ledger, program, pruner, trail } = self;
        let (program, start, options) = (&**program, set.now, set.options);
        if let Step::I2c(transfer) = step
            && let Some(exchange) = Exchange::starting(program, transfer, start)
        {
            if options.host && exchange.is_ours() {
                host::show_transfer(set, exchange, timing);
                host::check(set, program, ledger, Deps::TRANSFER);
            }
            set.advance(program, exchange.during.hi);
            let reply = seen.and_then(|seen| seen.reply.as_ref());
            if let Some(reply) = reply.filter(|_| options.device) {
                pruner.prune(set, program, ledger, exchange.during, true, |set, world, rule| {
                    replies::check(set, program, world, rule, exchange, reply)
                });
            }
            set.end_transfer(program, exchange, reply);
        } else if let Some(change) = set.begin(program, step) {
            if options.host {
                host::check(set, program, ledger, change.inputs);
            }
            set.follow(program, change);
        } else if let (Step::Observe(length), Some(seen)) = (step, seen.filter(|_| options.device)) {
            let window = Span { lo: start, hi: set.now };
            set.values.set(Layout::WINDOW, Interval::point(length.seconds()));
            trail.sample(window, seen);
            ledger.coverage.light.note(seen);
            pruner.prune(set, program, ledger, window, false, |set, world, rule| match rule.timing {
                Timing::AtEvent { condition, within } => match world.onset(condition) {
                    Some(onset) => events::check(set, program, rule, onset, within, trail),
                    None => Outcome::Silent(Shortfall::Unsettled),
                },
                _ => readings::check(set, program, world, rule, window, seen),
            });
        }
    }

    pub fn apply_moment(&mut self, Moment { step, seen, spread, telling, .. }: &Moment) {
        match (telling, seen) {
            (Telling::Starts, _) => {}
            (Telling::Ends, _) => self.set.rewind(step.duration()),
            (Telling::Bounds, None) => return,
            (Telling::Bounds, Some(ranges)) => {
                return self.bound(self.set.elapsed(), self.set.elapsed() + step.duration(), ranges);
            }
        }
        let usual_error = self.set.options.voltage_error;
        self.set.options.voltage_error += spread;
        self.apply(step, seen.as_ref(), None);
        self.set.options.voltage_error = usual_error;
    }

    /// Notes that each reading stayed within its range in `ranges` between two times since the start.
    pub fn bound(&mut self, from: Nanos, to: Nanos, ranges: &Observation) {
        let start = self.set.now - self.set.elapsed();
        self.trail.bound(Span { lo: start + from, hi: start + to }, ranges);
    }

    /// Checks the host rules against a voltage that a pin was found at, and leaves its drive as it was.
    pub fn measure(&mut self, pin: PinName, volts: Interval) {
        let Self { set, ledger, program, .. } = self;
        if set.options.host {
            // With all else about the pin unknown, only the rules on its voltage speak.
            set.with_pin_at(program, pin, volts, |set, input| host::check(set, program, ledger, input));
        }
    }

    /// Whether the board waives the device rule at this place in the spec.
    pub fn is_waived(&self, listed: usize) -> bool {
        self.program.device_rules.iter().flatten().any(|rule| rule.listed == listed && rule.is_waived)
    }
}
