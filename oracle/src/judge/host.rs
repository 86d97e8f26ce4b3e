//! Steps against the host rules.

use std::collections::BTreeSet;

use ledproof_spec::Interval;
use ledproof_spec::expr::Relation;
use ledproof_spec::symbol::TransferMeasure;

use super::ledger::Ledger;
use super::set::Set;
use crate::coverage::{Sample, Sampled};
use crate::observation::BusTiming;
use crate::program::{Comparison, Deps, Form, HostCheck, HostRule, Layout, Program, Truth, open_side};
use crate::time::Span;
use crate::tracker::Exchange;
use crate::violation::{Detail, Range};

/// The widest uncertainty, as a fraction, of a value that is known closely.
const CLOSELY: f64 = 1e-3;

/// Checks the rules that read `changed`, with the new inputs and the states from before them. A rule is broken, or
/// exercised, only if it is so in every world.
pub(super) fn check(set: &mut Set, program: &Program, ledger: &mut Ledger, changed: Deps) {
    let is_transfer = changed.meets(Deps::TRANSFER);
    for rule in &program.host_rules {
        if !rule.deps.meets(changed) || rule.deps.meets(Deps::TRANSFER) != is_transfer {
            continue;
        }
        match verdict_in_every_world(set, program, rule) {
            None => {}
            Some(Ok(())) => ledger.coverage.exercise(rule.listed, closest_sample(set, program, rule)),
            Some(Err(check)) => {
                ledger.breach(rule.listed, set.elapsed(), None, detail(set, program, check), String::new());
            }
        }
    }
}

/// Makes the leaves show a transfer that is about to start.
pub(super) fn show_transfer(set: &mut Set, exchange: Exchange, timing: Option<&BusTiming>) {
    let mut addresses = set.worlds.iter().map(|world| exchange.address(&world.registers));
    let address = addresses.next().flatten().filter(|first| addresses.all(|other| other == Some(*first)));
    let mapped =
        address.map_or(Truth::Maybe, |address| exchange.target.registers.iter().any(|it| it.address == address).into());
    let timing = timing
        .copied()
        .unwrap_or(BusTiming { period: Some(set.measured(exchange.transfer.bit)), ..BusTiming::default() });
    let count = |count: usize| Some(Interval::point(count as f64));
    for (measure, value) in [
        (TransferMeasure::Register, address.and_then(|address| count(address.into()))),
        (TransferMeasure::Written, count(exchange.data().len())),
        (TransferMeasure::Read, count(exchange.transfer.read)),
        (TransferMeasure::Mapped, Some(mapped.interval())),
        (TransferMeasure::Clock, timing.period.map(|period| Interval::point(1.0) / period)),
        (TransferMeasure::Low, timing.low),
        (TransferMeasure::High, timing.high),
        (TransferMeasure::StartHold, timing.start_hold),
        (TransferMeasure::DataSetup, timing.data_setup),
        (TransferMeasure::DataHold, timing.data_hold),
        (TransferMeasure::StopSetup, timing.stop_setup),
        (TransferMeasure::BusFree, timing.bus_free),
    ] {
        set.values.set(Layout::transfer(measure), value.unwrap_or(Interval::POSITIVE));
    }
}

fn verdict_in_every_world<'p>(
    set: &mut Set,
    program: &Program,
    rule: &'p HostRule,
) -> Option<Result<(), &'p HostCheck>> {
    set.with_worlds(|set, worlds| {
        let mut verdicts = worlds.iter().map(|world| {
            set.load(program, world);
            set.load_ramps(program, world, Span::at(set.now), rule.deps);
            verdict(set, program, rule)
        });
        let first = verdicts.next().flatten()?;
        verdicts.all(|verdict| verdict.map(|kept| kept.is_ok()) == Some(first.is_ok())).then_some(first)
    })
}

/// `None` if the rule does not apply, or the uncertainty leaves a check open and none is broken.
fn verdict<'p>(set: &mut Set, program: &Program, rule: &'p HostRule) -> Option<Result<(), &'p HostCheck>> {
    if set.truth(program, rule.when) != Truth::Yes {
        return None;
    }
    let mut verdict = Some(Ok(()));
    for check in &rule.checks {
        match set.truth(program, check.holds) {
            Truth::No => return Some(Err(check)),
            Truth::Maybe if !is_at_limit(set, program, check) => verdict = None,
            Truth::Maybe | Truth::Yes => {}
        }
    }
    verdict
}

