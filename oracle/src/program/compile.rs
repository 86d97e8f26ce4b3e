//! From a spec's machines, ramps, registers and rules to a program.

use std::collections::HashMap;

use ledproof_spec::chip::{self, Holds, Level, Role, Slice, Subject};
use ledproof_spec::expr::{Expr, Node, Operator, Relation};
use ledproof_spec::symbol::{Reading, Symbol};
use ledproof_spec::{Board, Interval, Spec};

use super::bind::{Binder, Scope};
use super::compiled::{
    Comparator, Condition, DeviceCheck, DeviceRule, HostCheck, HostRule, MOST_REGISTERS, Machine, PinThresholds,
    Program, Ramp, Register, Seen, Target, Timing, Transition,
};
use super::deps::Deps;
use super::graph::{Graph, Id, Op, Truth};
use super::layout::Layout;
use super::outlook::Outlook;
use crate::ModelError;

const SHARED: Scope = Scope { string: 0, in_rule: false, spanning: false, fixed: false };

/// The pins that a step could drive on some board, with each one's place among the spec's pins.
pub(crate) fn input_pins(spec: &Spec) -> impl Iterator<Item = (usize, &str, &chip::Input)> {
    spec.pins.iter().enumerate().filter_map(|(at, (name, pin))| Some((at, name.as_str(), pin.input.as_ref()?)))
}

/// The range of an expression on `board`, at its highest supply and at 25 °C. `None` if it reads the chip's state.
pub(crate) fn value_on(board: &Board, outlook: Outlook, expr: &Expr) -> Result<Option<Interval>, ModelError> {
    Binder::new(board, outlook)?.fixed(Some(expr))
}

impl Program {
    pub fn compile(board: &Board, outlook: Outlook) -> Result<Self, ModelError> {
        let mut binder = Binder::new(board, outlook)?;
        let spec = binder.spec;
        let (mut machines, mut transitions) = (Vec::new(), Vec::new());
        let comparators = binder.comparators(&mut machines, &mut transitions)?;
        binder.machines(&mut machines, &mut transitions)?;
        let mut conditions = Vec::new();
        let (device_rules, host_rules) = binder.rules(&mut conditions)?;
        let led_period = spec.led_period().map(|period| binder.bind(&period.node, SHARED)).transpose()?;
        let pins = input_pins(spec).map(|(_, _, input)| binder.pin(input)).collect::<Result<_, _>>()?;
        let ramps: Vec<Ramp> =
            spec.ramps.values().enumerate().map(|(at, ramp)| binder.ramp(at, ramp)).collect::<Result<_, _>>()?;
        let target = spec.i2c.as_ref().map(|i2c| binder.target(i2c)).transpose()?;
        let Binder { layout, graph, .. } = binder;
        let mut settling_times: Vec<Id> = device_rules.iter().map(|rule| rule.after).collect();
        settling_times.sort_by_key(|id| id.index());
        settling_times.dedup();
        let machines_read = machines.iter().fold(Deps::NONE, |deps, machine| deps | machine.deps);
        let shared = (0..machines.len()).filter(|machine| machines[*machine].string.is_none());
        let shared_machines = shared.fold(Deps::NONE, |deps, machine| deps | Deps::machine(machine));
        let device_rules: [Vec<_>; 2] = device_rules.into_iter().partition(|rule| !rule.is_on_bus()).into();
        let rules_read = device_rules
            .each_ref()
            .map(|rules| rules.iter().fold(Deps::NONE, |deps, rule| deps | rule.deps | graph.deps(rule.after)));
        let mut program = Self {
            outlook,
            layout,
            graph,
            pins,
            machines,
            machines_read,
            shared_machines,
            comparators,
            transitions,
            ramps,
            targets_read: Vec::new(),
            target,
            device_rules,
            rules_read,
            conditions,
            host_rules,
            settling_times,
            led_period,
        };
        let read = program.read_outside_rules();
        let ramps = program.ramps.iter().enumerate().filter(|(index, _)| read.meets(Deps::ramp(*index)));
        program.targets_read = ramps.map(|(index, ramp)| (index, ramp.target)).collect();
        Ok(program)
    }

