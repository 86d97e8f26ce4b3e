//! One pulse or period to scale, with the window in which its closing edge was allowed.

use maud::{Markup, html};

use super::gauge;
use super::markup::{Text, points, px};
use crate::report::diagram::{Cell, Diagram, LaneKind};
use crate::report::measured::Measured;
use crate::report::words::{quantity, range};

/// Where the opening edge is drawn, and where the drawing ends.
const ORIGIN: f64 = 140.0;
const END: f64 = 700.0;
const HIGH: f64 = 30.0;
const LOW: f64 = 62.0;

enum Shape {
    Pulse,
    Gap,
    /// With this duty.
    Period(f64),
    /// Between the edges of two signals.
    Delay,
}

/// Times from the opening edge, in seconds.
struct Timing {
    shape: Shape,
    seen: f64,
    allowed: [Option<f64>; 2],
}

impl Timing {
    /// `None` unless the rule is on the timing of an input.
    fn of(diagram: &Diagram, measured: &Measured) -> Option<Self> {
        let lane = diagram.lanes.iter().find(|lane| Some(&lane.name) == diagram.blamed.as_ref());
        let lane = lane.filter(|lane| lane.kind == LaneKind::Input)?;
        let pulses = lane.cells.iter().rev().find_map(|cell| match cell {
            Some(Cell::Pulses { period, high, .. }) => Some((*period, high / period)),
            _ => None,
        });
        let (&Measured { value, min, max, .. }, duty) = (measured, pulses.map_or(0.5, |(_, duty)| duty));
        let (shape, seconds) = match (measured.unit.as_str(), measured.name.rsplit('.').next()?) {
            ("Hz", _) => {
                let allowed = [max, min].map(|limit| Some(1.0 / limit?).filter(|period| period.is_finite()));
                return Some(Self { shape: Shape::Period(duty), seen: 1.0 / value, allowed });
            }
            ("", "duty") => (Shape::Pulse, pulses?.0),
            ("s", "pulse" | "high" | "high_time") => (Shape::Pulse, 1.0),
            ("s", "gap" | "low" | "low_time") => (Shape::Gap, 1.0),
            ("s", _) => (Shape::Delay, 1.0),
            _ => return None,
        };
        Some(Self { shape, seen: value * seconds, allowed: [min, max].map(|limit| Some(limit? * seconds)) })
    }
}

pub(super) fn figure(diagram: &Diagram) -> Markup {
    let Some(measured) = &diagram.measured else { return html! {} };
    let timing = Timing::of(diagram, measured).filter(|timing| timing.seen.is_finite());
    let Some(Timing { shape, seen, allowed: [earliest, latest] }) = timing else { return html! {} };
    let span = 1.5 * seen.max(earliest.unwrap_or(0.0));
    let x = |time: f64| ORIGIN + (time / span).clamp(0.0, 1.0) * (END - ORIGIN);
    let (edge, from) = (x(seen).max(ORIGIN + 3.0), earliest.map_or(ORIGIN, x));
    let to = latest.map_or(END, x).max(from + 3.0);
    let levels = match shape {
        Shape::Pulse => vec![(ORIGIN, LOW), (edge, HIGH), (END, LOW)],
        Shape::Gap => vec![(ORIGIN, HIGH), (edge, LOW), (END, HIGH)],
        Shape::Period(duty) => {
            let high = (edge - ORIGIN) * duty.clamp(0.02, 0.98);
            vec![(ORIGIN, LOW), (ORIGIN + high, HIGH), (edge, LOW), (edge + high.min(30.0), HIGH)]
        }
        Shape::Delay => Vec::new(),
    };
    let starts = [ORIGIN - 30.0].into_iter().chain(levels.iter().map(|(until, _)| *until));
    let wave = starts.zip(&levels).flat_map(|(since, &(until, level))| [(since, level), (until, level)]);
    let in_time = |words: String, time: String| if measured.unit == "s" { words } else { format!("{words} ({time})") };
    html! {
        figure.scroll {
            svg.timing viewBox="0 0 760 100" width="760" style="min-width:530px" role="img" aria-label="The edge, to scale" {
                rect.band x=(px(from)) width=(px(to - from)) y="22" height="48" {}
                @for limit in [earliest, latest].into_iter().flatten().filter(|limit| *limit < span) {
                    line.limit x1=(px(x(limit))) x2=(px(x(limit))) y1="22" y2="70" {}
                }
                line.grid x1=(ORIGIN) x2=(ORIGIN) y1="22" y2="82" {}
                polyline.wave points=(points(wave)) {}
                polyline.span points=(points([(ORIGIN, 78.0), (edge, 78.0), (edge, LOW)])) {}
                line.seen x1=(px(edge)) x2=(px(edge)) y1=(HIGH) y2=(LOW) {}
                text.name x=(ORIGIN - 40.0) y="50" { (Text(diagram.blamed.as_deref().unwrap_or_default())) }
                @let is_late = from > (ORIGIN + END) / 2.0;
                text.pass.name[is_late] x=(px(if is_late { END } else { from })) y="15" {
                    "allowed " (in_time(gauge::allowed(measured), range([earliest, latest], "s")))
                }
                text.fail x=(ORIGIN) y="94" { "seen " (in_time(gauge::seen(measured), quantity(seen, "s"))) }
            }
            figcaption { code { (Text(&measured.name)) } " to scale: the red edge had to lie in the green window." }
        }
    }
}
