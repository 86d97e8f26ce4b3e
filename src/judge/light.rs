//! When two lights differ, and when a change between them can be seen.

use ledproof_adapters::host::Light;
use ledproof_oracle::Nanos;
use ledproof_spec::{Interval, Quantity, Unit};

/// Two lights within this fraction of each other are the same.
const SAME: f64 = 0.02;
/// The eye adds light up over about this long or longer, so a short flash counts by its size times its length.
const GLANCE: Nanos = Nanos::millis(10);
/// A flash or drop-out that changes the light of one glance by this fraction is taken to be visible.
const VISIBLE: f64 = 0.05;

pub(super) fn amperes(current: f64) -> Quantity {
    Quantity::new(current, Unit::AMPERE)
}

/// Whether the host has surely made `a` less than `b`. Within its tolerances a part may give less light for more
/// duty, and that is not the host's doing.
pub(super) fn is_dimmer(a: Light, b: Light) -> bool {
    let is_less = |less: f64, more: f64| less * (1.0 + SAME + a.doubt) < more * (1.0 - b.doubt);
    is_less(a.mean, b.mean) && a.duty.zip(b.duty).is_none_or(|(a, b)| is_less(a, b))
}

/// What `light` would have had to be, to be neither dimmer nor brighter than `other`.
pub(super) fn same_as(other: Light, light: Light) -> Interval {
    let least = other.mean * (1.0 - other.doubt) / (1.0 + SAME + light.doubt);
    Interval::new(least, other.mean * (1.0 + SAME + other.doubt) / (1.0 - light.doubt))
}

/// A stretch in which the light left the range between its two ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Excursion {
    /// How much of a glance it lasted.
    pub lasted: Nanos,
    /// The light at its furthest.
    pub peak: f64,
    pub peak_ends: Nanos,
}

/// The first visible excursion from `low..=high` in a trace whose last light is within it. Light that the datasheet
/// does not describe is no excursion.
pub(super) fn visible_excursion(trace: &[(Nanos, Option<f64>)], low: f64, high: f64) -> Option<Excursion> {
    let outside = |light: f64| if light > high { light / high - 1.0 } else { (1.0 - light / low).max(0.0) };
    let stretches = trace.windows(2).filter_map(|pair| Some((pair[0].0, pair[1].0, pair[0].1?)));
    let stretches: Vec<_> = stretches.filter(|(.., light)| outside(*light) > 0.0).collect();
    stretches.iter().enumerate().find_map(|(first, &(from, peak_ends, peak))| {
        let (mut excursion, mut sum) = (Excursion { lasted: Nanos::ZERO, peak, peak_ends }, 0.0);
        for &(start, end, light) in stretches[first..].iter().take_while(|(start, ..)| *start < from + GLANCE) {
            let time = end.min(from + GLANCE) - start;
            sum += outside(light) * time.seconds();
            excursion.lasted += time;
            if outside(light) > outside(excursion.peak) {
                (excursion.peak, excursion.peak_ends) = (light, end);
            }
        }
        (sum > VISIBLE * GLANCE.seconds()).then_some(excursion)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_visible(light: Option<f64>, micros: u64) -> bool {
        let trace = [(Nanos::ZERO, Some(1.0)), (Nanos::millis(1), light), (Nanos::micros(1_000 + micros), Some(2.0))];
        visible_excursion(&trace, 1.0, 2.0).is_some()
    }

    #[test]
    fn twice_the_light_or_none_is_visible_after_half_a_millisecond() {
        for light in [4.0, 0.0] {
            assert!(!is_visible(Some(light), 490) && is_visible(Some(light), 510));
        }
    }

    #[test]
    fn a_slight_excursion_is_invisible_however_long_it_lasts() {
        assert!(!is_visible(Some(2.08), 1_000_000) && is_visible(Some(2.12), 1_000_000));
        assert!(!is_visible(Some(1.5), 1_000_000) && !is_visible(None, 1_000_000));
    }
}
