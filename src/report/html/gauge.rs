//! A value against its limits, in words and as a bar.

use maud::{Markup, html};

use super::markup::px;
use crate::report::measured::Measured;
use crate::report::words::{quantity, range};

const WIDTH: f64 = 150.0;

pub(super) fn seen(measured: &Measured) -> String {
    let Measured { value, unit, .. } = measured;
    // Less than this is below the digits that are shown.
    match measured.uncertainty.filter(|radius| *radius > value.abs() * 1e-4) {
        Some(radius) => format!("{} ± {}", quantity(*value, unit), quantity(radius, unit)),
        None => quantity(*value, unit),
    }
}

pub(super) fn allowed(measured: &Measured) -> String {
    range([measured.min, measured.max], &measured.unit)
}

/// Places values between 0 and 1.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    low: f64,
    high: f64,
}

impl Scale {
    /// From the least of `values` to the greatest, with this share of that to spare at each end.
    pub fn spanning(values: impl IntoIterator<Item = f64>, spare: f64) -> Self {
        let (low, high) =
            values.into_iter().fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let span = if high > low { high - low } else { 1.0 };
        Self { low: low - span * spare, high: low + span * (1.0 + spare) }
    }

    /// Shows the value and its limits. With one limit it starts from zero, so that the margin is in proportion.
    pub fn of(measured: &Measured) -> Self {
        let Measured { value, min, max, .. } = *measured;
        let (radius, is_band) = (measured.uncertainty.unwrap_or(0.0), min.zip(max).is_some_and(|(min, max)| min < max));
        let values = [Some(value - radius), Some(value + radius), min, max, (!is_band).then_some(0.0)];
        let scale = Self::spanning(values.into_iter().flatten(), 0.18);
        let is_point = radius == 0.0 && [min, max].into_iter().flatten().all(|limit| limit == value) && value == 0.0;
        if is_point { Self { low: -1.0, high: 1.0 } } else { scale }
    }

    pub fn place(self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// The ends of what is allowed; an open side runs to the edge.
    pub fn band(self, measured: &Measured) -> [f64; 2] {
        [measured.min.map_or(0.0, |min| self.place(min)), measured.max.map_or(1.0, |max| self.place(max))]
    }
}

/// `class` colours the mark.
pub(super) fn bar(measured: &Measured, class: &str) -> Markup {
    let scale = Scale::of(measured);
    let x = |value| px(5.0 + scale.place(value) * (WIDTH - 10.0));
    let [from, to] = scale.band(measured).map(|place| 5.0 + place * (WIDTH - 10.0));
    let (value, radius) = (measured.value, measured.uncertainty.unwrap_or(0.0));
    html! {
        svg.gauge width=(WIDTH) height="16" role="img" aria-label={ (seen(measured)) ", allowed " (allowed(measured)) } {
            line.axis x1="5" x2=(WIDTH - 5.0) y1="8" y2="8" {}
            rect.band x=(px(from)) width=(px((to - from).max(0.0))) y="2" height="12" {}
            @for limit in [measured.min, measured.max].into_iter().flatten() {
                line.limit x1=(x(limit)) x2=(x(limit)) y1="0" y2="16" {}
            }
            g class=(class) {
                line.spread x1=(x(value - radius)) x2=(x(value + radius)) y1="8" y2="8" {}
                circle.mark cx=(x(value)) cy="8" r="3.5" {}
            }
        }
    }
}
