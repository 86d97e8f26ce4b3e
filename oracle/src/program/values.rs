//! The values of a program's expressions, for the present inputs and one state of each machine.
//!
//! States change far more often than inputs: at each timer, and from each world to the next. So those of the machines
//! that the strings share are not inputs of the [`Circuit`]. Instead:
//!
//! 1. Each combination of them that is met gets a *view* of the graph, with those states as constants.
//! 2. A node is folded the first time that a view is asked for it. What is left of it is shared with every view in which
//!    it comes out the same.
//! 3. So a change of those states spoils no value. It only chooses another view.
//!
//! The machines of single strings stay inputs, since their combinations are too many.

use ledproof_spec::Interval;
use ledproof_spec::expr::Operator;
use rustc_hash::FxHashMap;

use super::circuit::Circuit;
use super::compiled::{DeviceRule, Program};
use super::graph::{Graph, Id, Op, Truth};
use super::states::{States, UNKNOWN};

/// Beyond this many nodes in all the views, they are dropped, and made again as they are met.
const MOST_VIEWED: usize = 1 << 21;
const UNFOLDED: Id = Id(u32::MAX);

#[derive(Clone, Debug)]
pub(crate) struct Values {
    /// The program's graph, and after it the folded nodes.
    graph: Graph,
    circuit: Circuit,
    states: States,
    /// The same, with the machines of single strings left in their first states.
    shared: States,
    view: View,
    views: FxHashMap<States, View>,
    /// For each view in turn, what each of the program's nodes folds to.
    folded: Vec<Id>,
    /// For each view, those that can apply in it of each of the program's two lists of device rules.
    rules: Vec<Option<[Vec<FoldedRule>; 2]>>,
}

#[derive(Clone, Copy, Debug)]
struct FoldedRule {
    when: Id,
    place: u32,
}

#[derive(Clone, Copy, Debug, Default)]
struct View {
    number: usize,
    /// Its first entry in `folded`.
    start: usize,
}

impl Values {
    /// With each machine in its first state.
    pub fn new(program: &Program) -> Self {
        let states = States::first(program.machines.len());
        let mut values = Self {
            graph: program.graph.clone(),
            circuit: Circuit::new(&program.graph),
            states,
            shared: states,
            view: View::default(),
            views: FxHashMap::default(),
            folded: Vec::new(),
            rules: Vec::new(),
        };
        values.add_view(program);
        values
    }

    /// Takes `other`'s leaves and states.
    pub fn restore(&mut self, program: &Program, other: &Self) {
        self.circuit.copy_leaves(&other.circuit, program.graph.leaves());
        self.show(program, &other.states);
    }

    #[inline]
    pub fn show(&mut self, program: &Program, states: &States) {
        if self.states != *states {
            self.change_states(program, states);
        }
    }

    fn change_states(&mut self, program: &Program, states: &States) {
        let mut is_same_view = true;
        self.states.follow(states, |machine, state| {
            if program.machines[machine].string.is_some() {
                self.circuit.set(program.layout.machine(machine), value_of(state));
            } else {
                (self.shared[machine], is_same_view) = (state, false);
            }
        });
        if !is_same_view {
            match self.views.get(&self.shared) {
                Some(view) => self.view = *view,
                None => self.add_view(program),
            }
        }
    }

    #[cold]
    fn add_view(&mut self, program: &Program) {
        if self.folded.len() > MOST_VIEWED.max(program.graph.ops().len()) {
            let full = std::mem::replace(self, Self::new(program));
            return self.restore(program, &full);
        }
        self.view = View { number: self.rules.len(), start: self.folded.len() };
        self.views.insert(self.shared, self.view);
        self.folded.resize(self.view.start + program.graph.ops().len(), UNFOLDED);
        self.rules.push(None);
    }

    /// Returns whether the leaf changed.
    #[inline]
    pub fn set(&mut self, leaf: Id, value: Interval) -> bool {
        self.circuit.set(leaf, value)
    }

    #[inline(always)]
    pub fn get(&mut self, program: &Program, id: Id) -> Interval {
        let id = self.in_view(program, id);
        self.circuit.get(id)
    }

    #[inline(always)]
    pub fn truth(&mut self, program: &Program, id: Id) -> Truth {
        let id = self.in_view(program, id);
        self.circuit.truth(id)
    }

