//! A host as the subject of a run: it is asked for things, faults happen, and a part plays the chip.

mod contract;
mod diagram;
mod light;
mod script;
mod trial;
mod waveform;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem::discriminant;

use arbitrary::Unstructured;
use contract::Contract;
use diagram::{Allowed, Cause};
use ledproof_adapters::AdapterError;
use ledproof_adapters::host::{Bench, Claims, Halt, Host};
use ledproof_oracle::design::Design;
use ledproof_oracle::{Case, Coverage, Model, Nanos};
use ledproof_spec::text::printable;
use script::Script;
use trial::Trial;

use crate::contract_rules::{self, Rule};
use crate::host_step::HostStep;
use crate::report::{Diagram, Role, RuleResult, Target};
use crate::run::{Breach, Subject};

pub(crate) struct HostSubject {
    host: Box<dyn Host>,
    claims: Claims,
    bench: Bench,
    led_current: Option<f64>,
    fixed_cases: Vec<Case<HostStep>>,
    exercised: BTreeMap<Rule, u64>,
    /// A mark for each kind of step with the states that it left the part in, since the last tally.
    situations: BTreeSet<usize>,
    /// When each step of the last case began, and what is behind each of its breaches.
    starts: Vec<Nanos>,
    causes: Vec<Cause>,
}

#[derive(Default)]
pub(crate) struct Tally {
    datasheet: Coverage,
    contract: BTreeMap<Rule, u64>,
}

impl HostSubject {
    pub fn new(model: &Model, host: Box<dyn Host>) -> Result<Self, AdapterError> {
        let claims = host.claims().clone();
        Ok(Self {
            bench: Bench::new(model).map_err(AdapterError::new)?,
            led_current: Design::new(model.board()).value("led_current").ok().map(|value| value.spread.typ),
            fixed_cases: Script::new(model, &claims).fixed_cases(),
            exercised: BTreeMap::new(),
            situations: BTreeSet::new(),
            starts: Vec::new(),
            causes: Vec::new(),
            host,
            claims,
        })
    }
}

impl Subject for HostSubject {
    type Step = HostStep;
    type Tally = Tally;

    const ROLE: Role = Role::Host;

    fn default_cases(&self) -> u64 {
        self.fixed_cases.len() as u64 + self.host.default_cases()
    }

    fn fixed_case(&self, number: u64) -> Option<Case<HostStep>> {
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
        let contract = Contract::new(&self.claims, self.led_current);
        let mut trial = Trial { host: &mut *self.host, bench: &mut self.bench, contract, is_excused: false };
        let mut breaches = Vec::new();
        self.starts.clear();
        self.causes.clear();
        // The boot counts as part of the first step.
        for (index, step) in [(0, None)].into_iter().chain(case.steps.iter().map(Some).enumerate()) {
            self.starts.extend(step.map(|_| trial.bench.now()));
            let taken = match step {
                Some(step) => trial.take(step),
                None => trial.host.boot(trial.bench),
            };
            let halt = match taken {
                Ok(()) => None,
                Err(Halt::Broken(error)) => return Err(error),
                Err(hang @ Halt::Hung(_)) => Some((Rule::Hang, Some((hang.to_string(), Allowed::Words("an answer"))))),
                Err(crash) => Some((Rule::Crash, Some((crash.to_string(), Allowed::Words("no crash"))))),
            };
            self.situations.extend(step.map(|step| situation(step, trial.bench)));
            let (violations, at) = (trial.bench.take_violations(), trial.bench.now());
            let model = trial.bench.model();
            let before = breaches.len();
            breaches.extend(violations.iter().map(|violation| Breach { step: index, ..Breach::new(model, violation) }));
            let mut outcomes = std::mem::take(&mut trial.contract.outcomes);
            if breaches[before..].iter().any(Breach::is_failure) {
                // Whatever is wrong with the light follows from the broken duty.
                outcomes.clear();
            }
            trial.is_excused |= !violations.is_empty();
            self.causes.extend(violations.into_iter().map(Cause::Datasheet));
            let has_halted = halt.is_some();
            for (rule, breach) in outcomes.into_iter().chain(halt) {
                *self.exercised.entry(rule).or_default() += 1;
                self.causes.extend(breach.as_ref().map(|(_, allowed)| Cause::Contract(*allowed)));
                breaches.extend(breach.map(|(text, _)| Breach {
                    rule: rule.id().into(),
                    level: rule.level().into(),
                    is_waived: model.board().waiver(rule.id()).is_some(),
                    step: index,
                    at,
                    message: format!("at {at}, {}{}", printable(&text), clues(rule, trial.bench)),
                }));
            }
            if has_halted || breaches[before..].iter().any(Breach::is_failure) {
                break;
            }
        }
        Ok(breaches)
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
        self.bench.coverage().marks().chain(self.situations.iter().copied()).collect()
    }

    /// Runs the case once more, as [`diagram`](Self::diagram) does.
    fn waveform(&mut self, case: &Case<HostStep>) -> Option<Vec<u8>> {
        self.bench.start_record();
        let (breaches, record) = (self.run(case), self.bench.take_record());
        breaches.ok()?;
        waveform::draw(self.bench.model().board(), record, self.bench.now())
    }

    /// Runs the case once more, since keeping a record would slow every run.
    fn diagram(&mut self, case: &Case<HostStep>, breach: &Breach) -> Option<Diagram> {
        self.bench.start_record();
        let (breaches, record) = (self.run(case), self.bench.take_record());
        let cause = &self.causes[breaches.ok()?.iter().position(|other| other == breach)?];
        let starts = self.starts.iter().copied().zip(&case.steps).take(breach.step + 1);
        Some(diagram::draw(self.bench.model().board(), starts, &record, breach, cause))
    }

    fn tally(&mut self, total: &mut Tally) {
        self.situations.clear();
        total.datasheet.merge(&self.bench.take_coverage());
        for (rule, count) in std::mem::take(&mut self.exercised) {
            *total.contract.entry(rule).or_default() += count;
        }
    }

    fn results(model: &Model, tally: &Tally, target: &mut Target) -> Vec<RuleResult> {
        let mut results = RuleResult::of_spec(model, ledproof_spec::chip::Subject::Host, &tally.datasheet);
        // Firmware that never touched the chip has shown nothing by not crashing, and must get no verdict.
        let did_something =
            results.iter().any(|rule| rule.exercised > 0) || tally.contract.keys().any(|rule| *rule > Rule::Accepts);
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

/// The usual causes of a refused request or a dark panel, as far as they are present.
fn clues(rule: Rule, bench: &Bench) -> String {
    let own = bench.model().spec().i2c.as_ref().map(|i2c| i2c.address);
    let stray =
        bench.last_address().filter(|address| matches!(rule, Rule::Accepts | Rule::Lit) && own != Some(*address));
    let stray = stray.map(|address| match own {
        Some(own) => format!("; the last transfer went to {address:#04X}, and the chip is at {own:#04X}"),
        None => format!("; a transfer went to {address:#04X}, and the chip has no I²C"),
    });
    let low = bench.low_pins().filter(|_| rule == Rule::Lit).map(|pin| format!("; `{pin}` is low"));
    stray.into_iter().chain(low).collect()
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
