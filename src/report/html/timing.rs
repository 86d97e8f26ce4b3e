//! A timing diagram, with the allowed window drawn over what was seen.
//!
//! One case may span nanoseconds and seconds, so, as in a datasheet, time is not to scale: each stretch between two
//! events has a column, which grows with the logarithm of its length.

use ledproof_oracle::Nanos;
use ledproof_spec::text::shortened;
use maud::{Markup, html};

use super::gauge::{self, Scale};
use super::markup::{Text, points, px};
use crate::report::diagram::{BUS, Cell, Column, Diagram, Lane, LaneKind};
use crate::report::measured::Measured;
use crate::report::words::quantity;

const NAMES: f64 = 146.0;
const HEADER: f64 = 22.0;
const FOOTER: f64 = 38.0;
/// The room above a lane's wave, for its numbers.
const CAPTION: f64 = 17.0;
const WAVE: f64 = 18.0;
const WAVE_WITH_WINDOW: f64 = 80.0;
/// The width of a character, roughly.
const LETTER: f64 = 6.7;
const LONGEST_LABEL: usize = 32;
/// More periods than this in one column are drawn as a token few.
const MOST_PERIODS: f64 = 6.0;
/// No diagram of ours has this many columns or lanes, and drawing takes time as their product.
const LARGEST: usize = 64;

/// Where one cell is drawn.
#[derive(Clone, Copy)]
struct Frame {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    scale: Scale,
}

impl Frame {
    fn x(self, share: f64) -> f64 {
        self.left + share * (self.right - self.left)
    }

    fn y(self, value: f64) -> f64 {
        self.bottom - self.scale.place(value) * (self.bottom - self.top)
    }
}

pub(super) fn figure(diagram: &Diagram) -> Markup {
    if diagram.columns.len().max(diagram.lanes.len()) > LARGEST {
        return html! {};
    }
    let mut edges = vec![NAMES];
    for (index, column) in diagram.columns.iter().enumerate() {
        edges.push(edges[index] + width_of(diagram, index, column));
    }
    let [.., last, right] = edges[..] else { return html! {} };
    let mut bottom = HEADER;
    let mut lanes = Vec::new();
    for lane in &diagram.lanes {
        let window = window_of(diagram, lane);
        let top = bottom + CAPTION;
        bottom = top + if window.is_some() { WAVE_WITH_WINDOW } else { WAVE };
        let scale = window
            .map_or_else(|| Scale::spanning(lane.cells.iter().flatten().flat_map(values).chain([0.0]), 0.0), Scale::of);
        let frame = Frame { left: last, right, top, bottom, scale };
        lanes.push(html! {
            g.blamed[diagram.blamed.as_ref() == Some(&lane.name)].output[lane.kind == LaneKind::Output].allowed[lane.kind == LaneKind::Allowed] {
                line.grid x1="0" x2=(px(right)) y1=(top - CAPTION) y2=(top - CAPTION) {}
                text.name x=(NAMES - 10.0) y=(px((top + bottom) / 2.0 + 4.0)) { (Text(&shortened(&lane.name, 19))) }
                (wave(lane, &diagram.columns, &edges, frame, window.is_some()))
                @if let Some(measured) = window { (allowed_window(measured, frame)) }
            }
        });
        bottom += 6.0;
    }
    let notes = diagram
        .lanes
        .iter()
        .filter_map(|lane| window_of(diagram, lane))
        .flat_map(|it| [gauge::seen(it), gauge::allowed(it)]);
    let margin = notes.map(|note| (note.chars().count() + 9) as f64 * LETTER).fold(100.0, f64::max);
    let (width, height) = (px(right + margin), bottom + FOOTER);
    html! {
        figure.scroll {
            svg.timing viewBox={ "0 0 " (width) " " (height) } width=(width) style={ "min-width:" (px(width * 0.7)) "px" } role="img" aria-label="Timing diagram" {
                rect.breach x=(px(last)) width=(px(right - last)) y=(HEADER) height=(bottom - HEADER) {}
                line.grid x1="0" x2=(px(right)) y1=(bottom) y2=(bottom) {}
                (time_axis(&diagram.columns, &edges, bottom))
                @for lane in lanes { (lane) }
            }
            figcaption {
                "The rule is broken in the shaded column. Columns are not to scale; a dotted line is not known."
                @if diagram.columns.first().is_some_and(|first| first.start > 0.0) { " Earlier events are left out." }
            }
        }
    }
}

