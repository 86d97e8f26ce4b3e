//! A spec compiled for one board.

use std::sync::Arc;

use ledproof_spec::chip::{Role, Subject};
use ledproof_spec::expr::Node;
use ledproof_spec::{Board, Interval, Spec};

use crate::error::ModelError;
use crate::program::{Outlook, Program, Truth, input_pins};
use crate::step::{PinName, Step};

/// A spec compiled for one board. It is cheap to clone, and to share between threads.
#[derive(Clone, Debug)]
pub struct Model(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    board: Board,
    assumed: Arc<Program>,
    credible: Arc<Program>,
    pin_names: Arc<[PinName]>,
    inputs: Vec<InputPin>,
    bus_pins: Vec<InputPin>,
    transitions: Vec<TransitionInfo>,
    scenarios: Vec<Vec<Step>>,
}

/// A pin that steps drive on this board.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct InputPin {
    pub name: PinName,
    pub role: Role,
    /// The highest voltage sure to read low, and the lowest sure to read high.
    pub low: f64,
    pub high: f64,
    /// What a host may apply: frequencies, or for a supply or analog pin voltages.
    pub range: Option<Interval>,
    /// The voltages that it withstands, at the board's highest supply.
    pub rating: Interval,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub struct TransitionInfo {
    /// A machine or a comparator.
    pub machine: String,
    /// `None` for one that leaves every state.
    pub from: Option<String>,
    pub to: String,
    /// A legal part on this board need never take it: its delay has no end, or its guard is a `maybe` or belongs to
    /// another reading or wiring, or it leaves a state that only such transitions enter.
    pub optional: bool,
}

impl Model {
    /// Fails if the board's spec is larger than the oracle can follow, or has a scenario that is not made of steps.
    pub fn new(board: &Board) -> Result<Self, ModelError> {
        let assumed = Arc::new(Program::compile(board, Outlook::Assumed)?);
        let credible = Arc::new(Program::compile(board, Outlook::Credible)?);
        let (mut pin_names, mut inputs, mut bus_pins) = (Vec::new(), Vec::new(), Vec::new());
        for ((_, name, input), pin) in input_pins(&board.spec).zip(&assumed.pins) {
            let name = PinName::new(name).ok_or_else(|| ModelError::UnknownName(name.to_owned()))?;
            pin_names.push(name);
            let listed =
                InputPin { name, role: input.role, low: pin.low, high: pin.high, range: pin.range, rating: pin.rating };
            inputs.extend(pin.wired.then_some(listed));
            bus_pins.extend((input.role == Role::Bus).then_some(listed));
        }
        let spec = &board.spec;
        let scenarios = spec.scenarios.iter().map(|(name, steps)| read_steps(name, steps)).collect::<Result<_, _>>()?;
        for (name, derivation) in &spec.derived_boards {
            read_steps(name, &derivation.steps)?;
        }
        let transitions = list_transitions(&board.spec, &assumed);
        Ok(Self(Arc::new(Compiled {
            board: board.clone(),
            assumed,
            credible,
            pin_names: pin_names.into(),
            inputs,
            bus_pins,
            transitions,
            scenarios,
        })))
    }

    /// The board that it was compiled for.
    pub fn board(&self) -> &Board {
        &self.0.board
    }

    /// That board's chip.
    pub fn spec(&self) -> &Spec {
        &self.0.board.spec
    }

    #[doc(hidden)]
    pub fn inputs(&self) -> &[InputPin] {
        &self.0.inputs
    }

    /// SCL and SDA, which transfers drive. A capture may tell their voltages in steps.
    #[doc(hidden)]
    pub fn bus_pins(&self) -> &[InputPin] {
        &self.0.bus_pins
    }

    /// Those of the comparators, then those of the machines, in the spec's order.
    #[doc(hidden)]
    pub fn transitions(&self) -> &[TransitionInfo] {
        &self.0.transitions
    }

    #[doc(hidden)]
    pub fn scenarios(&self) -> &[Vec<Step>] {
        &self.0.scenarios
    }