    /// All that is read other than by the conditions and checks of device rules.
    fn read_outside_rules(&self) -> Deps {
        let roots = (self.ramps.iter().map(|ramp| ramp.delay))
            .chain(self.transitions.iter().filter_map(|transition| transition.delay))
            .chain(self.target.iter().map(|target| target.answers))
            .chain(self.settling_times.iter().copied())
            .chain(self.led_period);
        (roots.map(|root| self.graph.deps(root)))
            .chain(self.ramps.iter().map(|ramp| ramp.deps))
            .chain(self.conditions.iter().map(|condition| condition.deps))
            .chain(self.host_rules.iter().map(|rule| rule.deps))
            .fold(self.machines_read, |all, deps| all | deps)
    }
}

impl<'a> Binder<'a> {
    fn new(board: &'a Board, outlook: Outlook) -> Result<Self, ModelError> {
        let spec = &*board.spec;
        let mut pin_numbers = vec![None; spec.pins.len()];
        for (number, (at, ..)) in input_pins(spec).enumerate() {
            pin_numbers[at] = Some(number);
        }
        let mut machines = spec.comparators.len();
        let mut machine_numbers = Vec::new();
        for machine in spec.machines.values() {
            machine_numbers.push(machines);
            machines += if machine.per_string { board.leds.strings } else { 1 };
        }
        let (pins, strings) = (input_pins(spec).count(), board.leds.strings);
        let layout = Layout { pins, strings, machines, fields: spec.fields.len(), ramps: spec.ramps.len() };
        ModelError::limit("machines and comparators, counting each string's copy", machines, Deps::MOST_MACHINES)?;
        ModelError::limit("input pins", pins, Deps::MOST_PINS)?;
        ModelError::limit("ramps", layout.ramps, Deps::MOST_RAMPS)?;
        ModelError::limit("registers", spec.registers.len(), MOST_REGISTERS)?;
        let graph = Graph::new(layout.leaves());
        Ok(Self { board, spec, outlook, layout, graph, pin_numbers, machine_numbers, bound: HashMap::new() })
    }

    fn constant(&mut self, expr: Option<&Expr>) -> Result<Option<Interval>, ModelError> {
        let id = expr.map(|expr| self.bind(&expr.node, Scope { spanning: true, ..SHARED })).transpose()?;
        Ok(id.and_then(|id| self.graph.as_constant(id)))
    }

    fn fixed(&mut self, expr: Option<&Expr>) -> Result<Option<Interval>, ModelError> {
        let id = expr.map(|expr| self.bind(&expr.node, Scope { spanning: true, fixed: true, ..SHARED })).transpose()?;
        Ok(id.and_then(|id| self.graph.as_constant(id)))
    }

    fn pin(&mut self, input: &chip::Input) -> Result<PinThresholds, ModelError> {
        let range = self.fixed(input.range.as_ref())?;
        let driven = range.filter(|_| input.role == Role::Supply).map_or(self.board.logic, |range| range.at(0.5));
        Ok(PinThresholds {
            low: self.constant(input.low.as_ref())?.map_or(0.0, |low| low.lo),
            high: self.constant(input.high.as_ref())?.map_or(driven, |high| high.hi),
            driven,
            role: input.role,
            range,
            rating: self.fixed(input.rating.as_ref())?.unwrap_or(Interval::ALL),
            wired: input.role != Role::Bus
                && self.constant(input.when.as_ref())?.is_none_or(|when| Truth::of(when) == Truth::Yes),
        })
    }