/// What is drawn over this lane, if the rule measures the very thing that it shows.
fn window_of<'a>(diagram: &'a Diagram, lane: &Lane) -> Option<&'a Measured> {
    let is_level = matches!(lane.cells.last(), Some(Some(Cell::Level(_) | Cell::Curve(_))));
    let is_blamed = diagram.blamed.as_ref() == Some(&lane.name);
    diagram.measured.as_ref().filter(|measured| is_blamed && is_level && measured.unit == lane.unit)
}

fn width_of(diagram: &Diagram, index: usize, column: &Column) -> f64 {
    let labels = diagram.lanes.iter().filter_map(|lane| label(lane, index));
    let texts = labels.chain([time(column.start), time(column.length)]);
    let least = texts.map(|text| text.chars().count() as f64 * LETTER + 16.0).fold(48.0, f64::max);
    let is_last = index + 1 == diagram.columns.len();
    (40.0 + 14.0 * (column.length * 1e6).log10()).max(least).min(240.0).max(if is_last { 110.0 } else { 0.0 })
}

fn time(seconds: f64) -> String {
    Nanos::from_seconds(seconds).to_string()
}

fn time_axis(columns: &[Column], edges: &[f64], bottom: f64) -> Markup {
    let end = columns.last().filter(|last| last.length > 0.0).map(|last| last.start + last.length);
    html! {
        @if columns.iter().any(|column| column.steps.is_some()) { text.name.faint x=(NAMES - 10.0) y="14" { "step" } }
        text.name.faint x=(NAMES - 10.0) y=(bottom + 14.0) { "lasts" }
        text.name.faint x=(NAMES - 10.0) y=(bottom + 31.0) { "time" }
        @for edge in edges { line.grid x1=(px(*edge)) x2=(px(*edge)) y1="2" y2=(bottom + 34.0) {} }
        @for (index, (column, ends)) in columns.iter().zip(edges.windows(2)).enumerate() {
            @let middle = px((ends[0] + ends[1]) / 2.0);
            @if let Some([first, last]) = column.steps {
                text.centred x=(middle) y="14" { (first) @if last != first { "–" (last) } }
            }
            @if column.length > 0.0 { text.centred x=(middle) y=(bottom + 14.0) { (time(column.length)) } }
            @if index == 0 || columns[index - 1].length > 0.0 {
                text.faint x=(px(ends[0] + 3.0)) y=(bottom + 31.0) { (time(column.start)) }
            }
        }
        @if let Some((end, edge)) = end.zip(edges.last()) { text.faint x=(px(edge + 3.0)) y=(bottom + 31.0) { (time(end)) } }
    }
}

fn allowed_window(measured: &Measured, frame: Frame) -> Markup {
    let [low, high] = frame.scale.band(measured).map(|place| frame.bottom - place * (frame.bottom - frame.top));
    let (middle, seen, thickness) = ((low + high) / 2.0, frame.y(measured.value), (low - high).max(8.0));
    // The two notes must not cover each other.
    let apart = if (seen - middle).abs() < 14.0 { middle + 14.0_f64.copysign(seen - middle) } else { seen };
    html! {
        rect.band x=(px(frame.left)) width=(px(frame.right - frame.left)) y=(px(middle - thickness / 2.0)) height=(px(thickness)) {}
        @for limit in [measured.min, measured.max].into_iter().flatten() {
            line.limit x1=(px(frame.left)) x2=(px(frame.right)) y1=(px(frame.y(limit))) y2=(px(frame.y(limit))) {}
        }
        line.seen x1=(px(frame.left)) x2=(px(frame.right)) y1=(px(seen)) y2=(px(seen)) {}
        text.pass x=(px(frame.right + 6.0)) y=(px(middle + 4.0)) { "allowed " (gauge::allowed(measured)) }
        text.fail x=(px(frame.right + 6.0)) y=(px(apart + 4.0)) { "seen " (gauge::seen(measured)) }
    }
}