    /// The places in the spec of the device or host rules that can apply to this board, with its variant and options.
    #[doc(hidden)]
    pub fn rules(&self, subject: Subject) -> Vec<usize> {
        let program = &self.0.assumed;
        let mut rules: Vec<usize> = match subject {
            Subject::Device => program.device_rules.iter().flatten().map(|rule| rule.listed).collect(),
            Subject::Host => program.host_rules.iter().map(|rule| rule.listed).collect(),
            Subject::Board => Vec::new(),
        };
        rules.sort_unstable();
        rules.dedup();
        rules
    }

    #[doc(hidden)]
    pub fn rule_digests(&self) -> Vec<crate::RuleDigest> {
        self.0.assumed.digests()
    }

    pub(crate) fn pin_names(&self) -> &Arc<[PinName]> {
        &self.0.pin_names
    }

    /// The program of the credible set, or else that of the assumed one.
    pub(crate) fn set_program(&self, outlook: Outlook) -> Arc<Program> {
        Arc::clone(if outlook == Outlook::Credible { &self.0.credible } else { &self.0.assumed })
    }
}

/// The steps of the scenario or derived board called `name`.
pub(crate) fn read_steps(name: &str, lines: &[String]) -> Result<Vec<Step>, ModelError> {
    let steps = lines.iter().map(|line| line.parse()).collect::<Result<_, _>>();
    steps.map_err(|cause| ModelError::Scenario { name: name.to_owned(), cause })
}

fn list_transitions(spec: &Spec, program: &Program) -> Vec<TransitionInfo> {
    let info = |machine: &str, from: Option<&str>, to: &str, optional| TransitionInfo {
        machine: machine.to_owned(),
        from: from.map(str::to_owned),
        to: to.to_owned(),
        optional,
    };
    let mut listed = Vec::new();
    for (name, comparator) in spec.comparators.keys().zip(&program.comparators) {
        let idle = program.graph.as_constant(comparator.input).is_some();
        listed.extend([info(name, Some("low"), "high", idle), info(name, Some("high"), "low", idle)]);
    }
    for (name, machine) in &spec.machines {
        let first = listed.len();
        let own =
            machine.states.iter().flat_map(|(state, exits)| exits.iter().map(move |exit| (Some(state.as_str()), exit)));
        for (from, transition) in machine.always.iter().map(|exit| (None, exit)).chain(own) {
            let mut copies = program.transitions.iter().filter(|copy| copy.listed == listed.len());
            let never = copies.all(|copy| {
                let constant = |id| program.graph.as_constant(id);
                constant(copy.guard).is_some_and(|guard| Truth::of(guard) != Truth::Yes)
                    || copy.delay.and_then(constant).is_some_and(|delay| delay.hi == f64::INFINITY)
            });
            let optional = never || transition.when.as_ref().is_some_and(|when| is_at_best_maybe(&when.node));
            listed.push(info(name, from, &transition.to, optional));
        }
        if let Some(start) = machine.states.keys().next() {
            excuse_exits_of_optional_states(&mut listed[first..], start);
        }
    }
    listed
}

/// A part need never leave a state that it need never enter. `transitions` are those of one machine.
fn excuse_exits_of_optional_states(transitions: &mut [TransitionInfo], start: &str) {
    let mut entered = vec![start.to_owned()];
    let leaves = |it: &TransitionInfo, states: &[String]| it.from.as_ref().is_none_or(|from| states.contains(from));
    while let Some(next) =
        transitions.iter().find(|it| !it.optional && leaves(it, &entered) && !entered.contains(&it.to))
    {
        entered.push(next.to.clone());
    }
    transitions.iter_mut().for_each(|it| it.optional |= !leaves(it, &entered));
}

fn is_at_best_maybe(node: &Node) -> bool {
    match node {
        Node::Truth(None) => true,
        Node::Binary(ledproof_spec::expr::Operator::And, a, b) => is_at_best_maybe(a) || is_at_best_maybe(b),
        _ => false,
    }
}
