//! Transitions that are missing, lead elsewhere, or should not be there.

use std::fmt;

use indexmap::IndexSet;
use ledproof_oracle::Model;
use ledproof_spec::chip::{Machine, Transition};
use ledproof_spec::expr::Node;
use ledproof_spec::{Board, Spec};

use super::mutation::Mutations;
use super::operator::Operator;
use crate::score::aside::Excuse;
use crate::score::range::{Range, Side};
use crate::score::tree::{condition, expr, rewritten};

/// One transition of a spec, and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Exit<'a> {
    name: &'a str,
    machine: &'a Machine,
    /// `None` for one that leaves every state.
    from: Option<&'a str>,
    pub index: usize,
    pub written: &'a Transition,
    /// A legal part need never take it.
    is_optional: bool,
    may_take_no_time: bool,
}

impl<'a> Exit<'a> {
    pub fn all(model: &'a Model) -> Vec<Self> {
        let mut listed = model.transitions().iter().skip(2 * model.spec().comparators.len());
        let mut all = Vec::new();
        for (name, machine) in &model.spec().machines {
            let own = machine.states.iter().map(|(state, exits)| (Some(state.as_str()), exits));
            for (from, exits) in [(None, &machine.always)].into_iter().chain(own) {
                for ((index, written), info) in exits.iter().enumerate().zip(&mut listed) {
                    let delay = written.delay.as_ref().map(|delay| Range::of(&delay.node, model.board()));
                    let is_open = |side| delay.as_ref().is_some_and(|delay| delay.is_open(side));
                    let (is_optional, may_take_no_time) = (info.optional || is_open(Side::Above), is_open(Side::Below));
                    all.push(Self { name, machine, from, index, written, is_optional, may_take_no_time });
                }
            }
        }
        all
    }

    /// The list that holds it, in a copy of its spec.
    pub fn list<'s>(&self, spec: &'s mut Spec) -> &'s mut Vec<Transition> {
        let machine = &mut spec.machines[self.name];
        match self.from {
            Some(state) => &mut machine.states[state],
            None => &mut machine.always,
        }
    }

    /// For a mutant that does not take it when a legal part has to.
    pub fn excuses_if_missed(&self) -> Vec<Excuse> {
        self.is_optional.then_some(Excuse::Optional).into_iter().chain(self.excuse_if_elsewhere()).collect()
    }

    /// For a mutant that may be in any state while a legal part rests in the one that this leads to.
    fn excuse_if_elsewhere(&self) -> Option<Excuse> {
        let rests = self.machine.states.get(&self.written.to)?.is_empty();
        rests.then(|| self.silent(&self.written.to, self.machine.states.keys().collect()))
    }

    /// For a mutant that has taken it while a legal part still waits.
    pub fn excuses_if_early(&self) -> Vec<Excuse> {
        Vec::from_iter(self.from.map(|from| self.silent(from, self.onward(&self.written.to))))
    }

    /// For a mutant in which it leads to `wrong`. `all` are the spec's transitions.
    fn excuses_if_redirected(&self, wrong: &'a String, all: &[Self]) -> Vec<Excuse> {
        let right = &self.written.to;
        let between = |from: &str, to: &str| {
            all.iter().find(|it| (it.name, it.from, it.written.to.as_str()) == (self.name, Some(from), to))
        };
        let mut excuses = Vec::from_iter(self.excuse_if_elsewhere());
        let Some(on) = between(right, wrong) else { return excuses };
        if on.written.delay.is_some() {
            excuses.extend((on.written.when.is_none() && on.may_take_no_time).then_some(Excuse::Transient));
            excuses.push(self.silent(right, self.onward(wrong)));
        }
        excuses
    }

    /// Whether a legal part may stay where this leads, until a transition that leaves every state is taken.
    fn leads_to_latch(&self, all: &[Self]) -> bool {
        let to = (self.name, Some(self.written.to.as_str()));
        // One that leaves every state on the opposite condition makes it no latch.
        let opposite = Node::Not(Box::new(condition(self.written.when.as_ref())));
        all.iter().filter(|other| (other.name, other.from) == to).all(|other| other.is_optional)
            && self.machine.always.iter().all(|other| condition(other.when.as_ref()) != opposite)
    }

    /// `state`, and those that timers lead on to.
    fn onward(&self, state: &'a String) -> Vec<&'a String> {
        let (mut states, mut next) = (IndexSet::from([state]), 0);
        while let Some(exits) = states.get_index(next).and_then(|state| self.machine.states.get(*state)) {
            states.extend(exits.iter().filter(|exit| exit.delay.is_some()).map(|exit| &exit.to));
            next += 1;
        }
        states.into_iter().collect()
    }

    /// The transition that undoes this one as soon as its cause has gone.
    fn undoing(&self, board: &Board) -> Option<Transition> {
        let to = self.from.or(self.machine.states.keys().next().map(String::as_str))?;
        // Taking it changes the machine's own state, which is no part of the cause.
        let cause = rewritten(&Range::within(&self.written.when.as_ref()?.node, board).0, &|node| match node {
            Node::Is(name, _) if name.eq_ignore_ascii_case(self.name) => Some(Node::Truth(Some(true))),
            _ => None,
        });
        let when = Some(expr(Node::Not(Box::new(cause))));
        (to != self.written.to).then(|| Transition { when, delay: None, to: to.to_owned(), action: None })
    }

    fn silent(&self, legal: &str, mutant: Vec<&String>) -> Excuse {
        let mutant = mutant.into_iter().cloned().collect();
        Excuse::Silent { machine: self.name.to_owned(), legal: legal.to_owned(), mutant }
    }

    /// The next state in the spec's order after its own target, other than the one that it leaves.
    fn wrong_target(&self) -> Option<&'a String> {
        let states = &self.machine.states;
        let after = states.keys().cycle().skip(states.get_index_of(&self.written.to)? + 1);
        after.take(states.len() - 1).find(|state| Some(state.as_str()) != self.from)
    }
}

impl fmt::Display for Exit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {} → {}", self.name, self.from.unwrap_or("any"), self.written.to)?;
        let list = self.from.map_or(&self.machine.always, |state| &self.machine.states[state]);
        match list[..self.index].iter().filter(|other| other.to == self.written.to).count() {
            0 => Ok(()),
            earlier => write!(f, " ({})", earlier + 1),
        }
    }
}

impl Mutations<'_> {
    pub(super) fn rewire_machines(&mut self) {
        let exits = Exit::all(self.model);
        for &exit in &exits {
            let rewired = |excuses: Vec<Excuse>| [excuses, vec![Excuse::Rewired(exit.name.to_owned())]].concat();
            let drop = move |spec: &mut Spec| _ = exit.list(spec).remove(exit.index);
            self.add(Operator::Drop, format!("{exit} is missing"), drop).excuses = rewired(exit.excuses_if_missed());

            if let Some(wrong) = exit.wrong_target() {
                let redirect = move |spec: &mut Spec| exit.list(spec)[exit.index].to.clone_from(wrong);
                let mutation = self.add(Operator::Redirect, format!("{exit} leads to {wrong}"), redirect);
                mutation.excuses = rewired(exit.excuses_if_redirected(wrong, &exits));
            }

            if let Some(back) = exit.undoing(self.board).filter(|_| exit.leads_to_latch(&exits)) {
                let clear = move |spec: &mut Spec| spec.machines[exit.name].states[&exit.written.to].push(back.clone());
                let mutation = self.add(Operator::Latch, format!("{exit} does not latch"), clear);
                mutation.excuses = rewired(Vec::from_iter(exit.excuse_if_elsewhere()));
            }
        }
    }
}
