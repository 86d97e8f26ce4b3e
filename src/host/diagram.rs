//! What a host was asked, what it did, and the light that came of it, as a finding's timing diagram.

use ledproof_adapters::host::{Entry, Happening};
use ledproof_oracle::Nanos;
use ledproof_spec::{Board, Interval, Unit};

use super::shown::{Shown, shown};
use crate::host_step::HostStep;
use crate::judge::{Allowed, Breach, Cause};
use crate::report::{Cell, Diagram, Measured, Sketch};

const LIGHT: &str = "light";
/// More changes of the light than this, with nothing between them, are a fade and share one column.
const MOST_JUMPS: usize = 3;
const FADE_POINTS: u64 = 24;

/// `record` is that of a case with these `steps`.
pub(super) fn draw(board: &Board, steps: &[HostStep], record: &[Entry], breach: &Breach, cause: &Cause) -> Diagram {
    let stop = if let Cause::Contract(Allowed::Light { until, .. }) = cause { *until } else { Nanos::NEVER };
    let is_shown = |at: Nanos| at <= breach.at && at < stop;
    let (starts, shown) = (starts(record).into_iter().zip(steps).take(breach.step + 1), shown(record));
    let (mut sketch, mut rest) = (Sketch::fresh(board), &shown[..]);
    let mut until = |sketch: &mut Sketch, is_due: &dyn Fn(Nanos) -> bool| {
        let due;
        (due, rest) = rest.split_at(rest.iter().take_while(|(at, _)| is_due(*at)).count());
        let is_light = |(_, what): &(Nanos, Shown)| matches!(what, Shown::Light(_));
        due.chunk_by(|a, b| is_light(a) && is_light(b)).for_each(|run| show(sketch, run));
    };
    for (number, (start, step)) in (1..).zip(starts.take_while(|(start, _)| is_shown(*start))) {
        until(&mut sketch, &|at| at < start);
        sketch.advance(start);
        sketch.number(number);
        if let HostStep::Ask(request) = step {
            sketch.say("request", request.to_string());
        }
    }
    until(&mut sketch, &is_shown);
    sketch.advance(breach.at.min(stop));
    match *cause {
        Cause::Datasheet(ref violation) => sketch.finish(Some(violation)),
        Cause::Contract(Allowed::Light { seen, range, .. }) => {
            let measured = Measured::new(LIGHT, Unit::AMPERE, Interval::point(seen), range);
            Diagram { blamed: Some(LIGHT.to_owned()), measured, ..sketch.finish(None) }
        }
        Cause::Contract(Allowed::Words(words)) => {
            let mut diagram = sketch.finish(None);
            diagram.allow(diagram.lanes.len(), words.to_owned());
            diagram
        }
    }
}

/// When each step that was taken began: as the one before it, or the boot, ended.
fn starts(record: &[Entry]) -> Vec<Nanos> {
    let ends = record.iter().filter(|(_, happening)| matches!(happening, Happening::StepEnded(_)));
    let mut times: Vec<_> = ends.map(|(at, _)| *at).collect();
    times.pop();
    times
}

/// Takes one step, or a run of changes of the light.
fn show(sketch: &mut Sketch, run: &[(Nanos, Shown)]) {
    let light = |(_, what): &(Nanos, Shown)| if let Shown::Light(light) = what { *light } else { None };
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
    for (at, what) in run {
        sketch.advance(*at);
        match what {
            Shown::Step(step, seen) => sketch.step(step, seen.as_ref()),
            Shown::Light(light) => sketch.show(LIGHT, Unit::AMPERE, light.map(Cell::Level)),
        }
    }
}
