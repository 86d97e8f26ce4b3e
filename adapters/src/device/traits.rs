//! The chip's side of a test.
//!
//! Implement [`Device`] for anything that takes whole cases, or the smaller [`Simulator`] for a model in this
//! process, which is then a device too.

use ledproof_oracle::{Case, Corner, Observation, Step};

use super::capabilities::Capabilities;
use super::extremes::Extremes;
use super::measurement::Measurement;
use super::recording::Recording;
use super::sampling::Sampling;
use crate::support::error::AdapterError;

/// An implementation of a chip on one board.
pub trait Device {
    /// What the adapter can do. Only steps that this permits are ever sent.
    fn capabilities(&self) -> &Capabilities;

    /// Runs `case` on a part in the starting state that [`Case`] describes, and returns one observation for each
    /// step that [is observed](Step::is_observed), in order.
    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError>;

    /// As [`run`](Self::run), with all else that the adapter can tell of the case. The suite calls this when it
    /// [watches](crate::Watched) the device.
    fn record(&mut self, case: &Case) -> Result<Recording, AdapterError> {
        self.run(case).map(Recording::from)
    }

    /// Whether its recordings have [`extremes`](Recording::extremes). If they do not, it is sampled more densely.
    fn reports_extremes(&self) -> bool {
        false
    }

    /// How often it can be observed while it is watched.
    #[doc(hidden)]
    fn sampling(&self) -> Sampling {
        Sampling::usual(self.capabilities(), self.reports_extremes())
    }

    /// Whether the device is built from this value of its board, named as in an adapter file. `None` if it cannot tell.
    #[doc(hidden)]
    fn takes_from_board(&self, _value: &str) -> Option<bool> {
        None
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

    /// Whether [`watch`](Self::watch) gives extremes. If it does not, the model is sampled densely.
    fn watches(&self) -> bool {
        false
    }

    /// As [`apply`](Self::apply), for a step that takes time. A model that knows its whole waveform also
    /// [includes](Extremes::include) in `extremes` each instant at which a reading turns, and the step's two ends.
    fn watch(&mut self, step: &Step, extremes: &mut Extremes) -> Option<Observation> {
        let _ = extremes;
        self.apply(step)
    }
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

    fn record(&mut self, case: &Case) -> Result<Recording, AdapterError> {
        let mut recording = Recording::default();
        self.reset(case.corner);
        for step in &case.steps {
            let seen = match self.watches() && step.duration().0 > 0 {
                true => self.watch(step, recording.extremes.push_mut(Extremes::default())),
                false => self.apply(step),
            };
            recording.observations.extend(seen);
        }
        Ok(recording)
    }

    fn reports_extremes(&self) -> bool {
        self.watches()
    }
}
