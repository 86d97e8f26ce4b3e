//! A history that is told more finely than a case's steps and their answers.

use crate::observation::Observation;
use crate::step::Step;

/// One step as it really went, or one part of a step that was watched.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub struct Moment {
    /// The step of the case that it belongs to.
    pub index: usize,
    /// What was done, with the times and voltages that it really had.
    pub step: Step,
    /// What the device showed; `None` unless the step is one that is observed.
    pub seen: Option<Observation>,
    /// How much further than usual its voltage may be from the one given.
    pub spread: f64,
    pub telling: Telling,
}

/// How a moment's step and observation are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Telling {
    /// The step starts now.
    Starts,
    /// The step ends now. Its time has been told already, by the moments before.
    Ends,
    /// All through the step's time, which starts now, each reading stays within the range given for it. That time is
    /// told by the moments that follow.
    Bounds,
}

impl Moment {
    /// A step that starts now, at exactly the voltage that it gives.
    pub fn new(index: usize, step: Step, seen: Option<Observation>) -> Self {
        Self { index, step, seen, spread: 0.0, telling: Telling::Starts }
    }
}
