//! A hash of all that a device rule rests on, for telling whether a change to a spec can reach it.

use std::hash::{DefaultHasher, Hash, Hasher};

use ledproof_spec::Interval;
use ledproof_spec::expr::Relation;
use ledproof_spec::symbol::Reading;

use super::compiled::{DeviceCheck, DeviceRule, Program, Seen, Transition};
use super::deps::Deps;
use super::graph::{Id, Op, Truth};

/// Hashes of one check of one copy of a device rule.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleDigest {
    /// When it applies, what it reads and what it allows.
    pub own: u64,
    /// Those, and the machines, ramps, pins and registers that they read, directly or not.
    pub whole: u64,
}

impl Program {
    pub fn digests(&self) -> Vec<RuleDigest> {
        let nodes = self.node_digests();
        let [observed, on_bus] = &self.device_rules;
        let rules = observed.iter().map(|rule| (rule, Deps::NONE)).chain(on_bus.iter().map(|it| (it, Deps::REGISTERS)));
        let mut digests = Vec::new();
        for (rule, read) in rules {
            let checks = rule.checks.iter().map(Some).chain(rule.builtin.map(|_| None));
            digests.extend(checks.map(|check| self.digest(rule, check, read, &nodes)));
        }
        digests
    }

    /// By structure, since a node's id depends on what else was compiled before it. A node that has one value
    /// whatever the inputs are counts as that constant.
    fn node_digests(&self) -> Vec<u64> {
        let (mut digests, mut bounds) = (Vec::<u64>::new(), Vec::<Interval>::new());
        for (index, op) in self.graph.ops().iter().enumerate() {
            let constant = self.graph.as_constant(Id::new(index));
            // These three do not simply grow with their operands.
            let bound = constant.unwrap_or_else(|| match *op {
                Op::Least(a) | Op::Most(a) => bounds[a.index()],
                Op::Compare(Relation::In, ..) => Truth::Maybe.interval(),
                _ => op.apply(|operand| bounds[operand.index()]),
            });
            let mut hasher = DefaultHasher::new();
            if constant.is_some() || bound.is_point() {
                [bound.lo, bound.hi].map(f64::to_bits).hash(&mut hasher);
            } else {
                op.with_operands(|_| Id::new(0)).hash(&mut hasher);
                (*op == Op::Leaf).then_some(index).hash(&mut hasher);
                op.operands().for_each(|operand| digests[operand.index()].hash(&mut hasher));
            }
            digests.push(hasher.finish());
            bounds.push(bound);
        }
        digests
    }

    fn digest(&self, rule: &DeviceRule, check: Option<&DeviceCheck>, mut read: Deps, nodes: &[u64]) -> RuleDigest {
        let mut hasher = DefaultHasher::new();
        let mut roots: Vec<Id> = check.iter().map(|check| check.allowed).chain([rule.when]).collect();
        let seen = check.map(|check| check.seen);
        let string = rule.string.filter(|_| matches!(seen, Some(Seen::Reading(it)) if it < Reading::Mismatch));
        (string, rule.builtin.map(|builtin| builtin as u8), seen).hash(&mut hasher);
        roots.iter().for_each(|root| nodes[root.index()].hash(&mut hasher));
        let own = hasher.finish();
        let mut followed = Deps::NONE;
        loop {
            read = roots.iter().fold(read, |deps, root| deps | self.graph.deps(*root));
            let new = read.without(followed);
            if new == Deps::NONE {
                break;
            }
            followed |= new;
            read |= self.follow(new, &mut roots, &mut hasher);
        }
        roots.iter().for_each(|root| nodes[root.index()].hash(&mut hasher));
        RuleDigest { own, whole: hasher.finish() }
    }

    /// Hashes the definitions of `read`, and adds their expressions to `roots`. Returns what else they rest on.
    fn follow(&self, read: Deps, roots: &mut Vec<Id>, hasher: &mut impl Hasher) -> Deps {
        let can_fire = |exit: &&Transition| self.graph.as_constant(exit.guard).map(Truth::of) != Some(Truth::No);
        for machine in read.machines() {
            for (state, exits) in self.machines[machine].exits.iter().enumerate() {
                for exit in exits.iter().map(|index| &self.transitions[*index]).filter(can_fire) {
                    (state, exit.to, exit.action.map(|action| action as u8), exit.delay.is_some()).hash(hasher);
                    roots.extend(exit.delay.into_iter().chain([exit.guard]));
                }
            }
            roots.extend(self.comparators.get(machine).into_iter().flat_map(|it| [it.input, it.rising, it.falling]));
        }
        for (_, ramp) in self.ramps.iter().enumerate().filter(|(index, _)| read.meets(Deps::ramp(*index))) {
            ramp.zones.iter().for_each(|zone| [zone.to.value, zone.pace].map(f64::to_bits).hash(hasher));
            roots.extend(ramp.deadband.into_iter().chain([ramp.follows, ramp.delay, ramp.time]));
        }
        for (_, pin) in self.pins.iter().enumerate().filter(|(index, pin)| pin.wired && read.meets(Deps::pin(*index))) {
            [pin.low, pin.high].map(f64::to_bits).hash(hasher);
        }
        let Some(target) = self.target.as_ref().filter(|_| read.meets(Deps::REGISTERS)) else { return Deps::NONE };
        target.address.hash(hasher);
        target.registers.iter().for_each(|it| [it.address, it.reset, it.reset_known, it.writable].hash(hasher));
        target.fields.iter().flatten().for_each(|(register, slice)| (register, slice.mask()).hash(hasher));
        roots.push(target.answers);
        let resets = self.transitions.iter().filter(|exit| exit.action.is_some());
        resets.fold(Deps::NONE, |deps, exit| deps | Deps::machine(exit.machine))
    }
}
