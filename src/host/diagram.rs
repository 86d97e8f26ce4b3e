//! What a host was asked, what it did, and the light that came of it, as a finding's timing diagram.

use ledproof_adapters::host::Happening;
use ledproof_oracle::{Nanos, Violation};
use ledproof_spec::{Board, Unit};

use super::HostStep;
use crate::report::{Cell, Diagram, Sketch};
use crate::run::Breach;

const LIGHT: &str = "light";
/// More changes of the light than this, with nothing between them, are a fade and share one column.
const MOST_JUMPS: usize = 3;
const FADE_POINTS: u64 = 24;

/// `starts` has each step that was begun, with its time. `violation` is `None` for a rule of the driver contract.
pub(super) fn draw<'a>(
    board: &Board,
    starts: impl Iterator<Item = (Nanos, &'a HostStep)>,
    record: &[(Nanos, Happening)],
    breach: &Breach,
    violation: Option<&Violation>,
) -> Diagram {
    let (mut sketch, mut record) = (Sketch::fresh(board), record);
    let mut until = |sketch: &mut Sketch, is_due: &dyn Fn(Nanos) -> bool| {
        let due;
        (due, record) = record.split_at(record.iter().take_while(|(at, _)| is_due(*at)).count());
        let is_light = |(_, happening): &(Nanos, Happening)| matches!(happening, Happening::Light(_));
        due.chunk_by(|a, b| is_light(a) && is_light(b)).for_each(|run| show(sketch, run));
    };
    for (number, (start, step)) in (1..).zip(starts.take_while(|(start, _)| *start <= breach.at)) {
        until(&mut sketch, &|at| at < start);
        sketch.advance(start);
        sketch.number(number);
        if let HostStep::Ask(request) = step {
            sketch.say("request", request.to_string());
        }
    }
    until(&mut sketch, &|at| at <= breach.at);
    sketch.advance(breach.at);
    let diagram = sketch.finish(violation);
    Diagram { blamed: diagram.blamed.or(violation.is_none().then(|| LIGHT.to_owned())), ..diagram }
}

/// Takes one step, or a run of changes of the light.
fn show(sketch: &mut Sketch, run: &[(Nanos, Happening)]) {
    let light =
        |(_, happening): &(Nanos, Happening)| if let Happening::Light(light) = happening { *light } else { None };
    let mut run = run;
    if let [(start, _), .., (end, _)] = run[..]
        && run.len() > MOST_JUMPS
        && start < end
    {
        let sample = |point| start + Nanos((end - start).0 / FADE_POINTS * point);
        let held = |at| light(&run[run.partition_point(|(since, _)| *since <= at).saturating_sub(1)]);
        let points = (0..FADE_POINTS).map(sample).chain([end]).map(held).collect::<Option<_>>();
        sketch.advance(start);
        sketch.show(LIGHT, Unit::AMPERE, points.map(Cell::Curve));
        run = &run[run.len() - 1..];
    }
    for entry @ (at, happening) in run {
        sketch.advance(*at);
        match happening {
            Happening::Step(step, seen) => sketch.step(step, seen.as_ref()),
            _ => sketch.show(LIGHT, Unit::AMPERE, light(entry).map(Cell::Level)),
        }
    }
}