    fn comparators(
        &mut self,
        machines: &mut Vec<Machine>,
        transitions: &mut Vec<Transition>,
    ) -> Result<Vec<Comparator>, ModelError> {
        let mut comparators = Vec::new();
        for (machine, (name, comparator)) in self.spec.comparators.iter().enumerate() {
            let input = self.bind(&comparator.input.node, SHARED)?;
            let rising = self.bind(&comparator.rising.node, SHARED)?;
            let gap = self.optional(comparator.hysteresis.as_ref(), SHARED, 0.0)?;
            let falling = match &comparator.falling {
                Some(falling) => self.bind(&falling.node, SHARED)?,
                None => self.graph.node(Op::Binary(Operator::Subtract, rising, gap)),
            };
            let delay = Some(self.bind(&comparator.delay.node, SHARED)?);
            let sensed = self.graph.deps(input);
            let mut drift = Deps::NONE;
            if !sensed.meets(Deps::TEMPERATURE) {
                drift |= Deps::TEMPERATURE;
            }
            // Noise may move a real threshold from one pass to the next, so only a warning rests on its staying put.
            if self.outlook == Outlook::Credible {
                drift |= sensed;
            }
            let deps = Deps::START | drift | self.deps_of([input, rising, falling]);
            let (guard, first) = (self.truth(Truth::Maybe), transitions.len());
            transitions.extend([1, 0].map(|to| Transition {
                machine,
                guard,
                delay,
                to,
                action: None,
                deps,
                listed: first + usize::from(1 - to),
            }));
            let state_names = vec!["low".to_owned(), "high".to_owned()];
            machines.push(Machine {
                name: name.clone(),
                state_names,
                string: None,
                exits: vec![vec![first], vec![first + 1]],
                stirs: vec![guard; 2],
                always: Vec::new(),
                transitions: first..transitions.len(),
                deps,
            });
            comparators.push(Comparator {
                input,
                rising,
                falling,
                hysteresis: comparator.falling.is_none().then_some(gap),
                drift,
            });
        }
        Ok(comparators)
    }

    fn machines(&mut self, machines: &mut Vec<Machine>, transitions: &mut Vec<Transition>) -> Result<(), ModelError> {
        let mut listed = transitions.len();
        for (name, written) in &self.spec.machines {
            ModelError::limit("states in one machine", written.states.len(), usize::from(u8::MAX))?;
            let listed_first = listed;
            for string in 0..if written.per_string { self.layout.strings } else { 1 } {
                let (machine, first) = (machines.len(), transitions.len());
                listed = listed_first;
                let mut add = |list: &[chip::Transition]| -> Result<Vec<usize>, ModelError> {
                    let start = transitions.len();
                    for transition in list {
                        transitions.push(self.transition(written, transition, machine, string, listed)?);
                        listed += 1;
                    }
                    Ok((start..transitions.len()).collect())
                };
                let always = add(&written.always)?;
                let own = written.states.values().map(|list| add(list)).collect::<Result<Vec<_>, _>>()?;
                let exits = own.into_iter().enumerate().map(|(state, own)| {
                    always.iter().copied().filter(|at| usize::from(transitions[*at].to) != state).chain(own).collect()
                });
                let exits: Vec<Vec<usize>> = exits.collect();
                machines.push(Machine {
                    name: name.clone(),
                    state_names: written.states.keys().cloned().collect(),
                    string: written.per_string.then_some(string),
                    stirs: exits.iter().map(|exits| self.any(exits.iter().map(|at| transitions[*at].guard))).collect(),
                    exits,
                    always,
                    transitions: first..transitions.len(),
                    deps: transitions[first..].iter().fold(Deps::NONE, |deps, transition| deps | transition.deps),
                });
            }
        }
        ModelError::limit("transitions", listed, u128::BITS as usize)
    }

    fn transition(
        &mut self,
        owner: &chip::Machine,
        written: &chip::Transition,
        machine: usize,
        string: usize,
        listed: usize,
    ) -> Result<Transition, ModelError> {
        let scope = Scope { string, ..SHARED };
        let guard = self.optional(written.when.as_ref(), scope, 1.0)?;
        let delay = written.delay.as_ref().map(|delay| self.bind(&delay.node, scope)).transpose()?;
        let to = owner.states.get_index_of(&written.to).ok_or_else(|| ModelError::UnknownName(written.to.clone()))?;
        let deps = Deps::machine(machine) | self.deps_of([guard].into_iter().chain(delay));
        Ok(Transition { machine, guard, delay, to: to as u8, action: written.action, deps, listed })
    }

    fn any(&mut self, conditions: impl Iterator<Item = Id>) -> Id {
        let none = self.truth(false);
        conditions.fold(none, |so_far, next| self.graph.node(Op::Binary(Operator::Or, so_far, next)))
    }

