//! The spec's state machines, with the transitions that the run reached.
//!
//! 1. The states stand in one column, in the spec's order, which is much the order in which a chip passes them.
//! 2. A transition to the next state goes straight down. Others run down the right side or up the left.
//! 3. On each side the shortest takes the nearest free track, so that no line crosses a state or lies on another.

use indexmap::{IndexMap, IndexSet};
use ledproof_spec::text::shortened;
use maud::{Markup, html};

use super::markup::{Text, points, px};
use crate::report::target::{Target, Transition};

const ANY: &str = "any state";
const STATE_WIDTH: f64 = 116.0;
const GAP: f64 = 32.0;
const TRACK: f64 = 20.0;
/// Between two lines that meet one side of a state.
const PORT: f64 = 9.0;
/// No machine of a spec has more transitions, and routing takes time as their square.
const MOST_DRAWN: usize = 512;

/// A transition between two places in the column.
struct Edge<'a> {
    transition: &'a Transition,
    ends: [usize; 2],
    /// 1 is right, -1 left, and 0 straight down.
    side: i8,
    track: usize,
}

/// A transition counts as reached if it was on any of the boards, and as optional if it is on all.
fn joined(targets: &[&Target]) -> Vec<Transition> {
    let mut transitions = IndexMap::new();
    for it in targets.iter().flat_map(|target| &target.transitions) {
        let known = transitions.entry((&it.machine, &it.from, &it.to, &it.when)).or_insert_with(|| it.clone());
        (known.taken, known.optional) = (known.taken || it.taken, known.optional && it.optional);
    }
    transitions.into_values().collect()
}

/// Such as "16 of 20"; empty unless a device was tested.
pub(super) fn reached(targets: &[&Target]) -> String {
    let transitions = joined(targets);
    if transitions.is_empty() { String::new() } else { tally(transitions.iter()) }
}

pub(super) fn section(targets: &[&Target]) -> Markup {
    let mut machines = IndexMap::<_, Vec<_>>::new();
    joined(targets).into_iter().for_each(|it| machines.entry(it.machine.clone()).or_default().push(it));
    let is_comparator = |transitions: &[Transition]| transitions.iter().map(|it| &it.to).eq(["high", "low"]);
    let (comparators, machines): (Vec<_>, Vec<_>) = machines.into_iter().partition(|(_, it)| is_comparator(it));
    html! { @if !machines.is_empty() || !comparators.is_empty() {
        h3 { "State machines" }
        p.note {
            "A transition is reached when the observations leave no doubt that the device took it. "
            "An optional one need never be taken by a legal part on this board."
        }
        @for (name, transitions) in &machines {
            h4 { code { (Text(name)) } " " span.faint { (tally(transitions.iter())) " reached" } }
            @if transitions.iter().any(|it| it.allowance) {
                p.note { "This machine is no part of the chip. It stands for a doubt that the datasheet leaves." }
            }
            .machine {
                @if transitions.len() <= MOST_DRAWN { (drawing(transitions)) }
                table { tbody { @for (number, it) in (1..).zip(transitions) {
                    tr {
                        td.number { (number) }
                        td.tight { (Text(it.from.as_deref().unwrap_or(ANY))) " → " (Text(&it.to)) }
                        (guard(it))
                    }
                } } }
            }
        }
        @if !comparators.is_empty() {
            h4 { "Comparators " span.faint { (tally(comparators.iter().flat_map(|(_, it)| it))) " reached" } }
            .scroll { table { tbody { @for it in comparators.iter().flat_map(|(_, transitions)| transitions) {
                tr { td.tight { (Text(&it.machine)) " → " (Text(&it.to)) } (guard(it)) }
            } } } }
        }
    } }
}

fn tally<'a>(transitions: impl Iterator<Item = &'a Transition> + Clone) -> String {
    let counted = transitions.filter(|it| it.taken || !it.optional);
    format!("{} of {}", counted.clone().filter(|it| it.taken).count(), counted.count())
}

/// The class that colours it, and its status in words.
fn standing(transition: &Transition) -> (&'static str, &'static str) {
    match transition {
        Transition { taken: true, .. } => ("pass", "reached"),
        Transition { optional: true, .. } => ("none", "optional"),
        _ => ("warn", "not reached"),
    }
}

fn guard(transition: &Transition) -> Markup {
    let (class, words) = standing(transition);
    html! { td.guard { code { (Text(&transition.when)) } } td { span class={ "badge " (class) } { (words) } } }
}

fn route<'a>(transitions: &'a [Transition], states: &IndexSet<&str>) -> Vec<Edge<'a>> {
    let place = |state: &str| states.get_index_of(state).unwrap_or(0);
    let mut straight = IndexSet::new();
    let edge = |transition: &'a Transition| {
        let ends @ [from, to] = [transition.from.as_deref().unwrap_or(ANY), &transition.to].map(place);
        let side = if to == from + 1 && straight.insert(from) {
            0
        } else if to > from {
            1
        } else {
            -1
        };
        Edge { transition, ends, side, track: 0 }
    };
    let mut edges: Vec<_> = transitions.iter().map(edge).collect();
    let mut order: Vec<_> = (0..edges.len()).filter(|index| edges[*index].side != 0).collect();
    order.sort_by_key(|index| edges[*index].ends[0].abs_diff(edges[*index].ends[1]));
    for index in order {
        let span = |edge: &Edge| (edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1]));
        let (side, (top, bottom)) = (edges[index].side, span(&edges[index]));
        let overlaps = |other: &&Edge| other.side == side && span(other).0 < bottom && top < span(other).1;
        let used: IndexSet<_> = edges.iter().filter(overlaps).map(|other| other.track).collect();
        edges[index].track = (1..).find(|track| !used.contains(track)).unwrap_or(1);
    }
    edges
}

