//! All that a device showed in one case.

use ledproof_oracle::{Case, Observation, Oracle, Violation};

use super::real_time::Moment;

/// All that a device showed in one case.
///
/// [`Observation`] cannot gain a field without breaking the programs that build one, so whatever else a device can
/// tell goes here. Make one from the observations, with [`From`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Recording {
    /// One for each step that [is observed](ledproof_oracle::Step::is_observed), in order.
    pub observations: Vec<Observation>,
    /// For a device on real time: the case as it really went, which is judged in the case's place.
    pub(crate) history: Option<Vec<Moment>>,
}

impl From<Vec<Observation>> for Recording {
    fn from(observations: Vec<Observation>) -> Self {
        Self { observations, history: None }
    }
}

impl Recording {
    /// The rules that the device broke in `case`, of which this is the recording. It starts `oracle` afresh.
    pub fn judge(&self, case: &Case, oracle: &mut Oracle) -> Vec<Violation> {
        match &self.history {
            Some(history) => Moment::judge(history, oracle),
            None => oracle.judge(&case.steps, &self.observations),
        }
    }
}
