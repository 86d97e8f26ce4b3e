//! The numbers that a formula or a check reads, and how far each can be trusted.

use ledproof_spec::board::Spread;
use ledproof_spec::chip::{Band, Parameter};
use ledproof_spec::{Interval, Unit};

/// One number that was read, with the range over which it was varied.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// As the spec's expressions spell it.
    pub name: String,
    pub unit: Unit,
    pub spread: Spread,
    pub origin: Origin,
    /// The spread, without the widening of printed limits to an assumed band.
    pub(super) printed: Interval,
    pub(super) basis: Basis,
}

/// Where an input's range comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The board, or a value set in its place.
    Board,
    /// The spec's default for a component that the board does not list.
    Default,
    /// The datasheet's guaranteed limits, or one of its printed numbers.
    Datasheet,
    /// A typical value that stands in for a limit which the datasheet does not give.
    Typical,
    /// A range that the datasheet does not guarantee for this board.
    Assumed,
    /// The place, from 0 to 1, within a range that the formula itself writes as `a .. b` or `a ± b`.
    Formula,
}

/// What a failure may rest on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Basis {
    /// Some legal part and board has any of these values.
    Reached(Interval),
    /// Nothing is guaranteed; all we know is that a working part lies in here.
    Credible(Interval),
}

impl Input {
    pub(super) fn new(name: String, unit: Unit, spread: Spread, origin: Origin) -> Self {
        Self { name, unit, spread, origin, printed: spread.interval(), basis: Basis::Reached(spread.interval()) }
    }

    /// A parameter over its printed limits. A side that has none takes the assumed band, or else the typical value,
    /// or else is open. Where the row's conditions may not hold, the assumed band widens the printed limits too.
    pub(super) fn parameter(name: &str, parameter: &Parameter, conditions_hold: bool) -> Self {
        let [min, typ, max] = [parameter.min, parameter.typ, parameter.max].map(|printed| printed.map(|q| q.value));
        let [assumed_min, assumed_max] = sides(parameter.assume);
        let side = |limit: Option<f64>, assumed: Option<f64>, outer: fn(f64, f64) -> f64| match (limit, assumed) {
            (Some(limit), Some(assumed)) if !conditions_hold => Some(outer(limit, assumed)),
            _ => limit.or(assumed).or(typ),
        };
        let (lo, hi) = (side(min, assumed_min, f64::min), side(max, assumed_max, f64::max));
        let range = close([lo, hi], lo.or(hi));
        let reached = [min, typ, max].into_iter().flatten().map(Interval::point).reduce(Interval::hull);
        let typical = typ.or(reached.map(|printed| printed.at(0.5))).unwrap_or(range.at(0.5));
        let is_assumed = (min.is_none() && assumed_min.is_some()) || (max.is_none() && assumed_max.is_some());
        let has_limit = min.is_some() || max.is_some();
        Self {
            name: name.to_owned(),
            unit: parameter.unit(),
            spread: Spread { min: range.lo.min(typical), typ: typical, max: range.hi.max(typical) },
            printed: Interval::new(min.unwrap_or(range.lo).min(typical), max.unwrap_or(range.hi).max(typical)),
            origin: match () {
                _ if is_assumed || (has_limit && !conditions_hold) => Origin::Assumed,
                _ if typ.is_some() && (min.is_none() || max.is_none()) => Origin::Typical,
                _ => Origin::Datasheet,
            },
            basis: match reached {
                Some(printed) if has_limit => Basis::Reached(printed),
                _ => Basis::Credible(close(sides(parameter.credible), Some(range.lo)).hull(range)),
            },
        }
    }

    /// This row where its conditions hold, and `other` on the rest of the board's range.
    pub(super) fn or(self, other: Self) -> Self {
        let range = self.spread.interval().hull(other.spread.interval());
        Self {
            spread: Spread { min: range.lo, max: range.hi, ..self.spread },
            printed: self.printed.hull(other.printed),
            origin: if other.origin == Origin::Datasheet { self.origin } else { other.origin },
            basis: match (self.basis, other.basis) {
                (Basis::Reached(a), Basis::Reached(b)) => Basis::Reached(a.hull(b)),
                (Basis::Credible(a), Basis::Credible(b)) => Basis::Credible(a.hull(b)),
                (reached @ Basis::Reached(_), _) | (_, reached) => reached,
            },
            ..self
        }
    }
}

fn sides(band: Option<Band>) -> [Option<f64>; 2] {
    band.map_or([None; 2], |band| [band.min, band.max].map(|side| side.map(|quantity| quantity.value)))
}

/// A missing side is open: up to infinity, and down to zero unless `sample` is negative.
fn close([lo, hi]: [Option<f64>; 2], sample: Option<f64>) -> Interval {
    let floor = if sample.is_some_and(|sample| sample < 0.0) { f64::NEG_INFINITY } else { 0.0 };
    Interval::new(lo.unwrap_or(floor), hi.unwrap_or(f64::INFINITY))
}

pub(super) fn exactly(value: f64) -> Spread {
    Spread { min: value, typ: value, max: value }
}

pub(super) fn toleranced(nominal: f64, tolerance: f64) -> Spread {
    let range = Interval::around(nominal, nominal.abs() * tolerance);
    Spread { min: range.lo, typ: nominal, max: range.hi }
}
