//! Closed ranges of real numbers, and arithmetic that encloses every possible result.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// Every number from `lo` to `hi`, both included. Either end may be infinite.
///
/// Rounding is to nearest, not outward, so callers that compare against a limit leave a hair of slack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// The least number in it.
    pub lo: f64,
    /// The greatest number in it.
    pub hi: f64,
}

impl Interval {
    /// Holds zero and nothing else.
    pub const ZERO: Self = Self::point(0.0);
    /// Holds every number, so it says nothing of a value.
    pub const ALL: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    /// Holds zero and every number above it.
    pub const POSITIVE: Self = Self::new(0.0, f64::INFINITY);
    /// A reading that is no number at all, such as an HDL `X`. It overlaps nothing.
    pub const UNDEFINED: Self = Self::point(f64::NAN);

    /// The caller sees to it that `lo` is not above `hi`.
    #[inline]
    pub const fn new(lo: f64, hi: f64) -> Self {
        Self { lo, hi }
    }

    /// Holds `value` and nothing else.
    #[inline]
    pub const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// Holds every number within `radius` of `value`.
    #[inline]
    pub fn around(value: f64, radius: f64) -> Self {
        Self::new(value - radius, value + radius)
    }

    /// Whether it holds exactly one number.
    #[inline]
    pub fn is_point(self) -> bool {
        self.lo == self.hi
    }

    /// Whether this is [`UNDEFINED`](Self::UNDEFINED), which `==` cannot tell.
    #[inline]
    pub fn is_undefined(self) -> bool {
        self.lo.is_nan()
    }

    /// Whether `value` lies between the ends or at one of them.
    #[inline]
    pub fn contains(self, value: f64) -> bool {
        self.lo <= value && value <= self.hi
    }

    /// Whether every number of `other` is in this one too.
    #[inline]
    pub fn encloses(self, other: Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }

    /// Whether the two share a number, if only an end.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self.lo <= other.hi && other.lo <= self.hi
    }

    /// The smallest interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self::new(self.lo.min(other.lo), self.hi.max(other.hi))
    }

    /// The numbers that are in both, or `None` if there are none.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.overlaps(other).then(|| Self::new(self.lo.max(other.lo), self.hi.min(other.hi)))
    }

    /// How near `value` is to a limit: 1 at one, and 0 in the middle, or a lone limit's own size away from it.
    #[doc(hidden)]
    #[inline]
    pub fn strain(self, value: f64) -> f64 {
        let strain = match (self.lo.is_finite(), self.hi.is_finite()) {
            (true, true) => (2.0 * value - self.lo - self.hi).abs() / (self.hi - self.lo),
            (true, false) => 1.0 - (value - self.lo) / self.lo.abs(),
            (false, true) => 1.0 - (self.hi - value) / self.hi.abs(),
            (false, false) => 0.0,
        };
        if strain.is_nan() { 0.0 } else { strain }
    }

    /// The point at `fraction` of the way from `lo` to `hi`; the finite end if the other is infinite.
    #[inline]
    pub fn at(self, fraction: f64) -> f64 {
        match (self.lo.is_finite(), self.hi.is_finite()) {
            (true, true) => (self.lo + (self.hi - self.lo) * fraction).min(self.hi),
            (true, false) => self.lo,
            (false, true) => self.hi,
            (false, false) if self.is_point() => self.lo,
            (false, false) => 0.0,
        }
    }

    /// Every value that the lesser of two numbers can have, with one taken from each.
    #[inline]
    pub fn min(self, other: Self) -> Self {
        Self::new(self.lo.min(other.lo), self.hi.min(other.hi))
    }

    /// Every value that the greater of two numbers can have, with one taken from each.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        Self::new(self.lo.max(other.lo), self.hi.max(other.hi))
    }

    /// The magnitudes of its numbers, which start at zero if it holds zero.
    #[inline]
    pub fn abs(self) -> Self {
        Self::new(self.lo.max(-self.hi).max(0.0), self.hi.max(-self.lo))
    }

    /// Rounds both ends down to whole numbers.
    #[inline]
    pub fn floor(self) -> Self {
        Self::new(self.lo.floor(), self.hi.floor())
    }

    /// The root of the part that is not negative.
    pub fn sqrt(self) -> Self {
        Self::new(self.lo.max(0.0).sqrt(), self.hi.max(0.0).sqrt())
    }

    /// `self` raised to each power in `exponent`. A base that may be negative needs one whole exponent.
    pub fn pow(self, exponent: Self) -> Self {
        let whole = exponent.is_point() && exponent.lo.fract() == 0.0;
        if whole && exponent.lo < 0.0 {
            return Self::point(1.0) / self.pow(-exponent);
        }
        let base = if whole && exponent.lo % 2.0 == 0.0 { self.abs() } else { self };
        if base.lo < 0.0 && !whole {
            return Self::ALL;
        }
        // Adding zero turns an end of -0 into +0, whose negative powers are +∞ as those of its neighbours are.
        base.corners(exponent, |base, exponent| (base + 0.0).powf(exponent))
    }

    #[inline]
    fn corners(self, other: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        let (a, b, c, d) = (f(self.lo, other.lo), f(self.lo, other.hi), f(self.hi, other.lo), f(self.hi, other.hi));
        Self::new(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}

impl Neg for Interval {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::new(-self.hi, -self.lo)
    }
}

impl Add for Interval {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        // ∞ − ∞ could be anything; `max` and `min` turn its NaN into the open end.
        Self::new((self.lo + other.lo).max(f64::NEG_INFINITY), (self.hi + other.hi).min(f64::INFINITY))
    }
}

impl Sub for Interval {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        // An infinite end stands for "no bound", so zero times it is zero.
        self.corners(other, |a, b| if a == 0.0 || b == 0.0 { 0.0 } else { a * b })
    }
}

impl Div for Interval {
    type Output = Self;
    /// A divisor that ends at zero is taken from its own side, and zero itself as `+0`: a time divided by a rate
    /// of zero is "never".
    #[inline]
    fn div(self, other: Self) -> Self {
        let divisor = match other {
            Self { lo, hi } if lo >= 0.0 => Self::new(lo.abs(), hi.abs()),
            Self { lo, hi } if hi <= 0.0 => Self::new(lo, -hi.abs()),
            _ => return Self::ALL,
        };
        let quotient = self.corners(divisor, |a, b| if a == 0.0 { 0.0 } else { a / b });
        if quotient.is_undefined() { Self::ALL } else { quotient }
    }
}
