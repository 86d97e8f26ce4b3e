//! All that a device showed in one case.

use ledproof_oracle::{Case, Moment, Observation, Oracle, Step, Violation};

use super::extremes::Extremes;
use crate::support::error::AdapterError;

/// All that a device showed in one case.
///
/// [`Observation`] cannot gain a field without breaking the programs that build one, so whatever else a device can
/// tell goes here. Make one from the observations, with [`From`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Recording {
    /// One for each step that [is observed](Step::is_observed), in order.
    pub observations: Vec<Observation>,
    /// One for each step that [takes time](Step::duration), in order; or none, from a device that sees no waveform.
    pub extremes: Vec<Extremes>,
    /// The case told more finely, or as it really went on real time. This is judged in the case's place.
    pub(crate) history: Option<Vec<Moment>>,
}

#[derive(Debug, thiserror::Error)]
#[error("the adapter gave {given} {what} for a case that asks for {asked}")]
struct WrongCount {
    what: &'static str,
    given: usize,
    asked: usize,
}

impl From<Vec<Observation>> for Recording {
    fn from(observations: Vec<Observation>) -> Self {
        Self { observations, ..Self::default() }
    }
}

impl Recording {
    /// The rules that the device broke in `case`, of which this is the recording. It starts `oracle` afresh.
    pub fn judge(&self, case: &Case, oracle: &mut Oracle) -> Vec<Violation> {
        match &self.history {
            Some(history) => oracle.judge_moments(history),
            None => oracle.judge(&case.steps, &self.observations),
        }
    }

    /// Fails unless it answers exactly the steps of `case`.
    #[doc(hidden)]
    pub fn answering(self, case: &Case) -> Result<Self, AdapterError> {
        let count = |is_answered: fn(&&Step) -> bool| case.steps.iter().filter(is_answered).count();
        let (observed, timed) = (count(|step| step.is_observed()), count(|step| step.duration().0 > 0));
        let wrong = |what, given, asked| Err(AdapterError::new(WrongCount { what, given, asked }));
        match (self.observations.len(), self.extremes.len()) {
            (given, _) if given != observed => wrong("observations", given, observed),
            (_, given) if given != timed && given != 0 => wrong("sets of extremes", given, timed),
            _ => Ok(self),
        }
    }
}