/// Limits are inclusive, so a value that is known closely and straddles a fixed limit keeps it.
fn is_at_limit(set: &mut Set, program: &Program, check: &HostCheck) -> bool {
    let Some(comparison) = check.comparison() else { return false };
    let (value, limit) = (set.get(program, comparison.left), set.get(program, comparison.right));
    let is_fixed = limit.is_point() || comparison.relation == Relation::In;
    is_fixed && value.lo > 0.0 && value.hi <= value.lo * (1.0 + CLOSELY)
}

/// Of the values that the rule's checks compare, the one nearest its limit.
fn closest_sample(set: &mut Set, program: &Program, rule: &HostRule) -> Option<Sample> {
    let samples = rule.checks.iter().enumerate().filter_map(|(place, check)| {
        let comparison = check.comparison()?;
        let [seen, allowed] = sides(set, program, comparison);
        seen.hi.is_finite().then_some(Sample { of: Sampled::Check(place, comparison.unit), seen, allowed })
    });
    let strain = |sample: &Sample| sample.allowed.strain(sample.seen.at(0.5));
    samples.max_by(|a, b| strain(a).total_cmp(&strain(b)))
}

fn detail(set: &mut Set, program: &Program, check: &HostCheck) -> Detail {
    let in_words = |name: &str, seen, allowed| Detail::Words { name: name.to_owned(), seen, allowed };
    match &check.form {
        Form::Comparison(comparison) => value(set, program, comparison),
        Form::Alternatives(only) if let [comparison] = &only[..] => value(set, program, comparison),
        Form::Alternatives(all) => {
            let (name, unit) = (&all[0].name, all[0].unit);
            let allowed = all.iter().map(|it| Range(sides(set, program, it)[1], unit).to_string()).collect();
            in_words(name, Range(set.get(program, all[0].left), unit).to_string(), either(allowed))
        }
        Form::States(place, allowed) => {
            let machine = &program.machines[*place];
            let name = |state: usize| machine.state_names.get(state).cloned();
            let seen: BTreeSet<_> = set.worlds.iter().map(|world| usize::from(world.states[*place])).collect();
            let [seen, allowed] = [Vec::from_iter(seen), allowed.clone()]
                .map(|states| either(states.into_iter().filter_map(name).collect()));
            in_words(&machine.name, seen, allowed)
        }
        Form::Mapped => {
            let address = set.get(program, Layout::transfer(TransferMeasure::Register)).lo as u8;
            let mapped = program.target.iter().flat_map(|target| &target.registers).map(|register| register.address);
            in_words("transfer.register", format!("{address:#04X}"), either(runs(mapped.collect())))
        }
        Form::Other => Detail::Condition(check.text.clone()),
    }
}

fn value(set: &mut Set, program: &Program, comparison: &Comparison) -> Detail {
    let [seen, allowed] = sides(set, program, comparison);
    Detail::Value { name: comparison.name.clone(), seen, allowed, unit: comparison.unit }
}

/// As in "a, b or c".
fn either(mut choices: Vec<String>) -> String {
    let last = choices.pop().unwrap_or_default();
    if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) }
}

/// Each run of neighbouring addresses, as in "0x00 to 0x0A".
fn runs(mut addresses: Vec<u8>) -> Vec<String> {
    addresses.sort_unstable();
    let in_words = |run: &[u8]| match run {
        [first, .., last] => format!("{first:#04X} to {last:#04X}"),
        _ => format!("{:#04X}", run[0]),
    };
    addresses.chunk_by(|low, high| high - low == 1).map(in_words).collect()
}

/// The value on the left, and every value that would pass in its place.
fn sides(set: &mut Set, program: &Program, comparison: &Comparison) -> [Interval; 2] {
    let limit = set.get(program, comparison.right);
    let allowed = match comparison.relation {
        Relation::In | Relation::Equal => limit,
        relation => limit.hull(open_side(relation)),
    };
    [set.get(program, comparison.left), allowed]
}
