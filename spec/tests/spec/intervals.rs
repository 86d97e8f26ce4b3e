//! The one law of interval arithmetic: an operation on intervals encloses that operation on any of their points.

use ledproof_spec::Interval;
use quickcheck::{Arbitrary, Gen};

use crate::support::check_law;

/// An interval and a finite point of it. Ends are often zero, whole, equal or infinite, where the flaws would be.
#[derive(Clone, Copy, Debug)]
struct Sample(Interval, f64);

impl Arbitrary for Sample {
    fn arbitrary(g: &mut Gen) -> Self {
        let number = |g: &mut Gen| {
            let ordinary = f64::from(i16::arbitrary(g)) / 1000.0;
            *g.choose(&[0.0, -0.0, 1.0, -1.0, 2.0, -3.0, 0.5, ordinary, ordinary, ordinary]).unwrap()
        };
        let mut numbers = [number(g), number(g), number(g)];
        numbers.sort_by(f64::total_cmp);
        let [lo, point, hi] = numbers;
        let lo = *g.choose(&[lo, lo, point, f64::NEG_INFINITY]).unwrap();
        let hi = *g.choose(&[hi, hi, point, f64::INFINITY]).unwrap();
        Self(Interval::new(lo, hi), point)
    }
}

macro_rules! encloses {
    ($($name:ident: |$a:ident, $b:ident| $operation:expr $(, if $defined:expr)?;)*) => {$(
        #[test]
        fn $name() {
            check_law((|first: Sample, second: Sample| {
                let whole: Interval = { let ($a, $b) = (first.0, second.0); $operation };
                let ($a, $b) = (first.1, second.1);
                $(if !$defined { return true; })?
                whole.contains($operation)
            }) as fn(_, _) -> bool);
        }
    )*};
}

encloses! {
    a_sum_encloses_its_points: |a, b| a + b;
    a_difference_encloses_its_points: |a, b| a - b;
    a_product_encloses_its_points: |a, b| a * b;
    a_quotient_encloses_its_points: |a, b| a / b, if b.is_normal();
    a_minimum_encloses_its_points: |a, b| a.min(b);
    a_maximum_encloses_its_points: |a, b| a.max(b);
    a_negation_encloses_its_points: |a, _b| -a;
    a_magnitude_encloses_its_points: |a, _b| a.abs();
    a_floor_encloses_its_points: |a, _b| a.floor();
    a_root_encloses_its_points: |a, _b| a.sqrt(), if a.is_sign_positive();
}

#[test]
fn a_power_encloses_its_points() {
    check_law(
        (|Sample(bases, base), Sample(exponents, exponent)| {
            let power = base.powf(exponent);
            // A negative whole power is worked out as a quotient, which may round the other way.
            !power.is_finite() || bases.pow(exponents).overlaps(Interval::around(power, power.abs() * 1e-14))
        }) as fn(_, _) -> bool,
    );
}

#[test]
fn hull_and_intersection_keep_the_right_points() {
    check_law(
        (|Sample(a, point), Sample(b, _)| {
            let shared = a.intersection(b);
            a.hull(b).encloses(a)
                && a.hull(b).encloses(b)
                && shared.is_some() == a.overlaps(b)
                && shared.is_some_and(|shared| shared.contains(point)) == b.contains(point)
        }) as fn(_, _) -> bool,
    );
}

#[test]
fn every_fraction_of_the_way_is_inside() {
    check_law((|Sample(a, _), step| a.contains(a.at(f64::from(step) / 255.0))) as fn(_, u8) -> bool);
}

#[test]
fn bounds_are_tight_and_a_rate_of_zero_means_never() {
    let (a, b) = (Interval::new(-2.0, 3.0), Interval::new(4.0, 8.0));
    assert_eq!([a + b, a - b], [Interval::new(2.0, 11.0), Interval::new(-10.0, -1.0)]);
    assert_eq!([a * b, a / b], [Interval::new(-16.0, 24.0), Interval::new(-0.5, 0.75)]);
    assert_eq!(a.pow(Interval::point(2.0)), Interval::new(0.0, 9.0));
    assert_eq!(b / Interval::ZERO, Interval::point(f64::INFINITY));
    assert!(!Interval::UNDEFINED.overlaps(Interval::ALL));
}
