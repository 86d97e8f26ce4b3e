//! The chip's side of a test.
//!
//! Implement [`Device`] for anything that takes whole cases, or the smaller [`Simulator`] for a model in this
//! process, which is then a device too.

use ledproof_oracle::{Case, Corner, Observation, Step};

use super::capabilities::Capabilities;
use super::real_time::Measurement;
use super::recording::Recording;
use crate::support::error::AdapterError;

/// An implementation of a chip on one board.
pub trait Device {
    /// What the adapter can do. Only steps that this permits are ever sent.
    fn capabilities(&self) -> &Capabilities;

    /// Runs `case` on a part in the starting state that [`Case`] describes, and returns one observation for each
    /// step that [is observed](Step::is_observed), in order.
    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError>;

    /// As [`run`](Self::run), with all else that the adapter can tell of the case. This is what the suite calls.
    fn record(&mut self, case: &Case) -> Result<Recording, AdapterError> {
        self.run(case).map(Recording::from)
    }

    /// For a physical part: finds its own thresholds and delays.
    #[doc(hidden)]
    fn measure(&mut self) -> Result<Vec<Measurement>, AdapterError> {
        Ok(Vec::new())
    }
}

/// A model that lives in this process, on virtual time, and cannot break. In a `Box` it is a [`Device`].
///
/// ```
/// use ledproof_adapters::{Capabilities, Device, Simulator};
/// use ledproof_oracle::{Case, Corner, Observation, Step};
/// use ledproof_spec::Interval;
///
/// /// A chip that is never enabled, and draws 1 µA.
/// struct Asleep(Capabilities);
///
/// impl Simulator for Asleep {
///     fn capabilities(&self) -> &Capabilities {
///         &self.0
///     }
///
///     fn reset(&mut self, _: Corner) {}
///
///     fn apply(&mut self, step: &Step) -> Option<Observation> {
///         let supply_current = Some(Interval::point(1e-6));
///         step.is_observed().then(|| Observation { supply_current, ..Observation::default() })
///     }
/// }
///
/// let case = Case { corner: Corner::Typ, steps: vec!["wait 1 ms".parse()?, "observe".parse()?] };
/// assert_eq!(Box::new(Asleep(Capabilities::default())).run(&case)?.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Simulator {
    /// The steps that the model takes. Only those that this permits are ever applied, so it must not change.
    fn capabilities(&self) -> &Capabilities;

    /// Becomes a fresh part at `corner`, in the starting state that [`Case`] describes.
    fn reset(&mut self, corner: Corner);

    /// Takes one step, with the time that it lasts. Answers exactly the steps that [are observed](Step::is_observed).
    fn apply(&mut self, step: &Step) -> Option<Observation>;
}

impl<S: Simulator + ?Sized> Device for Box<S> {
    fn capabilities(&self) -> &Capabilities {
        Simulator::capabilities(&**self)
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        self.reset(case.corner);
        let mut seen = Vec::with_capacity(case.steps.iter().filter(|step| step.is_observed()).count());
        seen.extend(case.steps.iter().filter_map(|step| self.apply(step)));
        Ok(seen)
    }
}
