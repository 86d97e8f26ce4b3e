//! The one generator of device cases, for the runner, proptest, quickcheck and libFuzzer alike.
//!
//! 1. Each case draws a corner and its own mix of moves, with some left out altogether (swarm testing).
//! 2. A move is a few steps with a purpose: sweep a threshold, make a fault and mend it, stop just short of a timer,
//!    upset a start-up, make a fault under short pulses.
//! 3. A forecast follows the steps, so that a move knows which timers are running, how long the chip takes to settle,
//!    and which inputs guard a transition that this case has not taken yet.
//! 4. A step that the adapter does not permit is left out.

mod bus;
mod choose;
mod faults;
mod frameworks;
mod levels;
mod patience;
mod pinch;
mod pins;
mod script;
mod simpler;
mod timing;

use arbitrary::Unstructured;
use ledproof_adapters::Capabilities;
use ledproof_oracle::{Case, Corner, Drive, Forecast, Landmarks, Lever, Model, Nanos, Step};
use ledproof_spec::chip::Role;

use bus::BusPlan;
pub(crate) use choose::Choose;
pub use frameworks::Choices;
use pins::PinPlan;
use script::Script;
use script::{round_up, window_for};
pub(crate) use simpler::simpler;

/// Enough bytes for the longest case.
pub(crate) const CHOICES_A_CASE: usize = 768;
const MOST_MOVES: u32 = 14;

/// Makes cases for one board and one adapter.
///
/// ```
/// use ledproof::adapters::{Device, sim};
/// use ledproof::oracle::{Options, Oracle};
/// use ledproof::{Generator, Suite};
///
/// let suite = Suite::load("sgm3756")?;
/// let model = suite.model();
/// let device = || sim::simulator(model.board()).unwrap();
/// proptest::proptest!(|(case in Generator::new(model, device().capabilities()).into_strategy())| {
///     let seen = device().run(&case)?;
///     proptest::prop_assert_eq!(Oracle::new(model, Options::DEVICE).judge(&case.steps, &seen), []);
/// });
/// # Ok::<(), ledproof::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    usual: (Plan, Forecast),
    /// Aims at the credible limits, where a departure fails, and not at the assumed ones, where it warns.
    patient: (Plan, Forecast),
}

/// What the spec and the adapter offer to aim at.
#[derive(Clone, Debug)]
struct Plan {
    model: Model,
    capabilities: Capabilities,
    supply: Landmarks,
    temperature: Landmarks,
    pins: Vec<PinPlan>,
    bus: Option<BusPlan>,
    moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Move {
    Pull(Lever),
    /// Pull a lever that guards a transition not yet taken.
    Explore,
    Restart,
    Interrupt,
    Jolt,
    Pinch,
    Glance,
    Scenario,
}

impl Plan {
    fn new(model: &Model, capabilities: &Capabilities, mut forecast: Forecast) -> (Self, Forecast) {
        let pins = model.inputs().iter().filter(|pin| capabilities.pin(pin.name).is_some());
        let pins: Vec<_> = pins.map(|pin| PinPlan::new(*pin, &mut forecast)).collect();
        let bus = BusPlan::new(model.spec(), capabilities);
        let faults = &capabilities.faults;
        let is_offered = |lever: &Lever| match lever {
            Lever::Supply => capabilities.supply.is_some(),
            Lever::Temperature => capabilities.temperature.is_some(),
            Lever::Pin(name) => pins.iter().any(|plan| plan.pin.name == *name),
            Lever::Fault => [&faults.open, &faults.short, &faults.ground].iter().any(|strings| !strings.is_empty()),
            Lever::Overload => faults.overload,
            Lever::Registers => bus.is_some(),
            _ => false,
        };
        let mut moves = vec![Move::Explore, Move::Restart, Move::Interrupt, Move::Jolt, Move::Glance];
        for lever in forecast.levers().into_iter().filter(is_offered) {
            let weight = match lever {
                Lever::Registers => 4,
                Lever::Fault => 2,
                Lever::Pin(name) if pins.iter().any(|plan| plan.pin.name == name && plan.dims()) => 3,
                _ => 1,
            };
            moves.extend(std::iter::repeat_n(Move::Pull(lever), weight));
        }
        let can_pinch = moves.contains(&Move::Pull(Lever::Fault)) && pins.iter().any(PinPlan::has_critical_widths);
        moves.extend([Move::Pinch; 2].into_iter().filter(|_| can_pinch));
        moves.extend(std::iter::repeat_n(Move::Scenario, model.scenarios().len().div_ceil(3)));
        // A threshold may be looser in a chip that is off, so the ones to aim at are those of a running chip.
        let lights = |plan: &&PinPlan| matches!(plan.pin.role, Role::Enable | Role::Dim | Role::Supply);
        pins.iter().filter(lights).for_each(|plan| forecast.apply(&Step::Pin(plan.pin.name, Drive::High)));
        forecast.settle(false, script::LONGEST_WAIT);
        let (supply, temperature) = (forecast.supply_landmarks(), forecast.temperature_landmarks());
        (
            Self { model: model.clone(), capabilities: capabilities.clone(), supply, temperature, pins, bus, moves },
            forecast,
        )
    }
}

impl Generator {
    pub fn new(model: &Model, capabilities: &Capabilities) -> Self {
        let [usual, patient] = [Forecast::new, Forecast::patient]
            .map(|forecast| Plan::new(model, capabilities, forecast(model, capabilities.oracle_options())));
        Self { usual, patient }
    }

    /// The case that `choices` spell. Any bytes will do, and fewer give a shorter case.
    pub fn case(&mut self, choices: &mut Unstructured) -> Case {
        self.extend(&Case { corner: corner(choices), steps: Vec::new() }, choices)
    }

    /// `start` with more steps, as `choices` spell them.
    pub fn extend(&mut self, start: &Case, choices: &mut Unstructured) -> Case {
        let time_is_free = self.usual.0.capabilities.case_time.is_none();
        let (plan, forecast) = if choices.one_in(16) && time_is_free { &mut self.patient } else { &mut self.usual };
        forecast.reset();
        let mut mix: Vec<Move> = plan.moves.iter().copied().filter(|_| !choices.one_in(2)).collect();
        if mix.is_empty() {
            mix.push(Move::Explore);
        }
        let mut script = Script::new(plan, forecast, choices);
        start.steps.iter().for_each(|step| script.emit(step.clone()));
        if start.steps.is_empty() && script.choices.one_in(16) {
            script.observe();
        }
        if start.steps.is_empty() && !script.choices.one_in(6) {
            script.light();
        }
        for _ in 0..=script.choices.below(MOST_MOVES) {
            if script.is_spent() {
                break;
            }
            let chosen = *script.choices.pick(&mix);
            script.make(chosen);
        }
        Case { corner: start.corner, steps: script.finish() }
    }
}

/// Min, typ and max a sixth of the time each, and otherwise mixed.
pub(crate) fn corner(choices: &mut Unstructured) -> Corner {
    match choices.below(6) {
        0 => Corner::Typ,
        1 => Corner::Min,
        2 => Corner::Max,
        _ => Corner::Mixed(choices.below(1 << 16)),
    }
}

impl Script<'_, '_> {
    fn make(&mut self, chosen: Move) {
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
                if !self.plan.model.scenarios().is_empty() && self.choices.one_in(2) {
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
                let steps = self.choices.pick(self.plan.model.scenarios());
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