fn wave(lane: &Lane, columns: &[Column], edges: &[f64], frame: Frame, has_window: bool) -> Markup {
    let mut runs: Vec<Vec<(f64, f64)>> = vec![Vec::new()];
    let mut rest = Vec::new();
    for (index, ((cell, column), ends)) in lane.cells.iter().zip(columns).zip(edges.windows(2)).enumerate() {
        let frame = Frame { left: ends[0], right: ends[1], ..frame };
        let (outline, middle) = (cell.as_ref().map(|cell| outline(cell, column)), px((frame.top + frame.bottom) / 2.0));
        let label = label(lane, index).filter(|_| !has_window || index + 1 < columns.len());
        match (cell, outline, runs.last_mut()) {
            (Some(Cell::Text(text)), ..) => {
                runs.push(Vec::new());
                if let Some(label) = label {
                    let same = lane.cells[index..].iter().take_while(|next| *next == cell).count();
                    let same = if lane.name == BUS { 1 } else { same };
                    rest.push(word(
                        text,
                        &label,
                        Frame { right: *edges.get(index + same).unwrap_or(&frame.right), ..frame },
                    ));
                }
            }
            (_, Some(outline), Some(run)) => {
                let highest = outline.iter().map(|(_, value)| frame.y(*value)).fold(frame.bottom, f64::min);
                run.extend(outline.into_iter().map(|(share, value)| (frame.x(share), frame.y(value))));
                rest.extend(
                    label.map(|label| html! { text x=(px(frame.left + 5.0)) y=(px(highest - 4.0)) { (label) } }),
                );
            }
            _ => {
                runs.push(Vec::new());
                rest.push(html! { line.unknown x1=(px(frame.left)) x2=(px(frame.right)) y1=(middle) y2=(middle) {} });
            }
        }
    }
    html! {
        @for run in runs.into_iter().filter(|run| !run.is_empty()) { polyline.wave points=(points(run)) {} }
        @for part in rest { (part) }
    }
}

/// Text between two rails, as a bus is drawn.
fn word(text: &str, label: &str, frame: Frame) -> Markup {
    let Frame { left, right, top, bottom, .. } = frame;
    let middle = (top + bottom) / 2.0;
    let corners = [
        (left, middle),
        (left + 4.0, top),
        (right - 4.0, top),
        (right, middle),
        (right - 4.0, bottom),
        (left + 4.0, bottom),
    ];
    html! {
        polygon.word points=(points(corners)) { title { (Text(text)) } }
        text.centred x=(px(frame.x(0.5))) y=(px(middle + 4.0)) { (Text(label)) }
    }
}

fn values(cell: &Cell) -> Vec<f64> {
    match cell {
        Cell::Level(value) | Cell::Pulses { top: value, .. } => vec![*value],
        Cell::Curve(values) => values.clone(),
        Cell::Text(_) => Vec::new(),
    }
}

/// Each corner of the wave: how far across the column, and the value there.
fn outline(cell: &Cell, column: &Column) -> Vec<(f64, f64)> {
    let &Cell::Pulses { period, high, top, since } = cell else {
        let mut values = values(cell);
        values.extend_from_within(..usize::from(values.len() == 1));
        let last = values.len().saturating_sub(1) as f64;
        return values.into_iter().enumerate().map(|(index, value)| (index as f64 / last, value)).collect();
    };
    let (periods, duty) = (column.length / period, high / period);
    let (periods, phase) = if periods > 0.0 && periods <= MOST_PERIODS {
        (periods, ((column.start - since) / period + 1e-6).rem_euclid(1.0) - 1e-6)
    } else {
        (MOST_PERIODS, 0.0)
    };
    // A sliver of a pulse or a gap must still show.
    let duty = if periods > 1.0 { duty.clamp(0.08, 0.92) } else { duty };
    let pulses = (0..=MOST_PERIODS as u32).map(|index| f64::from(index) - phase);
    let halves = pulses.flat_map(|rise| [(rise, rise + duty, top), (rise + duty, rise + 1.0, 0.0)]);
    let shown = halves.filter(|(from, to, _)| *to > 1e-6 && *from < periods - 1e-6);
    shown.flat_map(|(from, to, value)| [from, to].map(|at| ((at / periods).clamp(0.0, 1.0), value))).collect()
}

/// `None` while the lane stays as it was.
fn label(lane: &Lane, index: usize) -> Option<String> {
    let cell = lane.cells.get(index)?.as_ref()?;
    let before = index.checked_sub(1).and_then(|index| lane.cells[index].as_ref());
    let amount = |value: &f64| quantity(*value, &lane.unit);
    let text = match (cell, before) {
        (_, Some(before)) if before == cell && lane.name != BUS => return None,
        (Cell::Level(value), Some(Cell::Curve(values))) if values.last() == Some(value) => return None,
        (Cell::Level(value), _) => amount(value),
        (Cell::Curve(values), _) => format!("to {}", amount(values.last()?)),
        (Cell::Pulses { period, high, top, .. }, _) => {
            let height = if lane.kind == LaneKind::Output { amount(top) + ", " } else { String::new() };
            format!("{height}{}, {} %", quantity(1.0 / period, "Hz"), quantity(100.0 * high / period, ""))
        }
        (Cell::Text(text), _) => text.clone(),
    };
    Some(shortened(&text, LONGEST_LABEL))
}
