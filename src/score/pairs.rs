//! The states that a machine and a rewired copy of it can be in together, whatever their inputs do.
//!
//! 1. Both start in their first state. Each condition that their guards read is a free input, so this finds every
//!    pair that can occur, and some that cannot.
//! 2. Transitions with no delay are followed until both rest. A timer that both started together fires in both at once;
//!    any other fires by itself, at any time.
//! 3. The inputs are the same for both only as long as the rest of the chip cannot tell them apart. So the search gives
//!    up at a pair in which another machine, comparator or ramp would act differently.

use indexmap::IndexSet;
use ledproof_spec::Spec;
use ledproof_spec::chip::{Machine, Transition};
use ledproof_spec::expr::{Expr, Function, Node, Operator};

use super::tree::{condition, in_state, signal};

/// Of the inputs, from one pair. A machine that reads more conditions than this can cover is not searched.
const MOST_COMBINATIONS: usize = 20_000;

/// The legal part's state and the mutant's.
type States<'a> = [&'a str; 2];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair<'a> {
    states: States<'a>,
    /// Both entered the same state at the same moment.
    in_step: bool,
}

struct Search<'a> {
    spec: &'a Spec,
    name: &'a str,
    machines: [&'a Machine; 2],
    /// The conditions read so far, with the state that they were read in if they depend on it.
    inputs: Vec<(&'a Node, Option<&'a str>, bool)>,
    /// The values to give them, in the order in which they are first read. Any beyond these are false.
    combination: Vec<bool>,
    /// States that only one of the two went through, in no time, with where it came from and ended up.
    detours: IndexSet<[&'a str; 3]>,
}

/// The pairs of unlike states that `machine` can rest in, or `None` if the rest of the chip might notice one.
pub(super) fn differing<'a>(legal: &'a Spec, changed: &'a Spec, machine: &'a str) -> Option<Vec<States<'a>>> {
    let machines = [&legal.machines[machine], &changed.machines[machine]];
    if transitions(machines[0]).any(|exit| exit.action.is_some()) {
        return None;
    }
    let first = machines[0].states.keys().next()?.as_str();
    let (inputs, combination, detours) = Default::default();
    let mut search = Search { spec: legal, name: machine, machines, inputs, combination, detours };
    let (mut pairs, mut next) = (IndexSet::from([Pair { states: [first; 2], in_step: true }]), 0);
    let mut unlike = IndexSet::new();
    while let Some(&pair) = pairs.get_index(next) {
        if pair.states[0] != pair.states[1] && unlike.insert(pair.states) && search.is_noticed(pair.states) {
            return None;
        }
        pairs.extend(search.successors(pair)?);
        next += 1;
    }
    search.detours.iter().all(|detour| !search.is_detour_noticed(*detour)).then(|| unlike.into_iter().collect())
}

