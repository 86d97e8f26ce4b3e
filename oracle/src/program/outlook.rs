//! Which parts a program stands for, and so which values a parameter may take.

use ledproof_spec::Interval;
use ledproof_spec::chip::{Band, Parameter};
use ledproof_spec::symbol::Bound;

use crate::Corner;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outlook {
    /// Every part that some reading of the datasheet allows. What none of them does, fails.
    Credible,
    /// Those that also keep to the assumed bands and the preferred readings. What none of them does, warns.
    Assumed,
    One(Corner),
}

/// The values of a parameter that draw no warning, inside or outside the conditions under which its limits hold.
#[doc(hidden)]
pub fn assumed_range(parameter: &Parameter, in_conditions: bool) -> Interval {
    Outlook::Assumed.parameter("", parameter, in_conditions)
}

impl Outlook {
    #[inline]
    pub fn is_one_part(self) -> bool {
        matches!(self, Self::One(_))
    }

    /// For one part, how far through its range the quantity called `name` lies.
    pub fn position(self, name: &str) -> Option<f64> {
        Some(match self {
            Self::Credible | Self::Assumed => return None,
            Self::One(Corner::Min) => 0.0,
            Self::One(Corner::Typ) => 0.5,
            Self::One(Corner::Max) => 1.0,
            Self::One(Corner::Mixed(seed)) => {
                let mix =
                    |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
                let hash = name.bytes().chain(seed.to_le_bytes()).chain([0; 2]).fold(1, mix);
                (hash % 1025) as f64 / 1024.0
            }
        })
    }

    /// `range` itself, or one part's value in it.
    pub fn pick(self, name: &str, range: Interval, typical: Option<f64>) -> Interval {
        match (self.position(name), typical) {
            (None, _) => range,
            (Some(_), Some(typical)) if self == Self::One(Corner::Typ) => Interval::point(typical),
            (Some(position), _) => Interval::point(range.at(position)),
        }
    }

    /// `range` itself, or for one part its middle.
    pub fn middle(self, range: Interval) -> Interval {
        if self.is_one_part() { Interval::point(range.at(0.5)) } else { range }
    }

    /// The values of a parameter, inside or outside the conditions under which its limits hold.
    pub fn parameter(self, name: &str, parameter: &Parameter, in_conditions: bool) -> Interval {
        let [min, typ, max] = [Bound::Min, Bound::Typ, Bound::Max].map(|bound| parameter.bound(bound));
        let sides =
            |band: Option<Band>| [band.and_then(|b| b.min), band.and_then(|b| b.max)].map(|q| q.map(|q| q.value));
        let [assumed_min, assumed_max] = sides(parameter.assume);
        let [credible_min, credible_max] = sides(parameter.credible);
        let negative = [min, typ, max, assumed_min].iter().flatten().any(|value| *value < 0.0);
        let floor = if negative { f64::NEG_INFINITY } else { 0.0 };
        let side = |printed: Option<f64>, assumed: Option<f64>, credible: Option<f64>| match self {
            Self::Credible => printed.filter(|_| in_conditions).or(credible),
            Self::Assumed => printed.filter(|_| in_conditions).or(assumed).or(credible),
            Self::One(_) => printed.or(typ).or(assumed).or(credible),
        };
        let lo = side(min, assumed_min, credible_min).unwrap_or(floor);
        let hi = side(max, assumed_max, credible_max).unwrap_or(f64::INFINITY);
        self.pick(name, Interval::new(lo.min(hi), hi), typ)
    }
}
