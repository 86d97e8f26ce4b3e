//! A device as the subject of a run.

use arbitrary::Unstructured;
use ledproof_adapters::capture::write_moments;
use ledproof_adapters::{AdapterError, Capabilities, Device, Recording, Watched};
use ledproof_oracle::{Case, Coverage, InputPin, Model, Nanos, Oracle, PinName, Step};
use ledproof_spec::chip;

use crate::generate::{self, Generator};
use crate::judge::Breach;
use crate::report::{Diagram, LightSeen, Role, RuleResult, Sketch, Target, Transition};
use crate::run::Subject;

const DEFAULT_CASES: u64 = 4_000;
/// Watching a case costs several times as much as running it. Where cases are cheap and many, the first of them are
/// watched, and then one in so many.
const FIRST_WATCHED: u64 = 48;
const WATCHED_ONE_IN: u64 = 7;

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
    /// The case that was watched last.
    watched: Option<Watched>,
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
        Ok(Self { model: model.clone(), device, generator, oracle, watched: None })
    }

    pub fn capabilities(&self) -> &Capabilities {
        self.device.capabilities()
    }
}

impl Subject for DeviceSubject {
    type Step = Step;
    type Tally = Coverage;

    const ROLE: Role = Role::Device;

    fn default_cases(&self) -> u64 {
        self.device.capabilities().default_cases.unwrap_or(DEFAULT_CASES)
    }

    fn fixed_case(&mut self, number: u64) -> Option<Case> {
        (number == 0).then(|| self.generator.on_and_off())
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
        let watched = self.watched.insert(Watched::run(&mut *self.device, self.model.board(), case)?);
        Ok(watched.judge(&mut self.oracle).iter().map(|violation| Breach::new(&self.model, violation)).collect())
    }

    fn run_generated(&mut self, number: u64, case: &Case) -> Result<Vec<Breach>, AdapterError> {
        let can = self.device.capabilities();
        let is_cheap = can.default_cases.is_none() && can.jitter == Nanos::ZERO;
        if is_cheap && number >= FIRST_WATCHED && !number.is_multiple_of(WATCHED_ONE_IN) {
            let recording = Recording::from(self.device.run(case)?).answering(case)?;
            let breaches: Vec<_> =
                recording.judge(case, &mut self.oracle).iter().map(|it| Breach::new(&self.model, it)).collect();
            if breaches.is_empty() {
                return Ok(breaches);
            }
            // Nothing after a failure counts, and a faulty device may fail in nearly every case.
            if let Some(failure) = breaches.iter().find(|breach| breach.is_failure()) {
                return self.run(&Case { corner: case.corner, steps: case.steps[..=failure.step].to_vec() });
            }
        }
        self.run(case)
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

    fn inquiries(&mut self, case: &Case) -> Vec<Vec<Case>> {
        self.generator.stopping_to_look(case)
    }

    fn waveform(&mut self, _: &Case) -> Option<Vec<u8>> {
        let (watched, board, mut vcd) = (self.watched.as_ref()?, self.model.board(), Vec::new());
        write_moments(board, &watched.to_draw(board, &watched.judge(&mut self.oracle)), &mut vcd).ok().map(|()| vcd)
    }

    fn diagram(&mut self, _: &Case, breach: &Breach) -> Option<Diagram> {
        let watched = self.watched.as_ref()?;
        let (case, seen) = watched.as_run();
        let (mut sketch, mut seen) = (Sketch::fresh(self.model.board()), seen.iter());
        let (mut numbered, mut elapsed) = (None, Nanos::ZERO);
        for (step, origin) in case.steps.iter().zip(watched.origins()) {
            if origin > breach.step || origin == breach.step && numbered == Some(origin) && elapsed >= breach.at {
                break;
            }
            if numbered.replace(origin) != Some(origin) {
                sketch.number(origin + 1);
            }
            sketch.step(step, step.is_observed().then(|| seen.next()).flatten());
            elapsed += step.duration();
        }
        let violations = watched.judge(&mut self.oracle);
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
        // A replayed case is there to show one thing, which may well need no light.
        target.light = target.seed.map(|_| LightSeen::of(coverage));
        RuleResult::of_spec(model, chip::Subject::Device, coverage)
    }
}