impl<'a> Search<'a> {
    fn successors(&mut self, pair: Pair<'a>) -> Option<IndexSet<Pair<'a>>> {
        let mut found = IndexSet::new();
        self.combination.clear();
        for _ in 0..MOST_COMBINATIONS {
            self.inputs.clear();
            let rested = self.after(pair, [None, None])?;
            found.insert(rested);
            if rested == pair {
                for fired in self.firings(pair) {
                    found.insert(self.after(pair, fired)?);
                }
            }
            self.combination = self.inputs.iter().map(|(.., value)| *value).collect();
            let Some(last_false) = self.combination.iter().rposition(|value| !value) else { return Some(found) };
            self.combination.splice(last_false.., [true]);
        }
        None
    }

    /// Each way in which timers can fire: one of either part, or the same one in both.
    fn firings(&mut self, pair: Pair<'a>) -> Vec<[Option<&'a Transition>; 2]> {
        let [legal, mut mutant] = [0, 1].map(|side| self.open_exits(side, pair.states[side], true).collect::<Vec<_>>());
        let mut firings = Vec::new();
        for exit in legal {
            let is_always = self.machines[0].always.iter().any(|it| std::ptr::eq(it, exit));
            let is_shared = pair.in_step || is_always && !exit.when.iter().any(|it| self.reads_state(&it.node));
            let twin = mutant.iter().position(|it| is_shared && (&it.when, &it.delay) == (&exit.when, &exit.delay));
            firings.push([Some(exit), twin.map(|place| mutant.remove(place))]);
        }
        firings.extend(mutant.into_iter().map(|exit| [None, Some(exit)]));
        firings
    }

    /// Where both rest once they have taken `fired`. `None` if either never does.
    fn after(&mut self, pair: Pair<'a>, fired: [Option<&'a Transition>; 2]) -> Option<Pair<'a>> {
        let mut paths = [0, 1].map(|side| Vec::from_iter(fired[side].map(|exit| exit.to.as_str())));
        let mut states = pair.states;
        for (side, path) in paths.iter_mut().enumerate() {
            loop {
                states[side] = path.last().unwrap_or(&pair.states[side]);
                let Some(exit) = self.open_exits(side, states[side], false).next() else { break };
                if path.contains(&exit.to.as_str()) {
                    return None;
                }
                path.push(&exit.to);
            }
        }
        for (side, path) in paths.iter().enumerate() {
            let alone = path.iter().filter(|state| **state != states[side] && !paths[1 - side].contains(state));
            self.detours.extend(alone.map(|state| [pair.states[side], state, states[side]]));
        }
        let moved = paths.map(|path| !path.is_empty());
        Some(Pair {
            states,
            in_step: states[0] == states[1] && (moved == [true; 2] || moved == [false; 2] && pair.in_step),
        })
    }

    /// The transitions out of `state` whose guards hold, with a delay or without, first the one that wins.
    fn open_exits(&mut self, side: usize, state: &'a str, timed: bool) -> impl Iterator<Item = &'a Transition> {
        let machine = self.machines[side];
        let exits = machine.always.iter().filter(move |exit| exit.to != state).chain(&machine.states[state]);
        exits
            .filter(move |exit| exit.delay.is_some() == timed && exit.when.iter().all(|it| self.holds(&it.node, state)))
    }

    fn holds(&mut self, node: &'a Node, state: &'a str) -> bool {
        match node {
            Node::Truth(Some(truth)) => *truth,
            Node::Not(a) => !self.holds(a, state),
            Node::Binary(Operator::And, a, b) => self.holds(a, state) && self.holds(b, state),
            Node::Binary(Operator::Or, a, b) => self.holds(a, state) || self.holds(b, state),
            Node::Is(name, label) if name.eq_ignore_ascii_case(self.name) => label.eq_ignore_ascii_case(state),
            _ => match signal(self.spec, node) {
                Some(meaning) => self.holds(meaning, state),
                None => self.input(node, self.reads_state(node).then_some(state)),
            },
        }
    }

    fn input(&mut self, node: &'a Node, state: Option<&'a str>) -> bool {
        if let Some((.., value)) = self.inputs.iter().find(|(known, at, _)| (*known, *at) == (node, state)) {
            return *value;
        }
        // Another machine is in one state at a time.
        let excludes = |other: &Node| matches!((node, other), (Node::Is(a, _), Node::Is(b, _)) if a == b);
        if self.inputs.iter().any(|(other, _, value)| *value && excludes(other)) {
            return false;
        }
        let value = self.combination.get(self.inputs.len()) == Some(&true);
        self.inputs.push((node, state, value));
        value
    }

    fn reads_state(&self, node: &Node) -> bool {
        matches!(node, Node::Is(name, _) if name.eq_ignore_ascii_case(self.name))
            || node.children().into_iter().chain(signal(self.spec, node)).any(|it| self.reads_state(it))
    }

    /// Whether something else acts in a way for the mutant's state that it could not for the legal one.
    fn is_noticed(&self, states: States) -> bool {
        let spec = self.spec;
        let both = |expr: &Expr| states.map(|state| in_state(spec, &expr.node, self.name, state));
        let comparators = spec
            .comparators
            .values()
            .flat_map(|it| [&it.input, &it.rising, &it.delay].into_iter().chain(&it.hysteresis).chain(&it.falling));
        let ramps = spec
            .ramps
            .values()
            .flat_map(|it| [&it.follows].into_iter().chain(&it.deadband).chain(&it.delay).chain(&it.time));
        let guards = self.other_transitions().flat_map(|exit| &exit.when).chain(spec.i2c.iter().map(|it| &it.answers));
        let mut delays = self.other_transitions().flat_map(|exit| &exit.delay).map(both);
        comparators.chain(ramps).chain(guards).map(both).any(|[legal, mutant]| legal != mutant)
            || delays.any(|[legal, mutant]| !lies_within(&mutant, &legal))
    }

    /// A state that lasts no time can only set off another machine, or restart one of its timers.
    fn is_detour_noticed(&self, detour: [&str; 3]) -> bool {
        self.other_transitions().any(|exit| {
            let guard = condition(exit.when.as_ref());
            let [before, during, after] = detour.map(|state| in_state(self.spec, &guard, self.name, state));
            ![before, after].iter().any(|rest| match exit.delay {
                None => implies(&during, rest),
                Some(_) => implies(rest, &during),
            })
        })
    }

    fn other_transitions(&self) -> impl Iterator<Item = &'a Transition> {
        let others = self.spec.machines.iter().filter(|(name, _)| *name != self.name);
        others.flat_map(|(_, machine)| transitions(machine))
    }
}

fn transitions(machine: &Machine) -> impl Iterator<Item = &Transition> {
    machine.always.iter().chain(machine.states.values().flatten())
}

/// Whether `narrow` is `wide` with some of its ranges cut down to one end.
fn lies_within(narrow: &Node, wide: &Node) -> bool {
    match (narrow, wide) {
        _ if narrow == wide => true,
        (_, Node::Binary(Operator::Range, lo, hi)) if narrow == &**lo || narrow == &**hi => true,
        (Node::Binary(own, a, b), Node::Binary(other, c, d)) => own == other && lies_within(a, c) && lies_within(b, d),
        _ => false,
    }
}

/// Whether `b` holds wherever `a` does, by their form alone.
fn implies(a: &Node, b: &Node) -> bool {
    match (a, b) {
        _ if a == b => true,
        (Node::Truth(Some(false)), _) | (_, Node::Truth(Some(true))) => true,
        (_, Node::Binary(Operator::And, c, d)) => implies(a, c) && implies(a, d),
        (Node::Binary(Operator::Or, c, d), _) => implies(c, b) && implies(d, b),
        (Node::Binary(Operator::And, c, d), _) if implies(c, b) || implies(d, b) => true,
        (_, Node::Binary(Operator::Or, c, d)) => implies(a, c) || implies(a, d),
        (Node::Not(a), Node::Not(b)) => implies(b, a),
        (Node::Call(Function::Possibly, a), Node::Call(Function::Possibly, b)) => implies(&a[0], &b[0]),
        _ => false,
    }
}
