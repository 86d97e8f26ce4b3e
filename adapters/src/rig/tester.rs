//! Takes steps on the board of a rig that is open, and tells whether it is lit.

use ledproof_oracle::design::Design;
use ledproof_oracle::{Drive, Forecast, Nanos, Observation, Step};
use ledproof_spec::chip::Role;

use super::description::Rig;
use super::error::RigError;
use super::history::History;
use super::kind::TICK;
use super::links::Links;
use super::plan::Planner;

/// How often a case is tried whose steps could not be made promptly.
const ATTEMPTS: u32 = 5;
/// The longest that the rig's own cases wait for the chip to settle.
const PATIENCE: Nanos = Nanos::millis(2_000);

pub(super) struct Tester {
    pub(super) rig: Rig,
    pub(super) links: Links,
    forecast: Forecast,
    /// What a lit string carries: full scale by the spec's formula, until the part has been measured.
    pub(super) lit_current: f64,
}

impl Tester {
    pub fn new(rig: &Rig, links: Links) -> Self {
        let forecast = Forecast::new(&rig.model, rig.capabilities.oracle_options());
        let lit_current = Design::new(rig.board()).led_current().unwrap_or(0.0);
        Self { rig: rig.clone(), links, forecast, lit_current }
    }

    /// Does `work`, and makes the board safe if that fails.
    pub fn safely<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, RigError>) -> Result<T, RigError> {
        work(self).map_err(|error| error.then(self.links.make_safe()))
    }

    /// Switches the board on, takes the steps, and switches it off.
    pub(super) fn cycle(&mut self, steps: &[Step]) -> Result<History, RigError> {
        self.perform(steps, false)
    }

    /// As [`cycle`](Self::cycle), with glances at the board during each wait.
    pub(super) fn watch(&mut self, steps: &[Step]) -> Result<History, RigError> {
        self.perform(steps, true)
    }

    /// Every step to the board passes here.
    fn perform(&mut self, steps: &[Step], is_watching: bool) -> Result<History, RigError> {
        if let Some(step) = steps.iter().find(|step| !self.rig.capabilities.permits(step)) {
            return Err(RigError::BeyondLimits(step.clone()));
        }
        let mut planner = Planner::new(&self.rig, &mut self.forecast, is_watching);
        let (up, plan, down) = (planner.power_up(), planner.steps(steps), planner.power_down());
        let mut attempt = 1;
        loop {
            self.links.arm()?;
            self.links.perform(&up.actions)?;
            let done = self.links.perform(&plan.actions)?;
            self.links.perform(&down.actions)?;
            match History::of(&self.rig, &plan, &done) {
                Err(RigError::Late { .. }) if attempt < ATTEMPTS => attempt += 1,
                history => return history,
            }
        }
    }

    /// The steps that light the strings.
    pub(super) fn lighting(&self) -> Vec<Step> {
        let pins = self.rig.wiring.pins.iter().map(|(pin, _)| pin);
        let mut pins: Vec<_> = pins.filter(|pin| matches!(pin.role, Role::Supply | Role::Dim | Role::Enable)).collect();
        pins.sort_by_key(|pin| pin.role == Role::Enable);
        pins.iter().map(|pin| Step::Pin(pin.name, Drive::High)).collect()
    }

    /// `steps`, then a wait for the chip to come to rest, and a look at it.
    pub(super) fn then_look(&self, mut steps: Vec<Step>) -> Vec<Step> {
        let mut forecast = self.forecast.clone();
        forecast.reset();
        steps.iter().for_each(|step| forecast.apply(step));
        let wait = forecast.settle(true, PATIENCE);
        let window = Nanos(3 * forecast.led_period().min(PATIENCE).0);
        steps.extend([Step::Wait(on_tick(wait)), Step::Observe(on_tick(window))]);
        steps
    }

    /// Whether a string carries more than `share` of `lit_current`; `None` if the rig cannot tell.
    pub(super) fn is_lit(&self, seen: &Observation, string: usize, share: f64) -> Option<bool> {
        let reading = seen.strings.get(string)?;
        let by_current = reading.current.map(|current| current.at(0.5) > share * self.lit_current && current.lo > 0.0);
        by_current.or(reading.duty.map(|duty| duty.at(0.5) > share && duty.lo > 0.0))
    }

    pub(super) fn has_light(&self, seen: &Observation, share: f64) -> Option<bool> {
        (0..seen.strings.len()).filter_map(|string| self.is_lit(seen, string, share)).max()
    }
}

pub(super) fn on_tick(time: Nanos) -> Nanos {
    Nanos(time.0.next_multiple_of(TICK.0))
}
