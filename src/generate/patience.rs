//! A case made plain enough that every legal part has to have reacted.

use ledproof_oracle::{Case, Landmarks, Nanos, Step};

use super::generator::Generator;
use super::times::{round_up, window_for};

/// A delay with no credible limit never ends, so patience needs one.
const MOST_PATIENCE: Nanos = Nanos::millis(60_000);
const MOST_MARGIN: Nanos = Nanos::millis(200);

impl Generator {
    /// `case` with each wait lengthened until the credible delays have run out, and each supply or temperature that
    /// is past an assumed threshold moved past the credible one.
    pub(crate) fn with_patience(&mut self, case: &Case) -> Option<Case> {
        let (usual, (plan, forecast)) = (&self.usual.0, &mut self.patient);
        let (last, earlier) = case.steps.split_last()?;
        let tick = plan.capabilities.tick;
        let mut steps = Vec::new();
        forecast.reset();
        for step in earlier.iter().chain([&Step::Wait(Nanos::ZERO)]) {
            let further = match *step {
                Step::Supply { volts, ramp } => {
                    Step::Supply { volts: past(volts, &usual.supply, &plan.supply, 0.1).max(0.0), ramp }
                }
                Step::Temperature(celsius) => {
                    Step::Temperature(past(celsius, &usual.temperature, &plan.temperature, 1.0))
                }
                _ => step.clone(),
            };
            let step = if plan.capabilities.permits(&further) { further } else { step.clone() };
            forecast.apply(&step);
            if let Step::Wait(own) = step {
                let waited = own + forecast.settle(true, MOST_PATIENCE);
                // The forecast follows the slowest part, which misses a short pulse that a quicker one must get over.
                let wait = round_up(waited + (waited + waited).min(MOST_MARGIN), tick);
                forecast.apply(&Step::Wait(wait - waited));
                steps.push(Step::Wait(wait));
            } else {
                steps.push(step);
            }
        }
        steps.push(match last {
            Step::Observe(own) => Step::Observe(round_up(window_for(forecast.led_period()), tick).max(*own)),
            _ => last.clone(),
        });
        steps.iter().all(|step| plan.capabilities.permits(step)).then_some(Case { corner: case.corner, steps })
    }
}

fn past(value: f64, assumed: &Landmarks, credible: &Landmarks, margin: f64) -> f64 {
    assumed.thresholds.iter().zip(&credible.thresholds).fold(
        value,
        |value, ([rising, falling], [far_rising, far_falling])| match value {
            _ if value > rising.hi => value.max(far_rising.hi + margin),
            _ if value < falling.lo => value.min(far_falling.lo - margin),
            _ => value,
        },
    )
}
