//! What a run has put to the test.

use ledproof_spec::symbol::Reading;
use ledproof_spec::{Interval, Unit};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Coverage {
    rules: Vec<(u64, Option<Sample>)>,
    pub(crate) transitions: u128,
}

/// A reading that kept its rule, beside what the rule allowed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    pub reading: Reading,
    pub seen: Interval,
    pub allowed: Interval,
}

impl Sample {
    /// The reading's name in a message, and its unit.
    pub fn describe(&self) -> (&'static str, Unit) {
        crate::violation::describe_reading(self.reading)
    }

    /// 0 in the middle of the allowed range and 1 at its limit. Ties are broken by value, so that the order in which
    /// coverage is merged does not matter.
    fn rank(&self) -> (f64, f64, f64) {
        let Interval { lo, hi } = self.allowed;
        let (lo, value) = (if lo.is_finite() { lo } else { -hi }, self.seen.at(0.5));
        let strain = (2.0 * value - lo - hi).abs() / (hi - lo);
        (if strain.is_finite() { strain } else { 0.0 }, value, hi)
    }
}

impl Coverage {
    /// Nothing yet, of a spec with this many rules.
    pub fn new(rules: usize) -> Self {
        Self { rules: vec![(0, None); rules], transitions: 0 }
    }

    /// How often the rule at this place in the spec could have been broken.
    pub fn exercised(&self, rule: usize) -> u64 {
        self.rules.get(rule).map_or(0, |(count, _)| *count)
    }

    /// Of the readings that kept the rule, the one nearest a limit.
    pub fn closest(&self, rule: usize) -> Option<Sample> {
        self.rules.get(rule)?.1
    }

    /// Whether the device is known to have taken the transition at this place in
    /// [`Model::transitions`](crate::Model::transitions).
    pub fn took(&self, transition: usize) -> bool {
        self.transitions.checked_shr(transition as u32).is_some_and(|bits| bits & 1 == 1)
    }

    pub fn merge(&mut self, other: &Self) {
        self.rules.resize(self.rules.len().max(other.rules.len()), (0, None));
        for (rule, (count, sample)) in other.rules.iter().enumerate() {
            self.add(rule, *count, *sample);
        }
        self.transitions |= other.transitions;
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
        if sample.is_some_and(|sample| closest.is_none_or(|closest| sample.rank() > closest.rank())) {
            *closest = sample;
        }
    }
}