fn drawing(transitions: &[Transition]) -> Markup {
    let mut states: IndexSet<&str> = transitions.iter().map(|it| it.from.as_deref().unwrap_or(ANY)).collect();
    states.extend(transitions.iter().map(|it| it.to.as_str()));
    let edges = route(transitions, &states);

    // From the top of a side: lines that head up, the innermost first, then those that head down, the outermost first.
    let mut ports = IndexMap::<_, Vec<_>>::new();
    for (index, edge) in edges.iter().enumerate().filter(|(_, edge)| edge.side != 0) {
        for end in 0..2 {
            let (heads_down, track) = (edge.ends[1 - end] > edge.ends[end], edge.track as isize);
            let rank = (heads_down, if heads_down { -track } else { track });
            ports.entry((edge.ends[end], edge.side)).or_default().push((rank, index, end));
        }
    }
    ports.values_mut().for_each(|side| side.sort_unstable());
    let mut boxes = Vec::new();
    for state in 0..states.len() {
        let most = [-1, 1].map(|side| ports.get(&(state, side)).map_or(0, Vec::len)).into_iter().max().unwrap_or(0);
        let top = boxes.last().map_or(2.0, |(_, bottom)| bottom + GAP);
        boxes.push((top, top + (PORT * most as f64 + 8.0).max(26.0)));
    }
    let room =
        |side| edges.iter().filter(|it| it.side == side).map(|it| it.track).max().unwrap_or(0) as f64 * TRACK + 14.0;
    let centre = room(-1) + STATE_WIDTH / 2.0;
    let path = |index: usize, edge: &Edge| {
        let [from, to] = edge.ends.map(|state| boxes[state]);
        if edge.side == 0 {
            return vec![(centre, from.1), (centre, from.1), (centre, to.0 - 6.0), (centre, to.0)];
        }
        let [leaves, arrives] = [(0, from), (1, to)].map(|(end, (top, bottom))| {
            let side = &ports[&(edge.ends[end], edge.side)];
            let place = side.iter().position(|port| (port.1, port.2) == (index, end)).unwrap_or(0);
            (top + bottom) / 2.0 + PORT * (place as f64 - (side.len() - 1) as f64 / 2.0)
        });
        let [wall, track] =
            [0.0, edge.track as f64 * TRACK].map(|out| centre + f64::from(edge.side) * (STATE_WIDTH / 2.0 + out));
        vec![(wall, leaves), (track, leaves), (track, arrives), (wall, arrives)]
    };
    let paths: Vec<_> = edges.iter().enumerate().map(|(index, edge)| path(index, edge)).collect();
    let (width, height) = (centre + STATE_WIDTH / 2.0 + room(1), boxes.last().map_or(0.0, |(_, bottom)| bottom + 2.0));
    html! {
        svg viewBox={ "0 0 " (width) " " (height) } width=(width) role="img" aria-label="State machine" {
            @for (edge, path) in edges.iter().zip(&paths) {
                g class={ "edge " (standing(edge.transition).0) } {
                    polyline points=(points(path.iter().copied())) {}
                    polygon points=(points(arrowhead(path[3], edge.side))) {}
                }
            }
            @for (number, (edge, path)) in (1..).zip(edges.iter().zip(&paths)) {
                // In the gap beside the state that it leaves, where no line runs across.
                @let (from, heads_down) = (boxes[edge.ends[0]], edge.ends[1] > edge.ends[0]);
                @let y = if heads_down { from.1 + GAP / 2.0 - 3.0 } else if edge.ends[0] == edge.ends[1] { path[1].1 } else { from.0 - GAP / 2.0 };
                g class={ "edge " (standing(edge.transition).0) } {
                    title { (Text(&edge.transition.when)) }
                    circle cx=(px(path[1].0)) cy=(px(y)) r="8.5" {}
                    text x=(px(path[1].0)) y=(px(y + 3.5)) { (number) }
                }
            }
            @for (index, (state, (top, bottom))) in states.iter().zip(&boxes).enumerate() {
                @let is_named = |edge: &Edge| edge.transition.taken && edge.ends.contains(&index);
                g.state.any[*state == ANY].visited[*state != ANY && edges.iter().any(is_named)] {
                    rect x=(centre - STATE_WIDTH / 2.0) y=(top) width=(STATE_WIDTH) height=(bottom - top) rx="6" {}
                    text.centred x=(centre) y=(px((top + bottom) / 2.0 + 4.0)) { (Text(&shortened(state, 15))) }
                }
            }
        }
    }
}

fn arrowhead((x, y): (f64, f64), side: i8) -> [(f64, f64); 3] {
    let back = x + 7.0 * f64::from(side);
    if side == 0 {
        [(x, y), (x - 3.5, y - 7.0), (x + 3.5, y - 7.0)]
    } else {
        [(x, y), (back, y - 3.5), (back, y + 3.5)]
    }
}