    fn deps_of(&self, ids: impl IntoIterator<Item = Id>) -> Deps {
        ids.into_iter().fold(Deps::NONE, |deps, id| deps | self.graph.deps(id))
    }

    fn ramp(&mut self, index: usize, ramp: &chip::Ramp) -> Result<Ramp, ModelError> {
        let follows = self.bind(&ramp.follows.node, SHARED)?;
        let deadband = ramp.deadband.as_ref().map(|deadband| self.bind(&deadband.node, SHARED)).transpose()?;
        let delay = self.optional(ramp.delay.as_ref(), SHARED, 0.0)?;
        let time = self.optional(ramp.time.as_ref(), SHARED, 0.0)?;
        let deps = Deps::START | self.deps_of([follows, time].into_iter().chain(deadband));
        let (target, value) = (self.layout.ramp_target(index), self.layout.ramp_value(index));
        Ok(Ramp { target, value, follows, deadband, delay, time, zones: ramp.zones.clone(), deps })
    }

    fn target(&mut self, i2c: &chip::I2c) -> Result<Target, ModelError> {
        let spec = self.spec;
        let place = |slice: &Slice| {
            Some((spec.registers.values().position(|register| register.address == slice.address)?, *slice))
        };
        let mut registers = Vec::new();
        for register in spec.registers.values() {
            let (mut reset, mut reset_known) = (register.reset, u8::MAX);
            if let Some(disputed) = &register.disputed_reset {
                match self.constant(Some(&disputed.when))?.map_or(Truth::Maybe, Truth::of) {
                    Truth::Yes => reset = disputed.reset,
                    Truth::Maybe => reset_known = !(reset ^ disputed.reset),
                    Truth::No => {}
                }
            }
            let slices = spec.fields.values().filter(|field| !field.read_only).flat_map(|field| &field.bits);
            let writable =
                slices.filter(|slice| slice.address == register.address).fold(0, |bits, slice| bits | slice.mask());
            let is_here = |field: &chip::Field| {
                !field.read_only && field.bits.iter().any(|slice| slice.address == register.address)
            };
            let fields = (0..spec.fields.len()).filter(|field| is_here(&spec.fields[*field])).collect();
            registers.push(Register { address: register.address, reset, reset_known, writable, fields });
        }
        Ok(Target {
            address: i2c.address,
            answers: self.bind(&i2c.answers.node, SHARED)?,
            registers,
            fields: spec.fields.values().map(|field| field.bits.iter().filter_map(place).collect()).collect(),
            field_names: spec.fields.keys().map(|name| name.to_uppercase()).collect(),
        })
    }

    fn rules(&mut self, conditions: &mut Vec<Condition>) -> Result<(Vec<DeviceRule>, Vec<HostRule>), ModelError> {
        let (mut device, mut host) = (Vec::new(), Vec::new());
        for (listed, rule) in self.spec.rules.values().enumerate() {
            match rule.subject {
                _ if rule.level == Level::Warn && self.outlook == Outlook::Credible => {}
                Subject::Board => {}
                Subject::Host => host.push(self.host_rule(listed, rule)?),
                Subject::Device if self.is_per_string(rule) => {
                    for string in 0..self.layout.strings {
                        device.push(self.device_rule(listed, rule, Some(string), conditions)?);
                    }
                }
                Subject::Device => device.push(self.device_rule(listed, rule, None, conditions)?),
            }
        }
        let applies = |when: Id| self.graph.as_constant(when).is_none_or(|when| Truth::of(when) == Truth::Yes);
        device.retain(|rule| applies(rule.when));
        host.retain(|rule| applies(rule.when));
        Ok((device, host))
    }

    fn is_per_string(&self, rule: &chip::Rule) -> bool {
        let of_a_string = |check: &Expr| {
            use Reading::*;
            matches!(self.device_check(check), Ok((Seen::Reading(Current | Duty | Frequency | Phase), ..)))
        };
        rule.check.iter().any(of_a_string)
            || rule.check.iter().chain(&rule.when).any(|expr| self.spec.reads_one_string(&expr.node))
    }

