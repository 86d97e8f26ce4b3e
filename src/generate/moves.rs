//! The steps that each kind of move stands for.

use ledproof_oracle::{Lever, Nanos, Step};

use super::choose::Choose;
use super::plan::Move;
use super::script::Script;

impl Script<'_, '_> {
    pub(super) fn make(&mut self, chosen: Move) {
        match chosen {
            Move::Pull(Lever::Supply) => self.vary_supply(),
            Move::Pull(Lever::Temperature) => self.vary_temperature(),
            Move::Pull(Lever::Pin(name)) => self.vary_pin(name),
            Move::Pull(Lever::Fault) => self.vary_faults(),
            Move::Pull(Lever::Overload) => self.overload(),
            Move::Pull(_) => self.use_bus(),
            Move::Restart => self.restart(),
            Move::Interrupt => self.interrupt(),
            Move::Jolt => self.jolt(),
            Move::Pinch => {
                // The width may matter only in a mode that a scenario sets up.
                if !self.plan.scenarios.is_empty() && self.choices.one_in(2) {
                    self.make(Move::Scenario);
                }
                self.pinch();
            }
            Move::Glance => {
                let wait = Nanos::from_seconds(self.choices.log_between(1e-6, 1.0));
                self.wait(wait.min(self.time_left()));
                self.observe();
            }
            Move::Scenario => {
                let steps = self.choices.pick(&self.plan.scenarios);
                self.settle(false);
                steps.iter().for_each(|step: &Step| self.emit(step.clone()));
                self.look();
            }
            Move::Explore => {
                let mut levers = self.forecast.untried_levers();
                levers.retain(|lever| self.plan.moves.contains(&Move::Pull(*lever)));
                if levers.is_empty() {
                    return self.look();
                }
                let lever = *self.choices.pick(&levers);
                self.make(Move::Pull(lever));
            }
        }
    }
}
