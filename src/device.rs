//! A device as the subject of a run.

use arbitrary::Unstructured;
use ledproof_adapters::capture::write_vcd;
use ledproof_adapters::{AdapterError, Device, Recording};
use ledproof_oracle::{Case, Coverage, InputPin, Model, Oracle, PinName, Step};
use ledproof_spec::chip;

use crate::generate::{self, Generator};
use crate::judge::Breach;
use crate::report::{Diagram, Role, RuleResult, Sketch, Target, Transition};
use crate::run::Subject;

const DEFAULT_CASES: u64 = 4_000;

#[derive(Debug, thiserror::Error)]
#[error("the adapter gave {given} observations for a case that asks for {asked}")]
struct WrongCount {
    given: usize,
    asked: usize,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "the adapter does not drive the pin `{0}`, so the strings cannot be lit; \
     map it in the adapter file, or have the program declare `can pin {0}`"
)]
struct Undriven(PinName);

pub(crate) struct DeviceSubject {
    model: Model,
    device: Box<dyn Device>,
    generator: Generator,
    oracle: Oracle,
    /// Of the case that ran last.
    recording: Recording,
}

impl DeviceSubject {
    /// Fails if the adapter cannot switch the part on, since such a part would keep every rule that it was put to.
    pub fn new(model: &Model, device: Box<dyn Device>) -> Result<Self, AdapterError> {
        let can = device.capabilities();
        let is_needed =
            |pin: &&InputPin| pin.role == chip::Role::Enable || pin.role == chip::Role::Dim && can.i2c.is_none();
        if let Some(pin) = model.inputs().iter().filter(is_needed).find(|pin| can.pin(pin.name).is_none()) {
            return Err(AdapterError::new(Undriven(pin.name)));
        }
        let generator = Generator::new(model, can);
        let oracle = Oracle::new(model, can.oracle_options());
        Ok(Self { model: model.clone(), device, generator, oracle, recording: Recording::default() })
    }
}

impl Subject for DeviceSubject {
    type Step = Step;
    type Tally = Coverage;

    const ROLE: Role = Role::Device;

    fn default_cases(&self) -> u64 {
        self.device.capabilities().default_cases.unwrap_or(DEFAULT_CASES)
    }

    fn tour(&self) -> Result<Vec<Case>, AdapterError> {
        crate::tour::tour(&self.model, self.device.capabilities())
    }

    fn generate(&mut self, choices: &mut Unstructured) -> Case {
        self.generator.case(choices)
    }

    fn extend(&mut self, start: Case, choices: &mut Unstructured) -> Case {
        self.generator.extend(&start, choices)
    }

    fn permits(&self, step: &Step) -> bool {
        self.device.capabilities().permits(step)
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Breach>, AdapterError> {
        self.recording = self.device.record(case)?;
        let asked = case.steps.iter().filter(|step| step.is_observed()).count();
        if self.recording.observations.len() != asked {
            return Err(AdapterError::new(WrongCount { given: self.recording.observations.len(), asked }));
        }
        let violations = self.recording.judge(case, &mut self.oracle);
        Ok(violations.iter().map(|violation| Breach::new(&self.model, violation)).collect())
    }

    fn simpler(&self, step: &Step) -> Vec<Step> {
        generate::simpler(step, self.model.board())
    }

    fn fuse(&self, first: &Step, second: &Step) -> Option<Step> {
        match (first, second) {
            (Step::Wait(first) | Step::Observe(first), Step::Wait(second)) => Some(Step::Wait(*first + *second)),
            _ => None,
        }
    }

    fn patient(&mut self, case: &Case) -> Option<Case> {
        self.generator.with_patience(case)
    }

    fn waveform(&mut self, case: &Case) -> Option<Vec<u8>> {
        let mut vcd = Vec::new();
        write_vcd(self.model.board(), case, &self.recording.observations, &mut vcd).ok().map(|()| vcd)
    }

    fn diagram(&mut self, case: &Case, breach: &Breach) -> Option<Diagram> {
        let violations = self.recording.judge(case, &mut self.oracle);
        let (mut sketch, mut seen) = (Sketch::fresh(self.model.board()), self.recording.observations.iter());
        for (number, step) in (1..=breach.step + 1).zip(&case.steps) {
            sketch.number(number);
            sketch.step(step, step.is_observed().then(|| seen.next()).flatten());
        }
        Some(sketch.finish(violations.iter().find(|violation| Breach::new(&self.model, violation) == *breach)))
    }

    fn marks(&self) -> Vec<usize> {
        self.oracle.coverage().marks().collect()
    }

    fn tally(&mut self, total: &mut Coverage) {
        total.merge(&self.oracle.take_coverage());
    }

    fn results(model: &Model, coverage: &Coverage, target: &mut Target) -> Vec<RuleResult> {
        target.transitions = Transition::of_spec(model, coverage);
        RuleResult::of_spec(model, chip::Subject::Device, coverage)
    }
}
