//! From bytes to a case: a corner, a mix of moves, and the steps that they make.

use arbitrary::Unstructured;
use ledproof_adapters::Capabilities;
use ledproof_oracle::{Case, Corner, Forecast, Model};

use super::choose::Choose;
use super::plan::{Move, Plan};
use super::script::Script;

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
    pub(super) usual: (Plan, Forecast),
    /// Aims at the credible limits, where a departure fails, and not at the assumed ones, where it warns.
    pub(super) patient: (Plan, Forecast),
}

impl Generator {
    /// Aims at the limits in `model`, with only the steps that `capabilities` permit.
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
fn corner(choices: &mut Unstructured) -> Corner {
    match choices.below(6) {
        0 => Corner::Typ,
        1 => Corner::Min,
        2 => Corner::Max,
        _ => Corner::Mixed(choices.below(1 << 16)),
    }
}
