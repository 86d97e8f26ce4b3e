//! What a run has put to the test.

use std::collections::BTreeSet;

use ledproof_spec::chip::Rule;
use ledproof_spec::symbol::Reading;
use ledproof_spec::{Interval, Unit};

use crate::light_seen::LightSeen;
use crate::program::Program;
use crate::shortfall::Shortfall;
use crate::tracker::World;
use crate::violation::describe_reading;

/// The marks are the transitions, then the rules, then the combinations of states.
const FIRST_RULE_MARK: usize = u128::BITS as usize;
const FIRST_STATES_MARK: usize = 2 * FIRST_RULE_MARK;
const STATES_WORDS: usize = (Coverage::MARKS - FIRST_STATES_MARK) / 64;

/// The rules exercised, the transitions taken and the states seen, over any number of cases.
#[derive(Clone, Debug, Default, PartialEq)]
#[doc(hidden)]
pub struct Coverage {
    rules: Vec<(u64, Option<Sample>)>,
    /// For each rule, the nearest that an observation came to testing it, short of doing so.
    shortfalls: Vec<Option<Shortfall>>,
    doubted: BTreeSet<usize>,
    pub light: LightSeen,
    transitions: u128,
    /// A bit for each hash of a combination of states.
    states: Vec<u64>,
}

/// A value that kept its rule, beside what the rule allowed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Sample {
    pub(crate) of: Sampled,
    pub seen: Interval,
    pub allowed: Interval,
}

/// What a sample is a value of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sampled {
    Reading(Reading),
    /// The left side of the host rule's check at this place.
    Check(usize, Unit),
}

impl Sample {
    /// The value's name in a message, and its unit. `rule` is the one that it kept.
    pub fn describe(&self, rule: &Rule) -> (String, Unit) {
        match self.of {
            Sampled::Reading(reading) => {
                let (name, unit) = describe_reading(reading);
                (name.to_owned(), unit)
            }
            Sampled::Check(place, unit) => {
                let left = rule.check.get(place).and_then(|check| check.node.children().first().copied());
                (left.map(ToString::to_string).unwrap_or_default(), unit)
            }
        }
    }

    /// Every tie is broken, so that the order in which coverage is merged does not matter.
    fn rank(&self) -> ([f64; 5], usize) {
        let value = self.seen.at(0.5);
        let place = match self.of {
            Sampled::Reading(reading) => reading as usize,
            Sampled::Check(place, _) => place,
        };
        ([self.allowed.strain(value), value, self.allowed.hi, self.allowed.lo, self.seen.hi], place)
    }
}

impl Coverage {
    /// Each of [`marks`](Self::marks) is less than this.
    pub const MARKS: usize = 4096;

    /// Nothing yet, of a spec with this many rules.
    pub fn new(rules: usize) -> Self {
        Self {
            rules: vec![(0, None); rules],
            shortfalls: vec![None; rules],
            states: vec![0; STATES_WORDS],
            ..Self::default()
        }
    }

    /// How often the rule at this place in the spec could have been broken.
    pub fn exercised(&self, rule: usize) -> u64 {
        self.rules.get(rule).map_or(0, |(count, _)| *count)
    }

    /// What kept the observation that came nearest to testing the rule from doing so. `None` if it never applied.
    pub fn shortfall(&self, rule: usize) -> Option<Shortfall> {
        *self.shortfalls.get(rule)?
    }

    /// Whether the rule was seen broken, even if the observation was put down to another rule.
    pub fn is_in_doubt(&self, rule: usize) -> bool {
        self.doubted.contains(&rule)
    }

    /// Of the values that kept the rule, the one nearest a limit.
    pub fn closest(&self, rule: usize) -> Option<Sample> {
        self.rules.get(rule)?.1
    }

    /// Whether the device is known to have taken the transition at this place in
    /// [`Model::transitions`](crate::Model::transitions).
    pub fn took(&self, transition: usize) -> bool {
        self.transitions.checked_shr(transition as u32).is_some_and(|bits| bits & 1 == 1)
    }

    /// A number for each transition taken, each rule exercised, and each combination of states in which a device was
    /// judged, to guide a search. Two combinations may share a number.
    pub fn marks(&self) -> impl Iterator<Item = usize> {
        let transitions = (0..FIRST_RULE_MARK).filter(|transition| self.took(*transition));
        let rules = (0..self.rules.len()).filter(|rule| self.exercised(*rule) > 0);
        let words = self.states.iter().enumerate().filter(|(_, word)| **word != 0);
        let states =
            words.flat_map(|(at, word)| (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| at * 64 + bit));
        transitions
            .chain(rules.map(|rule| FIRST_RULE_MARK + rule % FIRST_RULE_MARK))
            .chain(states.map(|bit| FIRST_STATES_MARK + bit))
    }

    pub fn merge(&mut self, other: &Self) {
        self.rules.resize(self.rules.len().max(other.rules.len()), (0, None));
        for (rule, (count, sample)) in other.rules.iter().enumerate() {
            self.add(rule, *count, *sample);
        }
        self.shortfalls.resize(self.rules.len(), None);
        self.shortfalls.iter_mut().zip(&other.shortfalls).for_each(|(ours, theirs)| *ours = (*ours).max(*theirs));
        self.doubted.extend(&other.doubted);
        self.light.merge(other.light);
        self.transitions |= other.transitions;
        self.states.resize(STATES_WORDS, 0);
        self.states.iter_mut().zip(&other.states).for_each(|(ours, theirs)| *ours |= theirs);
    }

    /// Marks the transitions and the states that all of `worlds` agree on. Which string is in which state makes no
    /// difference.
    pub(crate) fn visit(&mut self, program: &Program, worlds: &[World]) {
        let Some((first, others)) = worlds.split_first() else { return };
        self.transitions |= others.iter().fold(first.fired, |fired, world| fired & world.fired);
        let (mut hash, mut held) = (0_u64, 0_u64);
        let mix = |hash: u64, held: u64| (hash.rotate_left(23) ^ held).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        for (index, (machine, state)) in program.machines.iter().zip(first.states.iter()).enumerate() {
            if machine.string.is_none_or(|string| string == 0) {
                hash = mix(hash, std::mem::take(&mut held));
            }
            if others.iter().all(|world| world.states[index] == *state) {
                held |= 1 << (state % 64);
            }
        }
        let bit = (mix(hash, held) >> 32) as usize % (STATES_WORDS * 64);
        self.states[bit / 64] |= 1 << (bit % 64);
    }

    #[inline]
    pub(crate) fn fall_short(&mut self, rule: usize, shortfall: Shortfall) {
        self.shortfalls[rule] = self.shortfalls[rule].max(Some(shortfall));
    }

    pub(crate) fn doubt(&mut self, rules: impl IntoIterator<Item = usize>) {
        self.doubted.extend(rules);
    }

    pub(crate) fn len(&self) -> usize {
        self.rules.len()
    }

    #[inline]
    pub(crate) fn exercise(&mut self, rule: usize, sample: Option<Sample>) {
        self.add(rule, 1, sample);
    }

    #[inline]
    fn add(&mut self, rule: usize, count: u64, sample: Option<Sample>) {
        let (total, closest) = &mut self.rules[rule];
        *total += count;
        if sample
            .is_some_and(|sample| closest.is_none_or(|closest| sample != closest && sample.rank() > closest.rank()))
        {
            *closest = sample;
        }
    }
}