    fn device_check<'e>(&self, check: &'e Expr) -> Result<(Seen, Relation, &'e Node), ModelError> {
        let Node::Compare(relation, left, right) = &check.node else { return Err(ModelError::MisplacedReading) };
        let Node::Name(name) = &**left else { return Err(ModelError::MisplacedReading) };
        match self.spec.resolve(name) {
            Some(Symbol::Seen(reading)) => Ok((Seen::Reading(reading), *relation, right)),
            Some(Symbol::SeenField(field)) => Ok((Seen::Field(field), *relation, right)),
            _ => Err(ModelError::MisplacedReading),
        }
    }

    fn device_rule(
        &mut self,
        listed: usize,
        rule: &chip::Rule,
        string: Option<usize>,
        conditions: &mut Vec<Condition>,
    ) -> Result<DeviceRule, ModelError> {
        let scope = Scope { string: string.unwrap_or(0), in_rule: true, ..SHARED };
        let when = self.optional(rule.when.as_ref(), scope, 1.0)?;
        let after = self.optional(rule.after.as_ref(), scope, 0.0)?;
        let mut checks = Vec::new();
        for check in &rule.check {
            let (seen, relation, limit) = self.device_check(check)?;
            let limit = self.bind(limit, scope)?;
            let open_end = self.graph.constant(open_side(relation));
            let allowed = match relation {
                Relation::In | Relation::Equal => limit,
                _ => self.graph.node(Op::Binary(Operator::Range, limit, open_end)),
            };
            checks.push(DeviceCheck { seen, allowed });
        }
        let limits_read = self.deps_of(checks.iter().map(|check| check.allowed));
        let timing = match rule.holds {
            _ if !rule.is_dated() => Timing::Settled,
            Holds::AtEvent => Timing::AtEvent {
                condition: self.condition(rule, scope, conditions)?,
                within: self.optional(rule.within.as_ref(), scope, 0.0)?,
            },
            _ => Timing::Throughout { condition: self.condition(rule, scope, conditions)?, limits_read },
        };
        let (deps, only_bounds) = (limits_read | self.graph.deps(when), rule.envelope || rule.holds == Holds::AtEvent);
        let is_waived = self.spec.rules.get_index(listed).is_some_and(|(id, _)| self.board.waiver(id).is_some());
        Ok(DeviceRule {
            listed,
            string,
            when,
            after,
            timing,
            only_bounds,
            checks,
            builtin: rule.builtin,
            is_waived,
            deps,
        })
    }

    /// The place of the rule's `when` among `conditions`, to which it is added if it is new.
    fn condition(
        &mut self,
        rule: &chip::Rule,
        scope: Scope,
        conditions: &mut Vec<Condition>,
    ) -> Result<usize, ModelError> {
        let holds = self.optional(rule.when.as_ref(), Scope { in_rule: false, ..scope }, 1.0)?;
        let condition = Condition { holds, deps: Deps::START | self.graph.deps(holds) };
        Ok(conditions.iter().position(|known| *known == condition).unwrap_or_else(|| {
            conditions.push(condition);
            conditions.len() - 1
        }))
    }

    fn host_rule(&mut self, listed: usize, rule: &chip::Rule) -> Result<HostRule, ModelError> {
        let scope = Scope { in_rule: true, ..SHARED };
        let when = self.optional(rule.when.as_ref(), scope, 1.0)?;
        let mut checks = Vec::new();
        for check in &rule.check {
            let form = self.form(&check.node, scope)?;
            checks.push(HostCheck { holds: self.bind(&check.node, scope)?, text: check.text.clone(), form });
        }
        let deps = self.deps_of(checks.iter().map(|check| check.holds).chain([when]));
        Ok(HostRule { listed, when, checks, deps })
    }
}

/// The infinity on the side where `relation` sets no limit.
pub(crate) fn open_side(relation: Relation) -> Interval {
    Interval::point(if matches!(relation, Relation::Less | Relation::AtMost) {
        f64::NEG_INFINITY
    } else {
        f64::INFINITY
    })
}

impl DeviceRule {
    fn is_on_bus(&self) -> bool {
        self.builtin.is_some() || self.checks.iter().any(|check| matches!(check.seen, Seen::Field(_)))
    }
}
