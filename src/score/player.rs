//! A changed spec as a device.

use std::sync::Arc;

use ledproof_adapters::{AdapterError, Capabilities, Device, VirtualPart, Watched};
use ledproof_oracle::{Case, Model, ModelError, Observation, Options, Oracle};
use ledproof_spec::chip::{Holds, Level, Rule, Subject};
use ledproof_spec::expr::{Expr, Function, Name, Node, Relation};
use ledproof_spec::{Board, Interval, Spec};

use super::operators::ADDED;
use super::range::Range;
use super::tree::{call, choice, compare, expr, number};

/// In seconds: longer than any case.
const AGES: f64 = 1e6;
/// The name of a rule. No spec file can hold it.
const ANY_STATUS: &str = "(any status)";

/// The model from which the parts of `board` are played.
///
/// A part keeps to the typical value where no limits are printed, and takes at once a transition that need never come.
/// Here its values and delays span their whole range over the corners, so that no slack makes up for a fault.
pub(super) fn cast(board: &Board) -> Result<Model, ModelError> {
    let mut played = board.clone();
    let spec = Arc::make_mut(&mut played.spec);
    let exits = spec.machines.values_mut().flat_map(|it| it.always.iter_mut().chain(it.states.values_mut().flatten()));
    let delays = exits.filter_map(|exit| exit.delay.as_mut());
    for delay in delays.chain(spec.comparators.values_mut().map(|comparator| &mut comparator.delay)) {
        let Range(range) = Range::within(&delay.node, board);
        *delay = expr(choice(Node::Truth(None), call(Function::Min, [range.clone(), number(AGES)]), range));
    }
    for parameter in spec.parameters.values_mut().filter(|it| it.typ.is_some()) {
        let Some(assumed) = &parameter.assume else { continue };
        (parameter.min, parameter.max) = (parameter.min.or(assumed.min), parameter.max.or(assumed.max));
    }
    // Of two rules that disagree a part follows the later, and one with no settling time allows no other.
    spec.rules.sort_by_cached_key(|id, rule| (id == ADDED, rule.after.is_none(), at_ceiling(rule).is_none()));
    for rule in spec.rules.values_mut() {
        if let Some(check) = at_ceiling(rule) {
            rule.check = vec![expr(check)];
        }
    }
    spec.rules.shift_insert(0, ANY_STATUS.to_owned(), any_status(&board.spec));
    Model::new(&played)
}

/// A byte cannot be partly undefined. So a status flag on which no rule speaks is clear or set, by the corner.
fn any_status(spec: &Spec) -> Rule {
    let flags = spec.fields.iter().filter(|(_, field)| field.read_only);
    let seen = flags.map(|(name, _)| Node::Name(Name { head: "seen".to_owned(), member: Some(name.clone()) }));
    let either = || choice(Node::Truth(None), number(0.0), number(1.0));
    Rule {
        subject: Subject::Device,
        level: Level::Fail,
        text: String::new(),
        source: String::new(),
        when: None,
        holds: Holds::Settled,
        after: None,
        within: None,
        envelope: false,
        check: seen.map(|seen| expr(compare(seen, Relation::Equal, either()))).collect(),
        builtin: None,
    }
}

/// For a rule that only caps the output voltage, the check of a part that goes up to the cap rather than rest at zero.
fn at_ceiling(rule: &Rule) -> Option<Node> {
    let [Expr { node: Node::Compare(Relation::AtMost, seen, cap), .. }] = &rule.check[..] else { return None };
    let is_output = matches!(&**seen, Node::Name(name) if name.to_string().eq_ignore_ascii_case("seen.vout"));
    is_output.then(|| Node::Compare(Relation::Equal, seen.clone(), cap.clone()))
}

/// A [`VirtualPart`] whose readings are undefined wherever its own spec is silent. Such a spec allows any reading
/// there, a wrong one among them, and a real part cannot decline to be measured.
pub(super) struct Player(VirtualPart);

impl Player {
    pub fn new(model: &Model) -> Self {
        Self(VirtualPart::new(model).silent_strings())
    }
}

impl Device for Player {
    fn capabilities(&self) -> &Capabilities {
        self.0.capabilities()
    }

    fn run(&mut self, case: &Case) -> Result<Vec<Observation>, AdapterError> {
        let mut seen = self.0.run(case)?;
        for it in seen.iter_mut().filter(|it| it.reply.is_none()) {
            let strings = it.strings.iter_mut();
            let of_strings = strings.flat_map(|it| [&mut it.current, &mut it.duty, &mut it.frequency, &mut it.phase]);
            for reading in of_strings.chain([&mut it.vout, &mut it.fault, &mut it.supply_current, &mut it.switching]) {
                reading.get_or_insert(Interval::UNDEFINED);
            }
        }
        Ok(seen)
    }
}

/// Whether `device` breaks a rule of `model` in `case`. It is watched, since a shrunk case seldom observes it.
pub(super) fn breaks(model: &Model, mut device: impl Device, case: &Case) -> Result<bool, AdapterError> {
    Ok(!Watched::run(&mut device, model.board(), case)?.judge(&mut Oracle::new(model, Options::DEVICE)).is_empty())
}
