//! What a run needs of the thing that it tests.

use std::fmt::Display;
use std::str::FromStr;

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_oracle::{Case, Model};

use crate::judge::Breach;
use crate::report::{Diagram, Role, RuleResult, Target};

/// A device or a host with its adapter, generator and oracle. Each job opens its own.
pub(crate) trait Subject {
    type Step: Clone + PartialEq + Display + FromStr<Err: Display> + Send + Sync;
    /// What its runs have exercised.
    type Tally: Default + Send;

    const ROLE: Role;

    /// How many cases make a default run. The budget for shrinking follows from it.
    fn default_cases(&self) -> u64;

    /// The case with this number, if it is one of those that come first and are the same for every seed.
    fn fixed_case(&mut self, _number: u64) -> Option<Case<Self::Step>> {
        None
    }

    /// Cases that a default run starts with, so that no rule is left to chance.
    fn tour(&self) -> Result<Vec<Case<Self::Step>>, AdapterError> {
        Ok(Vec::new())
    }

    fn generate(&mut self, choices: &mut Unstructured) -> Case<Self::Step>;

    /// `start` with more steps.
    fn extend(&mut self, mut start: Case<Self::Step>, choices: &mut Unstructured) -> Case<Self::Step> {
        start.steps.extend(self.generate(choices).steps);
        start
    }

    fn permits(&self, step: &Self::Step) -> bool;

    /// Runs a case on a fresh part, and returns the rules that it broke, in order.
    fn run(&mut self, case: &Case<Self::Step>) -> Result<Vec<Breach>, AdapterError>;

    /// As [`run`](Self::run), for the generated case with this number. It may look less closely at a case that shows
    /// nothing wrong.
    fn run_generated(&mut self, _number: u64, case: &Case<Self::Step>) -> Result<Vec<Breach>, AdapterError> {
        self.run(case)
    }

    /// Plainer steps to try in the place of `step`, plainest first. Following them must come to an end.
    fn simpler(&self, step: &Self::Step) -> Vec<Self::Step>;

    /// One step that does what these two do, if there is one.
    fn fuse(&self, _first: &Self::Step, _second: &Self::Step) -> Option<Self::Step> {
        None
    }

    /// The case with waits long enough for every legal part, so that a mere warning may prove to be a failure.
    fn patient(&mut self, _case: &Case<Self::Step>) -> Option<Case<Self::Step>> {
        None
    }

    /// Rows of cases that each end on the next stimulus of `case`, and then look at what has come of it.
    /// The first of a row takes none of its steps. All rows are equally long.
    fn inquiries(&mut self, _case: &Case<Self::Step>) -> Vec<Vec<Case<Self::Step>>> {
        Vec::new()
    }

    /// A VCD of `case`, which is the one that ran last.
    fn waveform(&mut self, case: &Case<Self::Step>) -> Option<Vec<u8>>;

    /// What led up to `breach` in `case`, which is the one that ran last.
    fn diagram(&mut self, _case: &Case<Self::Step>, _breach: &Breach) -> Option<Diagram> {
        None
    }

    /// What has been reached since the last [`tally`](Self::tally), as [`ledproof_oracle::Coverage::marks`] gives it.
    fn marks(&self) -> Vec<usize> {
        Vec::new()
    }

    /// Adds what has been exercised since the last call.
    fn tally(&mut self, total: &mut Self::Tally);

    /// Every rule that applies, and anything else that `target` should tell.
    fn results(model: &Model, tally: &Self::Tally, target: &mut Target) -> Vec<RuleResult>;
}