    /// Lists the places of the device rules that surely apply, in one of the program's two lists.
    pub fn rules_that_apply(&mut self, program: &Program, on_bus: bool, places: &mut Vec<usize>) {
        let rules = match &self.rules[self.view.number] {
            Some(rules) => rules,
            None => {
                let rules = program.device_rules.each_ref().map(|rules| self.fold_rules(program, rules));
                self.rules[self.view.number].insert(rules)
            }
        };
        places.clear();
        for &FoldedRule { when, place } in &rules[usize::from(on_bus)] {
            if self.circuit.truth(when) == Truth::Yes {
                places.push(place as usize);
            }
        }
    }

    #[cold]
    fn fold_rules(&mut self, program: &Program, rules: &[DeviceRule]) -> Vec<FoldedRule> {
        let fold = |(rule, place): (&DeviceRule, u32)| {
            let when = self.in_view(program, rule.when);
            let can_apply = self.graph.as_constant(when).is_none_or(|when| Truth::of(when) == Truth::Yes);
            can_apply.then_some(FoldedRule { when, place })
        };
        rules.iter().zip(0..).filter_map(fold).collect()
    }

    #[inline(always)]
    fn in_view(&mut self, program: &Program, id: Id) -> Id {
        match self.folded[self.view.start + id.index()] {
            UNFOLDED => self.fold(program, id),
            folded => folded,
        }
    }

    #[cold]
    fn fold(&mut self, program: &Program, id: Id) -> Id {
        let op = program.graph.op(id);
        let folded = match op.operands().next() {
            _ if !program.graph.deps(id).meets(program.shared_machines) => id,
            Some(first) => self.fold_op(program, op, first),
            None => self.graph.constant(value_of(self.shared[id.index() - program.layout.machine(0).index()])),
        };
        self.circuit.catch_up(&self.graph);
        self.folded[self.view.start + id.index()] = folded;
        folded
    }

    /// What a constant first operand makes needless is not folded at all.
    fn fold_op(&mut self, program: &Program, op: Op, first: Id) -> Id {
        let first = self.in_view(program, first);
        match (op, self.graph.as_constant(first).map(Truth::of)) {
            (Op::Binary(Operator::And, ..), Some(Truth::No)) | (Op::Binary(Operator::Or, ..), Some(Truth::Yes)) => {
                first
            }
            (Op::If(_, branch, _), Some(Truth::Yes)) | (Op::If(_, _, branch), Some(Truth::No)) => {
                self.in_view(program, branch)
            }
            _ => {
                let op = op.with_operands(|operand| self.in_view(program, operand));
                self.graph.node(op)
            }
        }
    }
}

fn value_of(state: u8) -> Interval {
    if state == UNKNOWN { Interval::POSITIVE } else { Interval::point(f64::from(state)) }
}

#[cfg(test)]
mod tests {
    use ledproof_spec::Board;

    use super::*;
    use crate::program::Outlook;

    #[test]
    fn kept_values_are_those_of_working_everything_out_afresh() {
        let program = &Program::compile(&Board::load("sc5012").unwrap(), Outlook::Credible).unwrap();
        let (graph, machines) = (&program.graph, program.machines.len());
        let mut random = fastrand::Rng::with_seed(1);
        let (mut values, mut states, mut plain) =
            (Values::new(program), States::first(machines), graph.initial().to_vec());
        let mut has_dropped_views = false;
        for _ in 0..20_000 {
            // Any leaf may be a condition, so each is set to one.
            let (leaf, value) = (Id::new(random.usize(..graph.leaves())), [Truth::No, Truth::Maybe, Truth::Yes]);
            if graph.deps(leaf).machines().next().is_none() {
                plain[leaf.index()] = value[random.usize(..3)].interval();
                values.set(leaf, plain[leaf.index()]);
            }
            let (machine, views) = (random.usize(..machines), values.views.len());
            let count = program.machines[machine].state_names.len() as u8;
            states[machine] = Some(random.u8(..=count)).filter(|state| *state < count).unwrap_or(UNKNOWN);
            plain[program.layout.machine(machine).index()] = value_of(states[machine]);
            values.show(program, &states);
            has_dropped_views |= values.views.len() < views;

            for (index, op) in graph.ops().iter().enumerate().filter(|(_, op)| **op != Op::Leaf) {
                plain[index] = op.apply(|operand| plain[operand.index()]);
                if random.usize(..16) == 0 {
                    assert_eq!(values.get(program, Id::new(index)), plain[index], "{op:?}");
                }
            }
        }
        assert!(has_dropped_views);
    }
}
