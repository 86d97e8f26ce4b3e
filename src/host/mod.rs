//! A host as the subject of a run: it is asked for things, faults happen, and a part plays the chip.
//!
//! This only makes the record of a case. [`crate::judge`] judges it.

mod diagram;
mod script;
mod shown;
mod trial;
mod waveform;

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem::discriminant;

use arbitrary::Unstructured;
use ledproof_adapters::AdapterError;
use ledproof_adapters::host::{Bench, Claims, Halt, Happening, Host};
use ledproof_oracle::{Case, Coverage, Model};
use script::Script;
use trial::Trial;

use crate::contract_rules::{self, Rule};
use crate::host_step::HostStep;
use crate::judge::{Breach, Exercised, HostJudge};
use crate::report::{Diagram, Role, RuleResult, Target};
use crate::run::Subject;

pub(crate) struct HostSubject {
    host: Box<dyn Host>,
    claims: Claims,
    /// It has the record of the case that ran last.
    bench: Bench,
    judge: HostJudge,
    fixed_cases: Vec<Case<HostStep>>,
    /// A mark for each kind of step with the states that it left the part in, since the last tally.
    situations: BTreeSet<usize>,
}

impl HostSubject {
    pub fn new(model: &Model, host: Box<dyn Host>) -> Result<Self, AdapterError> {
        let claims = host.claims().clone();
        Ok(Self {
            bench: Bench::new(model).map_err(AdapterError::new)?,
            judge: HostJudge::new(model, &claims),
            fixed_cases: Script::new(model, &claims).fixed_cases(),
            situations: BTreeSet::new(),
            host,
            claims,
        })
    }
}

impl Subject for HostSubject {
    type Step = HostStep;
    type Tally = Exercised;

    const ROLE: Role = Role::Host;

    fn default_cases(&self) -> u64 {
        self.fixed_cases.len() as u64 + self.host.default_cases()
    }

    fn fixed_case(&mut self, number: u64) -> Option<Case<HostStep>> {
        self.fixed_cases.get(usize::try_from(number).ok()?).cloned()
    }

    fn generate(&mut self, choices: &mut Unstructured) -> Case<HostStep> {
        Script::new(self.bench.model(), &self.claims).random_case(choices)
    }

    fn permits(&self, step: &HostStep) -> bool {
        Script::new(self.bench.model(), &self.claims).permits(step)
    }

    fn run(&mut self, case: &Case<HostStep>) -> Result<Vec<Breach>, AdapterError> {
        self.bench.reset(case.corner).map_err(AdapterError::new)?;
        self.judge.reset();
        // The boot counts as part of the first step.
        for (index, step) in [(0, None)].into_iter().chain(case.steps.iter().map(Some).enumerate()) {
            let taken = match step {
                Some(step) => Trial { host: &mut *self.host, bench: &mut self.bench }.take(step),
                None => self.host.boot(&mut self.bench),
            };
            match taken {
                Ok(()) => {}
                Err(Halt::Broken(error)) => return Err(error),
                Err(hang @ Halt::Hung(_)) => self.bench.note(Happening::Hung(hang.to_string())),
                Err(crash) => self.bench.note(Happening::Crashed(crash.to_string())),
            }
            self.situations.extend(step.map(|step| situation(step, &self.bench)));
            self.bench.note_end_of_step(index);
            self.judge.follow(self.bench.record());
            if self.judge.is_over() {
                break;
            }
        }
        Ok(self.judge.breaches().iter().map(|(breach, _)| breach.clone()).collect())
    }

    fn simpler(&self, step: &HostStep) -> Vec<HostStep> {
        step.simpler()
    }

    fn fuse(&self, first: &HostStep, second: &HostStep) -> Option<HostStep> {
        match (first, second) {
            (HostStep::Wait(first), HostStep::Wait(second)) => Some(HostStep::Wait(*first + *second)),
            _ => None,
        }
    }

    fn marks(&self) -> Vec<usize> {
        self.judge.marks().chain(self.situations.iter().copied()).collect()
    }

    fn waveform(&mut self, _: &Case<HostStep>) -> Option<Vec<u8>> {
        waveform::draw(self.bench.model().board(), self.bench.record())
    }

    fn diagram(&mut self, case: &Case<HostStep>, breach: &Breach) -> Option<Diagram> {
        let (_, cause) = self.judge.breaches().iter().find(|(other, _)| other == breach)?;
        Some(diagram::draw(self.bench.model().board(), &case.steps, self.bench.record(), breach, cause))
    }

    fn tally(&mut self, total: &mut Exercised) {
        self.situations.clear();
        self.judge.tally(total);
    }

    fn results(model: &Model, tally: &Exercised, target: &mut Target) -> Vec<RuleResult> {
        let mut results = RuleResult::of_spec(model, ledproof_spec::chip::Subject::Host, &tally.datasheet);
        // Firmware that never touched the chip has shown nothing by not crashing, and must get no verdict.
        let did_something =
            results.iter().any(|rule| rule.exercised > 0) || tally.contract.keys().any(|rule| rule.needs_the_chip());
        if !did_something && !tally.contract.is_empty() {
            target.notes.push("the firmware drove none of the chip's pins, and was asked for no light".to_owned());
        }
        results.extend(Rule::of_chip(model).map(|(rule, id, text)| {
            let exercised = tally.contract.get(rule).filter(|_| did_something);
            RuleResult::new(model.board(), id, text, contract_rules::SOURCE, exercised.copied().unwrap_or(0))
        }));
        results
    }
}

/// The oracle sees no readings in a host's run, and so is seldom sure of a state. The part always is.
fn situation(step: &HostStep, bench: &Bench) -> usize {
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let kind = match step {
        HostStep::Ask(request) => hasher.hash_one((0, discriminant(request))),
        HostStep::Disturb { step, .. } => hasher.hash_one((1, discriminant(step))),
        _ => hasher.hash_one(discriminant(step)),
    };
    // A sum, so that which string is in which state makes no difference.
    let hash = bench.states().map(|state| hasher.hash_one(state)).fold(kind, u64::wrapping_add);
    hash as usize % Coverage::MARKS
}
