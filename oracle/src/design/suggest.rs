//! Looks for the nearest standard value of one component that makes a broken rule pass.

use ledproof_spec::Unit;
use ledproof_spec::board::Fitted;
use ledproof_spec::chip::{Level, Rule};

use super::board::Design;
use super::check::{Check, Comparison, Margin, comparisons};

/// IEC 60063, in hundredths. Unlike E96, E24 departs from its formula, so it is listed.
const E24: [u32; 24] = [
    100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300, 330, 360, 390, 430, 470, 510, 560, 620, 680, 750, 820,
    910,
];

/// How many times larger or smaller than the value fitted a suggestion may be.
const REACH: f64 = 100.0;

/// Resistors looser than this are not made in E96.
const E96_TOLERANCE: f64 = 0.02;

/// A change of one component, at its present tolerance, that passes a rule and makes no other fail.
#[derive(Clone, Debug, PartialEq)]
pub struct Suggestion {
    pub component: String,
    pub unit: Unit,
    pub fitted: f64,
    pub value: f64,
    /// `"E24"` or `"E96"`.
    pub series: &'static str,
}

type Goal<'a> = Vec<(&'a Rule, Comparison<'a>)>;

impl Design {
    /// For each resistor, inductor and capacitor that can mend `broken`, the nearest standard value that does. The
    /// smallest change comes first. `checks` is what [`Design::checks`] gave.
    pub fn suggestions(&self, broken: &Check, checks: &[Check]) -> Vec<Suggestion> {
        let mut suggestions: Vec<_> =
            broken.components.iter().filter_map(|&component| self.suggestion(component, broken, checks)).collect();
        let change = |suggestion: &Suggestion| (suggestion.value / suggestion.fitted).ln().abs();
        suggestions.sort_by(|a, b| change(a).total_cmp(&change(b)));
        suggestions
    }

    fn suggestion(&self, component: usize, broken: &Check, checks: &[Check]) -> Option<Suggestion> {
        let spec = &self.board.spec;
        let (unit, (fitted, tolerance)) = (spec.components[component].unit, self.fitted(component)?);
        if ![Unit::OHM, Unit::HENRY, Unit::FARAD].contains(&unit) || !fitted.is_normal() || broken.level.is_none() {
            return None;
        }
        let with = |value: f64| {
            let mut design = self.clone();
            design.fit(component, Fitted::Value { nominal: value, tolerance }).ok().map(|()| design)
        };
        let affected: Vec<&Check> = checks.iter().filter(|check| check.components.contains(&component)).collect();
        // Mending a failure may cost a warning; mending a warning may cost nothing.
        let is_harmless = |design: &Design| {
            affected.iter().all(|before| {
                let level = design.check(&before.id, &spec.rules[&before.id]).level;
                match before.id == broken.id {
                    true => level.is_none(),
                    false => level <= before.level || (level, broken.level) == (Some(Level::Warn), Some(Level::Fail)),
                }
            })
        };
        let values = standard_values(fitted, unit == Unit::OHM && tolerance <= E96_TOLERANCE);
        let (below, above): (Vec<_>, Vec<_>) = values.into_iter().partition(|&(value, _)| value < fitted);
        let directions = [below.into_iter().rev().collect(), above];
        let nearest = |goal: Goal| {
            let meets_goal = |&(value, _): &(f64, &str)| {
                with(value)
                    .is_some_and(|design| goal.iter().all(|&(rule, side)| Margin::new(&design, rule, side).holds()))
            };
            (directions.iter().filter_map(|values| first_where(values, meets_goal)))
                .filter(|&(value, _)| with(value).is_some_and(|design| is_harmless(&design)))
                .min_by(|a, b| (a.0 / fitted).ln().abs().total_cmp(&(b.0 / fitted).ln().abs()))
        };
        // Best is a value that also mends whatever else is as badly broken.
        let peers: Vec<&Check> = affected.iter().copied().filter(|check| check.level >= broken.level).collect();
        let (value, series) = (nearest(self.broken_comparisons(&peers)))
            .or_else(|| (peers.len() > 1).then(|| nearest(self.broken_comparisons(&[broken])))?)?;
        Some(Suggestion { component: spec.components.keys()[component].clone(), unit, fitted, value, series })
    }

    fn broken_comparisons(&self, checks: &[&Check]) -> Goal<'_> {
        let rules = checks.iter().map(|check| &self.board.spec.rules[&check.id]);
        let all = rules.flat_map(|rule| comparisons(rule).into_iter().map(move |side| (rule, side)));
        all.filter(|&(rule, side)| !Margin::new(self, rule, side).holds()).collect()
    }
}

/// The first item that passes, found by doubling and then halving the step: each try costs a search.
fn first_where<T: Copy>(items: &[T], passes: impl Fn(&T) -> bool) -> Option<T> {
    let mut start = 0;
    while start < items.len() {
        let probe = (2 * start).min(items.len() - 1);
        if passes(&items[probe]) {
            return Some(items[start + items[start..probe].partition_point(|item| !passes(item))]);
        }
        start = probe + 1;
    }
    None
}

/// The standard values within reach of `near`, in rising order.
fn standard_values(near: f64, with_e96: bool) -> Vec<(f64, &'static str)> {
    let e96 =
        (0..96).filter(|_| with_e96).map(|step| ((100.0 * 10f64.powf(f64::from(step) / 96.0)).round() as u32, "E96"));
    let mut decade: Vec<_> = E24.into_iter().map(|digits| (digits, "E24")).chain(e96).collect();
    decade.sort_unstable();
    decade.dedup_by_key(|(digits, _)| *digits);
    let exponent = near.log10().floor() as i32 - 2;
    (exponent - 2..=exponent + 2)
        .flat_map(|exponent| {
            // A power of ten is exact only with a positive exponent, so 4.7 µH is 470 divided by one.
            let power = 10f64.powi(exponent.abs());
            let scaled = move |digits: f64| if exponent < 0 { digits / power } else { digits * power };
            decade.iter().map(move |&(digits, series)| (scaled(f64::from(digits)), series))
        })
        .filter(|&(value, _)| (near / REACH..=near * REACH).contains(&value))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_hold_the_values_that_are_sold() {
        let between = |lo: f64, hi: f64, with_e96| -> Vec<f64> {
            let values = standard_values(lo, with_e96).into_iter().map(|(value, _)| value);
            values.filter(|value| (lo..=hi).contains(value)).collect()
        };
        assert_eq!(between(4200.0, 4650.0, true), [4220.0, 4300.0, 4320.0, 4420.0, 4530.0, 4640.0]);
        assert_eq!(between(9e4, 1.03e5, true), [90900.0, 91000.0, 93100.0, 95300.0, 97600.0, 100000.0, 102000.0]);
        assert_eq!(between(3.2e-6, 5e-6, false), [3.3e-6, 3.6e-6, 3.9e-6, 4.3e-6, 4.7e-6]);
    }

    #[test]
    fn the_first_passing_item_is_found_wherever_it_is() {
        let items: Vec<usize> = (0..37).collect();
        for first in 0..40 {
            assert_eq!(first_where(&items, |&item| item >= first), items.get(first).copied());
        }
    }
}
